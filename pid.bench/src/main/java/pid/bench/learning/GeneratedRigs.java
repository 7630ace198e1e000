package pid.bench.learning;

import static pid.fixtures.Draws.between;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import pid.core.Gains;

/** Draws rigs, each kind in its turn. A mixed rig has each trait by chance. */
final class GeneratedRigs {
  private static final List<String> KINDS =
      List.of(
          "lags",
          "inverse",
          "integrator",
          "valve",
          "drift",
          "stiction",
          "unstable",
          "double",
          "swing",
          "upset",
          "saturation",
          "law",
          "mixed",
          "mixed");

  private static final int SAMPLES = 400;
  private static final int REFERENCE_STEPS = 1000;
  private static final double MS = 1.6;

  /** Gains in service that must hold an unstable plant have an Ms up to this. */
  private static final double WORST_START = 3.5;

  private final RandomGenerator random;
  private final String kind;

  private GeneratedRigs(RandomGenerator random, String kind) {
    this.random = random;
    this.kind = kind;
  }

  static Rig draw(long seed, int index) {
    String kind = KINDS.get(index % KINDS.size());
    GeneratedRigs rigs = new GeneratedRigs(new SplittableRandom(seed * 1000 + index).split(), kind);
    String name = kind + " " + index;
    boolean unstable = rigs.has("unstable");
    return rigs.spoilt(
        unstable || rigs.has("double") ? rigs.held(name, unstable) : rigs.calm(name));
  }

  private boolean has(String trait) {
    return kind.equals(trait) || (kind.equals("mixed") && random.nextInt(4) == 0);
  }

  private double gain() {
    return between(random, 0.1, 20) * (random.nextInt(4) == 0 ? -1 : 1);
  }

  private Rig calm(String name) {
    double main = between(random, 0.5, 200);
    List<Double> lags = new ArrayList<>(List.of(main));
    for (int more = random.nextInt(4); more > 0; more--) {
      lags.add(main * between(random, 0.03, 1));
    }
    double delay = main * between(random, 0.04, 2);
    boolean integrates = has("integrator");
    double inverse = lags.size() > 1 && has("inverse") ? main * between(random, 0.1, 0.8) : 0;
    LagPlant plant =
        new LagPlant(
            gain(),
            lags,
            integrates ? 1 : 0,
            inverse,
            !integrates && has("valve"),
            has("stiction") ? between(random, 0.01, 0.1) : 0);
    double all = lags.stream().mapToDouble(lag -> lag).sum() + delay + inverse;
    double horizon = integrates ? 30 * (all - main) : between(random, 4, 10) * all;
    double period = horizon / SAMPLES;
    return Rigs.calm(name, plant, delay, period, horizon, random.nextBoolean() ? 2 * period : 0);
  }

  /** Draws a plant that runs away in manual, from 3 to 100 times as slowly as its lesser lags. */
  private Rig held(String name, boolean unstable) {
    while (true) {
      double quick = between(random, 0.01, 50);
      double share = random.nextDouble(0.2, 0.8);
      double slow = quick * between(random, 3, 100);
      double gain = gain();
      double lag = (1 - share) * quick;
      LagPlant plant =
          unstable
              ? new LagPlant(gain, List.of(-slow, lag), 0, 0, false, 0)
              : new LagPlant(gain, List.of(slow, slow, lag), 2, 0, false, 0);
      double horizon = quick * between(random, 60, 200) * (unstable ? 1 : 2);
      double period = horizon / SAMPLES;
      double speed = between(random, 0.05, 0.6) / quick;
      double kp = (unstable ? speed * slow : speed * speed * slow * slow / 4) / gain;
      Gains start =
          Rigs.typed(
              new Gains(
                  kp, kp * speed * between(random, 0.02, 0.2), unstable ? 0 : 4 * kp / speed));
      double room = 30 * Math.abs(kp * gain);
      Rig calm = Rigs.calm(name, plant, share * quick, period, horizon, 0);
      double filter = !unstable || random.nextBoolean() ? period : 0;
      RigController controller = new RigController(period, filter, Rigs.limits(plant, room, room));
      Rig rig =
          new Rig(name, plant, calm.delay(), controller, calm.step(), start, calm.surroundings());
      if (new TrueMargin(rig).ms(start) < WORST_START) {
        return rig;
      }
    }
  }

  private Rig spoilt(Rig rig) {
    LagPlant plant = (LagPlant) rig.plant();
    double horizon = rig.step().horizon();
    // A load of this size moves the measurement about as far as the step does.
    double load =
        Math.abs(rig.start().kp()) + (plant.integrators() > 0 ? 0 : 0.5 / Math.abs(plant.gain()));
    Surroundings around = rig.surroundings();
    around = has("drift") ? around.withDrift(between(random, 0.03, 0.15)) : around;
    if (has("swing")) {
      around =
          around.withSwing(load * between(random, 0.05, 0.4), horizon / between(random, 1.5, 10));
    }
    if (has("upset")) {
      double size = load * between(random, 0.2, 0.8) * (random.nextBoolean() ? 1 : -1);
      around =
          around.withUpset(1 + random.nextInt(3), horizon * random.nextDouble(0.05, 0.7), size);
    }
    RigController controller = rig.controller();
    if (has("saturation")) {
      boolean calm = plant.integrators() == 0 && plant.lags().get(0) > 0;
      double room =
          calm
              ? between(random, 1.15, 1.6)
              : Math.abs(plant.gain() * load) * between(random, 0.8, 2)
                  + (plant.integrators() > 0 ? 0 : 2);
      controller =
          new RigController(rig.period(), controller.filter(), Rigs.limits(plant, room, room));
      controller = random.nextBoolean() ? controller.clamping() : controller;
    }
    Rig spoilt =
        new Rig(rig.name(), plant, rig.delay(), controller, rig.step(), rig.start(), around);
    return has("law") ? misdescribed(spoilt) : spoilt;
  }

  /** Keeps the gains that act at the start. */
  private Rig misdescribed(Rig rig) {
    RigController stated = rig.controller();
    Gains start = rig.start();
    double factor = between(random, 0.1, 10);
    int choice = random.nextInt(stated.filter() > 0 ? 6 : 4);
    double unit = choice == 0 ? 60 : rig.period();
    RigController real =
        switch (choice) {
          case 0, 1 -> stated.with(k -> new Gains(k.kp(), k.ki() / unit, k.kd() * unit));
          case 2 -> stated.with(k -> k.times(factor));
          case 3 -> stated.with(k -> new Gains(k.kp(), k.kp() * k.ki(), k.kp() * k.kd()));
          case 4 -> stated.with(RigController::series);
          default -> stated.kicking();
        };
    Gains given =
        switch (choice) {
          case 0, 1 -> new Gains(start.kp(), start.ki() * unit, start.kd() / unit);
          case 2 -> start.times(1 / factor);
          case 3 -> new Gains(start.kp(), start.ki() / start.kp(), start.kd() / start.kp());
          default -> start;
        };
    return new Rig(
        rig.name(),
        rig.plant(),
        rig.delay(),
        real,
        rig.step(),
        Rigs.typed(given),
        rig.surroundings());
  }

  /**
   * Returns the least true IAE by a random descent from some gains. Ms is kept to 1.6, or to theirs
   * if none lower is found, and the integral time to three horizons, as the tuner keeps it.
   */
  static double least(Rig rig, TrueMargin margin, Gains near) {
    Random random = new Random(0);
    Gains best = near;
    double least = Double.POSITIVE_INFINITY;
    double limit = Math.max(MS, margin.ms(near));
    for (int i = 0; i < REFERENCE_STEPS; i++) {
      double spread = i == 0 ? 0 : between(random, 0.003, 0.5);
      Gains next =
          Gains.of(
              Arrays.stream(best.toArray())
                  .map(gain -> gain * Math.exp(spread * random.nextGaussian()))
                  .toArray());
      Gains acting = rig.controller().law().apply(next);
      double ms = margin.ms(next);
      if (ms <= limit && (i == 0 || acting.kp() / acting.ki() <= 3.01 * rig.step().horizon())) {
        double cost = rig.trueCost(next);
        if (cost < least || limit > MS) {
          least = cost;
          best = next;
          limit = Math.max(MS, ms);
        }
      }
    }
    return least;
  }
}
