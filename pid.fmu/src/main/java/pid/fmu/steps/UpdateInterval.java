package pid.fmu.steps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import pid.core.text.Numbers;

/**
 * Finds how often a plant reads its input or renews its output. Many FMUs accept any step and yet
 * move only at their own, so what they declare is a candidate, and what they do decides.
 */
public final class UpdateInterval {
  private static final int FIRST_STEPS = 20;
  private static final int MOST_STEPS = 10_000;
  private static final int LEAST_GAPS = 3;
  private static final int PARTS = 4;
  private static final int INTERVALS = 100;
  private static final double INPUT_SHARE = 0.01;
  private static final double AGREEMENT = 0.02;

  /** Holds each input for a step, and returns y at each step's start, as far as the run comes. */
  public interface OpenLoopRun {
    double[] outputs(double step, double[] inputs);
  }

  private final OpenLoopRun plant;
  private final double input;
  private final double move;
  private final List<Double> declared;

  /** What the plant has shown stays true at any other step, so that it is not run again for it. */
  private final Map<Double, Boolean> readsOnce = new HashMap<>();

  private OptionalDouble hold = OptionalDouble.empty();
  private double shortestFollowed = Double.POSITIVE_INFINITY;

  /** Takes the steps and clocks' intervals that the plant declares. */
  public UpdateInterval(OpenLoopRun plant, double initialInput, List<Double> declared) {
    this.plant = plant;
    this.declared = declared;
    input = initialInput;
    move = INPUT_SHARE * Math.max(1, Math.abs(initialInput));
  }

  /** Returns the interval, or 0 if the plant follows steps as short as this one. */
  public synchronized double longerThan(double step) {
    if (hold.isEmpty() && step < shortestFollowed) {
      measureOutputHold(step);
    }
    double held = hold.orElse(0) > step ? hold.getAsDouble() : 0;
    return declared.stream()
        .filter(interval -> interval > Math.max(step, held))
        .filter(interval -> readsOnce.computeIfAbsent(interval, this::readsInputOnceIn))
        .reduce(held, Math::max);
  }

  /** The stairs of a coarse sensor come sooner when the output moves faster; a hold's do not. */
  private void measureOutputHold(double step) {
    int early = changes(plant.outputs(step, inputs(FIRST_STEPS, 0, move))).length;
    double gap = early >= FIRST_STEPS - 1 ? 1 : evenGap(step, move);
    if (gap == 1) {
      shortestFollowed = step;
    } else if (gap > 1 && Math.abs(evenGap(step, 2 * move) / gap - 1) < AGREEMENT) {
      hold = OptionalDouble.of(nearest(gap * step));
    }
  }

  /** Returns the mean number of steps between changes of the output, or 0 if they are uneven. */
  private double evenGap(double step, double size) {
    int[] changes = changes(plant.outputs(step, inputs(MOST_STEPS, 0, size)));
    // The first change may be direct action, and the late ones of a settled output are rounding.
    IntSummaryStatistics gaps =
        IntStream.range(2, Math.min(changes.length, INTERVALS + 2))
            .map(i -> changes[i] - changes[i - 1])
            .summaryStatistics();
    return gaps.getCount() >= LEAST_GAPS && gaps.getMax() - gaps.getMin() <= 1
        ? gaps.getAverage()
        : 0;
  }

  /** It does if it cannot tell when within the interval a step came. One pair may span a tick. */
  private boolean readsInputOnceIn(double interval) {
    List<double[]> responses =
        IntStream.of(1, 2, 3, PARTS * INTERVALS)
            .mapToObj(at -> plant.outputs(interval / PARTS, inputs(PARTS * INTERVALS, at, move)))
            .map(y -> Arrays.stream(y).skip(PARTS).toArray())
            .toList();
    double[] middle = responses.get(1);
    return !Arrays.equals(middle, responses.get(3))
        && (Arrays.equals(middle, responses.get(0)) || Arrays.equals(middle, responses.get(2)));
  }

  private double[] inputs(int count, int stepAt, double size) {
    return IntStream.range(0, count).mapToDouble(k -> k < stepAt ? input : input + size).toArray();
  }

  private static int[] changes(double[] outputs) {
    return IntStream.range(1, outputs.length).filter(k -> outputs[k] != outputs[k - 1]).toArray();
  }

  private double nearest(double measured) {
    return declared.stream()
        .filter(interval -> Math.abs(interval / measured - 1) < AGREEMENT)
        .findFirst()
        .orElseGet(() -> Double.parseDouble(Numbers.brief(measured, 2)));
  }
}
