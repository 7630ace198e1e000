package pid.core.bounds;

/** An extreme of a derivative of f, over every state, input and uncertain parameter. */
public enum Quantity {
  /** The greatest df/dy, with its sign. One channel only. */
  STIFFNESS,
  /** The greatest df/dy', with its sign. One channel only. */
  DAMPING,
  /** The greatest spectral norm of df/dy. */
  STIFFNESS_NORM,
  /** The greatest spectral norm of df/dy'. */
  DAMPING_NORM,
  /** The least eigenvalue of the symmetric part of df/du. Its bound is a lower one. */
  LEAST_INPUT_GAIN,
  /** The greatest eigenvalue of the symmetric part of df/du. Negative under reverse action. */
  GREATEST_INPUT_GAIN
}
