package pid.live;

import java.util.Optional;
import java.util.function.Consumer;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.search.Trial;
import pid.core.text.Numbers;
import pid.core.tuning.Halt;
import pid.core.tuning.Options;
import pid.core.tuning.Progress;
import pid.core.tuning.Stop;
import pid.live.journal.Journal;

/**
 * Hears each trial: journals it, remembers the best, and ends a run whose experiments keep failing.
 */
final class Recorder {
  private static final int MOST_FAILURES_IN_A_ROW = 5;

  private final Optional<Journal> journal;
  private final boolean outside;
  private Optional<Gains> best = Optional.empty();
  private int failuresInARow;

  Recorder(Optional<Journal> journal, boolean outside) {
    this.journal = journal;
    this.outside = outside;
  }

  /** Puts the journal before the caller's listener, which may end the run. */
  Options around(Consumer<Progress> listener) {
    return Options.defaults()
        .withListener(this::enter)
        .withListener(listener)
        .withListener(this::countFailures);
  }

  Optional<Gains> best() {
    return best;
  }

  private void enter(Progress progress) {
    best = progress.best().map(Trial::gains);
    Trial trial = progress.trial();
    if (!progress.replayed() && journal.isPresent()) {
      try {
        journal.get().finished(trial);
      } catch (BadInputException e) {
        throw new Halt(
            Stop.Reason.ABORTED,
            "%s. Trial %s (%s, cost %s) is not recorded; those before it are, and the same command resumes from them"
                .formatted(
                    e.getMessage(), trial.number(), trial.gains(), Numbers.brief(trial.cost())));
      }
    }
  }

  private void countFailures(Progress progress) {
    Outcome outcome = progress.trial().outcome();
    failuresInARow = outcome.succeeded() || progress.replayed() ? 0 : failuresInARow + 1;
    if (outside && failuresInARow >= MOST_FAILURES_IN_A_ROW) {
      throw new Halt(
          Stop.Reason.FAILURES,
          failuresInARow + " trials failed in a row; the last: " + outcome.failure());
    }
  }
}
