package pid.ui.shell.live;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import pid.core.live.RunPlan;

/** The option {@code --max-move}. */
final class MoveOption {
  @Option(
      names = "--max-move",
      paramLabel = "X",
      description =
          "Keep each gain of a trial within this fraction, such as 0.3, of the best so far. The journal remembers it.")
  private @Nullable Double fraction;

  RunPlan applyTo(RunPlan plan) {
    return fraction == null ? plan : plan.withMaxMove(fraction);
  }
}
