package pid.core.form;

import pid.core.BadInputException;

/** A unit of time. */
public enum TimeBase {
  MILLISECONDS("ms", 0.001),
  SECONDS("s", 1),
  MINUTES("min", 60),
  HOURS("h", 3600);

  private final String symbol;
  private final double seconds;

  TimeBase(String symbol, double seconds) {
    this.symbol = symbol;
    this.seconds = seconds;
  }

  /**
   * Finds a unit by its symbol.
   *
   * @throws BadInputException if there is none
   */
  public static TimeBase named(String symbol) {
    return Names.choose("time unit", symbol, values());
  }

  /** Returns the length of one unit. */
  public double seconds() {
    return seconds;
  }

  /** Returns the symbol, such as {@code min}. */
  @Override
  public String toString() {
    return symbol;
  }
}
