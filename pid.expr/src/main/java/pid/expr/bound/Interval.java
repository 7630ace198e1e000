package pid.expr.bound;

import java.math.BigInteger;
import org.hipparchus.fraction.BigFraction;

/**
 * A set of reals whose ends may be infinite. Each operation rounds outward, but only if it was
 * inexact, so that a bound of 2 stays 2.
 */
record Interval(double lo, double hi) {
  static final double INF = Double.POSITIVE_INFINITY;
  static final Interval ALL = new Interval(-INF, INF);
  static final Interval ZERO = of(0);
  static final Interval ONE = of(1);

  /** Below this size, the error term of a product may itself underflow. */
  private static final double TINY = 1e-290;

  Interval {
    lo = Double.isNaN(lo) ? -INF : Math.min(lo, Double.MAX_VALUE) + 0.0;
    hi = Double.isNaN(hi) ? INF : Math.max(hi, -Double.MAX_VALUE) + 0.0;
  }

  static Interval of(double value) {
    return new Interval(value, value);
  }

  static Interval of(BigFraction exact) {
    return of(exact.getNumerator()).over(of(exact.getDenominator()));
  }

  private static Interval of(BigInteger whole) {
    double near = whole.doubleValue();
    return whole.bitLength() <= 53
        ? of(near)
        : new Interval(Math.nextDown(near), Math.nextUp(near));
  }

  boolean isBounded() {
    return lo > -INF && hi < INF;
  }

  boolean contains(double value) {
    return lo <= value && value <= hi;
  }

  double middle() {
    return Math.max(lo, Math.min(hi, lo / 2 + hi / 2));
  }

  Interval intersect(Interval other) {
    return new Interval(Math.max(lo, other.lo), Math.min(hi, other.hi));
  }

  Interval negate() {
    return new Interval(-hi, -lo);
  }

  Interval abs() {
    return new Interval(Math.max(0, Math.max(lo, -hi)), Math.max(-lo, hi));
  }

  Interval plus(Interval other) {
    return new Interval(-sumUp(-lo, -other.lo), sumUp(hi, other.hi));
  }

  Interval minus(Interval other) {
    return plus(other.negate());
  }

  Interval times(Interval other) {
    return new Interval(-negate().greatestProduct(other), greatestProduct(other));
  }

  Interval over(Interval other) {
    if (other.hi < 0) {
      return negate().over(other.negate());
    } else if (other.lo <= 0) {
      return ALL;
    }
    return new Interval(
        -quotientUp(-lo, lo < 0 ? other.lo : other.hi),
        quotientUp(hi, hi > 0 ? other.lo : other.hi));
  }

  Interval power(int n) {
    if (n < 0) {
      Interval positive = power(-n);
      return positive.lo == 0 && positive.hi > 0
          ? new Interval(-quotientUp(-1, positive.hi), INF)
          : ONE.over(positive);
    } else if (n <= 1) {
      return n == 0 ? ONE : this;
    } else if (n % 2 == 0) {
      Interval half = abs().power(n / 2);
      return half.times(half).intersect(new Interval(0, INF));
    }
    return new Interval(of(lo).power(n - 1).times(of(lo)).lo, of(hi).power(n - 1).times(of(hi)).hi);
  }

  Interval sqrt() {
    double below = Math.sqrt(Math.max(lo, 0));
    double above = Math.sqrt(hi);
    return new Interval(
        -productUp(-below, below) >= lo && productUp(below, below) <= lo
            ? below
            : Math.max(0, Math.nextDown(below)),
        -productUp(-above, above) >= hi ? above : Math.nextUp(above));
  }

  private double greatestProduct(Interval other) {
    return Math.max(
        Math.max(productUp(lo, other.lo), productUp(lo, other.hi)),
        Math.max(productUp(hi, other.lo), productUp(hi, other.hi)));
  }

  /** Knuth's two-sum gives the rounding error exactly. */
  private static double sumUp(double a, double b) {
    double sum = a + b;
    double part = sum - a;
    return (a - (sum - part)) + (b - part) <= 0 ? sum : Math.nextUp(sum);
  }

  /** An infinite end is never reached, so 0 times it is 0. */
  private static double productUp(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    boolean enough =
        Math.abs(product) > TINY && Double.isFinite(product) && Math.fma(a, b, -product) <= 0;
    return enough ? product : keepingSign(Math.nextUp(product), (a < 0) != (b < 0));
  }

  private static double quotientUp(double a, double positive) {
    if (a == 0 || (positive == INF && Double.isFinite(a))) {
      return 0;
    }
    double quotient = a / positive;
    boolean enough = Double.isFinite(quotient) && -productUp(-quotient, positive) >= a;
    return enough ? quotient : keepingSign(Math.nextUp(quotient), a < 0);
  }

  private static double keepingSign(double upper, boolean negative) {
    return negative ? Math.min(upper, 0) : upper;
  }
}
