package pid.ident.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.util.FastMath;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.region.GainSet;
import pid.core.region.Inequality;
import pid.core.search.LearningTask;
import pid.core.search.Trial;
import pid.core.text.Numbers;
import pid.ident.law.ControllerLaw;

/**
 * Finds the gains that cost least on the best model, and keep the limits on every model. It uses
 * Nelder and Mead's simplex on an exact penalty, and adds to it the models that turn out to bind
 * (the exchange method of semi-infinite programming).
 */
final class RobustDesign {
  /** Each limit is aimed at from this far inside, so that the next fit still allows the gains. */
  private static final double RESERVE = 0.003;

  // What a unit of violation costs. The gateway's limits come first, and implied requirements last.
  private static final double LIMIT_FACTOR = 8;
  private static final double STATED_WEIGHT = 10;
  private static final double IMPLIED_WEIGHT = 2;
  private static final double FAILURE_COST = 1e9;

  /** The longest integral time, in horizons. A setpoint step alone may ask for none at all. */
  private static final double LONGEST_INTEGRAL = 3;

  private static final int MOST_EXCHANGES = 8;

  /** Of one descent, for each gain. */
  private static final int MOST_EVALUATIONS = 50;

  private static final double WIDE_SIMPLEX = 0.5;
  private static final double NARROW_SIMPLEX = 0.1;
  private static final double PRECISION = 1e-4;
  private static final int DIGITS = 4;

  /** Costs count by their logarithm down to this share of the least among the seeds. */
  private static final double SMALL_COST = 1e-3;

  // The seeds: shares of the greatest kp, and integral and derivative times in dead times.
  private static final double[] SHARES = {0.9, 0.45, 0.2, 0.1, 0.04, 0.01};
  private static final double[] INTEGRAL_TIMES = {0.4, 1.2, 4, 12, 40};
  private static final double[] DERIVATIVE_TIMES = {0.05, 0.4};

  private final LearningTask task;
  private final ControllerLaw law;
  private final RobustGains set;
  private final ModelLoop nominal;
  private final List<Inequality> limits;
  private final double longestIntegral;
  private final double smallCost;
  private final double limitWeight;
  private final List<ModelLoop> binding = new ArrayList<>();
  private int evaluations;

  RobustDesign(LearningTask task, ControllerLaw law, RobustGains set) {
    this.task = task;
    this.law = law;
    this.set = set;
    nominal = set.loops().get(0);
    limits = set.cautions();
    double inService =
        task.start()
            .map(law::acting)
            .filter(gains -> gains.ki() != 0)
            .map(g -> g.kp() / g.ki())
            .orElse(0.0);
    longestIntegral = Math.max(LONGEST_INTEGRAL * task.experiment().horizon(), inService);
    smallCost =
        seeds().stream()
            .mapToDouble(seed -> SMALL_COST * Math.abs(nominal.judge(gainsAt(seed)).cost()))
            .filter(cost -> cost > 0 && Double.isFinite(cost))
            .min()
            .orElse(1);
    limitWeight = LIMIT_FACTOR * (task.requirements().limits().isEmpty() ? 1 : STATED_WEIGHT);
    binding.add(nominal);
  }

  /**
   * The best gains.
   *
   * @param robust for every model; the caller must still check them against the set
   * @param nominal if the best model were known to be right
   */
  record Solution(Gains robust, Gains nominal) {}

  Solution solve(List<Gains> tried) {
    List<double[]> seeds = new ArrayList<>(seeds());
    tried.stream().map(law::acting).map(this::coordinates).forEach(seeds::add);
    task.region()
        .flatMap(GainSet::start)
        .map(law::acting)
        .map(this::coordinates)
        .ifPresent(seeds::add);
    double[] point = descend(descend(cheapest(seeds), WIDE_SIMPLEX), NARROW_SIMPLEX);
    Gains certain = gainsAt(point);
    for (int i = 0; i < MOST_EXCHANGES; i++) {
      Gains gains = gainsAt(point);
      ModelLoop worst = least(set.loops(), each -> -penalty(List.of(each), gains));
      if (penalty(List.of(worst), gains) <= penalty(binding, gains) + RESERVE) {
        break;
      }
      binding.add(worst);
      seeds.add(point);
      point = descend(descend(cheapest(seeds), NARROW_SIMPLEX), NARROW_SIMPLEX);
    }
    return new Solution(rounded(gainsAt(point)), certain);
  }

  /**
   * Returns about the logarithm of the cost on the best model, raised by the requirements that this
   * model misses.
   */
  double merit(Gains gains) {
    Trial predicted = nominal.judge(gains);
    return logCost(predicted) + missed(predicted, 0);
  }

  /** Tells whether gains have as little integral action as a design may leave. */
  boolean keepsLeastIntegral(Gains given) {
    Gains gains = law.acting(given);
    return gains.ki() != 0 && gains.kp() / gains.ki() > (1 - RESERVE) * longestIntegral;
  }

  private double objective(double[] point) {
    evaluations++;
    Gains gains = gainsAt(point);
    Trial predicted = nominal.judge(gains);
    double penalty = penalty(nominal, gains, predicted);
    penalty = Math.max(penalty, penalty(binding.subList(1, binding.size()), gains));
    double outside = 0;
    for (Inequality limit : limits) {
      outside += Math.max(0, RESERVE - limit.at(gains));
    }
    double value = logCost(predicted) + penalty + limitWeight * (outside + outsideRegion(gains));
    return Double.isFinite(value) ? value : FAILURE_COST;
  }

  private double penalty(List<ModelLoop> loops, Gains gains) {
    boolean required = !task.requirements().limits().isEmpty();
    Trial free = new Trial(0, gains, Outcome.of(0));
    return loops.stream()
        .mapToDouble(each -> penalty(each, gains, required ? each.judge(gains) : free))
        .max()
        .orElse(0);
  }

  private double penalty(ModelLoop loop, Gains gains, Trial predicted) {
    double fragility = 1 + RESERVE - set.msOn(loop) * loop.clearance(gains);
    return limitWeight * Math.max(0, fragility) + missed(predicted, RESERVE);
  }

  private double missed(Trial predicted, double reserve) {
    int stated = task.requirements().limits().size();
    double worst = 0;
    double implied = 0;
    for (int i = 0; i < predicted.excess().size(); i++) {
      // An excess of exactly 0 can be no lower: there is no inside to aim at.
      double excess = predicted.excess().get(i) == 0 ? 0 : predicted.excess().get(i) + reserve;
      worst = i < stated ? Math.max(worst, excess) : worst;
      implied = i < stated ? implied : Math.max(implied, excess);
    }
    return STATED_WEIGHT * worst + IMPLIED_WEIGHT * implied;
  }

  /** A region's slacks have no common unit, so only their sign and direction are used. */
  private double outsideRegion(Gains gains) {
    GainSet region = task.region().orElse(null);
    if (region == null || region.contains(gains)) {
      return 0;
    }
    double shortfall =
        Stream.concat(region.stability().stream(), region.limits().stream())
            .mapToDouble(limit -> FastMath.tanh(Math.max(0, -limit.at(gains))))
            .sum();
    return 1 + shortfall;
  }

  private double logCost(Trial predicted) {
    return FastMath.asinh(predicted.cost() / smallCost);
  }

  private double[] descend(double[] from, double size) {
    // The iteration that Hipparchus passes to a checker is always 0, so evaluations are counted.
    int limit = evaluations + MOST_EVALUATIONS * from.length;
    SimplexOptimizer optimizer =
        new SimplexOptimizer(
            (iteration, before, now) ->
                evaluations >= limit || Math.abs(before.getValue() - now.getValue()) < PRECISION);
    return optimizer
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(this::objective),
            GoalType.MINIMIZE,
            new InitialGuess(from),
            new NelderMeadSimplex(from.length, -size))
        .getPoint();
  }

  private List<double[]> seeds() {
    List<double[]> seeds = new ArrayList<>();
    double delay = set.trustRegion().delay();
    for (double share : SHARES) {
      double kp = share * set.trustRegion().most().kp();
      for (double ti : INTEGRAL_TIMES) {
        for (double td : DERIVATIVE_TIMES) {
          seeds.add(coordinates(new Gains(kp, kp / (ti * delay), kp * td * delay)));
        }
      }
    }
    return seeds;
  }

  private double[] cheapest(List<double[]> points) {
    return least(points, this::objective);
  }

  private static <T> T least(List<T> items, ToDoubleFunction<T> measure) {
    double[] values = items.stream().mapToDouble(measure).toArray();
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] < values[best] ? i : best;
    }
    return items.get(best);
  }

  /** Returns the logarithms of the acting kp and ki and the root of kd, as far as there are any. */
  private double[] coordinates(Gains gains) {
    Gains most = set.trustRegion().most();
    double kp = Math.max(Math.abs(gains.kp()), SMALL_COST * Math.abs(most.kp()));
    DoubleStream.Builder point = DoubleStream.builder().add(FastMath.log(kp));
    if (task.controller().hasIntegral()) {
      point.add(FastMath.log(Math.max(Math.abs(gains.ki()), kp / longestIntegral)));
    }
    if (task.controller().hasDerivative()) {
      point.add(2 * Math.sqrt(Math.abs(gains.kd()) / (kp * set.trustRegion().delay())));
    }
    return point.build().toArray();
  }

  private Gains gainsAt(double[] point) {
    double kp = FastMath.exp(point[0]);
    double root = point[point.length - 1] / 2;
    double ki =
        task.controller().hasIntegral()
            ? Math.max(FastMath.exp(point[1]), kp / longestIntegral)
            : 0;
    double kd =
        task.controller().hasDerivative() ? root * root * kp * set.trustRegion().delay() : 0;
    Gains gains =
        law.reading()
            .given(new Gains(kp, ki, kd).times(Math.signum(set.trustRegion().most().kp())));
    return task.region().map(region -> region.box().clamp(gains)).orElse(gains);
  }

  /** Cuts gains to digits that a person can type, unless that leaves the region. */
  private Gains rounded(Gains gains) {
    Gains typed = typed(gains);
    return task.region().filter(region -> !region.contains(typed)).isPresent() ? gains : typed;
  }

  static Gains typed(Gains gains) {
    return Gains.of(
        Arrays.stream(gains.toArray())
            .map(gain -> Double.parseDouble(Numbers.brief(gain, DIGITS)))
            .toArray());
  }
}
