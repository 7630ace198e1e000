package pid.ui.shell.tune;

import java.util.Optional;
import picocli.CommandLine.Command;
import pid.core.tuning.Job;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.ui.shell.Invocation;

/** The options that take costs from outside. */
@Command
final class LiveOptions {
  /** Starts the search, or returns empty if the command is already done. */
  Optional<Job> start(Invocation call, Problem problem, Options options) {
    return Optional.of(call.tuner().tune(problem, options));
  }
}
