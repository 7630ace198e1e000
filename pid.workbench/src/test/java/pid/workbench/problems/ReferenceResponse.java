package pid.workbench.problems;

import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import pid.core.Gains;
import pid.core.linear.TransferFunction;

/**
 * The figures of an all-pole plant's unit step under the ideal PID, with none of the product's
 * code: the closed loop's polynomial is stepped by the trapezoidal rule, on a fine even grid.
 */
record ReferenceResponse(
    double overshootPercent, double settlingTime, double riseTime, double peakInput) {
  private static final int STEPS = 100_000;

  static ReferenceResponse of(TransferFunction plant, Gains gains, double horizon) {
    // With z the integral of y and the step on the right, a(s) s z + b (kd s^2 + kp s + ki) z = b
    // (kp + ki t).
    List<Double> a = plant.denominator();
    double b = plant.numerator().get(0);
    int n = a.size();
    double[] terms = {gains.ki(), gains.kp(), gains.kd()};
    RealMatrix flow = MatrixUtils.createRealMatrix(n + 2, n + 2);
    for (int i = 0; i < n; i++) {
      double own = i == 0 ? 0 : a.get(n - i);
      flow.setEntry(n - 1, i, -(own + (i < 3 ? b * terms[i] : 0)) / a.get(0));
      if (i + 1 < n) {
        flow.setEntry(i, i + 1, 1);
      }
    }
    flow.setEntry(n - 1, n, b * gains.ki() / a.get(0));
    flow.setEntry(n - 1, n + 1, b * gains.kp() / a.get(0));
    flow.setEntry(n, n + 1, 1);
    double h = horizon / STEPS;
    RealMatrix one = MatrixUtils.createRealIdentityMatrix(n + 2);
    RealMatrix half = flow.scalarMultiply(h / 2);
    RealMatrix step = MatrixUtils.inverse(one.subtract(half)).multiply(one.add(half));
    double[] x = new double[n + 2];
    x[n + 1] = 1;
    double peak = 0;
    double input = 0;
    double settling = 0;
    double rise = 0;
    for (int i = 0; i <= STEPS; i++, x = step.operate(x)) {
      peak = Math.max(peak, x[1]);
      rise += peak > 0.1 && peak < 0.9 ? h : 0;
      settling = Math.abs(1 - x[1]) > 0.02 ? i * h : settling;
      double rate = n > 2 ? x[2] : 0;
      input =
          Math.max(
              input,
              Math.abs(gains.kp() * (1 - x[1]) + gains.ki() * (x[n] - x[0]) - gains.kd() * rate));
    }
    return new ReferenceResponse(100 * Math.max(0, peak - 1), settling, rise, input);
  }
}
