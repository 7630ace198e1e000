package pid.core.region;

import java.util.Locale;
import java.util.Optional;

/**
 * What is promised of gains in the region.
 *
 * @param statement one sentence that says what is covered
 * @param atLimits what is promised of given gains while the output limits are active, if the
 *     controller has such limits; its level is {@link Level#NONE} if the proof failed
 */
public record Guarantee(Level level, String statement, Optional<Guarantee> atLimits) {
  /** Makes a guarantee that says nothing of particular gains at the output limits. */
  public Guarantee(Level level, String statement) {
    this(level, statement, Optional.empty());
  }

  /** Tells whether stability is proved while the output limits are active too. */
  public boolean holdsAtLimits() {
    return atLimits.filter(proof -> proof.level != Level.NONE).isPresent();
  }

  /** How the promise is backed. */
  public enum Level {
    /** The bounds were derived from the equation, or declared by the plant. */
    PROVED,
    /** The user stated the bounds. */
    ASSUMED,
    /** It holds for the linear model. */
    LINEAR,
    /** Nothing is promised. */
    NONE;

    /** Returns the word used in JSON. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
