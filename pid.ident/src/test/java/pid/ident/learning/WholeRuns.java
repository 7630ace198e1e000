package pid.ident.learning;

import static pid.ident.Tuners.TUNER;

import java.util.List;
import java.util.function.UnaryOperator;
import pid.core.Gains;
import pid.core.loop.Trace;
import pid.core.tuning.Evaluator;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.fixtures.learning.Rig;
import pid.fixtures.learning.RigRun;
import pid.fixtures.learning.RigTrials;
import pid.fixtures.learning.Rigs;

/** What the tests of whole runs share. */
abstract class WholeRuns {
  static final Rig OVEN = Rigs.OVEN;

  static Trace fromTimeZero(Trace trace) {
    int step = trace.time().indexOf(0.0);
    UnaryOperator<List<Double>> cut = column -> column.subList(step, column.size());
    return new Trace(
        cut.apply(trace.time()),
        cut.apply(trace.setpoint()),
        cut.apply(trace.output()),
        cut.apply(trace.input()));
  }

  RigRun run(Rig rig, long seed) {
    return judged(rig, tune(rig.problem(), RigTrials.of(rig, seed)));
  }

  static RigRun judged(Rig rig, Result result) {
    return RigRun.of(rig, result, Rigs.LEAST);
  }

  Result tune(Problem problem, Evaluator evaluator) {
    return TUNER.tune(problem, Options.defaults().withEvaluator(evaluator)).await();
  }

  static Gains answer(Result result) {
    return result.best().orElseThrow().gains();
  }

  static Evaluator altered(Rig rig, UnaryOperator<Trace> change) {
    return new RigTrials(RigTrials.of(rig, 1).traces().andThen(change));
  }

  static Trace withInput(Trace trace, List<Double> input) {
    return new Trace(trace.time(), trace.setpoint(), trace.output(), input);
  }
}
