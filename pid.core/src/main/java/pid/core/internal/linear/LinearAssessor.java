package pid.core.internal.linear;

import java.util.Optional;
import java.util.function.Function;
import pid.core.Gains;
import pid.core.linear.LinearAssessment;
import pid.core.linear.TransferFunction;
import pid.core.loop.Controller;
import pid.core.loop.Outcome;

/** Sets tuned gains beside the classic rules. */
public final class LinearAssessor {
  private LinearAssessor() {}

  public static Optional<LinearAssessment> assess(
      TransferFunction plant, Controller controller, Gains tuned, Function<Gains, Outcome> cost) {
    return Optional.empty();
  }
}
