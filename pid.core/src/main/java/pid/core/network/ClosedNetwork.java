package pid.core.network;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import pid.core.linear.Margins;
import pid.core.linear.Phasor;

/**
 * A linear network under given controllers. Each loop's figures are those of the loop broken at its
 * controller's output, with the others closed. It serves one thread.
 */
public final class ClosedNetwork {
  /**
   * A peak is halved in on until its sides are this share below it, and then read off a parabola.
   */
  private static final double PEAK_SIDES = 2e-4;

  private static final int MOST_HALVINGS = 30;

  /** A gain margin beyond this is rounding error. */
  private static final double UNLIMITED = 1e8;

  /** Beside slower loops, a gain margin is sought within this factor of the curve's. */
  private static final double ALIASING = 1.02;

  private final OpenNetwork network;
  private final List<TunedController> controllers;
  private final NetworkCurve curve;
  private final boolean mayDrift;
  private double @Nullable [] noise;

  private record Crossing(double omega, Phasor loop, boolean falls) {}

  ClosedNetwork(OpenNetwork network, List<TunedController> controllers) {
    this.network = network;
    this.controllers = List.copyOf(controllers);
    List<ControlLaws> laws = ControlLaws.of(controllers);
    curve = new NetworkCurve(network, laws);
    mayDrift = laws.stream().anyMatch(ControlLaws::isManual);
  }

  /**
   * Returns the closed-loop poles that do not decay. Those at the origin are left out if no loop
   * could move them, or if a loop is in manual: its level or its angle may then drift.
   */
  public int unstablePoles() {
    int drifting = mayDrift ? 0 : curve.polesAtOrigin() - network.hiddenIntegrators();
    return curve.unstablePoles() + Math.max(0, drifting);
  }

  public boolean isStable() {
    return unstablePoles() == 0;
  }

  /** Returns the peak of a loop's sensitivity, whether or not the network is stable. */
  public double ms(int loop) {
    double peak = peak(loop, curve.finalSensitivity(loop));
    int known = curve.points().size();
    curve.resolveAbove(loop, peak * (1 + PEAK_SIDES));
    return curve.points().size() == known ? peak : peak(loop, peak);
  }

  /**
   * Returns a loop's margins, which are 0 if the network is unstable. The delay margin is the dead
   * time whose lag equals the phase margin.
   */
  public Margins margins(int loop) {
    if (!isStable()) {
      return Margins.UNSTABLE;
    }
    double ms = ms(loop);
    double phase = Double.POSITIVE_INFINITY;
    double delay = Double.POSITIVE_INFINITY;
    double crossover = Double.POSITIVE_INFINITY;
    for (Crossing crossing : crossings(loop, gain -> Math.tanh(Math.log(gain.magnitude())))) {
      phase = Math.min(phase, Math.PI - Math.abs(crossing.loop().phase()));
      delay = Math.min(delay, (Math.PI + crossing.loop().phase()) / crossing.omega());
      crossover = crossing.falls() ? Math.min(crossover, crossing.omega()) : crossover;
    }
    // A later crossing with more gain would have a sensitivity above this one's.
    double first = Math.max(PEAK_SIDES, nearestGains(loop)[0]);
    curve.resolveAbove(loop, (1 + PEAK_SIDES) / (1 - first));
    double[] gains = nearestGains(loop);
    return new Margins(
        true,
        ms,
        confirmed(loop, 1 / gains[0]),
        Math.toDegrees(phase),
        delay,
        1 / confirmed(loop, 1 / gains[1]),
        OptionalDouble.of(Double.isFinite(crossover) ? crossover : 0),
        inputNoise(loop));
  }

  /**
   * Returns the RMS that all the sensors' noises cause in a loop's output, if any sensor has noise.
   * The network must be stable.
   */
  public OptionalDouble inputNoise(int loop) {
    if (network.loops.stream().allMatch(each -> each.sensor().variance() == 0)) {
      return OptionalDouble.empty();
    } else if (noise == null) {
      noise = NetworkNoise.rms(network, curve);
    }
    return OptionalDouble.of(noise[loop]);
  }

  /**
   * Returns the gains nearest to 1, below it and above, at which the loop's phase is half a turn.
   */
  private double[] nearestGains(int loop) {
    List<Phasor> found = new ArrayList<>();
    crossings(loop, gain -> Math.sin(gain.phase())).forEach(each -> found.add(each.loop()));
    found.add(curve.once(network.origin()).loop(loop, 0));
    ReturnDifference last = curve.points().get(curve.points().size() - 1);
    if (network.rates.slowest() > 0) {
      int aliases = aliases(loop);
      found.add((aliases % 2 == 0 ? curve.once(network.origin()) : last).loop(loop, aliases / 2));
    }
    double below = Math.max(0, 1 - 1 / curve.finalSensitivity(loop));
    double above = Double.POSITIVE_INFINITY;
    for (Phasor crossing : found) {
      double gain = crossing.magnitude();
      // The phase also jumps at an undamped pole or zero, which is no crossing.
      if (Math.abs(crossing.im()) < -0.01 * crossing.re()
          && gain < UNLIMITED
          && gain > 1 / UNLIMITED) {
        below = gain < 1 ? Math.max(below, gain) : below;
        above = gain > 1 ? Math.min(above, gain) : above;
      }
    }
    return new double[] {below, above};
  }

  /** Slower loops bring a change of gain back at other frequencies, so the factor is then tried. */
  private double confirmed(int loop, double factor) {
    if (aliases(loop) == 1 || factor == 0 || Double.isInfinite(factor)) {
      return factor;
    }
    double stride = factor > 1 ? ALIASING : 1 / ALIASING;
    double stable = factor / stride;
    double unstable = factor * stride;
    for (int i = 0; i < MOST_HALVINGS && !isStableAt(loop, stable); i++) {
      unstable = stable;
      stable = Math.sqrt(stable);
    }
    for (int i = 0; i < MOST_HALVINGS && isStableAt(loop, unstable); i++) {
      stable = unstable;
      unstable *= stride;
      stride *= stride;
    }
    while (Math.abs(unstable / stable - 1) > PEAK_SIDES / 10) {
      double middle = Math.sqrt(stable * unstable);
      boolean holds = isStableAt(loop, middle);
      stable = holds ? middle : stable;
      unstable = holds ? unstable : middle;
    }
    return stable;
  }

  private boolean isStableAt(int loop, double factor) {
    List<TunedController> scaled = new ArrayList<>(controllers);
    TunedController own = controllers.get(loop);
    scaled.set(loop, own.withGains(own.gains().times(factor)));
    return network.close(scaled).isStable();
  }

  private List<Crossing> crossings(int loop, ToDoubleFunction<Phasor> function) {
    List<Crossing> found = new ArrayList<>();
    List<ReturnDifference> points = curve.points();
    for (int each = 0; each < aliases(loop); each++) {
      int alias = each;
      double[] values =
          points.stream().map(point -> point.loop(loop, alias)).mapToDouble(function).toArray();
      for (int i = 1; i < values.length; i++) {
        if (values[i - 1] * values[i] < 0) {
          double omega =
              new BrentSolver(1e-10, 0, 0)
                  .solve(
                      1000,
                      between -> function.applyAsDouble(curve.once(between).loop(loop, alias)),
                      points.get(i - 1).omega,
                      points.get(i).omega);
          found.add(unfolded(loop, alias, omega, values[i - 1] > 0));
        }
      }
    }
    return found;
  }

  /** An alias beyond half the loop's own rate is the mirror image of a frequency below it. */
  private Crossing unfolded(int loop, int alias, double omega, boolean falls) {
    Phasor gain = curve.once(omega).loop(loop, alias);
    return 2 * alias < aliases(loop)
        ? new Crossing(network.rates.alias(omega, alias), gain, falls)
        : new Crossing(
            network.rates.alias(-omega, aliases(loop) - alias),
            new Phasor(gain.re(), -gain.im()),
            !falls);
  }

  /** Takes the greatest value at the points, and looks into each peak that may go higher. */
  private double peak(int loop, double atLeast) {
    List<ReturnDifference> points = curve.points();
    int last = points.size() - 1;
    double[][] values = new double[aliases(loop)][points.size()];
    double greatest = atLeast;
    for (int alias = 0; alias < values.length; alias++) {
      for (int i = 0; i <= last; i++) {
        values[alias][i] = points.get(i).sensitivity(loop, alias);
        greatest = Math.max(greatest, values[alias][i]);
      }
    }
    for (int alias = 0; alias < values.length; alias++) {
      double[] row = values[alias];
      for (int i = 1; i <= last; i++) {
        int next = Math.min(i + 1, last);
        double rise = row[i] - Math.min(row[i - 1], row[next]);
        if (row[i] > row[i - 1] && row[i] >= row[next] && row[i] + rise > greatest) {
          double top = top(loop, alias, points.get(i - 1), points.get(i), points.get(next));
          greatest = Math.max(greatest, top);
        }
      }
    }
    return greatest;
  }

  /** Halving gives frequencies that recur as the gains change, whose responses are remembered. */
  private double top(
      int loop, int alias, ReturnDifference left, ReturnDifference top, ReturnDifference right) {
    ToDoubleFunction<ReturnDifference> size = point -> point.sensitivity(loop, alias);
    for (int i = 0; i < MOST_HALVINGS; i++) {
      double height = size.applyAsDouble(top);
      double fallLeft = height - size.applyAsDouble(left);
      double fallRight = height - size.applyAsDouble(right);
      double before = top.omega - left.omega;
      double after = right.omega - top.omega;
      if (Math.max(fallLeft, fallRight) < PEAK_SIDES * height && i > 1) {
        double bend = (fallLeft / before + fallRight / after) / (before + after);
        double slope = fallLeft / before - bend * before;
        return bend > 0 ? height + slope * slope / (4 * bend) : height;
      }
      ReturnDifference lower = curve.at((left.omega + top.omega) / 2);
      ReturnDifference upper = curve.at((top.omega + right.omega) / 2);
      if (size.applyAsDouble(lower) > Math.max(height, size.applyAsDouble(upper))) {
        right = top;
        top = lower;
      } else if (size.applyAsDouble(upper) > height) {
        left = top;
        top = upper;
      } else {
        left = lower;
        right = upper;
      }
    }
    return size.applyAsDouble(top);
  }

  private int aliases(int loop) {
    return network.rates.aliases(network.rates.of(loop));
  }
}
