package pid.sim.batch;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import pid.core.loop.Outcome;
import pid.core.sim.Run;

/** The runs of one call, which the threads take as they become free. */
final class RunQueue {
  static final int NONE = -1;

  private final List<Run> runs;
  private final Outcome[] outcomes;
  private final AtomicInteger taken = new AtomicInteger();
  private final Thread caller = Thread.currentThread();

  RunQueue(List<Run> runs) {
    this.runs = runs;
    outcomes = new Outcome[runs.size()];
  }

  /** Returns one thread's access. It claims so many runs at a time, to keep threads apart. */
  Share share(int portion) {
    return new Share(portion);
  }

  /** Leaves the runs that are not yet claimed undone. */
  void abandon() {
    taken.set(outcomes.length);
  }

  List<Outcome> outcomes() {
    return Collections.unmodifiableList(Arrays.asList(outcomes));
  }

  /** One thread's access to the batch. */
  final class Share {
    private final int portion;
    private int next;
    private int end;

    private Share(int portion) {
      this.portion = portion;
    }

    /** Returns the index of a run to do, or {@link #NONE}. */
    int take() {
      if (caller.isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      if (next == end && taken.get() < outcomes.length) {
        next = Math.min(outcomes.length, taken.getAndAdd(portion));
        end = Math.min(outcomes.length, next + portion);
      }
      return next < end ? next++ : NONE;
    }

    /** Returns how many runs of the batch no thread has yet. */
    int unclaimed() {
      return Math.max(0, outcomes.length - taken.get());
    }

    Run run(int index) {
      return runs.get(index);
    }

    void complete(int index, Outcome outcome) {
      outcomes[index] = outcome;
    }
  }
}
