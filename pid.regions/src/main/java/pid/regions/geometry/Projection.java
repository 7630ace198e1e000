package pid.regions.geometry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;

/**
 * The nearest point of a set that need not be convex. One descent settles it when the edge is all
 * but flat on the scale of the distance; otherwise descents from every side of the set compete.
 */
final class Projection {
  private static final double FLAT = 0.1;
  private static final double FAR = 1e9;

  // A firm barrier moves fast. A gentle one keeps a descent in the hollow where it starts.
  private static final double STRONG_BARRIER = 1e-2;
  private static final List<Double> GENTLE = List.of(1e-4, 1e-6);

  private static final double OFF_EDGE = 1e-3;

  private static final double RIVAL = 1.05;

  private final List<Condition> conditions;
  private final Cell hull;
  private final List<Gains> anchors;
  private volatile @Nullable Gains tip;

  /** Takes anchors that are spread through the interior. */
  Projection(List<Condition> conditions, Cell hull, List<Gains> anchors) {
    this.conditions = conditions;
    this.hull = hull;
    this.anchors = anchors;
  }

  Gains of(Gains wanted) {
    Gains target = reachable(wanted);
    Gains first = nearestOf(anchors, target);
    InteriorPointMethod descent = new InteriorPointMethod(conditions, hull, target, first);
    List<Gains> found = new ArrayList<>(List.of(descent.run(STRONG_BARRIER)));
    if (descent.bend() > FLAT) {
      Set<Gains> tried = new HashSet<>(Set.of(first));

      for (int corner = 0; corner < Cell.CORNERS; corner++) {
        Gains anchor = nearestOf(anchors, hull.corner(corner));
        if (tried.add(anchor)) {
          found.add(new InteriorPointMethod(conditions, hull, target, anchor).run(STRONG_BARRIER));
        }
      }
      if (target.ki() > hull.low().ki()) {
        // The least ki is a face of its own, where a hollow can hide under the slope above it.
        double depth = 2 * first.minus(target).norm();
        Gains below = new Gains(target.kp(), hull.low().ki() - depth, target.kd());
        found.add(new InteriorPointMethod(conditions, hull, below, first).run(STRONG_BARRIER));
      }
      if (tip().minus(target).norm() < RIVAL * nearestOf(found, target).minus(target).norm()) {
        for (double barrier : GENTLE) {
          found.add(new InteriorPointMethod(conditions, hull, target, tip()).run(barrier));
        }
      }
    }
    return nearestOf(found, target);
  }

  /** Returns a point in the narrow end of the set, where no anchor falls. */
  private Gains tip() {
    Gains known = tip;
    if (known == null) {
      Gains anchor = nearestOf(anchors, hull.low());
      Gains edge =
          new InteriorPointMethod(conditions, hull, hull.low(), anchor).run(STRONG_BARRIER);
      Gains within = edge.plus(anchor.minus(edge).times(OFF_EDGE));
      known = TheoremShape.holdStrictly(conditions, within) ? within : edge;
      tip = known;
    }
    return known;
  }

  static Gains nearestOf(List<Gains> points, Gains target) {
    Gains nearest = points.get(0);
    for (Gains point : points) {
      if (point.minus(target).norm() < nearest.minus(target).norm()) {
        nearest = point;
      }
    }
    return nearest;
  }

  /** Drops kd for PI, and draws in a target so remote that only its direction matters. */
  private Gains reachable(Gains target) {
    double kd = hull.axes() == 2 ? hull.low().kd() : target.kd();
    double size = Math.max(Math.abs(kd), Math.max(Math.abs(target.kp()), Math.abs(target.ki())));
    double limit = FAR * (hull.low().norm() + hull.high().norm());
    return new Gains(target.kp(), target.ki(), kd).times(Math.min(1, limit / size));
  }
}
