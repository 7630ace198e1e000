package pid.ident.model;

import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * A static curve whose slope changes by equal percentages over each piece of a span. It is straight
 * outside the span, and counts from its origin.
 */
final class GainCurve {
  /** Below this curvature, a series is more exact than the exponential's closed form. */
  private static final double SLIGHT = 1e-5;

  private final double origin;

  /** The length of a piece. */
  private final double width;

  private final int pieces;

  /** At the ends of the pieces. The values are in widths. */
  private final double[] slopes;

  private final double[] values;

  /** The logarithm of the factor by which the slope changes over each piece. */
  private final double[] curvatures;

  private final double slopeBeyond;
  private final boolean straight;

  /**
   * Makes a curve.
   *
   * @param logSlopes the logarithm of the slope at the ends of equal pieces of the span
   * @param beyond the logarithm of a further factor beyond the end
   */
  GainCurve(double origin, double span, double[] logSlopes, double beyond) {
    this.origin = origin;
    pieces = logSlopes.length - 1;
    width = span / pieces;
    slopes = new double[pieces + 1];
    Arrays.setAll(slopes, knot -> FastMath.exp(logSlopes[knot]));
    curvatures = new double[pieces];
    Arrays.setAll(curvatures, piece -> logSlopes[piece + 1] - logSlopes[piece]);
    values = new double[pieces + 1];
    boolean even = true;
    for (int piece = 0; piece < pieces; piece++) {
      values[piece + 1] = within(piece, 1);
      even &= curvatures[piece] == 0;
    }
    slopeBeyond = FastMath.exp(logSlopes[pieces] + beyond);
    straight = even && slopes[0] == 1 && slopeBeyond == 1;
  }

  boolean isStraight() {
    return straight;
  }

  double at(double x) {
    if (straight) {
      return x - origin;
    }
    double place = (x - origin) / width;
    if (place < 0) {
      return width * slopes[0] * place;
    } else if (place >= pieces) {
      return width * (values[pieces] + slopeBeyond * (place - pieces));
    }
    return width * within((int) place, place - (int) place);
  }

  /** Returns the slope, leaving out the further factor. */
  double slope(double x) {
    if (straight) {
      return 1;
    }
    double place = Math.max(0, Math.min(pieces, (x - origin) / width));
    int piece = Math.min(pieces - 1, (int) place);
    return slopes[piece] * Math.exp(curvatures[piece] * (place - piece));
  }

  double inverse(double value) {
    if (straight) {
      return origin + value;
    }
    double share = value / width;
    if (share < 0) {
      return origin + value / slopes[0];
    } else if (share > values[pieces]) {
      return origin + width * (pieces + (share - values[pieces]) / slopeBeyond);
    }
    int piece = 0;
    while (share > values[piece + 1]) {
      piece++;
    }
    double even = (share - values[piece]) / slopes[piece];
    double curvature = curvatures[piece];
    return origin
        + width * (piece + (curvature == 0 ? even : Math.log1p(curvature * even) / curvature));
  }

  private double within(int piece, double share) {
    double curvature = curvatures[piece];
    double rise =
        Math.abs(curvature) < SLIGHT
            ? share * (1 + curvature * share / 2)
            : (Math.exp(curvature * share) - 1) / curvature;
    return values[piece] + slopes[piece] * rise;
  }
}
