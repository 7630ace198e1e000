package pid.core;

/** A closed interval. A known value is a range of zero width. */
public record Range(double min, double max) {
  public Range {
    if (!(min <= max)) {
      throw new IllegalArgumentException("min " + min + " must not exceed max " + max);
    }
  }

  public static Range exactly(double value) {
    return new Range(value, value);
  }

  public double width() {
    return max - min;
  }

  /** Returns the value at a fraction of the way from min (0) to max (1). */
  public double at(double fraction) {
    return clamp(min * (1 - fraction) + max * fraction);
  }

  public boolean contains(double value) {
    return min <= value && value <= max;
  }

  public double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }
}
