package pid.optimizers.model;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;
import pid.core.region.GainSet;

/** The gains of the search set that lie within a ball of a chart. */
public final class TrustRegion {
  static final int SCATTERED = (int) T.p("scattered", 30), REFINING = (int) T.p("refining", 90);
  private final Fence fence;
  private final double[] centre;
  private final double radius;
  private Fence.@Nullable Spot best;
  private double least;

  /** The best gains that were found, with their point and their merit. */
  public record Choice(Gains gains, double[] point, double merit) {}

  public TrustRegion(
      GainSet set, Axes axes, Chart chart, double[] fractions, double radius, double reach) {
    this.fence = new Fence(set, axes, chart, fractions, reach);
    this.centre = chart.point(fractions);
    this.radius = radius;
  }

  /** Looks for gains of less merit than the centre's: at all distances, then around the best. */
  public Optional<Choice> minimise(ToDoubleFunction<double[]> merit, RandomGenerator random) {
    least = merit.applyAsDouble(centre);
    for (int i = 0; i < SCATTERED; i++) {
      double length =
          radius
              * StrictMath.exp(
                  -5.0 * (SCATTERED - 1 - i) * (SCATTERED - 1 - i) / (SCATTERED * SCATTERED));
      offer(Vectors.plus(centre, length, Vectors.direction(centre.length, random)), merit);
    }
    double stride = best == null ? radius / 100 : Vectors.distance(here(), centre) / 2;
    for (int i = 0; i < REFINING / 2; i++) {
      double[] way = Vectors.direction(centre.length, random);
      boolean gained =
          offer(Vectors.plus(here(), stride, way), merit)
              || offer(Vectors.plus(here(), -stride, way), merit);
      stride = Math.min(radius, stride * (gained ? 1.4 : 0.7));
      if (stride < 0.01 * Vectors.distance(here(), centre)) {
        break;
      }
    }
    return Optional.ofNullable(best).map(spot -> new Choice(spot.gains(), spot.point(), least));
  }

  private double[] here() {
    return best == null ? centre : best.point();
  }

  private boolean offer(double[] target, ToDoubleFunction<double[]> merit) {
    double distance = Vectors.distance(target, centre);
    double[] point =
        fence.slide(
            distance > radius ? Vectors.between(centre, target, radius / distance) : target);
    double hoped = merit.applyAsDouble(point);
    if (!(hoped < least)) {
      return false;
    }
    Fence.Spot spot = fence.settle(point, here()).orElse(null);
    if (spot == null) {
      return false;
    }
    double value =
        Vectors.distance(spot.point(), point) < 1e-12 ? hoped : merit.applyAsDouble(spot.point());
    if (!(value < least) || Vectors.distance(spot.point(), centre) > 1.5 * radius) {
      return false;
    }
    best = spot;
    least = value;
    fence.standAt(spot);
    return true;
  }
}
