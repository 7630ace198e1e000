package pid.optimizers.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;
import pid.core.region.GainSet;
import pid.core.region.Inequality;

/**
 * The gains of the search set that lie within a ball of warped points. It is searched by random
 * steps, which do not mind kinks, holes or the rounding error of a nearly singular model.
 */
public final class WarpedTrustRegion {
  private static final int SCATTERED = 30;
  private static final int MOST_PAIRS = 45;

  /** No bent fraction moves further than this, however smooth the cost seems. */
  private static final double LONGEST_MOVE = 1.5;

  /** A step is known well enough once the stride is this share of it. */
  private static final double PRECISION = 0.01;

  /** How far a correction may carry a point beyond the ball. */
  private static final double OVERRUN = 1.5;

  private static final int SECANTS = 2;

  private final ConstraintProjector projector;
  private final double[] centre;
  private final double radius;
  private ConstraintProjector.@Nullable Location best;
  private double least;
  private UnaryOperator<double[]> snap = UnaryOperator.identity();

  /** The best gains that were found, and their merit. */
  public record Choice(Gains gains, double merit) {}

  /** Makes the region, in which some further conditions hold besides those of the set. */
  public WarpedTrustRegion(
      GainSet set,
      List<Inequality> further,
      Axes axes,
      InputWarping warping,
      double[] fractions,
      double radius) {
    this.projector = new ConstraintProjector(set, further, axes, warping, fractions, LONGEST_MOVE);
    this.centre = warping.point(fractions);
    this.radius = radius;
  }

  /** Makes the search follow a crease of the merit, which random steps would seldom hit. */
  public void follow(ToDoubleFunction<double[]> crease) {
    double[] across =
        Vectors.gradient(crease, centre, crease.applyAsDouble(centre), radius * PRECISION);
    double steepness = Vectors.dot(across, across);
    snap =
        point -> {
          double off = crease.applyAsDouble(point);
          double[] nearer = projector.slide(Vectors.plus(point, -off / steepness, across));
          for (int i = 0; i < SECANTS; i++) {
            nearer =
                projector.slide(
                    Vectors.between(point, nearer, off / (off - crease.applyAsDouble(nearer))));
          }
          return Vectors.distance(nearer, centre) <= OVERRUN * radius ? nearer : point;
        };
  }

  /** Looks for gains of less merit than a bound: at all distances, then around the best. */
  public Optional<Choice> minimise(
      ToDoubleFunction<double[]> merit, double bound, RandomGenerator random) {
    least = bound;
    for (int i = SCATTERED - 1; i >= 0; i--) {
      double length = radius * StrictMath.exp(-5.0 * i * i / (SCATTERED * SCATTERED));
      offer(Vectors.plus(centre, length, Vectors.direction(centre.length, random)), merit);
    }
    double stride = best == null ? radius * PRECISION : step() / 2;
    for (int i = 0; i < MOST_PAIRS && stride >= PRECISION * step(); i++) {
      double[] way = Vectors.direction(centre.length, random);
      boolean gained =
          offer(Vectors.plus(here(), stride, way), merit)
              || offer(Vectors.plus(here(), -stride, way), merit);
      stride = Math.min(radius, stride * (gained ? 1.4 : 0.7));
    }
    return Optional.ofNullable(best).map(location -> new Choice(location.gains(), least));
  }

  private double[] here() {
    return best == null ? centre : best.point();
  }

  private double step() {
    return Vectors.distance(here(), centre);
  }

  /** Moves towards a target if that is better. */
  private boolean offer(double[] target, ToDoubleFunction<double[]> merit) {
    double distance = Vectors.distance(target, centre);
    double[] point =
        projector.slide(
            distance > radius ? Vectors.between(centre, target, radius / distance) : target);
    double[] snapped = snap.apply(point);
    boolean gained = !Arrays.equals(snapped, point) && accept(snapped, merit);
    return accept(point, merit) || gained;
  }

  /** The region is asked only once the model agrees. */
  private boolean accept(double[] point, ToDoubleFunction<double[]> merit) {
    if (!(merit.applyAsDouble(point) < least)) {
      return false;
    }
    ConstraintProjector.Location location = projector.settle(point, here()).orElse(null);
    if (location == null || Vectors.distance(location.point(), centre) > OVERRUN * radius) {
      return false;
    }
    double value = merit.applyAsDouble(location.point());
    if (!(value < least)) {
      return false;
    }
    best = location;
    least = value;
    projector.standAt(location);
    return true;
  }
}
