package pid.ui.shell;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;

/** Exact conversions between doubles and text, several times as fast as those of JDK 17. */
public final class Decimals {
  private Decimals() {}

  /** Reads a decimal number, or returns NaN. Java's own forms, such as 1d and 0x1p3, are not. */
  public static double parse(String text) {
    String number = text.strip();
    for (int i = 0; i < number.length(); i++) {
      char c = number.charAt(i);
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return Double.NaN;
      }
    }
    try {
      return NumberInput.parseDouble(number, true);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Returns the shortest text that reads back as this value; infinity is {@code inf}. */
  public static String exact(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return NumberOutput.toString(value, true);
  }
}
