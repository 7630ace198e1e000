package pid.core.search;

import pid.core.Gains;
import pid.core.loop.Outcome;

/**
 * One evaluation.
 *
 * @param number counts from 1; it is 0 for gains that the gateway refused to evaluate
 */
public record Trial(int number, Gains gains, Outcome outcome) {
  /** Returns the cost, which is infinite if the trial failed. */
  public double cost() {
    return outcome.cost();
  }
}
