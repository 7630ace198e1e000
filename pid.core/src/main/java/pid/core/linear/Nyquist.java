package pid.core.linear;

import java.util.List;

/**
 * Counts the unstable roots of P(s) + Q(s) exp(-delay s) by the argument principle, with no grid.
 * The crossovers, at which |P| = |Q|, are roots of a polynomial. Between two of them one term
 * dominates, and the sum turns as that term does, give or take less than a quarter turn.
 */
final class Nyquist {
  private final Factored zeros;
  private final Factored poles;
  private final double delay;
  private final Polynomial controllerAbove;
  private final Polynomial controllerBelow;
  private final Polynomial p;
  private final Polynomial q;
  private final List<Double> crossovers;

  /** The controller is above / below. Each is of degree 2 at most, and below has a root at 0. */
  Nyquist(Factored zeros, Factored poles, double delay, Polynomial above, Polynomial below) {
    this.zeros = zeros;
    this.poles = poles;
    this.delay = delay;
    controllerAbove = above;
    controllerBelow = below;
    p = poles.polynomial().times(below);
    q = zeros.polynomial().times(above);
    crossovers =
        p.squaredMagnitude().minus(q.squaredMagnitude()).signChanges().stream()
            .map(Math::sqrt)
            .toList();
  }

  /** Returns the frequencies at which the loop's gain passes 1, rising. */
  List<Double> crossovers() {
    return crossovers;
  }

  /** Returns the limit of Q / P at high frequency. */
  double finalGain() {
    return q.degree() > p.degree() ? Double.POSITIVE_INFINITY : q.term(p.degree()) / p.leading();
  }

  boolean isStable() {
    boolean rollsOff = Math.abs(finalGain()) < 1;
    if (q.term(0) == 0 || (delay > 0 && !rollsOff) || rollsOff == (crossovers.size() % 2 == 0)) {
      return false;
    }
    // The integrator makes Q the greater at first.
    double turned = -phaseOfQ(Double.MIN_NORMAL);
    double side = 1;
    for (double omega : crossovers) {
      // With |L| = 1, arg(1 + L) is half of arg L, and arg(1 + 1/L) is its negative.
      double phaseOfLoop = phaseOfQ(omega) - phaseOfP(omega);
      turned += side * (phaseOfLoop - Math.IEEEremainder(phaseOfLoop, 2 * Math.PI));
      side = -side;
    }
    turned += rollsOff ? phaseOfP(Double.POSITIVE_INFINITY) : phaseOfQ(Double.POSITIVE_INFINITY);
    return Math.abs(Math.max(p.degree(), q.degree()) / 2.0 - turned / Math.PI) < 0.25;
  }

  private double phaseOfP(double omega) {
    return poles.phase(omega) + phase(controllerBelow, omega);
  }

  private double phaseOfQ(double omega) {
    return zeros.phase(omega) + phase(controllerAbove, omega) - (delay > 0 ? delay * omega : 0);
  }

  /** A quadratic stays on one side of the real axis, so its principal phase is continuous. */
  private static double phase(Polynomial quadratic, double omega) {
    double far = Math.min(omega, 1e100);
    return Math.atan2(quadratic.term(1) * far, quadratic.term(0) - quadratic.term(2) * far * far);
  }
}
