package pid.optimizers.model;

/** One measurement, at fractions of {@link Axes}. */
public final class Observation {
  private final double[] fractions;
  private final double value;
  private final boolean side;

  public Observation(double[] fractions, double value) {
    this(fractions, value, false);
  }

  private Observation(double[] fractions, double value, boolean side) {
    this.fractions = fractions;
    this.value = value;
    this.side = side;
  }

  double[] fractions() {
    return fractions;
  }

  double value() {
    return value;
  }

  /** Tells which of two unrelated functions it measures; always false for a smooth cost. */
  boolean side() {
    return side;
  }

  Observation on(boolean newSide) {
    return new Observation(fractions, value, newSide);
  }
}
