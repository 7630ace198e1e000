package pid.core.tuning;

import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;
import pid.core.BadInputException;

/** A search that is queued, running or finished. */
@ProviderType
public interface Job {
  /**
   * Returns the result. It fails with {@link BadInputException} if the problem is wrong. Whatever
   * else ends a run gives a result, whose {@link Result#stop} says why.
   */
  CompletionStage<Result> result();

  /** Asks the run to end with its best so far, and returns at once. */
  void cancel();

  /**
   * Waits for the result. If the thread is interrupted, this cancels the run, still waits for its
   * best so far, and leaves the interrupt flag set.
   *
   * @throws BadInputException if the problem is wrong
   */
  Result await();
}
