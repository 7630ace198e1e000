package pid.core.bounds;

/** The answer to a question that a plant may fail to settle. */
public sealed interface Finding {
  /** The quantity never passes this finite value. */
  record Proved(double value) implements Finding {}

  /** No bound was found; the reason names the term to blame, if there is one. */
  record Unproved(String reason) implements Finding {}
}
