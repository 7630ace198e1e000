package pid.report;

import pid.core.loop.Outcome;
import pid.core.text.Numbers;

/** Numbers as a table shows them. */
final class Cells {
  static final String NONE = "\u2013";

  private Cells() {}

  static String number(double value) {
    return number(value, 4);
  }

  static String number(double value, int digits) {
    if (Double.isNaN(value)) {
      return NONE;
    }
    return Double.isInfinite(value) ? "\u221E" : Numbers.brief(value, digits);
  }

  static String percent(double fraction) {
    return Double.isFinite(fraction) ? Numbers.brief(100 * fraction, 3) + "%" : NONE;
  }

  static String cost(Outcome outcome) {
    return outcome.succeeded() ? number(outcome.cost(), 6) : "failed";
  }
}
