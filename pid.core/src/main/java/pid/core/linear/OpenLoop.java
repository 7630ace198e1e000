package pid.core.linear;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Controller;
import pid.core.loop.Sensor;
import pid.core.text.Numbers;

/**
 * A linear plant under a controller whose gains are open, in the frequency domain. Limits are left
 * out. Sampling is exact, with any dead time. Several channels have the same gains, and their
 * margins are for the same change in all of them. Immutable.
 *
 * <pre>{@code
 * Margins margins = new OpenLoop(plant, Controller.ideal(false)).margins(new Gains(4, 0.5, 0));
 * }</pre>
 */
public final class OpenLoop {
  /** A gain margin beyond this is rounding error. */
  private static final double UNLIMITED = 1e12;

  /** A pole and a zero that are relatively as near as this cancel. */
  private static final double CANCELLED = 1e-6;

  private static final int MOST_CHANNELS = 8;
  private static final int SAMPLE_PARTS = 8;

  /** A loop with more gain at half the Nyquist frequency feels each part of a sample of delay. */
  private static final double ALIASING_GAIN = 0.2;

  /** Those of a discrete plant are in the w-plane, where it acts like a continuous one. */
  final Roots roots;

  private final StateSpace model;
  private final SystemMatrix system;
  private final Controller controller;
  private final double step;
  private final double period;
  private final Range corners;
  private final FrequencyResponse response;
  private final boolean cancelsIntegrator;
  private final Sensor sensor;

  public OpenLoop(TransferFunction plant, Controller controller) {
    this(StateSpace.of(plant), controller);
  }

  /**
   * A discrete plant is controlled at its own rate, unless the controller has a sample time.
   *
   * @throws IllegalArgumentException for more than 8 channels
   */
  public OpenLoop(StateSpace plant, Controller controller) {
    this(plant, controller, Sensor.PERFECT);
  }

  /** Does the same with a sensor, whose noise the margins then tell of. */
  public OpenLoop(StateSpace plant, Controller controller, Sensor sensor) {
    this(plant, controller, sensor, /* regulates= */ false);
  }

  /** With no setpoint to hold, a zero at the origin may cancel the controller's integrator. */
  OpenLoop(StateSpace plant, Controller controller, Sensor sensor, boolean regulates) {
    if (plant.channels() > MOST_CHANNELS) {
      throw new IllegalArgumentException(
          "a linear analysis takes at most " + MOST_CHANNELS + " channels");
    }
    this.controller = controller;
    this.sensor = sensor;
    model = plant;
    system = SystemMatrix.balanced(plant);
    step = plant.sampleTime().orElse(0);
    period = controller.sampleTime().orElse(step);
    roots = Roots.of(system, step);
    DoubleSummaryStatistics sizes =
        roots.corners().stream().mapToDouble(Complex::norm).summaryStatistics();
    if (plant.delay() + period > 0) {
      sizes.accept(1 / (plant.delay() + period / 2));
    }
    corners = sizes.getCount() == 0 ? Range.exactly(1) : new Range(sizes.getMin(), sizes.getMax());
    response = delayedBy(0);
    cancelsIntegrator =
        regulates && Roots.atOrigin(roots.zeros()) > 0 && Roots.atOrigin(roots.poles()) == 0;
  }

  private OpenLoop(OpenLoop same, Controller controller) {
    this.controller = controller;
    sensor = same.sensor;
    model = same.model;
    system = same.system;
    step = same.step;
    period = same.period;
    roots = same.roots;
    corners = same.corners;
    response = same.response;
    cancelsIntegrator = same.cancelsIntegrator;
  }

  /** Returns the same plant under a controller with the same sample time, at almost no cost. */
  public OpenLoop under(Controller other) {
    return new OpenLoop(this, other);
  }

  public StateSpace model() {
    return model;
  }

  /** Returns the lowest and the highest frequency of the plant's poles, zeros and dead time. */
  public Range corners() {
    return corners;
  }

  /** Returns pi over the sample time, which is infinite without sampling. */
  public double nyquistFrequency() {
    return Math.PI / period;
  }

  /** Returns the sign that ki has in every stable loop, or 0 if the plant has no steady gain. */
  public double action() {
    PlantResponse slowest = response.grid.get(0);
    return Roots.atOrigin(roots.zeros()) > 0
        ? 0
        : Math.signum(slowest.loci()[0].times(slowest.denominator()).re());
  }

  /**
   * Names a mode that does not decay, and that the input cannot move or the output does not show.
   */
  public Optional<String> hiddenMode() {
    for (Complex pole : roots.poles()) {
      double near = CANCELLED * pole.norm();
      if (pole.getReal() >= -near
          && pole.getImaginary() >= 0
          && roots.zeros().stream().anyMatch(zero -> zero.subtract(pole).norm() <= near)) {
        Complex half = pole.multiply(step / 2);
        Complex mode = step > 0 ? Complex.ONE.add(half).divide(Complex.ONE.subtract(half)) : pole;
        double re = Math.abs(mode.getReal()) < CANCELLED * mode.norm() ? 0 : mode.getReal();
        String im = pole.isReal() ? "" : " +- " + Numbers.brief(mode.getImaginary(), 4) + "j";
        return Optional.of((step > 0 ? "z = " : "s = ") + Numbers.brief(re, 4) + im);
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the plant's response at a frequency in radians per unit of time, with the hold if it is
   * sampled. For several channels, it is the largest eigenvalue of the response.
   */
  public Phasor plant(double omega) {
    return response.at(response.warp(omega)).loci()[0];
  }

  /** Returns the response of the controller and the plant in series. */
  public Phasor at(Gains gains, double omega) {
    return law(gains).at(response.warp(omega)).times(plant(omega));
  }

  /** Returns the gain of the sensitivity function, in its worst direction. */
  public double sensitivity(Gains gains, double omega) {
    double frequency = response.warp(omega);
    return 1 / response.at(frequency).returnDifference(law(gains).at(frequency));
  }

  /** Returns the controller's gain at high frequency, by which it passes on sensor noise. */
  public double noiseGain(Gains gains) {
    return controller.noiseGain(gains);
  }

  /** Returns 1 / Ms if the loop is stable, and else minus that, which is cheaper than margins. */
  public double clearance(Gains gains) {
    return clearance(response, gains);
  }

  /** Returns the margins. An unstable loop has none, so they are 0. */
  public Margins margins(Gains gains) {
    return margins(gains, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the margins more quickly: a sampled loop's delay margin is only estimated if it is
   * above some value, and always if that is 0.
   */
  public Margins margins(Gains gains, double delayOfInterest) {
    double clearance = clearance(gains);
    if (!(clearance > 0)) {
      return Margins.UNSTABLE;
    }
    Nyquist curve = new Nyquist(response, law(gains));
    List<Nyquist.Crossing> crossovers = curve.gainCrossovers();
    double phase =
        crossovers.stream()
            .mapToDouble(crossing -> Math.PI - Math.abs(crossing.loop().phase()))
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    double delay = lagMargin(curve);
    if (period > 0 && step == 0 && delayOfInterest > 0) {
      delay = sampledDelayMargin(gains, delay, delayOfInterest);
    }
    double below = curve.spinningGain();
    double above = Double.POSITIVE_INFINITY;
    for (Nyquist.Crossing crossing : curve.phaseCrossovers()) {
      double gain = crossing.loop().magnitude();
      below = gain < 1 ? Math.max(below, gain) : below;
      above = gain > 1 && gain < UNLIMITED ? Math.min(above, gain) : above;
    }
    double upward = below * UNLIMITED > 1 ? 1 / below : Double.POSITIVE_INFINITY;
    double crossover =
        crossovers.stream()
            .filter(Nyquist.Crossing::falls)
            .mapToDouble(Nyquist.Crossing::omega)
            .min()
            .orElse(curve.finalGain() > 1 ? nyquistFrequency() : 0);
    OptionalDouble noise =
        sensor.variance() > 0 && period > 0
            ? OptionalDouble.of(
                Math.sqrt(sensor.variance()) * response.noise().amplification(law(gains)))
            : OptionalDouble.empty();
    return new Margins(
        true,
        1 / clearance,
        upward,
        Math.toDegrees(phase),
        delay,
        above,
        OptionalDouble.of(crossover),
        noise);
  }

  /** Returns the lowest frequency at which the plant lags by half a turn, if there is one. */
  Optional<Nyquist.Crossing> ultimatePoint() {
    return new Nyquist(response, new PidLaw(action(), 0, 0, 0))
        .phaseCrossovers().stream().filter(crossing -> crossing.omega() > 0).findFirst();
  }

  /** Returns the least dead time whose lag alone would turn the curve onto the critical point. */
  private double lagMargin(Nyquist curve) {
    return curve.gainCrossovers().stream()
        .mapToDouble(crossing -> (Math.PI + crossing.loop().phase()) / crossing.omega())
        .reduce(curve.finalGain() < 1 ? Double.POSITIVE_INFINITY : period, Math::min);
  }

  /** Part of a sample of delay changes the gain too, above all at an aliased resonance. */
  private double sampledDelayMargin(Gains gains, double lagMargin, double delayOfInterest) {
    double estimate = lagMargin;
    boolean aliased =
        at(gains, nyquistFrequency() / 2).magnitude() > ALIASING_GAIN
            || roots.poles().stream().anyMatch(pole -> pole.getImaginary() * period > 1);
    for (int part = 1; aliased && part < SAMPLE_PARTS; part++) {
      double added = period * part / SAMPLE_PARTS;
      FrequencyResponse later = delayedBy(added);
      double more = clearance(later, gains) > 0 ? lagMargin(new Nyquist(later, law(gains))) : 0;
      estimate = Math.min(estimate, added + more);
    }
    if (estimate - period >= delayOfInterest) {
      return estimate;
    }
    UnivariateFunction clearance = added -> clearance(delayedBy(added), gains);
    double stride = Math.min(period, estimate) / SAMPLE_PARTS;
    double stable = 0;
    for (double added = estimate - stride; added < estimate + 4 * period; added += stride) {
      if (!(clearance.value(added) > 0)) {
        return new BrentSolver(1e-5 * added).solve(1000, clearance, stable, added);
      }
      if (added >= delayOfInterest) {
        return Math.max(added, estimate);
      }
      stable = added;
      stride = Math.min(2 * stride, period / 4);
    }
    return estimate;
  }

  private double clearance(FrequencyResponse plant, Gains gains) {
    if (!gains.isFinite()) {
      return Double.NaN;
    }
    Nyquist curve = Nyquist.nearCriticalPoint(plant, law(gains));
    double allowed = cancelsIntegrator && gains.ki() != 0 ? 0.75 : 0.25;
    return curve.unstablePoles() < allowed ? curve.leastDistance() : -curve.leastDistance();
  }

  private FrequencyResponse delayedBy(double added) {
    return new FrequencyResponse(system, model.delay() + added, period, step, corners);
  }

  /** In the w-plane, a backward difference over the period h is exactly w / (1 + w h / 2). */
  private PidLaw law(Gains gains) {
    double filter = gains.kd() == 0 ? 0 : controller.filterTime(gains) + period / 2;
    return new PidLaw(gains.kp() + gains.ki() * period / 2, gains.ki(), gains.kd(), filter);
  }
}
