package pid.expr.compile;

/** The operations of a circuit. IEEE 754 fixes the result of each, in a scalar or in a lane. */
enum Op {
  CONSTANT,
  INPUT,
  ADD,
  SUB,
  MUL,
  DIV,
  MIN,
  MAX,
  NEG,
  ABS,
  SQRT,
  /** {@code a < b ? c : d}. */
  IF_LESS,
  /** Moves the lowest bits into the exponent field. */
  TO_EXPONENT,
  /** Gives 2^52 plus the exponent field. */
  FROM_EXPONENT;

  static final int FRACTION_BITS = 52;
  static final long TWO_TO_52_BITS = Double.doubleToRawLongBits(0x1p52);

  double fold(double[] x) {
    return switch (this) {
      case ADD -> x[0] + x[1];
      case SUB -> x[0] - x[1];
      case MUL -> x[0] * x[1];
      case DIV -> x[0] / x[1];
      case MIN -> Math.min(x[0], x[1]);
      case MAX -> Math.max(x[0], x[1]);
      case NEG -> -x[0];
      case ABS -> Math.abs(x[0]);
      case SQRT -> Math.sqrt(x[0]);
      case IF_LESS -> ifLess(x[0], x[1], x[2], x[3]);
      case TO_EXPONENT -> toExponent(x[0]);
      case FROM_EXPONENT -> fromExponent(x[0]);
      case CONSTANT, INPUT -> throw new IllegalStateException(this + " has no operands");
    };
  }

  // Scalar code calls the next three by name.

  static double ifLess(double a, double b, double then, double otherwise) {
    return a < b ? then : otherwise;
  }

  static double toExponent(double x) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(x) << FRACTION_BITS);
  }

  static double fromExponent(double x) {
    return Double.longBitsToDouble(
        (Double.doubleToRawLongBits(x) >>> FRACTION_BITS) | TWO_TO_52_BITS);
  }
}
