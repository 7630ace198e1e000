package pid.core.ident;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** An immutable run of numbers, unboxed since a log may hold millions. */
public final class Series {
  private final double[] values;
  private final BitSet filledIn;

  private Series(double[] values, BitSet filledIn) {
    this.values = values;
    this.filledIn = filledIn;
  }

  public static Series of(double... values) {
    return new Series(values.clone(), new BitSet());
  }

  /** Returns these values, with some marked as stand-ins for cells that held no number. */
  public Series filledInAt(BitSet indices) {
    return new Series(values, (BitSet) indices.clone());
  }

  /** Tells a value that was logged from a stand-in. */
  public boolean isMeasured(int index) {
    return !filledIn.get(index);
  }

  public int size() {
    return values.length;
  }

  public double get(int index) {
    return values[index];
  }

  public double[] toArray() {
    return values.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series series
        && Arrays.equals(values, series.values)
        && filledIn.equals(series.filledIn);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return values.length + " values";
  }
}
