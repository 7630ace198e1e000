package pid.logs.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.ident.LogOptions.Hint;
import pid.core.text.Numbers;

/**
 * Makes the times of a log rise strictly, in place. A row that has to go gets the time NaN, and
 * whatever could interleave two tests is refused.
 */
final class TimeOrder {
  /** A row that is late by up to so many steps is a logger's hiccup, not a new start. */
  private static final int MOST_STEPS_LATE = 3;

  /** A few rows that share their times are more likely the two sides of a step. */
  private static final int FEWEST_TO_SPREAD = 7;

  private final ReadContext reading;
  private final double[] times;
  private final int[] lines;
  private final Collection<double[]> signals;

  TimeOrder(ReadContext reading, double[] times, int[] lines, Collection<double[]> signals) {
    this.reading = reading;
    this.times = times;
    this.lines = lines;
    this.signals = signals;
  }

  /** Returns the median size of the steps that are not 0, or 0 if there are none. */
  static double typicalStep(double[] times) {
    double[] steps = new double[times.length];
    int count = 0;
    for (int i = 1; i < times.length; i++) {
      steps[count] = Math.abs(times[i] - times[i - 1]);
      count += steps[count] > 0 ? 1 : 0;
    }
    int stride = 1 + count / 10_000;
    double[] some =
        IntStream.range(0, count / stride).mapToDouble(i -> steps[i * stride]).sorted().toArray();
    return count == 0 ? 0 : some[(some.length - 1) / 2];
  }

  /** Returns what each signal was in the first row, which a later row of that time overwrites. */
  double[] straighten() {
    double step = typicalStep(times);
    if (step == 0) {
      throw reading.refuse(
          "every row has the same time; name another column with --time, or give the seconds from row to row with "
              + Hint.PERIOD);
    }
    if (IntStream.range(1, times.length)
            .mapToDouble(i -> Math.signum(times[i] - times[i - 1]))
            .sum()
        < 0) {
      reading.notes.add("the newest row comes first, so the rows are reversed");
      reverse();
    }
    double[] first = signals.stream().mapToDouble(values -> values[0]).toArray();
    int[] starts = groupStarts(step);
    boolean crowded =
        times.length >= FEWEST_TO_SPREAD && 2 * (starts.length - 1) <= 1.2 * times.length;
    if (crowded && differWithin(starts)) {
      spread(starts, step);
    } else {
      merge(starts);
    }
    return first;
  }

  private void reverse() {
    Stream.concat(Stream.of(times), signals.stream())
        .forEach(
            values -> {
              for (int i = 0, j = values.length - 1; i < j; i++, j--) {
                double kept = values[i];
                values[i] = values[j];
                values[j] = kept;
              }
            });
    int[] forwards = lines.clone();
    Arrays.setAll(lines, i -> forwards[forwards.length - 1 - i]);
  }

  /**
   * Returns the first row of each run of one time, then the number of rows. A late row joins the
   * run before it.
   */
  private int[] groupStarts(double step) {
    IntStream.Builder starts = IntStream.builder().add(0);
    double latest = times[0];
    int late = 0;
    for (int row = 1; row < times.length; row++) {
      if (times[row] > latest) {
        starts.add(row);
        latest = times[row];
      } else if (latest - times[row] > MOST_STEPS_LATE * step) {
        throw reading.refuse(
            lines[row],
            "time goes back by %s s; sort the rows by time, or keep one test in a file"
                .formatted(Numbers.brief(latest - times[row])));
      } else if (times[row] < latest) {
        late++;
        for (double[] values : signals) {
          values[row] = Double.NaN;
        }
      }
    }
    if (late > 0) {
      reading.warnings.add(
          "skipped " + ReadContext.count(late, "row") + " whose time is slightly out of order");
    }
    return starts.add(times.length).build().toArray();
  }

  private boolean differWithin(int[] starts) {
    return signals.stream()
        .anyMatch(
            values ->
                IntStream.range(1, starts.length)
                    .anyMatch(
                        group ->
                            IntStream.range(starts[group - 1] + 1, starts[group])
                                .anyMatch(row -> Math.abs(values[row] - values[row - 1]) > 0)));
  }

  /** The clock is coarser than the logger. The first and last ticks were only partly logged. */
  private void spread(int[] starts, double tick) {
    int groups = starts.length - 1;
    double usual = groups > 2 ? (starts[groups - 1] - starts[1]) / (groups - 2.0) : 0;
    for (int group = 0; group < groups; group++) {
      int count = starts[group + 1] - starts[group];
      double start = times[starts[group]];
      double span = group + 1 < groups ? Math.min(tick, times[starts[group + 1]] - start) : tick;
      double places = group == 0 || group == groups - 1 ? Math.max(count, usual) : count;
      for (int i = 0; i < count; i++) {
        times[starts[group] + i] = start + span * (i + (group == 0 ? places - count : 0)) / places;
      }
    }
    reading.warnings.add(
        "times are written only to %s s, so the rows of each are spread evenly over it"
            .formatted(Numbers.brief(tick)));
  }

  /** The last value of each signal at one time counts. */
  private void merge(int[] starts) {
    int repeats = 0;
    for (int group = 1; group < starts.length; group++) {
      int first = starts[group - 1];
      for (int row = first + 1; row < starts[group]; row++) {
        repeats += times[row] == times[first] ? 1 : 0;
        times[row] = Double.NaN;
        for (double[] values : signals) {
          values[first] = Double.isNaN(values[row]) ? values[first] : values[row];
        }
      }
    }
    if (repeats > 0) {
      reading.notes.add(
          "a time is repeated in "
              + ReadContext.count(repeats, "row")
              + "; the last values at each time count");
    }
  }
}
