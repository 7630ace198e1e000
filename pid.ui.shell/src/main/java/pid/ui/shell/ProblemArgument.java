package pid.ui.shell;

import java.nio.file.Path;
import picocli.CommandLine.Parameters;
import pid.core.tuning.Problem;

/** The problem file, as a command's first argument. */
public final class ProblemArgument {
  @Parameters(index = "0", paramLabel = "FILE", description = "The problem file.")
  private Path file = Path.of("");

  public Problem read() {
    return Problem.read(file);
  }
}
