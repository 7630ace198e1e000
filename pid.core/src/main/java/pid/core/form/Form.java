package pid.core.form;

import java.util.List;
import java.util.Locale;
import pid.core.BadInputException;

/** A way to write one PID law with three numbers. A {@link Convention} converts between them. */
public enum Form {
  PARALLEL("kp ki kd", "u = kp e + ki integral(e) + kd de/dt"),
  /** Also called ISA, ideal or non-interacting. */
  STANDARD("kc ti td", "u = kc (e + integral(e) / ti + td de/dt)"),
  /** Also called interacting or classical. */
  SERIES("kc ti td", "u = kc (1 + 1 / (ti s)) (1 + td s) e"),
  /** The standard form with a proportional band, in percent of the measurement's span. */
  BAND("band ti td", "u = (100 / band) (e + integral(e) / ti + td de/dt)"),
  /** The standard form with a reset rate, by default in repeats per minute. */
  REPEATS("kc repeats td", "u = kc (e + repeats integral(e) + td de/dt)"),
  /** The velocity algorithm, by backward differences. */
  DISCRETE("q0 q1 q2", "u[n] = u[n-1] + q0 e[n] + q1 e[n-1] + q2 e[n-2]"),
  /** The PID Controller automation of openHAB. */
  OPENHAB("kp ki kd", "u[n] = kp e[n] + ki (e[0] + ... + e[n]) + kd lowpass(e[n] - e[n-1])"),
  /** The PidFilter of OpenEMS Edge. */
  OPENEMS("p i d", "u[n] = p e[n] + i (e[0] + ... + e[n-1]) - d (y[n] - y[n-1])");

  private final String terms;
  private final String law;

  Form(String terms, String law) {
    this.terms = terms;
    this.law = law;
  }

  /**
   * Finds a form by its name.
   *
   * @throws BadInputException if there is none
   */
  public static Form named(String name) {
    return name.equalsIgnoreCase("isa") ? STANDARD : Names.choose("form", name, values());
  }

  /** Returns the names of the three numbers, in order. */
  public List<String> terms() {
    return List.of(terms.split(" "));
  }

  /** Returns the control law in those names, with e = setpoint - measurement. */
  public String law() {
    return law;
  }

  /** Tells whether the numbers are per cycle, so that they depend on a sample time. */
  public boolean isSampled() {
    return this == DISCRETE || this == OPENHAB || this == OPENEMS;
  }

  /** Returns the name, such as {@code standard}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
