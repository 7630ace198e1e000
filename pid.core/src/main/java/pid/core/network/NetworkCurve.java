package pid.core.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import pid.core.linear.Phasor;

/**
 * A closed network's {@link ReturnDifference} at all frequencies. It counts unstable poles by the
 * turns of the determinant, since each loop has gains of its own. The plant's grid is extended
 * until no pole lies beyond it, and halved wherever a factor turns sharply. A dead time's turns are
 * followed only where they could matter: a fast inner loop may be thousands of them away.
 */
final class NetworkCurve {
  /** An interval follows a dead time that turns by no more than so many radians within it. */
  private static final double DELAY_STEP = 0.7;

  /** The tangent of the most that a factor may turn within an interval. */
  private static final double SHARP = 0.45;

  /** Paths that could change the determinant by less than this share cannot take it round 0. */
  private static final double HARMLESS = 0.5;

  /** A closed-loop pole that no interval of this relative width resolves is on the axis. */
  private static final double RESOLUTION = 1e-9;

  /** The slope of the determinant counts the poles beyond an end; this much is none. */
  private static final double FLAT = 0.01;

  private static final double FAR = 1e3;
  private static final int MOST_OCTAVES = 80;
  private static final int MOST_POINTS = 40_000;

  private final OpenNetwork network;
  private final List<ControlLaws> laws;
  private final double longestDelay;
  private List<ReturnDifference> points = new ArrayList<>();
  private boolean marginal;
  private final int atOrigin;
  private final int unstable;

  NetworkCurve(OpenNetwork network, List<ControlLaws> laws) {
    this.network = network;
    this.laws = laws;
    longestDelay =
        IntStream.range(0, network.drivers.length)
            .filter(k -> network.drivers[k] >= 0)
            .mapToDouble(k -> network.paths.delay(k))
            .max()
            .orElse(0);
    network.grid.forEach(omega -> points.add(at(omega)));
    DoubleSummaryStatistics corners =
        laws.stream().flatMapToDouble(ControlLaws::corners).summaryStatistics();
    atOrigin = extendDown(corners.getMin());
    if (network.rates.slowest() == 0) {
      extendUp(Math.max(corners.getMax(), network.corners().max()));
    }
    refine(this::hidesTurn);
    double turned = 0;
    for (int i = 1; i < points.size(); i++) {
      turned += turn(points.get(i - 1), points.get(i));
    }
    double count = -turned / Math.PI - atOrigin / 2.0;
    unstable = (int) Math.max(marginal || !(count > -0.5) ? 1 : 0, Math.round(count));
  }

  /** Returns the closed-loop poles that grow or swing for ever. */
  int unstablePoles() {
    return unstable;
  }

  int polesAtOrigin() {
    return atOrigin;
  }

  double longestDelay() {
    return longestDelay;
  }

  List<ReturnDifference> points() {
    return points;
  }

  ReturnDifference at(double omega) {
    return new ReturnDifference(network, laws, network.at(omega));
  }

  /** Does the same for a frequency that is not likely to recur. */
  ReturnDifference once(double omega) {
    return new ReturnDifference(network, laws, network.compute(omega));
  }

  /** Follows the dead times wherever a loop's sensitivity could be above a level. */
  void resolveAbove(int loop, double level) {
    refine(
        (from, to) ->
            !followsDelays(from, to)
                && (mayExceed(from, loop, level, to.omega - from.omega)
                    || mayExceed(to, loop, level, to.omega - from.omega)));
  }

  /** Returns what the peaks of a loop's sensitivity tend to at infinite frequency; 0 if sampled. */
  double finalSensitivity(int loop) {
    if (network.rates.slowest() > 0) {
      return 0;
    }
    ReturnDifference last = last();
    double plain = last.sensitivity(loop, 0);
    if (last.doubt(loop, 0) > 2 * FLAT) {
      return last.worstSensitivities().map(worst -> worst[loop]).orElse(plain);
    }
    return last.loop(loop, 0).magnitude() < FLAT ? 1 : plain;
  }

  private boolean mayExceed(ReturnDifference point, int loop, double level, double width) {
    double followed = DELAY_STEP / width;
    double doubt = point.doubt(loop, followed);
    double own = 0;
    for (int alias = 0; alias < network.rates.aliases(network.rates.of(loop)); alias++) {
      own = Math.max(own, point.sensitivity(loop, alias));
    }
    return doubt > RESOLUTION
        && own + doubt / FLAT > level
        && own + doubt / Math.max(FLAT, 1 - point.doubt(followed)) > level
        && point.worstSensitivities().filter(worst -> worst[loop] <= level).isEmpty();
  }

  private int extendDown(double corner) {
    while (true) {
      ReturnDifference end = points.get(0);
      ReturnDifference beyond = at(end.omega / 2);
      points.add(0, beyond);
      boolean last = beyond.omega < network.origin();
      if (last || (beyond.omega < corner && isFlat(beyond, end))) {
        return (int) Math.round(slope(beyond, end));
      }
    }
  }

  private void extendUp(double corner) {
    for (int i = 0; i < MOST_OCTAVES; i++) {
      ReturnDifference end = last();
      points.add(at(2 * end.omega));
      if (end.omega > FAR * corner
          && (last().worstSensitivities().isPresent()
              || (last().doubt(0) < HARMLESS && isFlat(end, last())))) {
        return;
      }
    }
    // A gain of 1 or more through a dead time, at every frequency, has endless unstable poles.
    marginal = true;
  }

  private boolean isFlat(ReturnDifference low, ReturnDifference high) {
    double ripple = followsDelays(low, high) ? 0 : 2 * high.doubt(0);
    return Math.abs(turn(low, high)) < Math.sqrt(FLAT) + ripple
        && Math.abs(slope(low, high)) < FLAT + ripple;
  }

  private static double slope(ReturnDifference low, ReturnDifference high) {
    return (high.logSize() - low.logSize()) / Math.log(high.omega / low.omega);
  }

  private void refine(BiPredicate<ReturnDifference, ReturnDifference> tooWide) {
    Deque<ReturnDifference> ahead = new ArrayDeque<>(points);
    points = new ArrayList<>(2 * ahead.size());
    points.add(ahead.pop());
    while (!ahead.isEmpty()) {
      ReturnDifference from = last();
      ReturnDifference to = ahead.element();
      if (!marginal && !isNarrowest(from, to) && tooWide.test(from, to)) {
        ahead.push(at((from.omega + to.omega) / 2));
        // What cannot be resolved is not called stable.
        marginal = points.size() > MOST_POINTS;
      } else {
        points.add(ahead.pop());
      }
    }
  }

  private boolean hidesTurn(ReturnDifference from, ReturnDifference to) {
    if (!followsDelays(from, to)) {
      double followed = DELAY_STEP / (to.omega - from.omega);
      if (!(from.doubt(followed) < HARMLESS && to.doubt(followed) < HARMLESS)) {
        return from.worstSensitivities().isEmpty() || to.worstSensitivities().isEmpty();
      }
    }
    for (int k = 0; k < from.factors.size(); k++) {
      Phasor change = change(from, to, k);
      if (!(Math.abs(change.im()) < SHARP * change.re())) {
        return true;
      }
    }
    return false;
  }

  /** At an undamped pole of the plant, or of some of the loops, two factors jump and undo it. */
  private double turn(ReturnDifference from, ReturnDifference to) {
    double turn = 0;
    for (int k = 0; k < from.factors.size(); k++) {
      Phasor change = change(from, to, k);
      turn += FastMath.atan2(change.im(), change.re());
    }
    if (isNarrowest(from, to)) {
      turn = Math.IEEEremainder(turn, 2 * Math.PI);
      marginal |= !(Math.abs(turn) < Math.PI / 2);
    }
    marginal |= Double.isNaN(turn);
    return turn;
  }

  private static Phasor change(ReturnDifference from, ReturnDifference to, int factor) {
    Phasor before = from.factors.get(factor);
    Phasor after = to.factors.get(factor);
    return new Phasor(after.dot(before), after.im() * before.re() - after.re() * before.im());
  }

  private static boolean isNarrowest(ReturnDifference from, ReturnDifference to) {
    return to.omega - from.omega < RESOLUTION * to.omega;
  }

  private boolean followsDelays(ReturnDifference from, ReturnDifference to) {
    return (to.omega - from.omega) * longestDelay <= DELAY_STEP;
  }

  private ReturnDifference last() {
    return points.get(points.size() - 1);
  }
}
