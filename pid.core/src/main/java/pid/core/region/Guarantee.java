package pid.core.region;

import java.util.Locale;

/**
 * What is promised of gains in the stable set.
 *
 * @param statement one sentence that says what is covered
 */
public record Guarantee(Level level, String statement) {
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
