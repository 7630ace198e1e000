package pid.regions.falsify;

import static pid.fixtures.Draws.between;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import pid.core.Gains;
import pid.core.Range;
import pid.core.Settings;
import pid.core.Table;
import pid.core.bounds.Bounds;
import pid.core.bounds.Slopes;
import pid.core.loop.Controller;
import pid.core.plant.OdeModel;
import pid.core.region.Bisection;
import pid.regions.frequency.FrequencyCriterion;
import pid.regions.frequency.LoopClass;

/**
 * A random class of loops.
 *
 * @param rate the frequency on whose scale everything was drawn
 */
record RandomLoop(LoopClass plants, int channels, double rate) {
  private static final int MOST_DRAWS = 60;
  private static final int HALVINGS = 10;
  private static final double SHORTEST_FILTER = 0.01;

  /** A ray towards the edge ends where the logarithms of the gains have moved about this far. */
  private static final double RAY = 2;

  static RandomLoop draw(RandomGenerator random) {
    int order = random.nextInt(1, 3);
    int channels = random.nextInt(5) == 0 ? 2 : 1;
    double rate = between(random, 1e-4, 1e6);
    double gain = between(random, 1e-3, 1e3) * (random.nextBoolean() ? 1 : -1);
    double spread = sometimes(random, between(random, 0.02, 0.6));
    Slopes slopes =
        new Slopes(
            around(random.nextDouble(-1.5, 0.5), between(random, 0.03, 1.5), Math.pow(rate, order)),
            order == 1
                ? Range.exactly(0)
                : around(
                    random.nextDouble(-1.5, 0.5),
                    sometimes(random, between(random, 0.03, 1)),
                    rate),
            around(Math.signum(gain), spread, Math.abs(gain)),
            channels == 1 || random.nextBoolean());
    double longest = sometimes(random, between(random, 0.03, 1)) / rate;
    Range delay =
        new Range(longest * (random.nextInt(4) == 0 ? random.nextDouble(0.3, 1) : 1), longest);
    return new RandomLoop(
        new LoopClass(order, slopes, delay, controller(random, order, rate)), channels, rate);
  }

  /** Returns proved gains at the edge of their set, along a random ray, if any are found. */
  Optional<Gains> edge(FrequencyCriterion test, RandomGenerator random) {
    for (int draw = 0; draw < MOST_DRAWS; draw++) {
      Gains member = gains(random);
      if (test.slack(member) > 0) {
        double[] way = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
        DoubleFunction<Gains> ray =
            x ->
                new Gains(
                    member.kp() * Math.exp(x * way[0]),
                    member.ki() * Math.exp(x * way[1]),
                    member.kd() * Math.exp(x * way[2]));
        if (!(test.slack(ray.apply(RAY)) > 0)) {
          Gains edge =
              ray.apply(Bisection.lastInside(x -> test.slack(ray.apply(x)) > 0, 0, RAY, HALVINGS));
          return Optional.of(edge)
              .filter(gains -> !isStiff(gains) && test.certify(gains).isPresent());
        }
      }
    }
    return Optional.empty();
  }

  /** Fixed steps cannot follow a continuous filter that is far faster than the loop. */
  private boolean isStiff(Gains gains) {
    double filter = plants.controller().filterTime(gains);
    return plants.period() == 0 && filter > 0 && filter * rate < SHORTEST_FILTER;
  }

  private Gains gains(RandomGenerator random) {
    Controller controller = plants.controller();
    double kp = between(random, 0.1, 10);
    double ki = controller.hasIntegral() ? kp * between(random, 0.03, 1) : 0;
    double lead = plants.order() == 1 ? between(random, 0.02, 0.6) : between(random, 0.3, 6);
    double kd = controller.hasDerivative() ? lead : 0;
    return new Gains(kp, ki * rate, kd / rate)
        .times(Math.pow(rate, plants.order()) / plants.slopes().inputGain().at(0.5));
  }

  private static Controller controller(RandomGenerator random, int order, double rate) {
    boolean derivative = random.nextInt(4) < (order == 1 ? 1 : 3);
    Map<String, Object> keys = new HashMap<>();
    keys.put("terms", "p" + (random.nextInt(5) > 0 ? "i" : "") + (derivative ? "d" : ""));
    if (random.nextInt(3) > 0) {
      keys.put("sample_time", between(random, 0.03, 2) / rate);
    }
    int filter = random.nextInt(order == 1 ? 1 : 0, 3);
    if (filter == 1) {
      keys.put("filter", between(random, 0.03, 0.5) / rate);
    } else if (filter == 2) {
      keys.put("filter_ratio", between(random, 2, 12));
    }
    Settings settings =
        Settings.of(Table.of("controller", keys), Controller.DESCRIPTION.parameters());
    return Controller.read(
        settings, OdeModel.of(order, 1, (y, dy, u, p, out) -> {}, Bounds.unknown()));
  }

  private static Range around(double middle, double radius, double unit) {
    return new Range((middle - radius) * unit, (middle + radius) * unit);
  }

  private static double sometimes(RandomGenerator random, double value) {
    return random.nextInt(3) == 0 ? 0 : value;
  }
}
