package pid.optimizers;

import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.search.Optimizer;
import pid.core.search.Search;
import pid.core.search.Task;

/** Hysteretic random search with a trust-region step. */
@Component
@TypeName("hrs-tr")
public final class HrsTr implements Optimizer {
  @Override
  public Description description() {
    return Description.of("Hysteretic random search with a model-based local step.");
  }

  @Override
  public Search begin(Settings settings, Task task) {
    return new HrsTrSearch(task);
  }
}
