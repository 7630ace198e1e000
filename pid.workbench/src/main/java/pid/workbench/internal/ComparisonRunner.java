package pid.workbench.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import pid.core.BadInputException;
import pid.core.compare.Comparison;
import pid.core.compare.Contender;
import pid.core.compare.Curve;
import pid.core.compare.CurveRecorder;
import pid.core.search.Estimate;
import pid.core.tuning.Kind;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Tuner;
import pid.workbench.ComparisonResult;

/** The runs of one comparison, made one after another. */
final class ComparisonRunner {
  private static final int MOST_SEEDS = 1000;

  private final Tuner tuner;
  private final Problem problem;
  private final int seeds;
  private final Consumer<String> progress;
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean failed;

  ComparisonRunner(Tuner tuner, Problem problem, int seeds, Consumer<String> progress) {
    if (seeds < 1 || seeds > MOST_SEEDS) {
      throw new BadInputException("seeds: must be from 1 to " + MOST_SEEDS + ", not " + seeds);
    }
    this.tuner = tuner;
    this.problem = problem;
    this.seeds = seeds;
    this.progress = progress;
  }

  ComparisonResult run(List<String> optimizers, OptionalDouble target) {
    List<Contender> contenders = new ArrayList<>();
    for (String optimizer : names(optimizers)) {
      List<Curve> curves = new ArrayList<>();
      for (int seed = 1; seed <= seeds && !Thread.currentThread().isInterrupted(); seed++) {
        runOnce(optimizer, seed).ifPresent(curves::add);
      }
      if (!curves.isEmpty()) {
        contenders.add(new Contender(optimizer, curves));
      }
    }
    if (Thread.currentThread().isInterrupted()) {
      warnings.add("Interrupted: only the runs that had finished are counted.");
    }
    double goal = target.orElse(Comparison.of(problem, contenders).target());
    contenders.sort(
        Comparator.<Contender>comparingDouble(each -> each.evaluationsTo(goal).median())
            .thenComparingDouble(each -> each.finalCost().median()));
    Optional<Comparison> comparison =
        contenders.isEmpty()
            ? Optional.empty()
            : Optional.of(new Comparison(problem, contenders, goal));
    return new ComparisonResult(comparison, List.copyOf(warnings), failed);
  }

  /** Refuses an unknown name before any run has been spent. */
  private List<String> names(List<String> wanted) {
    wanted.forEach(name -> tuner.describe(Kind.OPTIMIZER, name));
    List<String> names = wanted.stream().distinct().toList();
    if (names.isEmpty()) {
      throw new BadInputException("no optimizer is installed; install the bundle pid.optimizers");
    }
    return names;
  }

  private Optional<Curve> runOnce(String optimizer, int seed) {
    CurveRecorder recorder = new CurveRecorder();
    String run = optimizer + ", seed " + seed + " of " + seeds;
    Options options =
        Options.defaults()
            .withoutReview()
            .withListener(recorder)
            .withListener(trial -> progress.accept(run));
    Problem seeded = problem.with("search", "optimizer", optimizer).with("search", "seed", seed);
    Result result = tuner.tune(seeded, options).await();
    if (Thread.currentThread().isInterrupted()) {
      return Optional.empty();
    }
    if (!result.stop().reason().orderly() || result.best().isEmpty()) {
      failed = true;
      warnings.add("A run of " + optimizer + " failed: " + result.stop().detail() + ".");
    }
    Curve curve = recorder.curve(result);
    return Optional.of(
        result
            .best()
            .filter(best -> isNoisy())
            .map(best -> withoutNoise(curve, best))
            .orElse(curve));
  }

  private boolean isNoisy() {
    return problem.table("experiment").values().get("cost_noise") instanceof Number noise
        && noise.doubleValue() > 0;
  }

  /** An optimizer that reports its luckiest draw must not win by it. */
  private Curve withoutNoise(Curve curve, Estimate answer) {
    warnings.add("Final costs are free of noise, but a lucky draw may reach the target early.");
    double cost = tuner.study(problem).cost(answer.gains()).cost();
    return new Curve(curve.seed(), curve.steps(), curve.evaluations(), cost, curve.refused());
  }
}
