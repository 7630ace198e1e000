package pid.fmu.process;

import java.time.Duration;

/**
 * How much processor time a run may take, judged by the runs before it. A solver of variable steps
 * can crawl on one trial, while each of its steps still ends within the timeout.
 */
final class RunTimeLimit {
  /**
   * A trial that rings costs such a solver several times what a well-damped one does, but not this.
   */
  static final int TIMES_PEERS = 30;

  private static final int MOST_CRAWLS = 10;

  private final Duration least;
  private double nanos;
  private double steps;
  private int peers;
  private int crawls;

  /** Takes the time that any run may take, which must cover a new process's warm-up. */
  RunTimeLimit(Duration least) {
    this.least = least;
  }

  synchronized void addPeer(int count, Duration taken) {
    peers++;
    steps += count;
    nanos += (double) taken.toNanos();
  }

  /**
   * Tells whether a run of so many steps has taken too long. One with no peers never has.
   *
   * @throws IllegalArgumentException if most runs have, since a search would then follow the
   *     solver's weakness and not the cost
   */
  synchronized boolean isPassed(int count, Duration taken) {
    if (peers == 0
        || taken.compareTo(least) <= 0
        || (double) taken.toNanos() <= TIMES_PEERS * count * (nanos / steps)) {
      return false;
    } else if (++crawls >= MOST_CRAWLS && crawls > peers) {
      throw new IllegalArgumentException(
          "its solver crawled in %s of %s runs, which took over %s times as long as the others. Give it a fixed step or a looser tolerance, in parameters (`describe` lists them) or by exporting it again; or allow more time with timeout"
              .formatted(crawls, crawls + peers, TIMES_PEERS));
    }
    return true;
  }
}
