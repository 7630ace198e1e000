package pid.optimizers;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.search.Optimizer;
import pid.core.search.Search;
import pid.core.search.Task;
import pid.core.search.Trial;

/** Hysteretic random search with a Kiefer-Wolfowitz step, as Zhu, Zhao and Guo define it. */
@Component
@TypeName("hrs-kw")
public final class HrsKw implements Optimizer {
  private static final Parameter<Double> EPSILON =
      Parameter.positive("epsilon", "the descent threshold: a move must gain half of it")
          .orElse(1e-4);

  @Override
  public Description description() {
    return Description.of(
        "The paper's algorithm: each iteration tries a uniform sample and a projected gradient"
            + " step, and moves only for a clear gain.",
        GradientStep.ALPHA,
        GradientStep.C,
        EPSILON);
  }

  @Override
  public int defaultBudget() {
    return GradientStep.PAPER_BUDGET;
  }

  @Override
  public Search begin(Settings settings, Task task) {
    double epsilon = settings.get(EPSILON);
    GradientStep step = new GradientStep(settings, task.set());
    UniformSamples samples = new UniformSamples(task);

    return new IteratedSearch(task, samples::claim) {
      @Override
      Stage iterate(Trial k) {
        return step.from(
            k,
            w ->
                Stage.of(
                    List.of(samples.draw(), w),
                    tried ->
                        iterate(update(k, samples.count(tried.get(0)), tried.get(1), epsilon))));
      }
    };
  }

  /** The paper's update law: K(i) from K(i-1), the uniform sample eta and the gradient step w. */
  static Trial update(Trial k, Trial eta, Trial w, double epsilon) {
    double threshold = k.cost() - epsilon / 2;
    if (eta.cost() <= threshold && eta.cost() <= w.cost()) {
      return eta;
    }
    if (w.cost() <= threshold && w.cost() < eta.cost()) {
      return w;
    }
    return k;
  }
}
