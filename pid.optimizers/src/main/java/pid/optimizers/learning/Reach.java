package pid.optimizers.learning;

import java.util.List;
import pid.core.Gains;
import pid.core.Range;
import pid.core.linear.OpenLoop;
import pid.core.region.Box;
import pid.core.search.LearningTask;

/**
 * How far the next trial may go beyond those that were made. A response says little of frequencies
 * that its gains did not excite, whatever a model fitted to it claims.
 *
 * @param most the greatest size of each gain, with the sign of the controller's action
 * @param delay the apparent dead time, by which the three gains are compared
 */
record Reach(Gains most, double delay) {
  static final double GROWTH = 5;

  /** The gains that an open-loop test vouches for act up to this share of 1 / delay. */
  private static final double TESTED_SHARE = 0.3;

  private static final double TESTED_LOOP_GAIN = 0.5;

  /** No dead time shorter than this share of the horizon can be ruled out. */
  private static final double RESOLUTION = 0.002;

  static Reach of(LearningTask task, Model model, OpenLoop linear, List<Gains> tried) {
    double resolution =
        task.controller().sampleTime().orElse(0) + RESOLUTION * task.experiment().horizon();
    double delay = model.apparentDelay() + resolution;
    double kp = 0;
    double ki = 0;
    double kd = 0;
    if (task.openLoopTest().isPresent()) {
      double omega = Math.min(TESTED_SHARE / delay, model.scales().frequency());
      kp = TESTED_LOOP_GAIN / linear.plant(omega).magnitude();
    }
    for (Gains gains : tried) {
      ki = Math.max(ki, Math.abs(gains.ki()));
      kp = Math.max(kp, Math.max(Math.abs(gains.kp()), ki * delay / 2));
      kd = Math.max(kd, Math.abs(gains.kd()));
    }
    Gains most =
        new Gains(
            kp,
            task.controller().hasIntegral()
                ? Math.max(ki, kp * Math.min(1 / delay, model.scales().frequency()))
                : 0,
            task.controller().hasDerivative() ? Math.max(kd, kp * delay) : 0);
    return new Reach(most.times(GROWTH * Math.signum(model.rateGain())), delay);
  }

  Box box() {
    return new Box(upTo(most.kp()), upTo(most.ki()), upTo(most.kd()));
  }

  /** Returns the share of the reach that gains leave unused. */
  double slack(Gains gains) {
    return 1 - greatestShare(gains, most);
  }

  /** Returns the greatest size of any gain, as a share of its value in the second. */
  static double greatestShare(Gains gains, Gains whole) {
    double[] values = gains.toArray();
    double[] sizes = whole.toArray();
    double greatest = 0;
    for (int i = 0; i < values.length; i++) {
      greatest = Math.max(greatest, values[i] == 0 ? 0 : Math.abs(values[i] / sizes[i]));
    }
    return greatest;
  }

  /** Returns how far apart gains are, as a share of their size. */
  double distance(Gains a, Gains b) {
    return weighted(a.minus(b)).norm() / Math.max(weighted(a).norm(), weighted(b).norm());
  }

  private Gains weighted(Gains gains) {
    return new Gains(gains.kp(), gains.ki() * delay, gains.kd() / delay);
  }

  private static Range upTo(double end) {
    return new Range(Math.min(0, end), Math.max(0, end));
  }
}
