package pid.tuner.search;

import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import pid.core.region.GainSet;
import pid.core.search.Trial;
import pid.tuner.study.BoundStudy;

/** The set that is searched, and the sets that the region offers in its place. */
final class SetSequence {
  private static final int MOST_REVISIONS = 10;

  /** A higher bandwidth helps if it leaves at most this share of the miss. */
  private static final double HELPS = 0.9;

  /** One rise may fall short of the next resonance, so the bandwidth rises once more in vain. */
  private static final int MOST_IDLE_RISES = 2;

  private final RunContext run;
  private final BoundStudy study;
  private final Gateway gateway;

  private Iterator<GainSet> faster;
  private int revisions;
  private double leastMiss = Double.POSITIVE_INFINITY;
  private int risesInVain;

  SetSequence(RunContext run, boolean limitBandwidth) {
    this.run = run;
    study = run.study();
    GainSet whole = study.gainSet();
    faster =
        limitBandwidth
            ? study.askRegion(() -> whole.bandLimited().iterator())
            : Collections.emptyIterator();
    gateway = run.gateway(next(faster).orElse(whole));
    run.noteRegion(gateway.set());
  }

  Gateway gateway() {
    return gateway;
  }

  GainSet current() {
    return gateway.set();
  }

  /** Takes the next bandwidth, unless the last ones brought the requirements no nearer. */
  boolean raiseBandwidth(double miss) {
    risesInVain = miss < HELPS * leastMiss ? 0 : risesInVain + 1;
    leastMiss = Math.min(leastMiss, miss);
    return risesInVain < MOST_IDLE_RISES && gateway.hasBudget() && take(next(faster));
  }

  /** Takes another set, if the region finds that this one allows too much or too little. */
  boolean revise(Trial best) {
    if (revisions++ >= MOST_REVISIONS) {
      return false;
    }
    Iterator<GainSet> narrower = study.askRegion(() -> current().narrow(best.gains()).iterator());
    if (take(next(narrower))) {
      faster = study.askRegion(narrower::hasNext) ? narrower : faster;
      return true;
    }
    return gateway.hasBudget() && take(study.askRegion(() -> current().widen(best.gains())));
  }

  /** Takes a smaller set, if a whole controller brings a worse case of the plant to light. */
  boolean narrow(Trial best) {
    GainSet own = study.with(best.tuned()).own(current());
    Optional<GainSet> narrower = study.askRegion(() -> own.narrow(best.gains()).findFirst());
    return revisions++ < MOST_REVISIONS
        && take(
            own.equals(current())
                ? narrower
                : study.askRegion(
                    () -> narrower.flatMap(set -> set.under(study.loop().controller()))));
  }

  private Optional<GainSet> next(Iterator<GainSet> sets) {
    return study.askRegion(() -> sets.hasNext() ? Optional.of(sets.next()) : Optional.empty());
  }

  private boolean take(Optional<GainSet> set) {
    set.ifPresent(gateway::changeSet);
    set.ifPresent(run::noteRegion);
    return set.isPresent();
  }
}
