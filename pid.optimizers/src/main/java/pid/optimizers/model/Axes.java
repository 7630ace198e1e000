package pid.optimizers.model;

import java.util.List;
import java.util.stream.IntStream;
import pid.core.Gains;
import pid.core.Range;
import pid.core.region.Box;

/**
 * The gains that are free to move, each as a fraction of its range. A fraction counts from the end
 * nearer to zero, so that negative gains mirror positive ones.
 */
public final class Axes {
  private final Box box;
  private final int[] free;
  private final double[] origin = new double[3];
  private final double[] span = new double[3];

  public Axes(Box box) {
    this.box = box;
    List<Range> ranges = box.ranges();
    free = IntStream.range(0, 3).filter(i -> ranges.get(i).width() > 0).toArray();
    for (int i = 0; i < 3; i++) {
      Range range = ranges.get(i);
      boolean mirrored = range.min() + range.max() < 0;
      origin[i] = mirrored ? range.max() : range.min();
      span[i] = mirrored ? -range.width() : range.width();
    }
  }

  public int count() {
    return free.length;
  }

  /** Returns the fractions of some gains. Those short of the box's near end count as on it. */
  public double[] fractions(Gains gains) {
    double[] values = gains.toArray();
    double[] fractions = new double[free.length];
    for (int i = 0; i < free.length; i++) {
      fractions[i] = Math.max(0, (values[free[i]] - origin[free[i]]) / span[free[i]]);
    }
    return fractions;
  }

  /** Returns the gains at these fractions, which may lie outside the box. */
  public Gains gains(double[] fractions) {
    double[] values = origin.clone();
    for (int i = 0; i < free.length; i++) {
      values[free[i]] += fractions[i] * span[free[i]];
    }
    return Gains.of(values);
  }

  public Gains clamp(Gains gains) {
    return box.clamp(gains);
  }
}
