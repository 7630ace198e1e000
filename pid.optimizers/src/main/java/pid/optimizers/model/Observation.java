package pid.optimizers.model;

/** One measurement, at fractions of {@link Axes}. */
public record Observation(double[] fractions, double value) {}
