package pid.optimizers;

/**
 * Turns costs into values that have no unit. While all costs are positive, a value is the logarithm
 * of the cost over the least one, so a difference of values is a relative difference of costs.
 */
final class CostScale {
  private static final double SHARE_OF_RANGE = 1e-3;

  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;

  void include(double cost) {
    lowest = Math.min(lowest, cost);
    highest = Math.max(highest, cost);
  }

  /**
   * A smoothed cost may lie below all measured ones; there the scale goes on in a straight line.
   */
  double value(double cost) {
    double excess = Math.min(Double.MAX_VALUE, (cost - lowest) / unit());
    return excess > 0 ? StrictMath.log1p(excess) : excess;
  }

  double cost(double value) {
    return lowest + unit() * (value > 0 ? StrictMath.expm1(value) : value);
  }

  /** Returns the change of cost that makes one unit of value, near some cost. */
  double unitAt(double cost) {
    return unit() + Math.max(0, cost - lowest);
  }

  private double unit() {
    double floor = Math.max(Double.MIN_NORMAL, SHARE_OF_RANGE * (highest - lowest));
    return lowest > 0 ? lowest : Math.max(-lowest, floor);
  }
}
