package pid.regions.falsify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import pid.core.Gains;
import pid.core.Range;
import pid.regions.frequency.FrequencyCriterion;
import pid.regions.frequency.LoopClass;

/**
 * Looks for proved gains under which a plant of the class does not come to rest.
 *
 * <p>Arguments: the number of cases, a seed, and {@code ignore-delay} to weaken the test on
 * purpose.
 */
public final class Falsifier {
  private static final int FEWEST_PLANTS_PER_LOOP = 10;

  /**
   * Finding gains on an edge takes far longer than a simulation, so a long run shares them more.
   */
  private static final int MOST_LOOPS = 1000;

  private static final int FIRST_STEPS = 500;
  private static final double FIRST_RADIANS = 0.2;

  /** A run that does not die down is repeated this much longer, with finer steps, a few times. */
  private static final int LONGER = 8;

  private static final int ATTEMPTS = 5;
  private static final double DIED_DOWN = 0.97;
  private static final double AT_REST = 1e-11;

  private Falsifier() {}

  public static void main(String[] args) {
    int cases = args.length > 0 ? Integer.parseInt(args[0]) : 100_000;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
    List<String> failures = failures(cases, seed, List.of(args).contains("ignore-delay"));
    failures.forEach(System.out::println);
    System.out.println(failures.size() + " failures in " + cases + " cases");
    System.exit(failures.isEmpty() ? 0 : 1);
  }

  /** Describes each case that breaks the promise. A case is a plant, gains and an initial state. */
  static List<String> failures(int cases, long seed, boolean ignoreDelay) {
    RandomGenerator random = new SplittableRandom(seed);
    List<String> failures = new ArrayList<>();
    int plantsPerLoop = Math.max(FEWEST_PLANTS_PER_LOOP, cases / MOST_LOOPS);
    for (int done = 0; done < cases; ) {
      RandomLoop loop = RandomLoop.draw(random);
      LoopClass plants = loop.plants();
      Range delay = ignoreDelay ? Range.exactly(0) : plants.delay();
      LoopClass tested = new LoopClass(plants.order(), plants.slopes(), delay, plants.controller());
      Optional<Gains> gains = loop.edge(new FrequencyCriterion(tested), random);
      for (int i = 0; gains.isPresent() && i < plantsPerLoop && done < cases; i++, done++) {
        if (!diesDown(loop, gains.get(), random.nextLong())) {
          failures.add(
              "case %d: %s, %s, sample time %s"
                  .formatted(done, gains.get(), loop, plants.period()));
        }
      }
    }
    return failures;
  }

  /** Compares the last quarter of a run with the second, the first being its transient. */
  private static boolean diesDown(RandomLoop loop, Gains gains, long seed) {
    long quarter = FIRST_STEPS;
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++, quarter *= LONGER) {
      LoopRun run = new LoopRun(loop, gains, seed, FIRST_RADIANS / attempt);
      run.peakOver(quarter);
      double earlier = run.peakOver(quarter);
      run.peakOver(quarter);
      double later = run.peakOver(quarter);
      if (later < DIED_DOWN * earlier || later < AT_REST) {
        return true;
      } else if (!Double.isFinite(later) && attempt > 1) {
        return false;
      }
    }
    return false;
  }
}
