package pid.sim.batch;

/**
 * Weighs the errors of one run's steps. Every allowance is relative to the run's own signals, so no
 * unit of output, time or cost is special.
 */
final class ErrorNorm {
  /** Near a kink an estimate may be far too low by chance, so the tolerance shrinks by this. */
  private static final double CAUTION = 0.01;

  /**
   * The weight of the coarse estimate near a kink, where it covers a chance zero of the fine one.
   */
  private static final double COARSE_SHARE = 1e-6;

  /** A signal that has decayed to this share of its peak is followed no more closely. */
  private static final double DEPTH = 1e-7;

  /** The blend of estimates may claim no less than this share of the fine one's square. */
  private static final double LEAST_SHARE = 1e-4;

  /**
   * In case the fine estimate is 0 by chance, an error is at least this times the coarse squared.
   */
  private static final double LEAST_ERROR_FACTOR = 0.01;

  private static final double ROUNDING = 1e-15;

  /** Keeps 0 / 0 away, and is still far from the slow subnormal numbers. */
  private static final double TINY = 1e-250;

  /** A step this short, against the horizon, is let through whatever it does to the cost. */
  private static final double BRIEF = 1e-8;

  /**
   * An error in the rate matters by how far it moves x. In a smooth plant it lies in the mode that
   * set the step, and is taken to last for this many steps. Otherwise it may last to the horizon.
   */
  private static final double LIFETIME = 8;

  /** The cost is held tighter than the state, since nothing damps its errors. */
  private static final double COST_SHARE = 0.3;

  private final BatchSetup setup;
  private final double horizon;
  private final boolean smoothPlant;
  private final boolean hasCoarse;

  /** The rounding of y, below which x cannot be followed. */
  private final double grain;

  private double tolerance;
  private double depth;
  private double costScale;
  private double peakX;
  private double peakRate;
  private double peakCost;
  private double travelX;
  private double travelRate;
  private double waived;

  /** What the last step adds to that, if it is kept. */
  private double stepWaived;

  // What the peaks and the travels become then.
  private double nextPeakX;
  private double nextPeakRate;
  private double nextPeakCost;
  private double nextTravelX;
  private double nextTravelRate;

  ErrorNorm(BatchSetup setup) {
    this.setup = setup;
    horizon = setup.horizon;
    hasCoarse = setup.tableau == ButcherTableau.DOP853;
    smoothPlant = setup.dynamics.isSmooth();
    grain = ROUNDING * setup.largestSetpoint + TINY;
  }

  /** Begins a run. The scale of its cost is 0 unless an earlier pass found it. */
  void reset(double tolerance, double costScale) {
    this.tolerance = tolerance;
    this.costScale = costScale;
    depth = tolerance * DEPTH + ROUNDING;
    peakX = 0;
    peakRate = 0;
    peakCost = 0;
    travelX = 0;
    travelRate = 0;
    waived = 0;
  }

  /** Returns the square of a step's error over its allowance: NaN, or above 1, to reject it. */
  double weigh(StateBlock b, int lane, boolean rough) {
    double lifetime = smoothPlant && !rough ? LIFETIME * b.step[lane] : horizon;
    double share = rough ? tolerance * CAUTION : tolerance;
    double fine = 0;
    double coarse = 0;
    double highestX = peakX;
    double highestRate = peakRate;
    double wayX = travelX;
    double wayRate = travelRate;
    // The integral of x is left out: it is smoother than x, whose error bounds its own.
    int i = lane;
    do {
      int x = b.xAt + i;
      int rate = b.rateAt + i;
      double sizeX = size(b, x);
      double sizeRate = size(b, rate);
      double ofX = share * sizeX + depth * peakX + grain;
      double perX = 1 / ofX;
      double perRate = lifetime / (lifetime * (share * sizeRate + depth * peakRate) + ofX);
      fine += square(b.fine[x] * perX) + square(b.fine[rate] * perRate);
      if (hasCoarse) {
        coarse += square(b.coarse[x] * perX) + square(b.coarse[rate] * perRate);
      }
      highestX = larger(highestX, sizeX);
      highestRate = larger(highestRate, sizeRate);
      wayX += Math.abs(b.next[x] - b.state[x]);
      wayRate += Math.abs(b.next[rate] - b.state[rate]);
      i += b.lanes;
    } while (i < b.span);
    nextPeakX = highestX;
    nextPeakRate = highestRate;
    nextTravelX = wayX;
    nextTravelRate = wayRate;
    return blend(fine, coarse, rough) + weighCost(b, lane, share * COST_SHARE, rough);
  }

  private double weighCost(StateBlock b, int lane, double share, boolean rough) {
    int at = b.costAt + lane;
    double cost = Math.abs(b.next[at]);
    nextPeakCost = larger(peakCost, cost);
    if (costScale == 0 && b.step[lane] < BRIEF * horizon) {
      // A cost that starts from 0 has no scale yet. The debt is examined at the end.
      stepWaived = Math.abs(b.fine[at]) + Math.abs(b.coarse[at]);
      return Double.isFinite(cost) ? 0 : Double.NaN;
    }
    stepWaived = 0;
    double scale = costScale > 0 ? costScale : nextPeakCost;
    double perCost = 1 / (share * scale + ROUNDING * Math.abs(b.next[at] - b.state[at]) + TINY);
    return blend(
        square(b.fine[at] * perCost), hasCoarse ? square(b.coarse[at] * perCost) : 0, rough);
  }

  /** Hairer's blend behaves as the error of the formula of order 8, but only if all is smooth. */
  private double blend(double fine, double coarse, boolean rough) {
    return rough || coarse == 0 || coarse > Double.MAX_VALUE
        ? fine + COARSE_SHARE * coarse
        : fine * (LEAST_SHARE + fine / (fine + 0.01 * coarse + TINY))
            + square(LEAST_ERROR_FACTOR * tolerance * coarse);
  }

  /** Takes note of the step last weighed, before it replaces the state. */
  void keep() {
    peakCost = nextPeakCost;
    waived += stepWaived;
    peakX = nextPeakX;
    peakRate = nextPeakRate;
    travelX = nextTravelX;
    travelRate = nextTravelRate;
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
    double ofX = travelX / (peakX + TINY);
    return Math.max(ofX, travelRate / (peakRate + TINY)) / setup.channels;
  }

  private static double size(StateBlock b, int at) {
    return (Math.abs(b.state[at]) + Math.abs(b.next[at])) * 0.5;
  }

  /** A peak seldom changes, so a branch is quicker than Math.max. It passes on a value of NaN. */
  private static double larger(double peak, double value) {
    return value <= peak ? peak : value;
  }

  private static double square(double x) {
    return x * x;
  }
}
