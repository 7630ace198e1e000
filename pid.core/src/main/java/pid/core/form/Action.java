package pid.core.form;

import java.util.Locale;
import pid.core.Gains;

/**
 * Which way a controller moves its output, as ISA names it. The process acts the other way: a
 * reverse-acting controller serves a direct-acting process, such as a heater.
 */
public enum Action {
  /** Positive gains. */
  REVERSE("the controller lowers its output when the measurement rises, as for a heater"),
  /** Negative gains. */
  DIRECT("the controller raises its output when the measurement rises, as for a cooler");

  private final String meaning;

  Action(String meaning) {
    this.meaning = meaning;
  }

  /**
   * Goes by the integral gain, which has the last word, or else by the first gain that is not 0.
   */
  public static Action of(Gains gains) {
    double leading = gains.ki() != 0 ? gains.ki() : gains.kp() != 0 ? gains.kp() : gains.kd();
    return leading < 0 ? DIRECT : REVERSE;
  }

  /** Words the action, since vendors disagree on whether its name refers to the process. */
  public String inWords() {
    return "%s-acting controller, for a %s-acting process: %s"
        .formatted(this, this == DIRECT ? REVERSE : DIRECT, meaning);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
