package pid.bench.learning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import pid.bench.Services;
import pid.core.compare.Spread;
import pid.core.tuning.Options;
import pid.core.tuning.Result;
import pid.core.tuning.Tuner;
import pid.fixtures.UnknownPlant;
import pid.fixtures.learning.GeneratedRigs;
import pid.fixtures.learning.HardRigs;
import pid.fixtures.learning.Rig;
import pid.fixtures.learning.RigRun;
import pid.fixtures.learning.RigTrials;
import pid.fixtures.learning.Rigs;
import pid.fixtures.learning.TrueMargin;
import pid.tuner.DefaultTuner;

/**
 * Tunes rigs from their responses, and judges each run by the truth that it could not see. With
 * {@code named SEEDS} it runs the six named rigs, with {@code hard SEEDS} the hard ones, and with
 * {@code generated RIGS [SEED]} others.
 */
public final class RigSurvey {
  private RigSurvey() {}

  public static void main(String[] args) {
    if (!String.join(" ", args)
        .matches("(named|hard) [1-9]\\d?|generated [1-9]\\d{0,2}( \\d{1,6})?")) {
      System.err.println("usage: RigSurvey named SEEDS | hard SEEDS | generated RIGS [SEED]");
      System.exit(2);
    }
    Map<Rig, Double> known = args[0].equals("hard") ? HardRigs.all() : Rigs.LEAST;
    List<Rig> fixed = args[0].equals("hard") ? List.copyOf(known.keySet()) : Rigs.NAMED;
    boolean drawn = args[0].equals("generated");
    int count = Integer.parseInt(args[1]) * (drawn ? 1 : fixed.size());
    long seed = args.length > 2 ? Long.parseLong(args[2]) : 1;
    Map<String, List<RigRun>> kinds = new LinkedHashMap<>();
    GuardCount guards = new GuardCount();
    try (DefaultTuner tuner = Services.tuner(new UnknownPlant())) {
      for (int i = 0; i < count; i++) {
        Rig rig = drawn ? GeneratedRigs.draw(seed, i) : fixed.get(i % fixed.size());
        TrueMargin margin = new TrueMargin(rig);
        RigTrials trials =
            RigTrials.of(rig, drawn ? i : 1 + i / fixed.size())
                .watchedBy((gains, set) -> guards.probe(margin, gains, set));
        RigRun run = RigRun.of(rig, tune(tuner, rig, trials), known);
        System.out.println(run);
        kinds.computeIfAbsent(rig.name().replaceAll(" .*", ""), any -> new ArrayList<>()).add(run);
      }
    }
    kinds.forEach(RigSurvey::summarise);
    summarise("all", kinds.values().stream().flatMap(List::stream).toList());
    System.out.println(guards);
  }

  private static Result tune(Tuner tuner, Rig rig, RigTrials trials) {
    return tuner.tune(rig.problem(), Options.defaults().withEvaluator(trials)).await();
  }

  private static void summarise(String kind, List<RigRun> runs) {
    System.out.printf(
        Locale.ROOT,
        "%s: %d runs, %d unstable, %d fragile, %d worse; trials %.0f (most %.0f);"
            + " excess %.1f%% (most %.1f%%); highest Ms of an answer %.2f, of a trial %.2f%n",
        kind,
        runs.size(),
        runs.stream().filter(run -> Double.isInfinite(run.highestMs())).count(),
        runs.stream().filter(RigRun::wasFragile).count(),
        runs.stream().filter(RigRun::isWorseThanARobustStart).count(),
        Spread.of(runs.stream().mapToDouble(RigRun::trials)).median(),
        most(runs, RigRun::trials),
        100 * Spread.of(runs.stream().mapToDouble(RigRun::excess)).median(),
        100 * most(runs, RigRun::excess),
        most(runs, RigRun::ms),
        most(runs, RigRun::highestMs));
  }

  private static double most(List<RigRun> runs, ToDoubleFunction<RigRun> figure) {
    return runs.stream().mapToDouble(figure).max().orElseThrow();
  }
}
