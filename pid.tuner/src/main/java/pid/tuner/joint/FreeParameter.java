package pid.tuner.joint;

import org.hipparchus.util.FastMath;
import pid.core.Range;

/**
 * A number that the joint search sets. It moves in asinh(value / scale): by ratios where it is
 * large, and evenly where it is small. In a plain logarithm, a gain that has become small seems to
 * matter no more, and never grows again.
 *
 * @param range may be infinite
 * @param scale the size below which it moves evenly
 */
public record FreeParameter(String name, Range range, double scale) {
  /** A gain moves by ratios down to this share of its usual size. */
  private static final double EVEN_BELOW = 0.03;

  /** A gain keeps within this factor of its usual size, so that its term is never lost. */
  private static final double WIDEST_FACTOR = 1e4;

  /** A step that aims at 0 ends this near to it. */
  private static final double ROUNDING = 1e-6;

  public FreeParameter {
    if (!(scale > 0 && Double.isFinite(scale))) {
      throw new IllegalArgumentException(name + " needs a scale above 0, not " + scale);
    }
  }

  /** Makes a gain or a time constant, which keeps the sign of its usual value. */
  public static FreeParameter gain(String name, double usual) {
    double near = usual / WIDEST_FACTOR;
    double far = usual * WIDEST_FACTOR;
    return new FreeParameter(
        name, new Range(Math.min(near, far), Math.max(near, far)), EVEN_BELOW * Math.abs(usual));
  }

  double coordinate(double value) {
    return FastMath.asinh(range.clamp(value) / scale);
  }

  double value(double coordinate) {
    return range.clamp(Math.abs(coordinate) < ROUNDING ? 0 : scale * StrictMath.sinh(coordinate));
  }
}
