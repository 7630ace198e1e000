package pid.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers as text, in no locale. */
public final class Numbers {
  private Numbers() {}

  /** Returns six significant digits, with no trailing zeros. */
  public static String brief(double value) {
    return brief(value, 6);
  }

  /** Returns any value as text, with the numbers in it, or in its lists, cut to six digits. */
  public static String briefValue(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Numbers::briefValue).toList().toString();
    }
    return value instanceof Double number ? brief(number) : value.toString();
  }

  /** Returns so many significant digits, with no trailing zeros. */
  public static String brief(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -5 && exponent < 9
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
