package pid.core.search;

import pid.core.Gains;
import pid.core.Range;

/**
 * Gains and their cost.
 *
 * @param interval holds the true cost with about 95% confidence; of zero width if there is no noise
 */
public record Estimate(Gains gains, double cost, Range interval) {
  public static Estimate exact(Trial trial) {
    return new Estimate(trial.gains(), trial.cost(), Range.exactly(trial.cost()));
  }
}
