package pid.ui.shell.compare;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import pid.core.compare.Contender;
import pid.core.compare.Curve;
import pid.core.compare.CurveRecorder;
import pid.core.search.Estimate;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.ui.shell.Exit;
import pid.ui.shell.Invocation;
import pid.ui.shell.ProgressLine;

/** The runs of one comparison, made one after another. */
final class Heats {
  private final Invocation call;
  private final Problem problem;
  private final int seeds;
  private final boolean noisy;
  private final Set<String> warnings = new LinkedHashSet<>();
  private int status = Exit.DONE;

  Heats(Invocation call, Problem problem, int seeds) {
    this.call = call;
    this.problem = problem;
    this.seeds = seeds;
    noisy =
        problem.table("experiment").values().get("cost_noise") instanceof Number noise
            && noise.doubleValue() > 0;
  }

  /** Returns each optimizer that finished a run. */
  List<Contender> run(List<String> optimizers) {
    List<Contender> contenders = new ArrayList<>();
    try (ProgressLine progress = new ProgressLine(call)) {
      for (String optimizer : optimizers) {
        List<Curve> curves = new ArrayList<>();
        for (int seed = 1; seed <= seeds && status != Exit.INTERRUPTED; seed++) {
          heat(optimizer, seed, progress).ifPresent(curves::add);
        }
        if (!curves.isEmpty()) {
          contenders.add(new Contender(optimizer, curves));
        }
      }
    }
    // Ctrl-C has done its work; the standings are still to be written.
    Thread.interrupted();
    warnings.forEach(call::warn);
    return contenders;
  }

  int status() {
    return status;
  }

  private Optional<Curve> heat(String optimizer, int seed, ProgressLine progress) {
    CurveRecorder recorder = new CurveRecorder();
    Options options =
        Options.defaults()
            .withListener(recorder)
            .withListener(
                trial -> progress.show(() -> optimizer + ", seed " + seed + " of " + seeds));
    Problem seeded = problem.with("search", "optimizer", optimizer).with("search", "seed", seed);
    Result result = call.tuner().tune(seeded, options).await();
    if (call.interrupted() || Exit.of(result) == Exit.INTERRUPTED) {
      status = Exit.INTERRUPTED;
      warnings.add("Interrupted: only the runs that had finished are counted.");
      return Optional.empty();
    }
    if (Exit.of(result) == Exit.FAILED) {
      status = Exit.FAILED;
      warnings.add("A run of " + optimizer + " failed: " + result.stop().detail() + ".");
    }
    Curve curve = recorder.curve(result);
    return Optional.of(
        result.best().filter(best -> noisy).map(best -> withoutNoise(curve, best)).orElse(curve));
  }

  /** An optimizer that reports its luckiest draw must not win by it. */
  private Curve withoutNoise(Curve curve, Estimate answer) {
    warnings.add("Final costs are free of noise, but a lucky draw may reach the target early.");
    double cost = call.tuner().study(problem).cost(answer.gains()).cost();
    return new Curve(curve.seed(), curve.steps(), curve.evaluations(), cost, curve.refused());
  }
}
