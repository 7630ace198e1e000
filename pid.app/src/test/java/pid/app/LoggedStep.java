package pid.app;

import java.util.ArrayList;
import java.util.List;

/**
 * A trial as an operator logs it: a setpoint step on 2 exp(-10 T s) / (100 T s + 1) under PI.
 *
 * @param period T, the time between rows
 * @param level the measurement at rest
 * @param bias the controller's output at rest
 */
public record LoggedStep(String header, double period, double level, double bias, double size) {
  private static final int DELAY = 10;

  /** Returns the lines of the file, whose setpoint steps at the given row. */
  public List<String> under(double kp, double ki, int stepRow, int lastRow) {
    List<String> rows = new ArrayList<>(List.of(header));
    double[] inputs = new double[DELAY + lastRow + 1];
    double y = 0;
    double integral = 0;
    for (int k = 0; k <= lastRow; k++) {
      double setpoint = k < stepRow ? 0 : size;
      integral += ki * period * (setpoint - y);
      inputs[DELAY + k] = kp * (setpoint - y) + integral;
      rows.add(
          (float) (k * period)
              + ","
              + (level + setpoint)
              + ","
              + (level + y)
              + ","
              + (bias + inputs[DELAY + k]));
      y -= Math.expm1(-0.01) * (2 * inputs[k] - y);
    }
    return rows;
  }
}
