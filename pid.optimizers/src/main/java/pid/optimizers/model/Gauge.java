package pid.optimizers.model;

import java.util.SplittableRandom;
import pid.core.Gains;
import pid.core.region.GainSet;
import pid.core.region.Inequality;

/**
 * A continuous slack for a condition that only says yes or no: how far the edge lies beyond some
 * gains, on the ray to them from gains inside.
 */
final class Gauge {
  private static final int BISECTIONS = 40;

  private Gauge() {}

  static Inequality of(Inequality condition, GainSet set) {
    Gains anchor = set.sample(new SplittableRandom(0));
    return new Inequality(condition.text(), gains -> edge(condition, anchor, gains) - 1);
  }

  private static double edge(Inequality condition, Gains anchor, Gains gains) {
    double share = 0;
    for (int i = 0; i < BISECTIONS; i++) {
      double further = share + Math.scalb(1.0, -i);
      share = condition.at(anchor.plus(gains.minus(anchor).times(further))) > 0 ? further : share;
    }
    return share;
  }
}
