package pid.regions.probed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import pid.core.Gains;
import pid.core.Range;
import pid.core.region.Box;

/**
 * A box around the members of a set that lie within a cap, found by hill climbing.
 *
 * @param extremes the members that reach furthest along each gain
 */
public record SearchBox(Box box, List<Gains> extremes) {
  /** A side is padded by these shares of its width and of its end, since a set may be a sliver. */
  private static final double PADDING = 0.2;

  private static final double LEAST_PADDING = 0.002;
  private static final int MOST_CLIMBS = 6;

  /** A climb that gains less than this share of the set's size is the last. */
  private static final double PROGRESS = 0.01;

  /** A side that would start below this share of its end starts at the floor. */
  private static final double NEAR_FLOOR = 0.05;

  /** Gains within this share of a side's width from its end are at the face. */
  private static final double FACE = 0.05;

  /**
   * Finds the box.
   *
   * @param members some of them, at least one
   * @param floor the least size of each gain
   */
  static SearchBox around(
      Predicate<Gains> set, List<Gains> members, Gains signs, Gains floor, Gains cap) {
    Predicate<Gains> member = gains -> share(gains, cap) <= 1 && set.test(gains);
    List<Gains> known = new ArrayList<>(members);
    // The far end of a ridge is reached more easily along it than along any one gain.
    known.add(extreme(known, gains -> volume(gains, signs), member));
    Range[] sides = {Range.exactly(0), Range.exactly(0), Range.exactly(0)};
    for (int axis = sides.length - 1; axis >= 0; axis--) {
      double sign = signs.toArray()[axis];
      if (sign == 0) {
        continue;
      }
      ToDoubleFunction<Gains> size = size(axis);
      known.add(extreme(known, size, member));
      double highest = known.stream().mapToDouble(size).max().orElseThrow();
      double near = NEAR_FLOOR * highest;
      if (known.stream().mapToDouble(size).allMatch(each -> each > near)) {
        known.add(extreme(known, gains -> -Math.max(near, size.applyAsDouble(gains)), member));
      }
      double lowest = known.stream().mapToDouble(size).min().orElseThrow();
      double padding = PADDING * (highest - lowest) + LEAST_PADDING * highest;
      double most = Math.min(highest + padding, size.applyAsDouble(cap));
      double least = lowest - padding < near ? size.applyAsDouble(floor) : lowest - padding;
      sides[axis] = sign > 0 ? new Range(least, most) : new Range(-most, -least);
    }
    return new SearchBox(
        new Box(sides[0], sides[1], sides[2]),
        List.copyOf(known.subList(members.size(), known.size())));
  }

  /** The geometric mean of the terms that the controller has. */
  private static double volume(Gains gains, Gains signs) {
    int[] axes = IntStream.range(0, 3).filter(axis -> signs.toArray()[axis] != 0).toArray();
    return IntStream.of(axes)
        .mapToDouble(axis -> StrictMath.pow(size(axis).applyAsDouble(gains), 1.0 / axes.length))
        .reduce(1, (product, factor) -> product * factor);
  }

  /** Tells whether gains are at or beyond a face of a box, other than one at the floor. */
  static boolean isAtFace(Box box, Gains gains) {
    for (int axis = 0; axis < Gains.NAMES.size(); axis++) {
      Range side = box.ranges().get(axis);
      double most = Math.max(side.max(), -side.min());
      double inset = (most - size(axis).applyAsDouble(gains)) / side.width();
      boolean raised = most - side.width() > FACE * NEAR_FLOOR * most;
      if (inset < FACE || (raised && inset > 1 - FACE)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the greatest share of a cap that any gain takes. */
  public static double share(Gains gains, Gains cap) {
    double share = Math.abs(gains.kp() / cap.kp());
    share = cap.ki() == 0 ? share : Math.max(share, Math.abs(gains.ki() / cap.ki()));
    return cap.kd() == 0 ? share : Math.max(share, Math.abs(gains.kd() / cap.kd()));
  }

  public static ToDoubleFunction<Gains> size(int axis) {
    return gains -> Math.abs(gains.toArray()[axis]);
  }

  /** Climbs from the highest of some members. */
  public static Gains highest(
      List<Gains> known, ToDoubleFunction<Gains> height, Predicate<Gains> member) {
    return highest(known, height, member, 0);
  }

  /** Does the same for a side of the box, whose padding covers what slow climbs would still add. */
  private static Gains extreme(
      List<Gains> known, ToDoubleFunction<Gains> height, Predicate<Gains> member) {
    return highest(known, height, member, PADDING / MOST_CLIMBS);
  }

  private static Gains highest(
      List<Gains> known,
      ToDoubleFunction<Gains> height,
      Predicate<Gains> member,
      double shareOfWidth) {
    Gains best = Collections.max(known, Comparator.comparingDouble(height));
    DoubleSummaryStatistics heights = known.stream().mapToDouble(height).summaryStatistics();
    double size = Math.max(heights.getMax(), -heights.getMin());
    double negligible =
        Math.max(PROGRESS * size, shareOfWidth * (heights.getMax() - heights.getMin()));
    // A thin ridge takes several climbs.
    for (int climb = 0; climb < MOST_CLIMBS; climb++) {
      double before = height.applyAsDouble(best);
      best = HillClimbing.from(best, height, member, climb);
      if (height.applyAsDouble(best) - before <= negligible) {
        break;
      }
    }
    return best;
  }
}
