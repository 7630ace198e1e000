package pid.optimizers.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pid.core.Gains;
import pid.core.region.Bisection;
import pid.core.region.GainSet;
import pid.core.region.Inequality;

/**
 * Keeps warped points in the search set. A region's inequalities may be slow, kinked or not even
 * continuous, so it slides along tangent planes and consults them only when it has to.
 */
final class ConstraintProjector {
  private static final int MOST_CORRECTIONS = 4;
  private static final int TANGENTS_KEPT = 3;
  private static final int BISECTIONS = 5;
  private static final double NUDGE = 1e-7;

  /** A correction aims just inside, since a tangent of a convex edge lies outside. */
  private static final double OVERSHOOT = 1.02;

  private final GainSet set;
  private final Axes axes;
  private final InputWarping warping;
  private final List<Inequality> conditions;
  private final List<HalfSpace> walls = new ArrayList<>();
  private List<Tangent> tangents = List.of();

  private record Tangent(int condition, HalfSpace cut) {}

  /** Gains in the search set, their point, and the tangents met on the way there. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Location(Gains gains, double[] point, List<Tangent> tangents) {}

  /** Allows each bent fraction to move by so much from the centre's. */
  ConstraintProjector(
      GainSet set,
      List<Inequality> further,
      Axes axes,
      InputWarping warping,
      double[] centre,
      double longestMove) {
    this.set = set;
    this.axes = axes;
    this.warping = warping;
    conditions = new ArrayList<>(further);
    conditions.addAll(set.limits());
    conditions.addAll(set.stability());
    double[] bent = warping.bend(centre);
    for (int a = 0; a < bent.length; a++) {
      double[] normal = warping.unstretch(a);
      double least = Math.max(bent[a] - longestMove, StrictMath.log(warping.knee(a)) - 1e-12);
      double most = Math.min(bent[a] + longestMove, StrictMath.log(1 + warping.knee(a)) + 1e-12);
      walls.add(new HalfSpace(normal, least));
      walls.add(new HalfSpace(Vectors.plus(normal, -2, normal), -most));
    }
  }

  /** Returns a nearby point that is inside as far as the known tangents can tell. */
  double[] slide(double[] point) {
    return project(point, tangents);
  }

  /** Takes the tangents of a spot as the best knowledge of the edge. */
  void standAt(Location location) {
    tangents = location.tangents();
  }

  /** Finds gains in the search set near a point, if need be on the way back to one inside. */
  Optional<Location> settle(double[] target, double[] inside) {
    return correct(target, /* gauged= */ false)
        .or(() -> retreat(target, inside))
        .or(() -> correct(target, /* gauged= */ true));
  }

  /** Newton's method on the broken conditions or, at many times the price, on their gauges. */
  private Optional<Location> correct(double[] target, boolean gauged) {
    List<Tangent> found = new ArrayList<>();
    double[] point = target;
    for (int i = 0; i <= MOST_CORRECTIONS; i++) {
      Gains gains = gains(point);
      point = warping.point(axes.fractions(gains));
      double[] slacks = new double[conditions.size()];
      int broken = firstBroken(gains, slacks);
      if (broken < 0) {
        return Optional.of(new Location(gains, point, carried(found, point, slacks)));
      }
      Optional<HalfSpace> cut = tangent(conditions.get(broken), point, slacks[broken]);
      if (cut.isEmpty() && gauged) {
        Inequality gauge = MinkowskiGauge.of(conditions.get(broken), set);
        cut = tangent(gauge, point, gauge.at(gains));
      }
      if (cut.isEmpty()) {
        break;
      }
      found.add(new Tangent(broken, cut.get()));
      point = project(point, found);
    }
    return Optional.empty();
  }

  private int firstBroken(Gains gains, double[] slacks) {
    for (int i = 0; i < slacks.length; i++) {
      slacks[i] = conditions.get(i).at(gains);
      if (!(slacks[i] > 0)) {
        return i;
      }
    }
    return -1;
  }

  /** The latest tangents of each condition (a kink has several), none tighter than the truth. */
  private List<Tangent> carried(List<Tangent> found, double[] point, double[] slacks) {
    List<Tangent> kept = new ArrayList<>();
    int[] counts = new int[slacks.length];
    List<Tangent> all = new ArrayList<>(tangents);
    all.addAll(found);
    for (int i = all.size() - 1; i >= 0; i--) {
      Tangent each = all.get(i);
      if (counts[each.condition()]++ < TANGENTS_KEPT && Double.isFinite(slacks[each.condition()])) {
        double slack = Math.max(each.cut().slack(point), slacks[each.condition()]);
        kept.add(0, new Tangent(each.condition(), each.cut().through(point, slack)));
      }
    }
    return kept;
  }

  private Optional<HalfSpace> tangent(Inequality condition, double[] point, double slack) {
    double[] normal =
        Vectors.gradient(x -> condition.at(axes.gains(warping.fractions(x))), point, slack, NUDGE);
    double steepness = Math.sqrt(Vectors.dot(normal, normal));
    return steepness > 0 && Double.isFinite(steepness)
        ? Optional.of(
            new HalfSpace(normal, 0).through(point, OVERSHOOT * slack - 1e-11 * steepness))
        : Optional.empty();
  }

  private Optional<Location> retreat(double[] outside, double[] inside) {
    double[] slacks = new double[conditions.size()];
    double share =
        Bisection.lastInside(
            part -> firstBroken(gains(Vectors.between(inside, outside, part)), slacks) < 0,
            0,
            1,
            BISECTIONS);
    double[] point = Vectors.between(inside, outside, share);
    return share > 0 ? Optional.of(new Location(gains(point), point, tangents)) : Optional.empty();
  }

  private double[] project(double[] point, List<Tangent> edges) {
    List<HalfSpace> cuts = new ArrayList<>(walls);
    for (Tangent edge : edges) {
      cuts.add(edge.cut());
    }
    return HalfSpace.project(point, cuts);
  }

  private Gains gains(double[] point) {
    return axes.clamp(axes.gains(warping.fractions(point)));
  }
}
