package pid.workbench.internal.export;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import pid.core.Gains;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;
import pid.workbench.export.Design;

/** The loop gain exp(-5 T s) / (30 s + 1) under a digital controller of period T. */
record Oven(double gain, double period, Map<String, Object> controller) {
  static final double STEP = 5;
  private static final double LAG = 30;
  private static final int DELAY_SAMPLES = 5;
  private static final double HORIZON = 96;

  /** Returns the oven under the keys of [controller], which semicolons separate. */
  static Oven of(double gain, double period, String keys) {
    String toml = "[controller]\nsample_time = " + period + "\n" + keys.replace(';', '\n');
    return new Oven(gain, period, Problem.parse("test", toml).table("controller").values());
  }

  Problem problem() {
    return Problems.transferFunction(List.of(gain), List.of(LAG, 1), DELAY_SAMPLES * period)
        .with("experiment", Map.of("setpoint", setpoint(), "horizon", HORIZON))
        .with("cost", "type", "iae")
        .with("controller", controller);
  }

  Design design(Gains gains) {
    return new Design(gains, Optional.empty(), List.of()).in(problem());
  }

  /** A cooler's setpoint falls, so that its output rises too. */
  double setpoint() {
    return Math.copySign(STEP, gain);
  }

  /** Returns the output at each sample, by the product's simulator. */
  double[] simulated(Problem problem, Gains gains) {
    return ExportServices.TUNER.study(problem).simulate(gains, 0, samples()).samples().stream()
        .mapToDouble(sample -> sample.y().get(0))
        .toArray();
  }

  /** Returns the output at each sample under a law, by the plant's exact discretisation. */
  double[] closedBy(DoubleBinaryOperator law) {
    double pole = Math.exp(-period / LAG);
    double[] y = new double[samples()];
    double[] u = new double[samples() + DELAY_SAMPLES];
    for (int n = 0; n + 1 < y.length; n++) {
      u[n + DELAY_SAMPLES] = law.applyAsDouble(setpoint(), y[n]);
      y[n + 1] = pole * y[n] + (1 - pole) * gain * u[n];
    }
    return y;
  }

  private int samples() {
    return (int) Math.round(HORIZON / period) + 1;
  }
}
