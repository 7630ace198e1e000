package pid.expr.bound;

import java.util.function.DoubleUnaryOperator;

/** A function of one argument in the normal form, with an enclosure of its values. */
enum Primitive {
  /** Brackets round a sum that is not multiplied out. */
  GROUP,
  SIN,
  COS,
  TANH,
  /** The slope of tanh. Written as 1 - tanh^2, it would hide how fast it fades. */
  SECH_SQUARED,
  ATAN,
  EXP,
  LOG,
  ABS,
  /** At 0 it takes every value between its two sides, as the slope of abs does. */
  SIGN,
  /** 0 below 0 and 1 above; at 0, everything between. */
  STEP,
  /** The slope of a jump. */
  IMPULSE;

  /** Math's functions are within 2.5 ulp. */
  private static final int ULPS = 4;

  private static final double LARGEST_ANGLE = 1e8;
  private static final Interval UNIT = new Interval(-1, 1);
  private static final Interval POSITIVE = new Interval(0, Interval.INF);

  Interval over(Interval x) {
    return switch (this) {
      case GROUP -> x;
      case SIN -> wave(x, Math::sin, 0.25);
      case COS -> wave(x, Math::cos, 0);
      case TANH -> rising(x, Math::tanh).intersect(UNIT);
      case SECH_SQUARED -> rising(x.abs(), Math::cosh).power(-2).intersect(new Interval(0, 1));
      case ATAN -> rising(x, Math::atan);
      case EXP -> rising(x, Math::exp).intersect(POSITIVE);
      case LOG -> x.lo() < 0 ? Interval.ALL : rising(x, Math::log);
      case ABS -> x.abs();
      case SIGN -> new Interval(x.lo() > 0 ? 1 : -1, x.hi() < 0 ? -1 : 1);
      case STEP -> new Interval(x.lo() > 0 ? 1 : 0, x.hi() < 0 ? 0 : 1);
      case IMPULSE -> x.contains(0) ? POSITIVE : Interval.ZERO;
    };
  }

  /** Encloses x^exponent for the part of x that is not negative. */
  static Interval power(Interval x, double exponent) {
    if (x.hi() < 0) {
      return Interval.ALL;
    }
    double a = Math.pow(Math.max(x.lo(), 0), exponent);
    double b = Math.pow(x.hi(), exponent);
    // This also covers an exponent that was itself rounded.
    Interval slack = a == 1 && b == 1 ? Interval.ONE : new Interval(1 - 1e-12, 1 + 1e-12);
    return new Interval(Math.min(a, b), Math.max(a, b) + (x.hi() == 0 ? 0 : Double.MIN_VALUE))
        .times(slack);
  }

  private static Interval rising(Interval x, DoubleUnaryOperator f) {
    return new Interval(at(x.lo(), f).lo(), at(x.hi(), f).hi());
  }

  /** Math's functions are exact at 0. */
  private static Interval at(double x, DoubleUnaryOperator f) {
    double value = f.applyAsDouble(x);
    double error = x == 0 || Double.isInfinite(value) ? 0 : ULPS * Math.ulp(value);
    return new Interval(value - error, value + error);
  }

  private static Interval wave(Interval x, DoubleUnaryOperator f, double crest) {
    if (x.lo() == x.hi()) {
      return at(x.lo(), f).intersect(UNIT);
    } else if (x.abs().hi() > LARGEST_ANGLE) {
      return UNIT;
    }
    Interval a = at(x.lo(), f);
    Interval b = at(x.hi(), f);
    return new Interval(
            mayPass(x, crest + 0.5) ? -1 : Math.min(a.lo(), b.lo()),
            mayPass(x, crest) ? 1 : Math.max(a.hi(), b.hi()))
        .intersect(UNIT);
  }

  private static boolean mayPass(Interval angles, double fractionOfTurn) {
    double from = angles.lo() / (2 * Math.PI) - fractionOfTurn - 1e-7;
    double to = angles.hi() / (2 * Math.PI) - fractionOfTurn + 1e-7;
    return Math.ceil(from) <= to;
  }
}
