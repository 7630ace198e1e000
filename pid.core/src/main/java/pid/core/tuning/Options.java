package pid.core.tuning;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pid.core.search.Trial;

/** How one run is observed, and where its costs come from. Immutable. */
public final class Options {
  private final Consumer<Progress> listener;
  private final @Nullable Evaluator evaluator;
  private final List<Trial> history;
  private final boolean reviewed;

  private Options(
      Consumer<Progress> listener,
      @Nullable Evaluator evaluator,
      List<Trial> history,
      boolean reviewed) {
    this.listener = listener;
    this.evaluator = evaluator;
    this.history = List.copyOf(history);
    this.reviewed = reviewed;
  }

  /** Returns options for a fresh, silent run on the simulated plant. */
  public static Options defaults() {
    return new Options(progress -> {}, null, List.of(), /* reviewed= */ true);
  }

  /**
   * Adds a listener, which hears of every trial on the run's thread before the next is made. It may
   * throw {@link Halt}.
   */
  public Options withListener(Consumer<Progress> added) {
    return new Options(listener.andThen(added), evaluator, history, reviewed);
  }

  /** Takes costs from outside, in place of the simulator. */
  public Options withEvaluator(Evaluator outside) {
    return new Options(listener, outside, history, reviewed);
  }

  /**
   * Resumes after these trials, which count towards the budget and are not run again. They are used
   * whether or not the optimizer would choose them now.
   */
  public Options withHistory(List<Trial> finished) {
    return new Options(listener, evaluator, finished, reviewed);
  }

  /** Leaves out the answer's response, margins, requirements, certificate and recheck. */
  public Options withoutReview() {
    return new Options(listener, evaluator, history, /* reviewed= */ false);
  }

  public boolean isReviewed() {
    return reviewed;
  }

  public Consumer<Progress> listener() {
    return listener;
  }

  public Optional<Evaluator> evaluator() {
    return Optional.ofNullable(evaluator);
  }

  public List<Trial> history() {
    return history;
  }
}
