package pid.optimizers.model;

/**
 * What the model is told of one place.
 *
 * @param value the mean of so many measurements
 */
public record Observation(double[] fractions, double value, int count) {}
