package pid.core.compare;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** One optimizer's runs, one for each seed. There is at least one. */
public record Contender(String optimizer, List<Curve> runs) {
  public Contender {
    runs = List.copyOf(runs);
  }

  /** Returns the spread of the least cost after so many evaluations: a band of a plot. */
  public Spread costAfter(int evaluations) {
    return spread(run -> run.costAfter(evaluations));
  }

  /** Returns the spread of the evaluations to a target, where a miss counts as infinite. */
  public Spread evaluationsTo(double target) {
    return spread(run -> run.evaluationsTo(target));
  }

  /** Returns the share of runs whose answer costs no more than a target. */
  public double successRate(double target) {
    return (double) runs.stream().filter(run -> run.cost() <= target).count() / runs.size();
  }

  public Spread finalCost() {
    return spread(Curve::cost);
  }

  public Spread evaluations() {
    return spread(Curve::evaluations);
  }

  /** Returns how many proposals of all runs lay outside the region. */
  public int refused() {
    return runs.stream().mapToInt(Curve::refused).sum();
  }

  private Spread spread(ToDoubleFunction<Curve> figure) {
    return Spread.of(runs.stream().mapToDouble(figure));
  }
}
