package pid.sim.batch;

import java.util.function.Function;
import pid.core.loop.Outcome;
import pid.core.sim.Run;

/**
 * The search for one run's cost. A bound on each step's error does not bound the cost's, so a run
 * that gives any reason for doubt is repeated more finely, until two passes agree.
 */
final class ToleranceRefinement {
  private static final double[] TOLERANCES = {3e-8, 3e-10, 3e-12, 3e-14};

  private static final double AGREEMENT = 3e-7;

  /** Rounding leaves no digit of a cost that is this small against its leverage. */
  private static final double RESOLUTION = 1e-13;

  /** Errors add up, or grow, in a loop that goes on swinging. */
  private static final double MOST_SWINGS = 8;

  /** Samples keep steps shorter than the tolerance would, so their errors are far below it. */
  private static final double MOST_SAMPLED_SWINGS = 60;

  private static final double MOST_LEVERAGE = 10;

  final Run run;
  private boolean abandoned;
  private int passes;
  private double cost;
  private String failure = "";

  ToleranceRefinement(Run run) {
    this.run = run;
  }

  /** Starts the next pass. */
  void start(StepSizeController controller) {
    controller.start(run, TOLERANCES[passes], Math.abs(cost));
  }

  /** Takes the result of a pass that has ended, and tells whether that settles the matter. */
  boolean conclude(StepSizeController controller, FinalState finalState) {
    if (!controller.failure().isEmpty()) {
      failure = controller.failure();
      return true;
    } else if (controller.isAbandoned()) {
      abandoned = true;
      return true;
    }
    double before = cost;
    cost = finalState.cost();
    if (!Double.isFinite(cost)) {
      failure = "the terminal cost is NaN or infinite";
      return true;
    }
    ErrorNorm norm = controller.norm;
    double size = Math.abs(cost);
    double leverage = finalState.leverage(norm);
    if (passes++ == 0) {
      return !controller.wasLong()
          && norm.swings() <= (controller.isSampled() ? MOST_SAMPLED_SWINGS : MOST_SWINGS)
          && !finalState.keepsSwinging(norm)
          && norm.waived() <= TOLERANCES[0] * size
          && leverage <= MOST_LEVERAGE * size;
    }
    double change = Math.abs(cost - before);
    boolean agreed = change <= AGREEMENT * size || change <= RESOLUTION * leverage;
    if (!agreed && passes == TOLERANCES.length) {
      // Chatter on a jump looks like chaos here, and the general method can tell them apart.
      abandoned = true;
      return true;
    }
    return agreed;
  }

  /** Returns what the passes gave, or else what the general method does. */
  Outcome outcome(Function<Run, Outcome> general) {
    return abandoned ? general.apply(run) : new Outcome(cost, failure);
  }
}
