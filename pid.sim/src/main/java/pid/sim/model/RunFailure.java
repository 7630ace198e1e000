package pid.sim.model;

import pid.core.text.Numbers;

/** Ends a run that cannot give a number, with the reason for the user. */
public final class RunFailure extends RuntimeException {
  public static final String DIVERGES = "the loop diverges";
  public static final String TOO_FAST = "the loop oscillates or chatters too fast to follow";
  public static final String CHAOTIC =
      "the loop is so sensitive, or chaotic, that its cost cannot be computed to 1e-6";

  /** A signal beyond this has diverged. */
  public static final double LARGEST_SIGNAL = 1e100;

  /** A run ends early if, at its pace, it would need this many times the work that it may do. */
  public static final int OVERRUN = 100;

  private static final long serialVersionUID = 1L;

  public RunFailure(String reason) {
    super(reason, null, false, false);
  }

  public RunFailure(String cause, double time) {
    this(describe(cause, time));
  }

  /** Words a failure at a time. */
  public static String describe(String cause, double time) {
    return cause + " at t = " + Numbers.brief(time);
  }
}
