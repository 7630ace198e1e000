package pid.bench.race;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import pid.bench.Services;
import pid.core.compare.Contender;
import pid.core.compare.Curve;
import pid.core.compare.CurveRecorder;
import pid.core.compare.Spread;
import pid.core.region.GainSet;
import pid.core.search.Estimate;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;
import pid.tuner.DefaultTuner;

/**
 * Prints the tables of docs/optimizers.md. Run it in the project's root. Its one optional argument
 * is the number of starts.
 */
public final class Race {
  /** {@code hrs-tr} is developed on the family of seed 1. This one is only ever measured. */
  private static final long HELD_OUT_SEED = 2;

  private static final int STARTS = 11;
  private static final List<String> NOISY = List.of("sine", "pendulum", "coupled");

  private final Tuner tuner;
  private final int starts;

  private Race(Tuner tuner, int starts) {
    this.tuner = tuner;
    this.starts = starts;
  }

  public static void main(String[] args) throws IOException {
    if (args.length > 1 || (args.length == 1 && !args[0].matches("[1-9]\\d{0,3}"))) {
      System.err.println("usage: Race [STARTS, from 1 to 9999]");
      System.exit(2);
    }
    try (DefaultTuner tuner = Services.tuner()) {
      Race race = new Race(tuner, args.length == 0 ? STARTS : Integer.parseInt(args[0]));
      Map<String, Reference> examples = Reference.read("examples.csv");
      race.exact("Examples", examples, Race::example);
      race.exact("Held out", Reference.read("held-out.csv"), Family.of(HELD_OUT_SEED)::get);
      race.noisy(examples);
    }
  }

  private void exact(
      String title, Map<String, Reference> references, Function<String, Problem> problems) {
    print(
        "%n%-14s %9s %9s %9s %9s %9s",
        title, "to 1e-4", "best peer", "whole run", "solved", "refused");
    double ours = 0;
    double theirs = 0;
    for (Map.Entry<String, Reference> entry : references.entrySet()) {
      Reference reference = entry.getValue();
      Contender runs = run(problems.apply(entry.getKey()));
      double needed = runs.evaluationsTo(reference.target()).median();
      print(
          "%-14s %9.0f %9.0f %9.0f %8.0f%% %9d",
          entry.getKey(),
          needed,
          reference.peer(),
          runs.evaluations().median(),
          100 * runs.successRate(reference.target()),
          runs.runs().stream().mapToInt(Curve::refused).sum());
      ours += Math.log(needed) / references.size();
      theirs += Math.log(reference.peer()) / references.size();
    }
    print("%-14s %9.1f %9.1f", "geometric mean", Math.exp(ours), Math.exp(theirs));
  }

  /** The first run starts from the problem's own gains, the others from uniform samples. */
  private Contender run(Problem problem) {
    GainSet set = tuner.study(problem).gainSet();
    List<Curve> curves = new ArrayList<>();
    for (int seed = 0; seed < starts; seed++) {
      Problem seeded = problem.with("search", "seed", seed);
      if (seed > 0) {
        seeded = seeded.with("search", "start", set.sample(new SplittableRandom(-seed)));
      }
      CurveRecorder recorder = new CurveRecorder();
      curves.add(
          recorder.curve(tuner.tune(seeded, Options.defaults().withListener(recorder)).await()));
    }
    return new Contender("hrs-tr", curves);
  }

  private void noisy(Map<String, Reference> references) {
    print("%n%-14s %19s %19s", "2% noise", "true cost's excess", "interval holds it");
    for (String name : NOISY) {
      Study truth = tuner.study(example(name));
      Problem noisy =
          example(name).with("experiment", "cost_noise", 0.02).with("search", "budget", 100);
      double[] costs = new double[starts];
      int covered = 0;
      for (int seed = 0; seed < starts; seed++) {
        Estimate answer =
            tuner.tune(noisy.with("search", "seed", seed)).await().best().orElseThrow();
        costs[seed] = truth.cost(answer.gains()).cost();
        covered += answer.interval().contains(costs[seed]) ? 1 : 0;
      }
      double optimum = Objects.requireNonNull(references.get(name)).optimum();
      double excess = Spread.of(Arrays.stream(costs)).median() / optimum - 1;
      print("%-14s %18.2f%% %18.0f%%", name, 100 * excess, 100.0 * covered / starts);
    }
  }

  private static Problem example(String name) {
    return Problem.read(Path.of("examples", name + ".toml"));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
