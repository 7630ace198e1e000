package pid.ui.shell.live;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import pid.core.live.RunPlan;
import pid.ui.shell.Invocation;

/** The option {@code --journal}, for a command that cannot do without it. */
final class JournalOption {
  @Option(
      names = "--journal",
      required = true,
      paramLabel = "F",
      description = "The search's journal.")
  private Path file = Path.of("");

  RunPlan plan(Invocation call) {
    return RunPlan.defaults().withJournal(file).withNotices(call::note);
  }
}
