package pid.bench.learning;

import static pid.bench.Draws.between;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import pid.core.Gains;

/** Six named rigs, and as many generated ones as are wanted. */
final class Rigs {
  static final Rig OVEN = new Rig("oven", RigPlant.of(2, 3.1, 10.0, 1.0), 0.2, 80, 0, 0);
  static final Rig FLOW = new Rig("flow", RigPlant.of(1, 2.03, 1.0, 0.3), 0.08, 32, 0, 0);
  static final Rig JACKET = new Rig("jacket", RigPlant.of(1.5, 2.1, 20.0, 5.0), 0.25, 100, 0.5, 0);
  static final Rig FOURTH =
      new Rig("fourth", RigPlant.of(1, 0, 2.0, 2.0, 2.0, 2.0), 0.15, 60, 0.3, 0);
  static final Rig VALVE =
      new Rig("valve", RigPlant.of(1.5, 2.1, 8.0, 2.0).withCurvedValve(), 0.2, 80, 0, 0);
  static final Rig DRAUGHT = new Rig("draught", OVEN.process(), 0.2, 80, 0, 0.1);
  static final List<Rig> NAMED = List.of(OVEN, FLOW, JACKET, FOURTH, VALVE, DRAUGHT);

  /** The least true IAE with a true Ms of at most 1.6, by SciPy's differential evolution. */
  static final Map<Rig, Double> LEAST =
      Map.of(
          OVEN, 8.8345, FLOW, 4.5372, JACKET, 10.274, FOURTH, 6.0972, VALVE, 9.4274, DRAUGHT,
          8.8345);

  private static final List<String> KINDS =
      List.of("lags", "lags", "inverse", "integrator", "valve", "drift", "stiction", "mixed");
  private static final int SAMPLES = 400;
  private static final int REFERENCE_STEPS = 1500;
  private static final double MS = 1.6;

  private Rigs() {}

  /** Draws a rig of the kind whose turn it is. */
  static Rig generated(long seed, int index) {
    RandomGenerator random = new SplittableRandom(seed * 1000 + index).split();
    String kind = KINDS.get(index % KINDS.size());
    Predicate<String> has =
        feature -> kind.equals(feature) || (kind.equals("mixed") && random.nextBoolean());
    double main = between(random, 0.5, 200);
    List<Double> lags = new ArrayList<>(List.of(main));
    for (int more = random.nextInt(4); more > 0; more--) {
      lags.add(main * between(random, 0.03, 1));
    }
    double delay = main * between(random, 0.04, 2);
    double gain = between(random, 0.1, 20) * (random.nextInt(4) == 0 ? -1 : 1);
    boolean integrates = has.test("integrator");
    double inverse = lags.size() > 1 && has.test("inverse") ? main * between(random, 0.1, 0.8) : 0;
    boolean curved = !integrates && has.test("valve");
    double stiction = has.test("stiction") ? between(random, 0.01, 0.1) : 0;
    double all = lags.stream().mapToDouble(lag -> lag).sum() + delay + inverse;
    double horizon = integrates ? 30 * (all - main) : between(random, 4, 10) * all;
    double period = horizon / SAMPLES;
    return new Rig(
        kind + " " + index,
        new RigPlant(gain, lags, delay, integrates, inverse, curved, stiction),
        period,
        horizon,
        random.nextBoolean() ? 2 * period : 0,
        has.test("drift") ? between(random, 0.03, 0.15) : 0);
  }

  /** Returns the least true IAE at an Ms of 1.6; for a generated rig, by a random descent. */
  static double least(Rig rig, Gains near) {
    Double known = LEAST.get(rig);
    if (known != null) {
      return known;
    }
    TrueMargin margin = new TrueMargin(rig);
    Random random = new Random(0);
    Gains best = margin.ms(near) <= MS ? near : near.times(0.5);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < REFERENCE_STEPS; i++) {
      double spread = between(random, 0.003, 0.3);
      Gains next =
          Gains.of(
              Arrays.stream(best.toArray())
                  .map(gain -> gain * Math.exp(spread * random.nextGaussian()))
                  .toArray());
      double cost = rig.trueCost(next);
      if (cost < least && margin.ms(next) <= MS) {
        least = cost;
        best = next;
      }
    }
    return least;
  }
}
