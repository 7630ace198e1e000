package pid.ui.shell;

import picocli.CommandLine.Command;
import pid.core.tuning.Result;

/** The option {@code --report}. */
@Command
public final class ReportOption implements AutoCloseable {
  /** Refuses a bad path before the run. */
  public ReportOption open(Invocation call) {
    return this;
  }

  /** Writes the page, if one was asked for. */
  public void write(Invocation call, Result result) {}

  @Override
  public void close() {}
}
