package pid.core.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import pid.core.search.Estimate;
import pid.core.search.Trial;
import pid.core.tuning.Options;
import pid.core.tuning.Progress;
import pid.core.tuning.Result;

/** Listens to one run, through {@link Options#withListener}, and makes its {@link Curve}. */
public final class CurveRecorder implements Consumer<Progress> {
  private final List<Curve.Step> steps = new ArrayList<>();

  @Override
  public synchronized void accept(Progress progress) {
    Trial trial = progress.trial();
    if (progress.best().filter(trial::equals).isPresent()) {
      // A start outside the search set leads only until some trial lies inside, however costly.
      steps.removeIf(step -> step.cost() <= trial.cost());
      steps.add(new Curve.Step(trial.number(), trial.cost()));
    }
  }

  /** Returns the curve of the finished run. */
  public synchronized Curve curve(Result result) {
    double cost = result.best().map(Estimate::cost).orElse(Double.POSITIVE_INFINITY);
    return new Curve(result.seed(), steps, result.trials().size(), cost, result.refused());
  }
}
