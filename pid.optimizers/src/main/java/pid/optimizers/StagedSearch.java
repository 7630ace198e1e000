package pid.optimizers;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import pid.core.Gains;
import pid.core.search.Search;
import pid.core.search.Task;
import pid.core.search.Trial;

/** Runs a chain of {@link Stage}s from the task's start, or else from a uniform sample. */
abstract class StagedSearch implements Search {
  private final Supplier<Optional<String>> claim;
  private Stage stage;

  StagedSearch(Task task, Supplier<Optional<String>> claim) {
    this.claim = claim;
    stage = Stage.of(task.start().orElseGet(() -> task.set().sample(task.random())), this::iterate);
  }

  /** Returns the first stage of the iteration that begins at these gains. */
  abstract Stage iterate(Trial k);

  @Override
  public List<Gains> ask() {
    return stage.batch();
  }

  @Override
  public void tell(List<Trial> trials) {
    stage = stage.then().apply(trials);
  }

  @Override
  public Optional<String> claim() {
    return claim.get();
  }
}
