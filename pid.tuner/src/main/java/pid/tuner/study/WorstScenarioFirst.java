package pid.tuner.study;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.tuner.requirements.Constraint;

/**
 * Tests a constraint in every scenario, for one trial after another. The same few scenarios are the
 * worst for most gains, so those that have been are simulated first, and the rest only to confirm
 * that the constraint is met.
 */
final class WorstScenarioFirst {
  /** The excess of a run that fails. */
  private static final double FAILED = 1;

  private final int scenarios;
  private final BitSet critical = new BitSet();

  WorstScenarioFirst(int scenarios) {
    this.scenarios = scenarios;
  }

  /**
   * Returns the greatest excess found.
   *
   * @param simulate gives outcomes, each with the figures of some scenarios
   * @param confirm whether an excess of 0 or less must hold for all scenarios
   */
  double worstExcess(
      Constraint constraint, Function<BitSet, List<Outcome>> simulate, boolean confirm) {
    BitSet rest = new BitSet();
    rest.set(0, scenarios);
    rest.andNot(critical);
    if (critical.isEmpty()) {
      return worstOf(rest, constraint, simulate, Double.NEGATIVE_INFINITY);
    }
    double worst =
        worstOf((BitSet) critical.clone(), constraint, simulate, Double.NEGATIVE_INFINITY);
    return worst <= 0 && confirm && !rest.isEmpty()
        ? worstOf(rest, constraint, simulate, worst)
        : worst;
  }

  /** A scenario that is worse than what is known becomes critical. */
  private double worstOf(
      BitSet some, Constraint constraint, Function<BitSet, List<Outcome>> simulate, double known) {
    int[] indices = some.stream().toArray();
    double worst = known;
    int culprit = -1;
    for (Outcome outcome : simulate.apply(some)) {
      if (!outcome.succeeded()) {
        worst = Math.max(worst, FAILED);
        continue;
      }
      for (int i = 0; i < indices.length; i++) {
        Performance figures = outcome.figures().get(i);
        double excess = constraint.excess(Optional.of(figures), Optional.empty());
        if (excess > worst) {
          worst = excess;
          culprit = indices[i];
        }
      }
    }
    if (culprit >= 0) {
      critical.set(culprit);
    }
    return worst;
  }
}
