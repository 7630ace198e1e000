package pid.core.compare;

import java.util.List;

/**
 * One run: how its least cost within the search set fell.
 *
 * @param steps each new least cost, in order
 * @param evaluations how many the run used
 * @param cost that of the run's answer; infinite if it has none
 * @param refused how many of its proposals lay outside the region
 */
public record Curve(long seed, List<Step> steps, int evaluations, double cost, int refused) {
  /** A new least cost, and the number of the evaluation that found it. */
  public record Step(int evaluation, double cost) {}

  public Curve {
    steps = List.copyOf(steps);
  }

  /** Returns the least cost after so many evaluations; infinite before the first success. */
  public double costAfter(int count) {
    return steps.stream()
        .takeWhile(step -> step.evaluation() <= count)
        .mapToDouble(Step::cost)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the evaluations until the first cost at or below a target; infinite if none was. */
  public double evaluationsTo(double target) {
    return steps.stream()
        .filter(step -> step.cost() <= target)
        .mapToDouble(Step::evaluation)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
