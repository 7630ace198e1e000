package pid.optimizers;

import java.util.List;
import pid.core.Gains;
import pid.core.search.Search;
import pid.core.search.Trial;

/** Runs a chain of {@link Stage}s. */
abstract class StagedSearch implements Search {
  private Stage stage = Stage.END;

  final void beginWith(Stage first) {
    stage = first;
  }

  @Override
  public final List<Gains> ask() {
    return stage.batch();
  }

  @Override
  public final void tell(List<Trial> trials) {
    stage = stage.then().apply(trials);
  }
}
