package example;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.search.Optimizer;
import pid.core.search.Search;
import pid.core.search.Task;
import pid.core.search.Trial;

/** Steps from the best gains in a random direction, by less after each miss. */
@Component
@TypeName("shrink")
public final class Shrink implements Optimizer {
  @Override
  public Description description() {
    return Description.of("A random search with a shrinking step.");
  }

  @Override
  public Search begin(Settings settings, Task task) {
    return new Search() {
      private Gains best = task.start().orElseGet(() -> task.set().sample(task.random()));
      private double least = Double.POSITIVE_INFINITY;
      private double step = 1;

      @Override
      public List<Gains> ask() {
        Gains heading = task.set().sample(task.random()).minus(task.set().sample(task.random()));
        return step < 1e-4
            ? List.of()
            : List.of(task.set().project(best.plus(heading.times(step))));
      }

      @Override
      public void tell(List<Trial> trials) {
        Trial trial = trials.get(0);
        step *= trial.cost() < least ? 1.3 : 0.93;
        best = trial.cost() < least ? trial.gains() : best;
        least = Math.min(least, trial.cost());
      }
    };
  }
}
