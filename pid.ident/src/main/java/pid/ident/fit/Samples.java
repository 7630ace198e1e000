package pid.ident.fit;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;

/**
 * Measured outputs, and the input that drove them as a staircase. The input is counted from its
 * level before the first sample.
 */
final class Samples {
  /**
   * The test begins when the input has moved by this share of its furthest excursion, or of its
   * greatest step.
   */
  private static final double NOTABLE = 0.2;

  /** An actuator in manual moves in fewer than this share of the rows. */
  private static final double STEPPED = 0.1;

  private static final int FEWEST_TURNS = 4;
  private static final int MOST_MARKS = 6;
  private static final int EVEN_MARKS = 4;

  final double[] times;
  final double[] outputs;
  final double[] moveTimes;
  final double[] levels;

  /** The usual time from one sample to the next. */
  final double spacing;

  /** The input before the first sample. */
  private final double before;

  private Samples(
      double[] times, double[] outputs, double[] moveTimes, double[] levels, double before) {
    this.before = before;
    this.times = times;
    this.outputs = outputs;
    this.moveTimes = moveTimes;
    this.levels = levels;
    int stride = 1 + times.length / 1000;
    double[] steps =
        IntStream.iterate(1, i -> i < times.length, i -> i + stride)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    spacing = steps.length == 0 ? 0 : steps[steps.length / 2];
  }

  static Samples of(Recording log) {
    return of(log, log.inputBefore());
  }

  static Samples of(Recording log, OptionalDouble inputBefore) {
    Series time = log.values(Role.TIME);
    Series input = log.values(Role.INPUT);
    Series output = log.values(Role.OUTPUT);
    double before = inputBefore.orElse(input.get(0));
    int[] measured = IntStream.range(0, log.size()).filter(output::isMeasured).toArray();
    int[] moves =
        IntStream.range(0, log.size())
            .filter(i -> input.get(i) != (i == 0 ? before : input.get(i - 1)))
            .toArray();
    return new Samples(
        IntStream.of(measured).mapToDouble(time::get).toArray(),
        IntStream.of(measured).mapToDouble(output::get).toArray(),
        IntStream.of(moves).mapToDouble(time::get).toArray(),
        IntStream.of(moves).mapToDouble(i -> input.get(i) - before).toArray(),
        before);
  }

  /** Returns each level that the input had. */
  DoubleStream inputs() {
    return DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(levels))
        .map(level -> before + level);
  }

  private boolean hasFewLevels() {
    return inputs().distinct().limit(MOST_MARKS + 1).count() <= MOST_MARKS;
  }

  /** Returns the input's levels in order, or where it has many, some that span it evenly. */
  double[] marks() {
    double least = inputs().min().orElseThrow();
    double span = span();
    return hasFewLevels()
        ? inputs().distinct().sorted().toArray()
        : IntStream.range(0, EVEN_MARKS)
            .mapToDouble(i -> least + span * i / (EVEN_MARKS - 1))
            .toArray();
  }

  /** Tells whether the input turns back so often that a dead band cannot be a curve. */
  boolean reverses() {
    double[] inputs = inputs().toArray();
    return IntStream.range(2, inputs.length)
            .filter(i -> (inputs[i] - inputs[i - 1]) * (inputs[i - 1] - inputs[i - 2]) < 0)
            .count()
        >= FEWEST_TURNS;
  }

  boolean isStepped() {
    return levels.length < STEPPED * size();
  }

  static boolean isStepped(Series signal) {
    return IntStream.range(1, signal.size())
            .filter(row -> signal.get(row) != signal.get(row - 1))
            .count()
        < STEPPED * signal.size();
  }

  /** Tells whether the input is still until the test begins. */
  boolean restsFirst() {
    return moveTimes[0] == onset();
  }

  /** Returns for how long the log shows the response. */
  double seen() {
    return end() - onset();
  }

  int size() {
    return times.length;
  }

  double end() {
    return times[times.length - 1];
  }

  /** Returns the input's furthest excursion, with its sign. */
  double excursion() {
    return DoubleStream.of(levels).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
  }

  /** Returns the distance from the least input to the greatest. */
  double span() {
    return range(inputs().toArray());
  }

  /** Returns the time of the first notable move. */
  double onset() {
    double step =
        IntStream.range(0, levels.length)
            .mapToDouble(i -> Math.abs(levels[i] - (i == 0 ? 0 : levels[i - 1])))
            .max()
            .orElseThrow();
    double notable =
        NOTABLE * Math.min(Math.abs(excursion()), isStepped() ? step : Double.MAX_VALUE);
    return moveTimes[
        IntStream.range(0, levels.length)
            .filter(i -> Math.abs(levels[i]) >= notable)
            .findFirst()
            .orElseThrow()];
  }

  /** Returns how many of some rising times lie before one. */
  static int countBefore(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found : -found - 1;
  }

  static double range(double[] values) {
    var summary = DoubleStream.of(values).summaryStatistics();
    return summary.getMax() - summary.getMin();
  }

  /** Returns the variance that white noise accounts for: half that of the differences. */
  static double noiseVariance(double[] values) {
    return IntStream.range(1, values.length)
        .mapToDouble(i -> Math.pow(values[i] - values[i - 1], 2) / 2)
        .average()
        .orElse(0);
  }

  static double variance(double[] values) {
    double mean = DoubleStream.of(values).average().orElseThrow();
    return DoubleStream.of(values)
        .map(value -> (value - mean) * (value - mean))
        .average()
        .orElseThrow();
  }
}
