package pid.ident.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * One record of a plant on an even grid of time, in manual or under feedback. The input of a cell
 * acts between its output and the next. Its arrays are never changed.
 */
public final class Dataset {
  private static final int LAST_SHARE = 10;

  /** A plant is at rest within so many deviations of its noise, plus a share of its move. */
  private static final double REST_DEVIATIONS = 4;

  private static final double REST_SHARE = 0.005;

  /** It may move of itself by this multiple of what was seen, plus a share of its move. */
  private static final double TRANSIENT_FACTOR = 2;

  private static final double UNREST_SHARE = 0.05;

  /** Fewer cells before the step do not show rest. */
  private static final int FEWEST_AT_REST = 3;

  final double[] load;
  final List<double[]> otherInputs;
  final int[] gaps;

  /** Series that add to the output, each in a size that is not known. */
  List<double[]> effects = List.of();

  /** The cells in which nobody knows what drove the plant. */
  int[] pauses = {};

  /** The size of a load step that reached the output at about the first cell, or 0. */
  final double untimedLoad;

  /** Whether the plant is known to start exactly at rest, so that it has no free response. */
  boolean still;

  /** Whether all that a model leaves counts as noise, and none of it as drift. */
  boolean driftless;

  private final int first;
  private final double[] output;
  private final double[] input;
  private final double move;
  private final double whiteNoise;
  private final double restingInput;
  private final double away;
  private final double inputJitter;

  /**
   * Makes a dataset.
   *
   * @param first the cell at which the test begins, before which there is at least one
   * @param output NaN where it was not measured, which the first cell must be
   * @param load what is known to be added to the plant's input
   * @param otherInputs measured signals that act on the output in ways not known
   * @param move the setpoint's step, or else the output's move, with its sign
   */
  public Dataset(
      int first,
      double[] output,
      double[] input,
      double[] load,
      List<double[]> otherInputs,
      double move) {
    this(first, output, input, load, otherInputs, move, 0);
  }

  private Dataset(
      int first,
      double[] output,
      double[] input,
      double[] load,
      List<double[]> otherInputs,
      double move,
      double untimedLoad) {
    this.untimedLoad = untimedLoad;
    this.first = first;
    this.input = input;
    this.load = load;
    this.otherInputs = List.copyOf(otherInputs);
    this.move = move;
    gaps = IntStream.range(0, output.length).filter(i -> Double.isNaN(output[i])).toArray();
    this.output = bridged(output);
    whiteNoise =
        NoiseModel.whiteDeviation(Arrays.stream(output).filter(Double::isFinite).toArray());
    restingInput = Sums.mean(input, 0, first);
    inputJitter =
        Math.max(
            NoiseModel.whiteDeviation(input),
            Math.abs(Sums.greatestMove(Arrays.copyOf(input, first), restingInput)) / 2);
    away = Math.abs(Sums.greatestMove(Arrays.copyOf(this.output, first), restingOutput()));
  }

  /** Makes a dataset of one input and no known load. */
  public static Dataset of(int first, double[] output, double[] input) {
    double move = Sums.greatestMove(output, output[0]);
    return new Dataset(first, output, input, new double[input.length], List.of(), move);
  }

  /** Makes the dataset of a load step whose time is to be fitted. */
  public static Dataset ofUntimedLoad(double load, int onset, double[] output, double[] input) {
    double move = Sums.greatestMove(output, Sums.mean(output, 0, onset));
    return new Dataset(onset, output, input, new double[input.length], List.of(), move, load);
  }

  /**
   * Returns it with more that is known.
   *
   * @param pauses the cells across which neither the input nor the output's change is known
   * @param still whether the plant starts exactly at rest
   * @param driftless whether nothing is to be put down to drift
   */
  public Dataset knowing(int[] pauses, boolean still, boolean driftless) {
    Dataset known = copy(output, otherInputs);
    known.pauses = pauses;
    known.still = still;
    known.driftless = driftless;
    return known;
  }

  public Dataset withOtherInputs(List<double[]> signals) {
    return copy(output, signals);
  }

  /** Returns it with series that add to the output, each in a size that is not known. */
  public Dataset withEffects(List<double[]> series) {
    Dataset with = copy(output, otherInputs);
    with.effects = series;
    return with;
  }

  /** Returns it without a part of its output. */
  public Dataset less(double[] part) {
    return copy(MathArrays.ebeSubtract(output, part), otherInputs);
  }

  private Dataset copy(double[] newOutput, List<double[]> signals) {
    double[] measured = newOutput.clone();
    Arrays.stream(gaps).forEach(gap -> measured[gap] = Double.NaN);
    Dataset copy = new Dataset(first, measured, input, load, signals, move, untimedLoad);
    copy.effects = effects;
    copy.pauses = pauses;
    copy.still = still;
    copy.driftless = driftless;
    return copy;
  }

  public int first() {
    return first;
  }

  public int size() {
    return output.length;
  }

  /** Returns the output, with straight lines across its gaps. */
  public double[] output() {
    return output;
  }

  public double[] input() {
    return input;
  }

  public double move() {
    return move;
  }

  /** Returns the deviation of the white noise on a cell of the output. */
  public double whiteNoise() {
    return whiteNoise;
  }

  public double restingInput() {
    return restingInput;
  }

  public double restingOutput() {
    return Sums.mean(output, 0, first);
  }

  /** Returns the input's greatest move from rest, with its sign. */
  public double inputMove() {
    return Sums.greatestMove(input, restingInput);
  }

  /** Tells whether the cells before the test show a steady plant. */
  public boolean atRest() {
    return first >= FEWEST_AT_REST
        && away <= REST_DEVIATIONS * whiteNoise + REST_SHARE * Math.abs(move);
  }

  public double finalInput() {
    return Sums.mean(input, size() - 1 - size() / LAST_SHARE, size());
  }

  /** Returns about by how much the input moves when it should be still. */
  double inputJitter() {
    return inputJitter;
  }

  /** Returns how large the responses to its initial state may be. */
  double largestTransient() {
    return TRANSIENT_FACTOR * away + UNREST_SHARE * Math.abs(move);
  }

  private static double[] bridged(double[] values) {
    double[] filled = values.clone();
    int known = 0;
    for (int i = 1; i < filled.length; i++) {
      if (Double.isNaN(values[i])) {
        filled[i] = values[known];
      } else {
        for (int gap = known + 1; gap < i; gap++) {
          filled[gap] += (values[i] - values[known]) * (gap - known) / (i - known);
        }
        known = i;
      }
    }
    return filled;
  }
}
