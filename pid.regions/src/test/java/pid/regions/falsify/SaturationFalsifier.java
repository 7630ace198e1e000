package pid.regions.falsify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Controller;
import pid.core.loop.Response;
import pid.core.region.Bisection;
import pid.core.sim.Simulator;
import pid.core.tuning.Problem;
import pid.core.tuning.Study;
import pid.regions.Studies;

/**
 * Looks for gains with {@code holds_at_limits} under which the product's own simulator, driven deep
 * into saturation, does not come back to rest.
 *
 * <p>Arguments: the number of loops, a seed, and {@code no-anti-windup} to switch that off in the
 * simulation alone.
 */
public final class SaturationFalsifier {
  private static final int MOST_DRAWS = 30;
  private static final int HALVINGS = 4;

  /** The edge of the proved gains is sought up to this power of 2 times some that pass. */
  private static final double RAY = 6;

  /** Nearer to the edge of the linear loop, a response fades too slowly to be seen fading. */
  private static final double HIGHEST_MS = 30;

  private static final int SAMPLES = 2000;
  private static final double FIRST_HORIZON = 100;

  /** A run that does not die down is repeated this much longer, a few times. */
  private static final int LONGER = 5;

  private static final int ATTEMPTS = 4;
  private static final double DIED_DOWN = 0.9;
  private static final double AT_REST = 1e-6;

  private final RandomGenerator random;
  private final boolean antiWindup;

  SaturationFalsifier(long seed, boolean antiWindup) {
    random = new SplittableRandom(seed);
    this.antiWindup = antiWindup;
  }

  public static void main(String[] args) {
    int loops = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
    List<String> failures =
        new SaturationFalsifier(seed, !List.of(args).contains("no-anti-windup")).failures(loops);
    failures.forEach(System.out::println);
    System.out.println(failures.size() + " failures in " + loops + " loops");
    System.exit(failures.isEmpty() ? 0 : 1);
  }

  /** Describes each loop that breaks the promise. */
  List<String> failures(int loops) {
    List<String> failures = new ArrayList<>();
    for (int done = 0; done < loops; ) {
      RandomLimitedLoop loop = RandomLimitedLoop.draw(random);
      Optional<Gains> gains = edge(loop);
      if (gains.isPresent()) {
        done++;
        if (!diesDown(loop, gains.get())) {
          Problem problem = loop.problem();
          failures.add(
              "loop %d: %s, %s, %s"
                  .formatted(
                      done,
                      gains.get(),
                      problem.table("plant").values(),
                      problem.table("controller").values()));
        }
      }
    }
    return failures;
  }

  /** Returns proved gains, raised together until they are about to fail the test. */
  private Optional<Gains> edge(RandomLimitedLoop loop) {
    Study study = Studies.study(loop.problem());
    Predicate<Gains> proved =
        gains ->
            study.margins(gains).orElseThrow().ms() < HIGHEST_MS
                && study.guarantee(gains).holdsAtLimits();
    // The strongest integral comes first, since it has most to lose at a limit.
    for (Gains member :
        Stream.generate(() -> loop.gains(random))
            .limit(MOST_DRAWS)
            .sorted(Comparator.comparingDouble(gains -> -Math.abs(gains.ki())))
            .toList()) {
      if (proved.test(member)) {
        double power =
            Bisection.lastInside(x -> proved.test(member.times(Math.pow(2, x))), 0, RAY, HALVINGS);
        return Optional.of(member.times(Math.pow(2, power)));
      }
    }
    return Optional.empty();
  }

  /** Compares the last quarter of a run with the second, the first being its transient. */
  private boolean diesDown(RandomLimitedLoop loop, Gains gains) {
    List<Map<String, Double>> upset = loop.upset(random);
    Controller controller = Studies.study(loop.problem()).loop().controller();
    double longest =
        (Simulator.MOST_SAMPLES - 1) * controller.sampleTime().orElse(Double.POSITIVE_INFINITY);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      double horizon = Math.min(longest, FIRST_HORIZON * loop.time() * Math.pow(LONGER, attempt));
      Problem problem =
          loop.problem()
              .with("controller", "anti_windup", antiWindup)
              .with("experiment", Map.of("setpoint", 0, "horizon", horizon, "changes", upset));
      Response run = Studies.study(problem).simulate(gains, 0, SAMPLES);
      if (!run.outcome().succeeded()) {
        return false;
      }
      double later = peak(run, 3);
      if (later < AT_REST * Math.abs(loop.gain())
          || (later < DIED_DOWN * peak(run, 1) && hasLeft(controller.outputRange(), run))) {
        return true;
      }
    }
    return false;
  }

  private static double peak(Response run, int quarter) {
    return quarter(run, quarter).stream()
        .mapToDouble(row -> Math.abs(row.y().get(0)))
        .max()
        .orElseThrow();
  }

  /** A motion that still shrinks at the limits may be on its way to a cycle. */
  private static boolean hasLeft(Range limits, Response run) {
    return quarter(run, 3).stream()
        .map(row -> row.u().get(0))
        .allMatch(u -> limits.min() < u && u < limits.max());
  }

  private static List<Response.Sample> quarter(Response run, int quarter) {
    return run.samples().subList(quarter * SAMPLES / 4, (quarter + 1) * SAMPLES / 4);
  }
}
