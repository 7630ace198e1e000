package pid.regions.falsify;

import static pid.fixtures.Draws.between;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import pid.core.Gains;
import pid.core.Range;
import pid.core.tuning.Problem;

/**
 * A random stable plant, linear or an equation, under a controller with uneven output limits. The
 * setpoint is 0.
 *
 * @param time the plant's time scale
 * @param gain the plant's steady gain, roughly
 */
record RandomLimitedLoop(Problem problem, double time, double gain, boolean derivative) {
  private static final int PULSES = 3;

  static RandomLimitedLoop draw(RandomGenerator random) {
    double time = between(random, 1e-3, 1e3);
    double gain = between(random, 1e-2, 1e2) * (random.nextBoolean() ? 1 : -1);
    Map<String, Object> plant =
        random.nextInt(3) == 0 ? equation(random, time, gain) : linear(random, time, gain);
    // A quick controller allows high gains, at which a loop may be only conditionally stable.
    double lag = time * (random.nextBoolean() ? 1 : 0.1);
    if (random.nextBoolean()) {
      plant.put("delay", lag * between(random, 0.05, 1));
    }
    boolean derivative = random.nextInt(3) > 0;
    Map<String, Object> controller = new HashMap<>();
    controller.put("terms", derivative ? "pid" : "pi");
    controller.put("output_limits", new Range(-between(random, 0.1, 1), 1));
    if (derivative) {
      controller.put("filter", lag * between(random, 0.02, 0.2));
    }
    if (random.nextInt(3) > 0) {
      controller.put("sample_time", lag * between(random, 0.05, 1));
    }
    if (random.nextBoolean()) {
      controller.put("tracking_time", time * between(random, 0.03, 3));
    }
    Range any = new Range(-1, 1);
    Problem problem =
        Problem.named("limited")
            .with("plant", plant)
            .with("controller", controller)
            .with("experiment", Map.of("setpoint", 0, "load", 0.01, "horizon", time))
            .with("cost", Map.of("type", "iae"))
            .with("region", Map.of("type", "box", "kp", any, "ki", any));
    return new RandomLimitedLoop(problem, time, gain, derivative);
  }

  Gains gains(RandomGenerator random) {
    double kp = between(random, 0.1, 30);
    double kd = derivative ? kp * time * between(random, 0.1, 3) : 0;
    return new Gains(kp, kp / time * between(random, 0.2, 4), kd).times(1 / gain);
  }

  /** Returns pulses of load, far beyond what the limits can hold, after which there is none. */
  List<Map<String, Double>> upset(RandomGenerator random) {
    List<Map<String, Double>> changes = new ArrayList<>();
    double at = 0;
    double load = between(random, 1, 30) * (random.nextBoolean() ? 1 : -1);
    for (int i = 0; i <= PULSES; i++, load = -load) {
      at += time * between(random, 0.5, 4);
      changes.add(Map.of("at", at, "load", i < PULSES ? load : 0));
    }
    return changes;
  }

  private static Map<String, Object> linear(RandomGenerator random, double time, double gain) {
    String s = "(" + time + "*s)";
    String zero =
        random.nextInt(4) == 0 ? "(1 + (%s)*%s)".formatted(random.nextDouble(-1, 1), s) : "1";
    boolean resonant = random.nextBoolean();
    StringBuilder poles = new StringBuilder(resonant ? "1" : "(%s + 1)".formatted(s));
    for (int i = random.nextInt(3); i > 0; i--) {
      poles.append("*(%s*%s + 1)".formatted(between(random, 0.1, 10), s));
    }
    if (resonant) {
      poles.append(
          "*(%s*%s^2 + %s*%s + 1)"
              .formatted(between(random, 0.1, 4), s, between(random, 0.05, 1), s));
    }
    return new HashMap<>(
        Map.of(
            "type",
            "transfer-function",
            "expression",
            "(%s)*%s/(%s)".formatted(gain, zero, poles)));
  }

  /** Each slope takes both ends of its range, on the scale of the limits. */
  private static Map<String, Object> equation(RandomGenerator random, double time, double gain) {
    String forces =
        "(%s)*(u + (%s)*sin(5*u)/5) - y - (%s)*abs(y)"
            .formatted(gain, share(random, 0.3), share(random, 0.6));
    if (random.nextInt(3) == 0) {
      return new HashMap<>(
          Map.of("type", "first-order", "equation", "(%s)/%s".formatted(forces, time)));
    }
    String drag =
        "%s*(dy + (%s)*abs(dy))".formatted(time * between(random, 0.1, 3), share(random, 0.4));
    return new HashMap<>(
        Map.of(
            "type",
            "second-order",
            "equation",
            "(%s - %s)/%s".formatted(forces, drag, time * time)));
  }

  private static double share(RandomGenerator random, double most) {
    return random.nextInt(3) == 0 ? 0 : random.nextDouble(-most, most);
  }
}
