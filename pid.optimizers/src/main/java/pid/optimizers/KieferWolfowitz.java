package pid.optimizers;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.search.Optimizer;
import pid.core.search.Search;
import pid.core.search.Task;
import pid.core.search.Trial;

/** The gradient step of {@link HrsKw} alone, taken whether or not it lowers the cost. */
@Component
@TypeName("kw")
public final class KieferWolfowitz implements Optimizer {
  private static final String CLAIM = "kw searches locally, so other gains may cost far less.";

  @Override
  public Description description() {
    return Description.of(
        "Kiefer-Wolfowitz: projected gradient descent by finite differences. It finds a local"
            + " minimum at best.",
        GradientStep.ALPHA,
        GradientStep.C);
  }

  @Override
  public int defaultBudget() {
    return GradientStep.PAPER_BUDGET;
  }

  @Override
  public Search begin(Settings settings, Task task) {
    GradientStep step = new GradientStep(settings, task.set());

    return new IteratedSearch(task, () -> Optional.of(CLAIM)) {
      @Override
      Stage iterate(Trial k) {
        return step.from(k, w -> w.equals(k.gains()) ? Stage.END : Stage.of(w, this::iterate));
      }
    };
  }
}
