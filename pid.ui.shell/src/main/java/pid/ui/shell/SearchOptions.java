package pid.ui.shell;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import pid.core.Gains;
import pid.core.tuning.Problem;

/** The options that override a problem's {@code [search]}. */
public final class SearchOptions {
  @Option(
      names = "--optimizer",
      paramLabel = "OPTIMIZER",
      description = "The optimizer; \"pid list\" names them.")
  private @Nullable String optimizer;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same run.")
  private @Nullable Long seed;

  @Option(names = "--budget", paramLabel = "N", description = "The most evaluations of the cost.")
  private @Nullable Long budget;

  @Option(names = "--start", paramLabel = "KP,KI,KD", description = "The first gains to try.")
  private @Nullable Gains start;

  /** Returns the problem with whatever was given on the command line. */
  public Problem applyTo(Problem problem) {
    Problem changed = with(problem, "optimizer", optimizer);
    return with(with(with(changed, "seed", seed), "budget", budget), "start", start);
  }

  private static Problem with(Problem problem, String key, @Nullable Object value) {
    return value == null ? problem : problem.with("search", key, value);
  }
}
