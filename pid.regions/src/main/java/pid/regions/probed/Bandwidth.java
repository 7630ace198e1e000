package pid.regions.probed;

import java.util.List;
import java.util.stream.DoubleStream;
import pid.core.Parameter;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.OpenLoop;
import pid.core.linear.Phasor;
import pid.core.loop.Loop;
import pid.core.loop.Requirement;
import pid.core.plant.CoSimulationModel;
import pid.core.region.Inequality;
import pid.core.text.Numbers;

/** A limit on a loop's speed, for problems in which nothing else limits the gains. */
public final class Bandwidth {
  /** The key of {@code [region]} that sets the limit. */
  public static final Parameter<Double> KEY =
      Parameter.positive(
              "bandwidth",
              "the highest crossover frequency, in radians per unit of time; chosen only if nothing else limits the gains")
          .optional();

  /** A loop that crosses over at this many radians per horizon settles in about a tenth of it. */
  private static final double PER_HORIZON = 40;

  /** This many radians per required settling or rise time leave some room. */
  private static final double PER_REQUIRED_TIME = 8;

  private static final double PER_STEP = 0.1;

  /** The factor by which a loop may well be faster than its plant. */
  private static final double SPEED_UP = 5;

  /** The limit is tested at frequencies this ratio apart, up to a factor above it. */
  private static final double RATIO = 1.5;

  private static final double SPAN = 1e3;

  private static final int DIGITS = 4;

  private Bandwidth() {}

  /**
   * Returns a crossover frequency that is enough for the horizon and the requirements, and well
   * above the plant's slowest pole and its unstable ones. The analysis must have a model.
   */
  public static double sensible(LoopAnalysis analysis, Loop loop) {
    OpenLoop nominal = analysis.loops().get(0);
    double slowest =
        nominal.model().poles().stream().mapToDouble(Phasor::magnitude).min().orElse(0);
    double unstable =
        analysis.loops().stream()
            .flatMap(each -> each.model().poles().stream())
            .filter(pole -> pole.re() > 0)
            .mapToDouble(Phasor::magnitude)
            .reduce(0, Math::max);
    double needed =
        loop.experiment()
            .map(experiment -> PER_HORIZON / experiment.horizon())
            .orElse(SPEED_UP * nominal.corners().min());
    for (Requirement time : List.of(Requirement.SETTLING_TIME, Requirement.RISE_TIME)) {
      double limit = loop.requirements().limit(time).orElse(Double.POSITIVE_INFINITY);
      needed = Math.max(needed, PER_REQUIRED_TIME / limit);
    }
    needed = Math.max(needed, RATIO * loop.requirements().limit(Requirement.CROSSOVER).orElse(0));
    double speed = Math.max(needed, SPEED_UP * Math.max(slowest, unstable));
    // A resonance that rises above the crossover's gain would hold the loop far below its limit.
    for (double ringing : resonances(nominal).sorted().toArray()) {
      double peak = nominal.plant(ringing).magnitude() * ringing;
      boolean dominates =
          ringing > speed && peak > SPEED_UP * speed * nominal.plant(speed).magnitude();
      speed = dominates ? RATIO * ringing : speed;
    }
    return speed;
  }

  /**
   * Returns the highest crossover at which a co-simulation's steps still stand for a continuous
   * controller. It is infinite for any other loop.
   */
  public static double highestResolved(Loop loop) {
    return loop.plant() instanceof CoSimulationModel unit
            && loop.controller().sampleTime().isEmpty()
        ? PER_STEP / unit.step(loop.experiment().orElseThrow().horizon())
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the condition that the first model's loop gain is below 1 from this frequency on. */
  public static Inequality limit(LoopAnalysis analysis, double omega) {
    OpenLoop nominal = analysis.loops().get(0);
    List<Double> frequencies =
        DoubleStream.concat(
                DoubleStream.iterate(omega, next -> next < SPAN * omega, next -> RATIO * next),
                resonances(nominal))
            .filter(each -> each >= omega && each <= nominal.nyquistFrequency())
            .boxed()
            .toList();
    return new Inequality(
        "bandwidth <= " + Numbers.brief(omega, DIGITS),
        gains -> {
          double greatest = 0;
          for (double each : frequencies) {
            greatest = Math.max(greatest, nominal.at(gains, each).magnitude());
          }
          return 1 - greatest;
        });
  }

  /** Returns the line that tells the user of a limit that was chosen for them. */
  static String advice(double omega) {
    return "Nothing in the problem limits the gains, so the loop was kept to a bandwidth of %s radians per unit of time; set bandwidth in [region] for a faster or a slower one."
        .formatted(Numbers.brief(omega, DIGITS));
  }

  /** Each is taken a hair off its pole, where an undamped plant still has a response. */
  private static DoubleStream resonances(OpenLoop loop) {
    return loop.model().poles().stream()
        .filter(pole -> pole.im() > Math.abs(pole.re()) && pole.im() < loop.nyquistFrequency())
        .mapToDouble(pole -> pole.im() * (1 + 1e-9));
  }
}
