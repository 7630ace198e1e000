package pid.ident.model;

import pid.core.Range;

/** What is fitted. Each is scaled so that a size of 1 is large; times are shares of the horizon. */
public enum Coefficient {
  /** About the plant's gain at the frequency {@link Scales#frequency}. */
  GAIN(-1e9, 1e9, 1e6, 4),
  /** The asinh of p / frequency, for the main pole at -p. It is negative for an unstable plant. */
  POLE(-7, 9, 10, 4),
  DELAY(0, 1, 1, 4),
  /** The sum of the time constants besides the main one. */
  LAG(1e-5, 20, 2, 4),
  /** T in a section T^2 s^2 + lag s + 1, which rings if T is more than half the lag. */
  INERTIA(1e-5, 5, 1, 4),
  /** The zero's time constant, which is negative for an inverse response. */
  ZERO(-5, 5, 1, 4),
  /** The logarithm of the factor by which a slow tail raises the gain in the end. */
  TAIL(-3, 4, 1, 4),
  /** The logarithm of that tail's time constant. */
  TAIL_TIME(-6, 2, 3, 4),
  /** The logarithm of the factor by which the gain changes with the input, over the step. */
  INPUT_CURVE(-4, 4, 0.7, 8),
  /** The logarithm of the factor by which it differs again beyond the step. */
  OVERTRAVEL(-1.5, 1.5, 0.3, 4),
  /** The time constant with which a curved valve moves. */
  VALVE_LAG(1e-5, 1, 1, 4),
  /**
   * The logarithm of the factor by which the main pole quickens with the output, over the step, as
   * in a tank that narrows. A steady gain stays as it is.
   */
  OUTPUT_CURVE(-4, 4, 0.7, 14),
  /** The input that sliding friction takes from a drive's speed, as a share of the step. */
  FRICTION(0, 2, 1, 8),
  /** The logarithm of the factor by which breaking away takes more. */
  BREAKAWAY(0, 1.5, 0.5, 2),
  /** Half the width of the valve's dead band, as a share of the step. */
  BACKLASH(0, 0.5, 0.5, 4),
  /** The radians through which a periodic disturbance turns in the horizon. */
  SWING(5, 3000, Double.POSITIVE_INFINITY, 20),
  /**
   * When a step of an unknown load reaches the output: the index of a dataset, plus the share of it
   * that has passed. A model may have any number.
   */
  UPSET(0, 1000, Double.POSITIVE_INFINITY, 25),
  /** A term of a {@link Nonlinearity}, which has its own prior. A model may have any number. */
  CURVE_TERM(-6, 6, Double.POSITIVE_INFINITY, 8);

  /** The deviation of a weak prior about 0, which holds a coefficient that the data do not. */
  final double prior;

  /**
   * By how much it must lower chi-square. That is 4, between Akaike's 2 and Schwarz's log n; more
   * for a curve, which drift or a late row mimics; and most for what is found by a scan, which also
   * finds noise.
   */
  final double charge;

  private final double min;
  private final double max;

  Coefficient(double min, double max, double prior, double charge) {
    this.min = min;
    this.max = max;
    this.prior = prior;
    this.charge = charge;
  }

  Range range() {
    return new Range(min, max);
  }

  /** Tells what acts on the plant from what the plant is. */
  boolean isDisturbance() {
    return this == SWING || this == UPSET;
  }

  /** Tells whether a value is at an end of the range that no plant has: a lag of 0 is a plant's. */
  boolean isAtBound(double value) {
    return switch (this) {
      case POLE -> value <= min;
      case DELAY, LAG, INERTIA, VALVE_LAG, FRICTION, BACKLASH -> value >= max;
      case GAIN, ZERO, TAIL, INPUT_CURVE, OUTPUT_CURVE -> value <= min || value >= max;
      case TAIL_TIME, OVERTRAVEL, BREAKAWAY, SWING, UPSET, CURVE_TERM -> false;
    };
  }
}
