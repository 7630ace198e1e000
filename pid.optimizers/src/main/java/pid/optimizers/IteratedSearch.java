package pid.optimizers;

import java.util.Optional;
import java.util.function.Supplier;
import pid.core.search.Task;
import pid.core.search.Trial;

/** Repeats one iteration from the task's start, or else from a uniform sample. */
abstract class IteratedSearch extends StagedSearch {
  private final Supplier<Optional<String>> claim;

  IteratedSearch(Task task, Supplier<Optional<String>> claim) {
    this.claim = claim;
    beginWith(
        Stage.of(task.start().orElseGet(() -> task.set().sample(task.random())), this::iterate));
  }

  /** Returns the first stage of the iteration that begins at these gains. */
  abstract Stage iterate(Trial k);

  @Override
  public Optional<String> claim() {
    return claim.get();
  }
}
