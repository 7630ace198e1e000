package pid.tuner.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;
import pid.core.region.GainSet;
import pid.core.search.Trial;

/** Every trial of a run. The watchdog may read it while the run's thread is stuck. */
final class TrialHistory {
  private final List<Trial> trials = new ArrayList<>();
  private final Map<Gains, Trial> known = new HashMap<>();
  private @Nullable Trial bestInside;
  private @Nullable Trial bestStable;
  private int refused;
  private volatile Comparator<Trial> order = Comparator.comparingDouble(Trial::cost);
  private volatile @Nullable Gains admitted;
  private volatile BiFunction<GainSet, Trial, GainSet> refiltered = (set, trial) -> set;

  /** Takes what a set comes to under the filter of a trial. */
  void refilterBy(BiFunction<GainSet, Trial, GainSet> how) {
    refiltered = how;
  }

  void orderBy(Comparator<Trial> better) {
    order = better;
  }

  /** Lets these stable gains be the answer, even outside the search set. */
  void admit(Gains gains) {
    admitted = gains;
  }

  /** Adds a trial. Only one that would be a new best is tested against the set. */
  void add(Trial trial, GainSet set) {
    synchronized (this) {
      trials.add(trial);
      if (trial.tuned().isEmpty()) {
        known.merge(
            trial.gains(), trial, (old, fresh) -> fresh.outcome().succeeded() ? fresh : old);
      }
    }
    rank(trial, set);
  }

  /** Returns a sentence on the trials that failed, and one on the proposals that were refused. */
  synchronized List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<Trial> failed = trials.stream().filter(trial -> !trial.outcome().succeeded()).toList();
    if (!failed.isEmpty()) {
      warnings.add(
          "%s of %s trials failed; the first, at %s: %s"
              .formatted(
                  failed.size(),
                  trials.size(),
                  failed.get(0).gains(),
                  failed.get(0).outcome().failure()));
    }
    if (refused > 0) {
      warnings.add(
          "Proposals that the region does not allow were refused and not tried: " + refused + ".");
    }
    return warnings;
  }

  /** Picks the best anew, since the search set has changed. */
  void rerank(GainSet set) {
    synchronized (this) {
      bestInside = null;
      bestStable = null;
    }
    trials().forEach(trial -> rank(trial, set));
  }

  synchronized void countRefusal() {
    refused++;
  }

  synchronized int refused() {
    return refused;
  }

  synchronized int size() {
    return trials.size();
  }

  synchronized List<Trial> trials() {
    return List.copyOf(trials);
  }

  /** Returns the trial of these gains alone, in which nothing else was tuned. */
  synchronized Optional<Trial> find(Gains gains) {
    return Optional.ofNullable(known.get(gains));
  }

  /** Returns the best trial in the search set or, failing that, in the region. */
  synchronized Optional<Trial> best() {
    return Optional.ofNullable(bestInside != null ? bestInside : bestStable);
  }

  /** The set is a plug-in's code, so it is never called with the lock held. */
  private void rank(Trial trial, GainSet searched) {
    if (!beats(trial, bestInside)) {
      return;
    }
    GainSet set = refiltered.apply(searched, trial);
    boolean inside =
        (trial.gains().equals(admitted) && trial.tuned().isEmpty())
            ? set.isStable(trial.gains())
            : set.contains(trial.gains());
    boolean stable = inside || set.isStable(trial.gains());
    synchronized (this) {
      bestInside = inside ? trial : bestInside;
      bestStable = stable && beats(trial, bestStable) ? trial : bestStable;
    }
  }

  private boolean beats(Trial trial, @Nullable Trial best) {
    return trial.outcome().succeeded() && (best == null || order.compare(trial, best) < 0);
  }
}
