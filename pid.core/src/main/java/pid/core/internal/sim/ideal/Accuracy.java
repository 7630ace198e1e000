package pid.core.internal.sim.ideal;

/**
 * Weighs the errors of one run's steps. Every allowance is relative to the run's own signals, so no
 * unit of output, time or cost is special.
 */
final class Accuracy {
  /** Near a kink an estimate may be far too low by chance, so the tolerance shrinks by this. */
  private static final double CAUTION = 0.01;

  /**
   * The weight of the coarse estimate near a kink, where it covers a chance zero of the fine one.
   */
  private static final double COARSE_SHARE = 1e-6;

  /** A signal that has decayed to this share of its peak is followed no more closely. */
  private static final double DEPTH = 1e-6;

  private static final double ROUNDING = 1e-15;

  /** A step this short, against the horizon, is let through whatever it does to the cost. */
  private static final double BRIEF = 1e-8;

  private final Setup setup;
  private final double pace;
  private final double largestSetpoint;
  private double tolerance;
  private double costScale;
  private double peakX;
  private double peakRate;
  private double peakCost;
  private double travelX;
  private double travelRate;
  private double waived;

  // What the last step would add, if it is kept.
  private double stepX;
  private double stepRate;
  private double stepWaived;

  Accuracy(Setup setup) {
    this.setup = setup;
    pace = 1 / setup.horizon;
    double largest = 0;
    for (double setpoint : setup.setpoint) {
      largest = larger(largest, Math.abs(setpoint));
    }
    largestSetpoint = largest;
  }

  /** Begins a run. The scale of its cost is 0 unless an earlier pass found it. */
  void reset(double tolerance, double costScale) {
    this.tolerance = tolerance;
    this.costScale = costScale;
    peakX = 0;
    peakRate = 0;
    peakCost = 0;
    travelX = 0;
    travelRate = 0;
    waived = 0;
  }

  /** Returns the square of a step's error over its allowance: NaN, or above 1, to reject it. */
  double weigh(Block b, int lane, boolean rough) {
    stepX = peakX;
    stepRate = peakRate;
    for (int i = lane; i < b.span; i += b.lanes) {
      stepX = larger(stepX, size(b, b.xAt + i));
      stepRate = larger(stepRate, size(b, b.rateAt + i));
    }
    double share = rough ? tolerance * CAUTION : tolerance;
    double floor = floor(stepX);
    double fine = 0;
    double coarse = 0;
    // The integral of x is left out: it is smoother than x, whose error bounds its own.
    for (int i = lane; i < b.span; i += b.lanes) {
      double x = size(b, b.xAt + i);
      double rate = size(b, b.rateAt + i) + x * pace;
      double perX = 1 / (share * x + floor * stepX + Double.MIN_NORMAL);
      double perRate = 1 / (share * rate + floor * stepRate + Double.MIN_NORMAL);
      fine += square(b.fine[b.xAt + i] * perX) + square(b.fine[b.rateAt + i] * perRate);
      coarse += square(b.coarse[b.xAt + i] * perX) + square(b.coarse[b.rateAt + i] * perRate);
    }
    int at = b.costAt + lane;
    double cost = Math.abs(b.next[at]);
    stepWaived = 0;
    if (costScale == 0 && b.step[lane] * pace < BRIEF) {
      // A cost that starts from 0 has no scale yet. The debt is examined at the end.
      stepWaived = Math.abs(b.fine[at]) + Math.abs(b.coarse[at]);
      fine += 0 * cost;
    } else {
      double scale = costScale > 0 ? costScale : larger(peakCost, cost);
      double perCost =
          1 / (share * scale + floor * Math.abs(b.next[at] - b.state[at]) + Double.MIN_NORMAL);
      fine += square(b.fine[at] * perCost);
      coarse += square(b.coarse[at] * perCost);
    }
    if (rough || !(coarse < Double.POSITIVE_INFINITY)) {
      return fine + COARSE_SHARE * coarse;
    }
    // Hairer's blend, which behaves as the error of the formula of order 8 if all is smooth.
    return fine * (fine / (fine + 0.01 * coarse + Double.MIN_NORMAL));
  }

  /** Takes note of the step last weighed, before it replaces the state. */
  void keep(Block b, int lane) {
    peakX = stepX;
    peakRate = stepRate;
    peakCost = larger(peakCost, Math.abs(b.next[b.costAt + lane]));
    waived += stepWaived;
    for (int i = lane; i < b.span; i += b.lanes) {
      travelX += Math.abs(b.next[b.xAt + i] - b.state[b.xAt + i]);
      travelRate += Math.abs(b.next[b.rateAt + i] - b.state[b.rateAt + i]);
    }
  }

  /** Tells whether a change to x, or to its rate, is far below what a step may get wrong. */
  boolean isNegligible(double change, double size, boolean ofRate) {
    double peak = ofRate ? peakRate : peakX;
    return Math.abs(change) <= CAUTION * tolerance * size + floor(peakX) * peak;
  }

  double peakX() {
    return peakX;
  }

  double peakRate() {
    return peakRate;
  }

  double peakCost() {
    return peakCost;
  }

  /** Returns the error in the cost that brief steps were allowed. */
  double waived() {
    return waived;
  }

  /** Returns how many times its own peak the average channel has travelled. */
  double swings() {
    double ofX = travelX / (peakX + Double.MIN_NORMAL);
    return larger(ofX, travelRate / (peakRate + Double.MIN_NORMAL)) / setup.channels;
  }

  /** The share of its peak by which any signal may be wrong. It covers the rounding of y. */
  private double floor(double peak) {
    double rounding = ROUNDING * largestSetpoint / (peak + Double.MIN_NORMAL);
    return tolerance * DEPTH + ROUNDING + (rounding < 1 ? rounding : 1);
  }

  private static double size(Block b, int at) {
    return larger(Math.abs(b.state[at]), Math.abs(b.next[at]));
  }

  /** Unlike Math.max, this takes one instruction or a branch. */
  private static double larger(double a, double b) {
    return a > b ? a : b;
  }

  private static double square(double x) {
    return x * x;
  }
}
