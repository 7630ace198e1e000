package pid.optimizers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.search.Optimizer;
import pid.core.search.Search;
import pid.core.search.Task;
import pid.core.search.Trial;

/**
 * The uniform samples of {@link HrsKw} alone. No sample depends on an earlier cost, so they go out
 * in batches, and a threshold would change nothing.
 */
@Component
@TypeName("rs")
public final class RandomSearch implements Optimizer {
  private static final int BATCH = 256;

  @Override
  public Description description() {
    return Description.of("Random search: the cheapest of uniform samples of the search set.");
  }

  @Override
  public int defaultBudget() {
    return GradientStep.PAPER_BUDGET;
  }

  @Override
  public Search begin(Settings settings, Task task) {
    UniformSamples samples = new UniformSamples(task);

    return new Search() {
      @Override
      public List<Gains> ask() {
        return Stream.generate(samples::draw).limit(BATCH).toList();
      }

      @Override
      public void tell(List<Trial> trials) {
        trials.forEach(samples::count);
      }

      @Override
      public void learn(Trial trial) {
        samples.count(trial);
      }

      @Override
      public Optional<String> claim() {
        return samples.claim();
      }
    };
  }
}
