package pid.regions.robust;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import pid.core.Gains;
import pid.core.Range;
import pid.core.region.Box;

/**
 * A box around the gains that keep a clearance, and calm gains within it, both found by climbing.
 */
record Extent(Box box, Gains start) {
  private static final double PADDING = 1.2;
  private static final int MOST_CLIMBS = 6;

  private static final double MARGIN = 1e-3;

  static Extent of(Terrain terrain, double clearance, Gains safest) {
    Gains cap = terrain.cap();
    Predicate<Gains> member =
        gains -> terrain.allows(gains, cap) && terrain.clearance(gains) > clearance;
    List<Gains> known =
        terrain.scouts().stream().filter(member).collect(Collectors.toCollection(ArrayList::new));
    known.add(safest);
    Gains start = start(terrain, clearance, known, safest);
    known.add(start);
    Range[] sides = {Range.exactly(0), Range.exactly(0), Range.exactly(0)};
    for (int axis = terrain.derivative() ? 2 : 1; axis >= 0; axis--) {
      int i = axis;
      ToDoubleFunction<Gains> size = gains -> Math.abs(gains.toArray()[i]);
      double most =
          Math.min(
              size.applyAsDouble(cap), PADDING * size.applyAsDouble(extreme(known, size, member)));
      double least =
          size.applyAsDouble(extreme(known, gains -> -size.applyAsDouble(gains), member)) / PADDING;
      double floor = i == 1 ? margin(terrain, start) : 0;
      least = i == 1 || least < 0.05 * most ? floor : least;
      sides[i] = terrain.loop().action() > 0 ? new Range(least, most) : new Range(-most, -least);
    }
    return new Extent(new Box(sides[0], sides[1], sides[2]), start);
  }

  /** A setpoint step may want an integral time as long as the slowest lag, so that must fit. */
  private static double margin(Terrain terrain, Gains start) {
    double ki = Math.abs(start.ki());
    return MARGIN
        * Math.max(1e-4 * ki, Math.min(ki, Math.abs(start.kp()) * terrain.loop().corners().min()));
  }

  /**
   * The most integral action that is well within the limit, and no faster than there is need for.
   */
  private static Gains start(Terrain terrain, double clearance, List<Gains> members, Gains safest) {
    double calm = clearance + 0.3 * (Math.min(1, terrain.clearance(safest)) - clearance);
    Gains cap = terrain.cap();
    Gains modest = terrain.enoughFor(Math.max(terrain.pace(), terrain.loop().corners().max()));
    Predicate<Gains> suits =
        gains ->
            terrain.allows(gains, modest)
                && terrain.allows(gains, cap)
                && terrain.clearance(gains) > calm;
    List<Gains> suitable =
        members.stream().filter(suits).collect(Collectors.toCollection(ArrayList::new));
    if (suitable.isEmpty()) {
      return Climb.from(
          safest,
          gains -> Math.abs(gains.ki()),
          gains -> terrain.allows(gains, cap) && terrain.clearance(gains) > calm,
          0);
    }
    return extreme(suitable, gains -> Math.abs(gains.ki()), suits);
  }

  /** Climbs from the highest known gains, and adds the summit to them. */
  private static Gains extreme(
      List<Gains> known, ToDoubleFunction<Gains> height, Predicate<Gains> member) {
    Gains summit = Collections.max(known, Comparator.comparingDouble(height));
    double span =
        known.stream()
            .mapToDouble(gains -> Math.abs(height.applyAsDouble(gains)))
            .max()
            .orElseThrow();
    // A thin ridge takes several climbs.
    for (int climb = 0; climb < MOST_CLIMBS; climb++) {
      double before = height.applyAsDouble(summit);
      summit = Climb.from(summit, height, member, climb);
      if (height.applyAsDouble(summit) - before <= 0.01 * span) {
        break;
      }
    }
    known.add(summit);
    return summit;
  }
}
