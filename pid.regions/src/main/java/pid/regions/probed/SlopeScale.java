package pid.regions.probed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pid.core.Gains;
import pid.core.Range;
import pid.core.bounds.Slopes;
import pid.core.loop.Controller;

/**
 * The sizes of gains that suit a class of plants with bounded slopes.
 *
 * @param slopes an infinite end is ignored
 * @param frequency a frequency at which the experiment would be over in time
 * @param lag the dead time and the sample time together
 */
public record SlopeScale(
    int order, Slopes slopes, Controller controller, double frequency, double lag)
    implements GainScale {
  /** 1 / Ms, beyond which a start gains nothing by being more robust. */
  private static final double ROBUST = 0.7;

  private static final double NEARLY = 0.85;
  private static final double LEAST_KI_SHARE = 1e-4;
  private static final double RUNAWAY = 1e4;
  private static final int CANDIDATE_SPEEDS = 20;
  private static final double SLOWEST = 0.03;
  private static final double FASTEST = 5;
  private static final double OVERCOME = 1.1;
  private static final double[] STRENGTHS = {0.1, 1};
  private static final double[] INTEGRAL_SHARES = {0.02, 0.3};
  private static final double[] DAMPING_RATIOS = {0.02, 1, 2.5};

  @Override
  public Gains signs() {
    return Gains.of(
        DoubleStream.of(withTerms(1, 1, 1).toArray())
            .map(gain -> Math.signum(gain) + 0.0)
            .toArray());
  }

  /** Returns the least frequency that keeps up with the experiment, and outruns any instability. */
  @Override
  public double firstFrequency() {
    return Math.max(frequency, Math.max(root(push(slopes.stiffness())), push(slopes.damping())));
  }

  /** Returns the sizes of gains that would make a loop several times faster than this frequency. */
  @Override
  public Gains cap(double omega) {
    double fast = FASTEST * omega;
    double kp = 3 * (size(slopes.stiffness()) + size(slopes.damping()) * fast + power(fast));
    return withTerms(kp, kp * fast, kp / fast).times(action());
  }

  @Override
  public List<Gains> candidates() {
    double slowest = SLOWEST * Math.min(frequency, 1 / lag);
    double fastest = Math.min(FASTEST * firstFrequency(), 2 / lag);
    return IntStream.rangeClosed(0, CANDIDATE_SPEEDS)
        .mapToObj(
            i ->
                designs(slowest * StrictMath.pow(fastest / slowest, (double) i / CANDIDATE_SPEEDS)))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @Override
  public List<Gains> runaways() {
    return lag > 0 ? List.of() : designs(RUNAWAY * firstFrequency());
  }

  /** The strongest of the members that are about as robust as any, and no faster than needed. */
  @Override
  public Gains start(List<Gains> members, Criterion criterion, Gains cap) {
    ToDoubleFunction<Gains> clearance = criterion.clearance();
    double enough =
        NEARLY * Math.min(ROBUST, members.stream().mapToDouble(clearance).max().orElseThrow());
    Gains modest = cap(firstFrequency() / 4);
    Comparator<Gains> merit =
        Comparator.comparing((Gains gains) -> clearance.applyAsDouble(gains) >= enough)
            .thenComparingDouble(gains -> -Math.max(1, SearchBox.share(gains, modest)))
            .thenComparingDouble(gains -> Math.abs(gains.ki() == 0 ? gains.kp() : gains.ki()));
    List<Gains> left = new ArrayList<>(members);
    Gains best = Collections.max(left, merit);
    while (!criterion.proof().test(best)) {
      left.remove(best);
      best = Collections.max(left, merit);
    }
    return best;
  }

  @Override
  public double leastKi(Gains start) {
    return LEAST_KI_SHARE * Math.abs(start.ki());
  }

  private List<Gains> designs(double omega) {
    List<Gains> designs = new ArrayList<>();
    double own = hold(slopes.stiffness()) + hold(slopes.damping()) * omega + power(omega);
    for (double strength : STRENGTHS) {
      double kp = OVERCOME * push(slopes.stiffness()) + strength * own;
      double unit = order == 1 ? kp / omega / 10 : Math.sqrt(kp + size(slopes.stiffness()));
      for (double integral : INTEGRAL_SHARES) {
        for (double ratio : DAMPING_RATIOS) {
          double kd = OVERCOME * push(slopes.damping()) + ratio * unit;
          designs.add(withTerms(kp, integral * omega * strength * own, kd));
        }
      }
    }
    return designs;
  }

  /** Returns the sign of the gains: -1 for a reverse-acting process. */
  private double action() {
    return slopes.inputGain().max() > 0 ? 1 : -1;
  }

  /** Turns gains for an input gain of 1 into the controller's. */
  private Gains withTerms(double kp, double ki, double kd) {
    double weakest = action() > 0 ? slopes.inputGain().min() : slopes.inputGain().max();
    return new Gains(kp, controller.hasIntegral() ? ki : 0, controller.hasDerivative() ? kd : 0)
        .times(1 / weakest);
  }

  private double root(double stiffness) {
    return order == 1 ? stiffness : Math.sqrt(stiffness);
  }

  private double power(double omega) {
    return order == 1 ? omega : omega * omega;
  }

  /** Returns how hard a slope may drive the plant away. */
  private static double push(Range slope) {
    return Math.max(0, slope.max());
  }

  /** Returns how hard a slope surely holds the plant back. */
  private static double hold(Range slope) {
    return Math.max(0, -slope.max());
  }

  private static double size(Range slope) {
    return Math.max(Math.abs(slope.max()), Double.isFinite(slope.min()) ? -slope.min() : 0);
  }
}
