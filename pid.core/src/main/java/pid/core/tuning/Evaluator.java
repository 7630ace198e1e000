package pid.core.tuning;

import java.time.Instant;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.loop.Trace;
import pid.core.region.GainSet;
import pid.core.search.Outlook;
import pid.core.search.Trial;

/**
 * A source of costs other than the simulator: a program, a PLC or a person. Only the gateway calls
 * it, one call at a time, and only with gains in the region.
 */
@ConsumerType
@FunctionalInterface
public interface Evaluator {
  /**
   * Runs one experiment, for however long it takes. Cancelling the job interrupts the thread. Any
   * exception but {@link Halt} and {@link BadInputException} makes a failed trial.
   */
  Outcome evaluate(int trial, Gains gains) throws InterruptedException;

  /**
   * Returns the gains that would really be tried for a proposal, after rounding or a limit on the
   * move. The gateway checks these against the region. It must have no side effect.
   */
  default Gains adjust(Gains proposed, Optional<Trial> best, GainSet set) {
    return proposed;
  }

  /** Hears what a learning search knows: before each of its proposals, and when it ends. */
  default void expect(Outlook outlook) {}

  /** Tells whether its outcomes carry a {@link Outcome#trace}. */
  default boolean bringsResponses() {
    return false;
  }

  /**
   * Returns the gains that the last {@link #evaluate} really ran with, if the device changed them.
   */
  default Gains tried(Gains asked) {
    return asked;
  }

  /**
   * Runs an open-loop test, if one was asked for. It is called once, before the first trial. The
   * trace has no setpoint, and its time is 0 at the first move of the input.
   */
  default Optional<Trace> openLoopTest() throws InterruptedException {
    return Optional.empty();
  }

  /** Returns when the last trial was made. */
  default Optional<Instant> measured() {
    return Optional.empty();
  }

  /** Ends the run, however it went. The job's result waits for this; it may throw {@link Halt}. */
  default void finish() {}
}
