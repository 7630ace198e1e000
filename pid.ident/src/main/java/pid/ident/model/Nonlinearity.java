package pid.ident.model;

/**
 * A way in which a plant changes along the range of a test. Most are factors, whose logarithm is a
 * Legendre series over the range of the input or of the output, with a mean of 0. The stops have
 * one term, which is a share of the input's range.
 */
enum Nonlinearity {
  /** The slope of a static curve before the dynamics, such as a valve's. */
  GAIN_BY_INPUT,
  /**
   * The slope of what the dynamics move, over the output: a tank's volume or outflow, or the excess
   * of acid in a titration. The gain goes with its inverse.
   */
  CAPACITY_BY_OUTPUT,
  /** The speed of the main pole, as where a flow washes a vessel out. The steady gain stays. */
  SPEED_BY_INPUT,
  /** The same, as in a tank that narrows. */
  SPEED_BY_OUTPUT,
  /** The speed of all else, dead time included, as where a flow carries the signal. */
  TRANSPORT_BY_INPUT,
  /** The same, as in the first of two tanks. */
  TRANSPORT_BY_OUTPUT,
  /** The lowest inputs do nothing, as with a valve that is still shut. */
  LOWER_STOP,
  /** The highest add nothing, as with one that is wide open. */
  UPPER_STOP;

  boolean isStop() {
    return this == LOWER_STOP || this == UPPER_STOP;
  }

  boolean isByOutput() {
    return !isStop() && !isByInput();
  }

  boolean isByInput() {
    return this == GAIN_BY_INPUT || this == SPEED_BY_INPUT || this == TRANSPORT_BY_INPUT;
  }

  /** Returns the curve that steps in one direction hardly tell from this one. */
  Nonlinearity twin() {
    return switch (this) {
      case GAIN_BY_INPUT -> CAPACITY_BY_OUTPUT;
      case CAPACITY_BY_OUTPUT -> GAIN_BY_INPUT;
      case SPEED_BY_INPUT -> SPEED_BY_OUTPUT;
      case SPEED_BY_OUTPUT -> SPEED_BY_INPUT;
      case TRANSPORT_BY_INPUT -> TRANSPORT_BY_OUTPUT;
      case TRANSPORT_BY_OUTPUT -> TRANSPORT_BY_INPUT;
      case LOWER_STOP, UPPER_STOP -> this;
    };
  }

  /** Tells whether a model has the part that it changes. */
  boolean suits(ParametricModel model) {
    return (this != SPEED_BY_INPUT && this != SPEED_BY_OUTPUT)
        || (model.has(Coefficient.POLE) && model.integrators() == 0);
  }
}
