package pid.expr.compile;

import java.util.ArrayList;
import java.util.List;

/**
 * The elementary functions as circuits: a reduction of the argument, then a Taylor polynomial. They
 * are right to a few units in the last place.
 *
 * <p>The JDK's own will not do. Its vector forms change their last bits once they are compiled, and
 * differ from the scalar ones, so a seeded search would not repeat.
 */
final class Elementary {
  /** Adding this and taking it away again rounds to a whole number. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double EXPONENT_BIAS = 0x1p52 + Double.MAX_EXPONENT;
  private static final double[] PI = pieces(Math.PI, 1.2246467991473532e-16);
  private static final double LN2 = 0.6931471805599453;
  private static final double[] LN2_PIECES = pieces(LN2, 2.3190468138462996e-17);
  private static final double SQRT2 = Math.sqrt(2);
  private static final int LONGEST_PRODUCT = 64;

  private Elementary() {}

  static Node sin(Node x) {
    Node halfTurns = round(x.times(1 / Math.PI));
    return reducedSin(reduce(x, halfTurns, PI)).times(minusOneTo(halfTurns));
  }

  static Node cos(Node x) {
    Node halfTurns = round(x.times(1 / Math.PI).plus(0.5));
    return reducedSin(reduce(x, halfTurns.plus(-0.5), PI)).times(minusOneTo(halfTurns));
  }

  static Node exp(Node argument) {
    Node x = clamp(argument, 750);
    Node k = round(x.times(1 / LN2));
    // Two factors, so that the result overflows and underflows as it should.
    Node half = round(k.times(0.5));
    Node mantissa = reducedExpm1(reduce(x, k, LN2_PIECES)).plus(1);
    return mantissa.times(twoTo(half)).times(twoTo(k.minus(half)));
  }

  static Node tanh(Node argument) {
    Node x = clamp(argument.plus(argument), 40);
    Node k = round(x.times(1 / LN2));
    Node expm1 = reducedExpm1(reduce(x, k, LN2_PIECES)).times(twoTo(k)).plus(twoTo(k).plus(-1));
    return expm1.over(expm1.plus(2));
  }

  static Node log(Node x) {
    // A first shift towards 1 keeps clear of both subnormals and overflow.
    Node shift = x.ifBelow(1, x.constant(64), x.constant(-64));
    Node normal = x.times(twoTo(shift));
    Node k = normal.times(SQRT2).apply(Op.FROM_EXPONENT).plus(-EXPONENT_BIAS);
    Node mantissa = normal.times(twoTo(k.apply(Op.NEG)));
    Node atanh = oddSeries(mantissa.plus(-1).over(mantissa.plus(1)), 1, 9);
    Node log = k.minus(shift).times(LN2).plus(atanh.plus(atanh));
    Node minusInfinityOrNan = x.apply(Op.SQRT).plus(Double.NEGATIVE_INFINITY);
    return x.ifAbove(0, x.ifBelow(Double.POSITIVE_INFINITY, log, x), minusInfinityOrNan);
  }

  static Node atan(Node x) {
    Node size = x.apply(Op.ABS);
    Node top = byOctant(size, size, size.plus(-1), x.constant(-1));
    Node bottom = byOctant(size, x.constant(1), size.plus(1), size);
    Node base = byOctant(size, x.constant(0), x.constant(Math.PI / 4), x.constant(Math.PI / 2));
    Node angle = base.plus(oddSeries(top.over(bottom), -1, 18));
    return x.ifBelow(0, angle.apply(Op.NEG), angle);
  }

  static Node sign(Node x) {
    return x.ifAbove(0, x.constant(1), x.ifBelow(0, x.constant(-1), x));
  }

  /** Tells whether a power is only a product, and so is smooth everywhere. */
  static boolean isProduct(Node exponent) {
    double n = exponent.value;
    return exponent.isConstant() && n == Math.rint(n) && n >= 0 && n <= LONGEST_PRODUCT;
  }

  static Node power(Node base, Node exponent) {
    Node one = base.constant(1);
    if (base.isConstant() && exponent.isConstant()) {
      return base.constant(StrictMath.pow(base.value, exponent.value));
    } else if (isProduct(exponent)) {
      return product(base, (int) exponent.value);
    } else if (isProduct(exponent.apply(Op.NEG))) {
      return one.over(product(base, (int) -exponent.value));
    } else if (exponent.isConstant() && exponent.value == 0.5) {
      return base.apply(Op.SQRT);
    }
    Node size = exp(exponent.times(log(base.apply(Op.ABS))));
    Node fraction = exponent.minus(round(exponent)).apply(Op.ABS);
    Node negative = fraction.ifAbove(0, base.constant(Double.NaN), minusOneTo(exponent));
    Node signed = size.times(base.ifBelow(0, negative, one));
    return exponent.apply(Op.ABS).ifBelow(Double.MIN_VALUE, one, signed);
  }

  private static Node product(Node base, int count) {
    if (count == 0) {
      return base.constant(1);
    }
    Node even = product(base.squared(), count / 2);
    return count % 2 == 0 ? even : even.times(base);
  }

  private static Node byOctant(Node tangent, Node flat, Node diagonal, Node steep) {
    return tangent.ifBelow(SQRT2 - 1, flat, tangent.ifBelow(SQRT2 + 1, diagonal, steep));
  }

  private static Node reducedSin(Node remainder) {
    // Past 2^51 the reduction fails, and no digit of the angle is left. The result stays bounded.
    Node r = remainder.apply(Op.ABS).ifBelow(2, remainder, remainder.times(0));
    List<Node> terms = new ArrayList<>();
    double coefficient = 1;
    for (int n = 3; n <= 19; n += 2) {
      coefficient /= -n * (n - 1);
      terms.add(r.constant(coefficient));
    }
    return r.plus(r.times(r.squared()).times(polynomial(r.squared(), terms)));
  }

  private static Node reducedExpm1(Node r) {
    List<Node> terms = new ArrayList<>();
    double coefficient = 1;
    for (int n = 2; n <= 12; n++) {
      coefficient /= n;
      terms.add(r.constant(coefficient));
    }
    return r.plus(r.squared().times(polynomial(r, terms)));
  }

  /** The series of atanh for a ratio of 1, and of atan for -1. */
  private static Node oddSeries(Node x, double ratio, int count) {
    List<Node> terms = new ArrayList<>();
    for (int n = 1; n <= count; n++) {
      terms.add(x.constant((n % 2 == 0 ? 1 : ratio) / (2 * n + 1)));
    }
    return x.plus(x.times(x.squared()).times(polynomial(x.squared(), terms)));
  }

  /** Estrin's scheme, whose chain of dependent operations is shorter than Horner's. */
  private static Node polynomial(Node x, List<Node> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    List<Node> pairs = new ArrayList<>();
    for (int i = 0; i < terms.size(); i += 2) {
      pairs.add(i + 1 < terms.size() ? terms.get(i).plus(x.times(terms.get(i + 1))) : terms.get(i));
    }
    return polynomial(x.squared(), pairs);
  }

  /** Cody and Waite's x - k * period, with the period in pieces whose products are exact. */
  private static Node reduce(Node x, Node k, double[] period) {
    return x.minus(k.times(period[0])).minus(k.times(period[1])).minus(k.times(period[2]));
  }

  private static double[] pieces(double nearest, double remainder) {
    double head = (float) nearest;
    return new double[] {head, nearest - head, remainder};
  }

  private static Node round(Node x) {
    return x.plus(ROUNDER).plus(-ROUNDER);
  }

  private static Node minusOneTo(Node whole) {
    Node odd = whole.minus(round(whole.times(0.5)).times(2));
    return odd.apply(Op.ABS).ifAbove(0, whole.constant(-1), whole.constant(1));
  }

  private static Node twoTo(Node whole) {
    return whole.plus(EXPONENT_BIAS).apply(Op.TO_EXPONENT);
  }

  private static Node clamp(Node x, double limit) {
    return x.ifAbove(limit, x.constant(limit), x.ifBelow(-limit, x.constant(-limit), x));
  }
}
