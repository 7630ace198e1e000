package pid.bench.race;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import pid.core.Gains;
import pid.core.text.Numbers;
import pid.core.tuning.Problem;
import pid.fixtures.Draws;

/**
 * Problems made from a seed: nine kinds of plant and cost, each at time scales that put the gains
 * anywhere from thousandths to thousands.
 */
final class Family {
  private static final int KINDS = 9;
  private static final int SCALES = 4;
  private static final double SLOWEST = 0.1;
  private static final double FASTEST = 15;

  private final RandomGenerator random;

  /** The plant's natural frequency. It scales kd, its square kp, and its cube ki. */
  private final double w;

  private Family(RandomGenerator random, int scale) {
    this.random = random;
    w = SLOWEST * StrictMath.pow(FASTEST / SLOWEST, (scale + random.nextDouble()) / SCALES);
  }

  /** Returns the 36 problems of a seed, each named for its kind and scale. */
  static Map<String, Problem> of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Map<String, Problem> problems = new LinkedHashMap<>();
    for (int i = 0; i < KINDS * SCALES; i++) {
      Problem problem =
          new Family(random.split(), i % SCALES).make(i / SCALES, "-" + (i % SCALES + 1));
      problems.put(problem.origin().source(), problem);
    }
    return problems;
  }

  private Problem make(int kind, String suffix) {
    Function<String, Problem> named = name -> Problem.named(name + suffix);
    return switch (kind) {
      case 0 -> quadratic(swinging(named.apply("unstable"), 1, between(0.2, 1)), 0);
      case 1 -> quadratic(spring(named.apply("spring"), -1, 0), 0);
      case 2 -> quadratic(spring(named.apply("well"), 1, between(0.5, 2)), between(10, 80));
      case 3 ->
          quadratic(swinging(named.apply("cogging"), 4, -between(0.05, 0.3)), between(10, 60));
      case 4 ->
          kinked(spring(named.apply("itae"), -1, between(0.1, 1)), number(w) + "*t*abs(e)", 0);
      case 5 -> kinked(swinging(named.apply("iae"), 1, -between(0.1, 0.6)), "abs(e)", 0);
      case 6 ->
          kinked(swinging(named.apply("crease"), 1, -between(0.1, 1)), "e^2", between(0.5, 3));
      case 7 -> quadratic(nonAffine(named.apply("non-affine")), 0);
      default -> quadratic(coupled(named.apply("coupled")), 0);
    };
  }

  private Problem swinging(Problem problem, int ripples, double friction) {
    double pull = round(between(0.7, 2.5) * w * w) * (random.nextBoolean() ? 1 : -1);
    double drag = round(friction * w);
    String equation = "%s*sin(%s*y) + %s*dy + u".formatted(number(pull), ripples, number(drag));
    return scalar(problem, equation, ripples * Math.abs(pull), drag, between(1, 4));
  }

  private Problem spring(Problem problem, int sign, double hardening) {
    double stiffness = round(sign * between(0.5, 2) * w * w);
    double drag = round(-between(0.1, 1) * w);
    String equation =
        "%s*y - %s*y^3 + %s*dy + u"
            .formatted(number(stiffness), number(hardening * w * w), number(drag));
    return scalar(problem, equation, stiffness, drag, between(0.5, 1.5));
  }

  private Problem scalar(Problem problem, String equation, double l1, double l2, double setpoint) {
    double p = between(2, 8) * w * w;
    double d = between(2, 8) * w;
    Gains start = new Gains(round(l1 + p), round(between(0.05, 0.4) * p * d), round(l2 + d));
    double margin = round(1e-3 * Math.min(1, w * w * w));
    double radius = round(between(1.5, 5) * start.norm());
    Map<String, Double> initial = Map.of("y", round(between(1, 2.5) - 2.2), "dy", 0.0);
    return plant(problem, equation, round(setpoint), initial, between(3, 8) / w, start)
        .with("region", Map.of("type", "scalar", "L1", l1, "L2", l2))
        .with("region", "margin", margin)
        .with("region", "radius", radius);
  }

  /** Here, and in {@link #coupled}, it is the input gain that scales the controller's gains. */
  private Problem nonAffine(Problem problem) {
    double pull = round(between(0.2, 1));
    double drag = round(between(0.1, 0.6));
    String equation =
        "%s*sin(y) - %s*dy + %s*u + %s*tanh(%3$s*u)"
            .formatted(number(pull), number(drag), number(inputGain()), number(between(0.2, 1)));
    Map<String, Double> rest = Map.of("y", 0.0, "dy", 0.0);
    return zhaoGuo(problem, equation, round(between(1, 3)), rest, pull, drag);
  }

  private Problem coupled(Problem problem) {
    double pull = round(between(0.5, 1.5));
    double link = round(between(0.1, 0.5));
    double drag = round(between(0.1, 0.5));
    double cross = between(0.1, 0.4) * inputGain();
    String form = "-%1$s*sin(y%6$s) + %2$s*(y%7$s - y%6$s) - %3$s*dy%6$s + %4$s*u%6$s + %5$s*u%7$s";
    List<String> equations = new ArrayList<>();
    for (int i = 1; i <= 2; i++) {
      String other = number(i == 1 ? cross : -cross);
      equations.add(
          form.formatted(
              number(pull), number(link), number(drag), number(inputGain()), other, i, 3 - i));
    }
    List<Double> setpoint = List.of(round(between(0.5, 2)), -round(between(0.2, 1)));
    Map<String, List<Double>> rest = Map.of("y", List.of(0.0, 0.0), "dy", List.of(0.0, 0.0));
    return zhaoGuo(problem, equations, setpoint, rest, round(1.002 * (pull + 2 * link)), drag);
  }

  private Problem zhaoGuo(
      Problem problem, Object equation, Object setpoint, Object initial, double l1, double l2) {
    double b = inputGain();
    Gains start = new Gains(round(between(15, 22) / b), round(between(1, 3) / b), round(14 / b));
    return plant(problem, equation, setpoint, initial, between(5, 10), start)
        .with("region", Map.of("type", "zhao-guo", "L1", l1, "L2", l2, "b", b))
        .with("region", "margin", round(1e-3 * Math.min(1 / b, 1 / (b * b))))
        .with("region", "radius", round(between(30, 80) / b));
  }

  private double inputGain() {
    return round(1 / (w * w));
  }

  private static Problem plant(
      Problem problem, Object equation, Object setpoint, Object initial, double time, Gains start) {
    return problem
        .with("plant", Map.of("type", "second-order", "equation", equation))
        .with(
            "experiment", Map.of("setpoint", setpoint, "initial", initial, "horizon", round(time)))
        .with("search", "start", start);
  }

  private Problem quadratic(Problem problem, double terminal) {
    double effort = round(between(0.05, 2) / (w * w * w * w));
    return problem.with(
        "cost",
        Map.of("type", "quadratic", "error", 1, "effort", effort, "terminal", round(terminal / w)));
  }

  private Problem kinked(Problem problem, String error, double terminal) {
    String running = error + " + " + number(between(0.003, 0.2) / (w * w * w * w)) + "*u^2";
    String end = number(terminal / w) + "*abs(e)";
    return problem.with("cost", Map.of("type", "expression", "running", running, "terminal", end));
  }

  /** Draws evenly in the logarithm. */
  private double between(double least, double most) {
    return Draws.between(random, least, most);
  }

  private static double round(double value) {
    return Double.parseDouble(number(value));
  }

  private static String number(double value) {
    return Numbers.brief(value, 4);
  }
}
