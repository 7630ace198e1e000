package pid.core.compare;

import java.util.List;
import pid.core.tuning.Problem;

/**
 * Several optimizers on one problem.
 *
 * @param target the cost that counts as success
 */
public record Comparison(Problem problem, List<Contender> contenders, double target) {
  /** How near to the best known cost a run must come, relatively, unless a target is named. */
  public static final double TOLERANCE = 1e-4;

  public Comparison {
    contenders = List.copyOf(contenders);
  }

  /** Sets the target {@link #TOLERANCE} above the best cost that any run found. */
  public static Comparison of(Problem problem, List<Contender> contenders) {
    double best = new Comparison(problem, contenders, 0).best();
    return new Comparison(problem, contenders, best + TOLERANCE * Math.abs(best));
  }

  /** Returns the least cost of any run's answer; infinite if none has one. */
  public double best() {
    return contenders.stream()
        .flatMap(contender -> contender.runs().stream())
        .mapToDouble(Curve::cost)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns how far the median answer lies above {@link #best}: relatively, unless that is 0. */
  public double gap(Contender contender) {
    double best = best();
    return (contender.finalCost().median() - best) / (best == 0 ? 1 : Math.abs(best));
  }
}
