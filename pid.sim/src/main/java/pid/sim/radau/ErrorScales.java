package pid.sim.radau;

import java.util.Arrays;

/**
 * The error that each unknown is allowed. It counts against how far the unknown has travelled,
 * whatever its unit and offset, and is never below what rounding does to its equation.
 */
final class ErrorScales {
  private static final double ROUNDING = 1e-11;

  private static final double LAST_DIGITS = 1e-14;

  /** Elimination mixes so much of the largest unknown into the others. */
  private static final double CROSSTALK = 1e-19;

  private static final double TINY = 1e-250;

  /**
   * A signal that leaves 0 like a high power has no scale of its own, so a rejected step lends it
   * this share of its reach.
   */
  private static final double FLOOR_SHARE = 1e-3;

  /** A share of sliding matters only where it reaches 0 or 1, and then to second order. */
  private static final double SCALE_OF_A_SHARE = 100;

  final double[] allowed;

  /** How far each unknown has been from where it began, this step included. */
  final double[] reach;

  /** The same without this step. */
  final double[] travel;

  private final LoopEquations loop;
  private final double tolerance;

  /** The largest setpoint or load, which gives a scale to a loop that has not yet moved. */
  private final double stimulus;

  private final double[] origin;
  private final double[] floors;
  private final double[] noise;

  ErrorScales(LoopEquations loop, double tolerance, double stimulus) {
    this.stimulus = stimulus;
    this.loop = loop;
    this.tolerance = tolerance;
    origin = loop.x[0].clone();
    allowed = new double[origin.length];
    reach = new double[origin.length];
    travel = new double[origin.length];
    floors = new double[origin.length];
    noise = new double[origin.length];
  }

  /** Finds the size of the terms that are rounded in each equation, in its unknown's unit. */
  void estimateNoise(double[][] jacobian, double h) {
    double[] x = loop.x[0];
    int size = loop.size();
    for (int row = 0; row < loop.shares; row++) {
      double[] slopes = jacobian[row];
      double terms = 0;
      for (int i = 0; i < size; i++) {
        terms += Math.abs(slopes[i] * x[i]);
      }
      double damping = Math.abs(slopes[row]) + (loop.isState(row) ? 1 / h : 0);
      noise[row] = Math.abs(x[row]) + (damping > 0 ? terms / damping : 0);
    }
  }

  /** Takes the present values at the nodes into account. */
  void update() {
    double largest = stimulus;
    for (int i = 0; i < loop.shares; i++) {
      double far = travel[i];
      for (double[] values : loop.x) {
        double distance = Math.abs(values[i] - origin[i]);
        far = distance > far ? distance : far;
      }
      reach[i] = far;
      largest = far > largest ? far : largest;
    }
    for (int i = 0; i < loop.shares; i++) {
      allowed[i] =
          tolerance * (reach[i] + floors[i]) + ROUNDING * noise[i] + CROSSTALK * largest + TINY;
    }
    Arrays.fill(reach, loop.shares, loop.size(), 1);
    Arrays.fill(allowed, loop.shares, loop.size(), tolerance * SCALE_OF_A_SHARE);
  }

  /** Returns the correction below which Newton's method only moves rounding errors about. */
  double rounding(int unknown) {
    return LAST_DIGITS * (noise[unknown] + allowed[unknown] / tolerance);
  }

  double scale(int unknown) {
    return allowed[unknown] / tolerance;
  }

  /**
   * Takes note of a step that was solved, but too coarsely.
   *
   * @param pastEvent whether it ran on in a mode that had ended, and so may have gone much too far
   */
  void reject(boolean pastEvent) {
    double share = pastEvent ? FLOOR_SHARE * FLOOR_SHARE : FLOOR_SHARE;
    for (int i = 0; i < loop.shares; i++) {
      floors[i] = Math.max(floors[i], share * reach[i]);
    }
  }

  void accept() {
    update();
    System.arraycopy(reach, 0, travel, 0, loop.shares);
  }
}
