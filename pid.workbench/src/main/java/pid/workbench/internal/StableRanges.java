package pid.workbench.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Controller;
import pid.core.region.Bisection;
import pid.core.region.GainSet;

/** How far stable gains can move along a line before they leave the region. */
record StableRanges(GainSet set, Gains gains) {
  private static final double FIRST_STEP = 1e-3;
  private static final double GROWTH = 1.25;
  private static final double UNLIMITED = 1e9;
  private static final int BISECTIONS = 40;

  /** Returns the range of each gain with the others held, and of a factor on all of them. */
  Map<String, Range> ranges(Controller controller) {
    Map<String, Range> ranges = new LinkedHashMap<>();
    ranges.put("kp", along(gains.kp(), kp -> new Gains(kp, gains.ki(), gains.kd())));
    if (controller.hasIntegral()) {
      ranges.put("ki", along(gains.ki(), ki -> new Gains(gains.kp(), ki, gains.kd())));
    }
    if (controller.hasDerivative()) {
      ranges.put("kd", along(gains.kd(), kd -> new Gains(gains.kp(), gains.ki(), kd)));
    }
    ranges.put("factor", along(1, gains::times));
    return ranges;
  }

  private Range along(double from, DoubleFunction<Gains> line) {
    double size = from != 0 ? Math.abs(from) : gains.norm() + Double.MIN_NORMAL;
    DoublePredicate stable = x -> set.isStable(line.apply(x));
    return new Range(end(from, -size, stable), end(from, size, stable));
  }

  private double end(double from, double size, DoublePredicate stable) {
    double inside = from;
    double step = FIRST_STEP * size;
    for (; stable.test(from + step); step *= GROWTH) {
      inside = from + step;
      if (Math.abs(step) > UNLIMITED * (Math.abs(size) + gains.norm())) {
        return Math.copySign(Double.POSITIVE_INFINITY, size);
      }
    }
    inside = Bisection.lastInside(stable, inside, from + step, BISECTIONS);
    return from != 0 && Math.abs(inside) < Math.abs(size) / UNLIMITED ? 0 : inside;
  }
}
