package pid.core.compare;

import java.util.stream.DoubleStream;

/**
 * The quartiles of a sample. Each is one of its values, so the median of an even number of values
 * is the greater middle one, and values may be infinite.
 */
public record Spread(double lower, double median, double upper) {
  /** Summarises one value or more. */
  public static Spread of(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    int n = sorted.length;
    return new Spread(sorted[n / 4], sorted[n / 2], sorted[3 * n / 4]);
  }
}
