package pid.core.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import pid.core.Range;
import pid.core.linear.PathResponses;
import pid.core.linear.Phasor;
import pid.core.plant.DelayedInput;

/**
 * A linear plant under several loops whose gains are open, in the frequency domain. Limits are left
 * out. Sampling is exact, with any dead times, and at rates that are multiples of each other.
 * Making it takes far longer than closing it, so keep it. Safe for threads.
 *
 * <pre>{@code
 * ClosedNetwork closed = new OpenNetwork(network.loops(), plant).close(controllers);
 * double ms = closed.isStable() ? closed.ms(0) : Double.POSITIVE_INFINITY;
 * }</pre>
 */
public final class OpenNetwork {
  /** The grid is fine up to this factor beyond the plant's corners. */
  private static final double FINE_SPAN = 30;

  private static final double STEP = 1.25;

  /** A pole below this share of the slowest corner is at the origin. */
  private static final double ORIGIN = 1e-7;

  /** A pole with less damping gets points of its own, down to the second share of its frequency. */
  private static final double RESONANT = 0.3;

  private static final double SHARPEST = 1e-6;
  private static final int MOST_REMEMBERED = 50_000;

  final List<ControlLoop> loops;
  final SampleRates rates;
  final PathResponses paths;
  final List<Double> grid;

  /** The loop that drives each of the plant's delayed inputs; -1 for a load. */
  final int[] drivers;

  private final LinearisedPlant plant;
  private final PathResponses unsampled;
  private final int hiddenIntegrators;
  private final Map<Double, Aliases> remembered = new ConcurrentHashMap<>();

  /**
   * All that the gains do not change at one frequency of the slowest rate.
   *
   * @param plant at each alias of the fastest rate
   * @param differences the backward difference, by rate and then by alias
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Aliases(double omega, PathResponses.Sample[] plant, Phasor[][] differences) {}

  /**
   * Prepares the plant's response.
   *
   * @throws IllegalArgumentException unless all loops are continuous, or each sample time is a
   *     multiple of the faster ones
   */
  public OpenNetwork(List<ControlLoop> loops, LinearisedPlant plant) {
    this.loops = List.copyOf(loops);
    this.plant = plant;
    rates = new SampleRates(loops);
    List<Double> delays = plant.columns().stream().map(DelayedInput::delay).toList();
    paths = new PathResponses(plant.matrices(), delays, rates.fastest());
    unsampled = rates.fastest() == 0 ? paths : new PathResponses(plant.matrices(), delays, 0);
    drivers = plant.columns().stream().mapToInt(column -> driverOf(column.input())).toArray();
    grid = grid();
    hiddenIntegrators = countHiddenIntegrators();
  }

  /** Closes the loops. One whose gains are all 0 is in manual. */
  public ClosedNetwork close(List<TunedController> controllers) {
    return new ClosedNetwork(this, controllers);
  }

  /**
   * Returns the response round one loop, broken at its controller's output, with the others closed.
   * Beside slower loops, it is the part that keeps the frequency, which a sine test would measure.
   */
  public Phasor loop(List<TunedController> controllers, int loop, double omega) {
    return new ReturnDifference(this, ControlLaws.of(controllers), compute(omega)).loop(loop, 0);
  }

  /** Returns the plant's own response from an input to a loop's measurement, without sampling. */
  public Phasor plant(int loop, int input, double omega) {
    Phasor[] row = unsampled.at(omega).paths()[loop];
    return IntStream.range(0, row.length)
        .filter(k -> plant.columns().get(k).input() == input)
        .mapToObj(k -> row[k])
        .reduce(new Phasor(0, 0), Phasor::plus);
  }

  /** Returns the lowest and the highest frequency of the plant's poles, dead times and sampling. */
  public Range corners() {
    return new Range(Math.min(paths.corners().min(), 1 / rates.slowest()), paths.corners().max());
  }

  /** Returns the frequency below which a pole counts as one at the origin. */
  double origin() {
    return ORIGIN * corners().min();
  }

  /** Returns the plant's poles at the origin that no loops on these signals could move. */
  int hiddenIntegrators() {
    return hiddenIntegrators;
  }

  /** Returns a point of the grid, or one that halving its intervals gives, which will recur. */
  Aliases at(double omega) {
    Aliases known = remembered.get(omega);
    if (known == null) {
      known = compute(omega);
      if (remembered.size() * rates.aliases(0) < MOST_REMEMBERED) {
        remembered.put(omega, known);
      }
    }
    return known;
  }

  Aliases compute(double omega) {
    PathResponses.Sample[] samples = new PathResponses.Sample[rates.aliases(0)];
    Arrays.setAll(samples, k -> paths.at(rates.alias(omega, k)));
    Phasor[][] differences = new Phasor[rates.count()][];
    for (int rate = 0; rate < differences.length; rate++) {
      differences[rate] = new Phasor[rates.aliases(rate)];
      for (int k = 0; k < differences[rate].length; k++) {
        differences[rate][k] = rates.difference(rate, rates.alias(omega, k));
      }
    }
    return new Aliases(omega, samples, differences);
  }

  private int driverOf(int input) {
    return IntStream.range(0, loops.size())
        .filter(i -> loops.get(i).input().orElse(-1) == input)
        .findFirst()
        .orElse(-1);
  }

  private List<Double> grid() {
    double top = rates.slowest() > 0 ? Math.PI / rates.slowest() : FINE_SPAN * corners().max();
    SortedSet<Double> points = new TreeSet<>();
    for (double omega = top; omega * STEP * FINE_SPAN > corners().min(); omega /= STEP) {
      points.add(omega);
    }
    for (Phasor pole : paths.poles()) {
      double centre = pole.im();
      double width = Math.max(Math.abs(pole.re()), SHARPEST * centre);
      for (double off = width / 2; off < RESONANT * centre && centre > origin(); off *= 2) {
        // Unequal, so that no midpoint falls on an undamped pole.
        points.add(rates.fold(centre - off));
        points.add(rates.fold(centre + Math.sqrt(STEP) * off));
      }
    }
    return new ArrayList<>(points.tailSet(origin()));
  }

  /** They are the poles that stay at the origin under arbitrary gains from everything to all. */
  private int countHiddenIntegrators() {
    double slow = logCharacteristicUnderAnyGains(origin());
    return (int) Math.round((logCharacteristicUnderAnyGains(2 * origin()) - slow) / Math.log(2));
  }

  private double logCharacteristicUnderAnyGains(double omega) {
    int[] inputs = loops.stream().flatMapToInt(loop -> loop.input().stream()).toArray();
    SplittableRandom random = new SplittableRandom(1);
    Complex[][] matrix = new Complex[inputs.length][inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      Arrays.fill(matrix[i], Complex.ZERO);
      matrix[i][i] = Complex.ONE;
      for (int loop = 0; loop < loops.size(); loop++) {
        double size = plant(loop, inputs[i], corners().min() / STEP).magnitude();
        double gain = size > 0 ? random.nextDouble(1, 2) / size : 0;
        for (int j = 0; j < inputs.length; j++) {
          Phasor path = plant(loop, inputs[j], omega).times(gain);
          matrix[i][j] = matrix[i][j].add(new Complex(path.re(), path.im()));
        }
      }
    }
    Complex determinant =
        new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(matrix)).getDeterminant();
    return Math.log(determinant.norm()) + unsampled.at(omega).logSize();
  }
}
