package pid.core.search;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import pid.core.region.GainSet;

/**
 * One run of a {@link LearningOptimizer}. It hears the trials of a resumed run through {@link
 * #learn}, all before it is asked for more. Its {@link #estimate} must name gains that were tried.
 */
@ConsumerType
public interface LearningSearch extends Search {
  /**
   * Returns the gains that the trials so far show to be safe. The gateway refuses any others, and
   * any outside the task's region.
   */
  GainSet set();

  /** Returns the model that fits best, unless the responses support none. */
  default Optional<LearnedModel> model() {
    return Optional.empty();
  }

  /** Returns what the user should act on, each with what to change. */
  default List<String> warnings() {
    return List.of();
  }

  /** Returns what is known ahead of the next trial. */
  default Outlook outlook() {
    return Outlook.NONE;
  }

  /** Returns how a search has ended that proposes nothing more, or has used up its budget. */
  default Ending ending() {
    return Ending.CONVERGED;
  }

  /** How a search ends of its own accord. */
  enum Ending {
    CONVERGED,
    /** Its answer is the gains with which it began. */
    NOT_IMPROVED,
    /** The responses cannot be explained, so that no further trial is safe. */
    UNEXPLAINED
  }
}
