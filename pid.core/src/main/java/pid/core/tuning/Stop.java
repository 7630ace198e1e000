package pid.core.tuning;

import java.util.Locale;

/**
 * Why a run ended.
 *
 * @param detail a phrase for people
 */
public record Stop(Reason reason, String detail) {
  /** The reasons. Later releases may add some. */
  public enum Reason {
    /** The optimizer had nothing more to try. */
    CONVERGED(true),
    /** The evaluations are used up. */
    BUDGET(true),
    /** The optimizer kept proposing gains whose cost is known. */
    STALLED(true),
    /** The caller has seen enough, or waits for a cost from outside. */
    PAUSED(true),
    /** Nothing better than the starting gains was found, so they are the answer. */
    NOT_IMPROVED(true),
    /** The responses cannot be explained, so that no further trial is safe. */
    UNEXPLAINED(true),
    /** The job was cancelled. */
    INTERRUPTED(false),
    /** The optimizer kept proposing gains outside the region. */
    REFUSED(false),
    /** Too many trials failed. */
    FAILURES(false),
    /** A limit was breached, or the link to the plant or the journal was lost. */
    ABORTED(false),
    /** A service that the run uses was removed or updated. */
    SERVICE_GONE(false),
    /** A service threw. */
    SERVICE_FAILED(false),
    /** A service did not return in time. */
    SERVICE_HUNG(false);

    private final boolean orderly;

    Reason(boolean orderly) {
      this.orderly = orderly;
    }

    /** Tells a run that ended as planned from one that was cut short. */
    public boolean orderly() {
      return orderly;
    }

    /** Tells whether the run ended as planned, and with what it set out to find. */
    public boolean succeeded() {
      return orderly && this != NOT_IMPROVED && this != UNEXPLAINED;
    }

    /** Returns the word used in JSON, such as {@code service-gone}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
