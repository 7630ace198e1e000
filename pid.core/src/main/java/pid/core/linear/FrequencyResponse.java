package pid.core.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import pid.core.Range;

/**
 * A plant's response at any frequency, and on a grid that resolves its resonances. The turns of its
 * dead time take further points, which are made when a loop first has gain enough to need them.
 * Under sampling, frequencies are those of the w-plane, in which the unit circle is the imaginary
 * axis and whole samples of delay are an all-pass lag: so one Nyquist test serves both cases.
 */
final class FrequencyResponse {
  /** The grid is fine up to the first factor beyond the corners, and coarse up to the second. */
  private static final double FINE_SPAN = 1e2;

  private static final double SPAN = 1e4;

  /** Steps as shares of the frequency, of the distance to a root, and in radians of phase. */
  private static final double STEP = 0.2;

  private static final double LEAST_STEP = 1e-7;
  private static final double ROOT_STEP = 0.3;
  private static final double PHASE_STEP = 0.5;

  /** With such steps, a resonance rises by about 1% between two points. This allows for more. */
  private static final double UNSEEN_PEAK = 1.1;

  /** Two turns of the dead time within one step count as spinning. */
  private static final double SPIN = 4 * Math.PI;

  final int order;
  final double period;
  final List<PlantResponse> grid = new ArrayList<>();
  private final Map<Double, PlantResponse> octaves = new ConcurrentHashMap<>();
  private final double[][] system;
  private final double delay;
  private final List<Complex> roots;
  private final Range span;
  private final double fineness;
  private final AtomicReferenceArray<PlantResponse[]> turns;
  private final double[] peaks;
  private @Nullable NoiseSpectrum noise;

  /** The period is 0 without sampling, and the step is 0 for a continuous plant. */
  FrequencyResponse(
      SystemMatrix plant, double deadTime, double period, double step, Range corners) {
    this.period = period;
    order = plant.order();
    DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
    SystemMatrix seen = plant;
    if (period > 0) {
      delay = SystemMatrix.wholeSamples(deadTime, period);
      seen = plant.inWPlane(period, Math.max(0, delay - deadTime), step);
      sizes.accept(delay / (period * period));
    } else {
      delay = deadTime;
    }
    system = seen.hessenberg().matrix().getData();
    roots = Roots.of(seen, 0).corners();
    roots.forEach(root -> sizes.accept(root.norm()));
    span =
        new Range(Math.min(corners.min(), sizes.getMin()), Math.max(corners.max(), sizes.getMax()));
    fineness = Math.min(1, 2.0 / (system.length - order));
    for (double frequency = span.min() / SPAN; frequency < span.max() * SPAN; ) {
      grid.add(at(frequency));
      frequency += fineness * step(frequency);
    }
    turns = new AtomicReferenceArray<>(grid.size());
    peaks = new double[grid.size()];
    for (int i = 0; i < peaks.length; i++) {
      peaks[i] = parts(i) > 1 ? peakAround(i) : 0;
    }
  }

  PlantResponse at(double frequency) {
    boolean spinning = delay > 0 && step(frequency) * delayRate(frequency) > SPIN;
    return PlantResponse.of(system, order, frequency, delay * omega(frequency), spinning);
  }

  /** Tells whether the dead time turns far between a point of the grid and the next. */
  boolean turnsAfter(int point) {
    return peaks[point] != 0;
  }

  /** Returns the points that resolve those turns. */
  PlantResponse[] turns(int point) {
    PlantResponse[] between = turns.get(point);
    if (between == null) {
      Range gap = new Range(grid.get(point).frequency(), grid.get(point + 1).frequency());
      double parts = parts(point);
      between = new PlantResponse[(int) parts - 1];
      Arrays.setAll(between, i -> at(gap.at((i + 1) / parts)));
      turns.set(point, between);
    }
    return between;
  }

  /** Returns a gain that a loop keeps below during those turns, and a step to either side. */
  double loopGainAround(int point, PidLaw law) {
    double from = grid.get(Math.max(0, point - 1)).frequency();
    double to = grid.get(Math.min(grid.size() - 1, point + 2)).frequency();
    return peaks[point] * law.greatestGain(from, to);
  }

  /** Returns the response some octaves past an end of the grid, which all gains ask for again. */
  PlantResponse beyondGrid(double frequency) {
    return octaves.computeIfAbsent(frequency, this::at);
  }

  /** Returns the spectrum of a sampled plant, which is made at first use. */
  synchronized NoiseSpectrum noise() {
    if (noise == null) {
      noise = new NoiseSpectrum(this, delay);
    }
    return noise;
  }

  /** Returns the true frequency for one of the w-plane. */
  double omega(double frequency) {
    return period > 0 ? 2 / period * StrictMath.atan(frequency * period / 2) : frequency;
  }

  /** The inverse of {@link #omega}. */
  double warp(double omega) {
    return period > 0 ? 2 / period * StrictMath.tan(omega * period / 2) : omega;
  }

  private double parts(int point) {
    PlantResponse from = grid.get(point);
    if (point + 1 == grid.size() || from.spinning()) {
      return 1;
    }
    double phase =
        (grid.get(point + 1).frequency() - from.frequency()) * delayRate(from.frequency());
    return Math.ceil(phase / (fineness * PHASE_STEP));
  }

  /** Takes all channels together, by Frobenius's norm. */
  private double peakAround(int point) {
    double squared = Double.MIN_NORMAL;
    for (int i = Math.max(0, point - 1); i <= Math.min(grid.size() - 1, point + 2); i++) {
      squared = Math.max(squared, grid.get(i).squaredNorm());
    }
    return UNSEEN_PEAK * Math.sqrt(squared);
  }

  private double delayRate(double frequency) {
    return delay / (1 + frequency * period * frequency * period / 4);
  }

  private double step(double frequency) {
    boolean far = frequency < span.min() / FINE_SPAN || frequency > span.max() * FINE_SPAN;
    double step = far ? frequency : STEP * frequency;
    double phaseRate = 0;
    for (Complex root : roots) {
      double squared = new Phasor(root.getReal(), root.getImaginary() - frequency).squared();
      step = Math.min(step, ROOT_STEP * Math.sqrt(squared) + (far ? step : 0));
      phaseRate += Math.abs(root.getReal()) / squared;
    }
    return Math.max(LEAST_STEP * frequency, Math.min(step, PHASE_STEP / phaseRate));
  }
}
