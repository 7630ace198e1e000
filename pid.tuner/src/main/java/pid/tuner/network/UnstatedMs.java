package pid.tuner.network;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import pid.core.network.TunedController;
import pid.core.text.Numbers;
import pid.tuner.joint.Excess;
import pid.tuner.joint.FreeParameter;
import pid.tuner.joint.JointProblem;
import pid.tuner.joint.JointSearch;
import pid.tuner.joint.JointTrial;

/**
 * Settles the limit on Ms of the loops that state none, before the search. An unstable plant may
 * leave no useful gains under the usual limit. So the least Ms is sought, by analysis alone, as a
 * joint problem whose cost is a smooth stand-in for the greatest of those loops' own.
 */
record UnstatedMs(NetworkParameters free, NetworkLimits limits, List<Integer> loops)
    implements JointProblem {
  /** At or below this least Ms, the usual limit leaves 10% of room. */
  private static final double LEAST_FOR_USUAL_LIMIT = NetworkLimits.USUAL_MS / 1.1;

  /** Otherwise the limit is so many times the least, as it is for a single loop. */
  private static final double ABOVE_LEAST_MS = 1.25;

  private static final int POWER = 30;

  /** Returns the limits, with that of each of the loops raised if no start leads to room for it. */
  NetworkLimits settle(List<List<Double>> starts) {
    if (starts.stream().anyMatch(start -> ms(start).allMatch(ms -> ms <= LEAST_FOR_USUAL_LIMIT))) {
      return limits;
    }
    JointSearch search = new JointSearch(this);
    search.descendFrom(starts.get(0));
    double[] least = ms(search.best().map(JointTrial::point).orElse(starts.get(0))).toArray();
    NetworkLimits settled = limits;
    for (int i = 0; i < least.length; i++) {
      if (least[i] > LEAST_FOR_USUAL_LIMIT) {
        settled =
            settled.withMs(
                loops.get(i), Double.parseDouble(Numbers.brief(ABOVE_LEAST_MS * least[i], 2)));
      }
    }
    return settled;
  }

  @Override
  public List<FreeParameter> parameters() {
    return free.parameters();
  }

  @Override
  public Optional<List<Excess>> analyse(List<Double> point) {
    NetworkLimits stated = limits;
    for (int loop : loops) {
      stated = stated.withMs(loop, Double.MAX_VALUE);
    }
    return stated.ofMargins(free.controllers(point));
  }

  /** An Ms that is well within the room counts as no lower, which ends the search. */
  @Override
  public List<Simulated> simulate(List<List<Double>> points) {
    return points.stream()
        .map(
            point ->
                ms(point)
                    .map(ms -> StrictMath.pow(Math.max(ms, LEAST_FOR_USUAL_LIMIT / 1.05), POWER))
                    .sum())
        .map(sum -> new Simulated(StrictMath.pow(sum, 1.0 / POWER), List.of()))
        .toList();
  }

  private DoubleStream ms(List<Double> point) {
    List<TunedController> controllers = free.controllers(point);
    return loops.stream().mapToDouble(loop -> limits.worstMs(loop, controllers));
  }
}
