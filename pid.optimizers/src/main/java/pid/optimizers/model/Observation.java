package pid.optimizers.model;

/**
 * One measurement, at fractions of {@link Axes}.
 *
 * @param side which of two unrelated functions it measures; always false for a smooth cost
 */
public record Observation(double[] fractions, double value, boolean side) {
  public Observation(double[] fractions, double value) {
    this(fractions, value, false);
  }

  Observation on(boolean newSide) {
    return new Observation(fractions, value, newSide);
  }
}
