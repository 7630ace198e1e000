package pid.optimizers;

import pid.core.Gains;

/** Gains that have been tried, and what their trials gave. */
final class Site {
  final Gains gains;
  final double[] fractions;
  final boolean inside;
  boolean spent;
  int count;
  double cost = Double.POSITIVE_INFINITY;

  Site(Gains gains, double[] fractions, boolean inside) {
    this.gains = gains;
    this.fractions = fractions;
    this.inside = inside;
  }

  void add(double measured) {
    if (Double.isFinite(measured)) {
      count++;
      cost = count == 1 ? measured : cost + (measured - cost) / count;
    }
  }
}
