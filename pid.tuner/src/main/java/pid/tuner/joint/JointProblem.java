package pid.tuner.joint;

import java.util.List;
import java.util.Optional;
import pid.core.sim.Workers;

/**
 * What a {@link JointSearch} minimises. A point has a value for each parameter, in their order.
 * Each method gives the same limits in the same order at every point.
 */
public interface JointProblem {
  List<FreeParameter> parameters();

  /**
   * Tests a point without simulating it. This is asked several times for each simulation.
   *
   * @return empty if it is not stable, and else its excess over each limit that needs no simulation
   */
  Optional<List<Excess>> analyse(List<Double> point);

  /** Returns the threads among which the analyses for one point's slopes may be shared. */
  default Workers analysts() {
    return Workers.CALLER;
  }

  /**
   * Simulates points, each of which {@link #analyse} has found stable. It may end the search by
   * throwing, as when a budget is used up.
   */
  List<Simulated> simulate(List<List<Double>> points);

  /**
   * What a simulation gave.
   *
   * @param cost infinite if it failed
   * @param excesses over the limits on the response; not read if it failed
   */
  record Simulated(double cost, List<Excess> excesses) {}
}
