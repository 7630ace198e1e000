package pid.tuner.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.network.TunedController;
import pid.core.sim.Workers;
import pid.tuner.joint.Excess;
import pid.tuner.joint.FreeParameter;
import pid.tuner.joint.JointProblem;
import pid.tuner.joint.JointTrial;

/**
 * A network as a joint problem: the only way from a point to a cost. Its analysis is the test of
 * stability, which the search passes before every simulation.
 */
record NetworkGateway(
    NetworkParameters free, NetworkLimits limits, NetworkRuns runs, NetworkTrials trials)
    implements JointProblem {
  NetworkSearch.Answer answer(JointTrial trial) {
    return new NetworkSearch.Answer(
        free.controllers(trial.point()), trial.cost(), limits, runs, List.of());
  }

  @Override
  public List<FreeParameter> parameters() {
    return free.parameters();
  }

  @Override
  public Optional<List<Excess>> analyse(List<Double> point) {
    List<TunedController> controllers = free.controllers(point);
    Optional<List<Excess>> margins = limits.ofMargins(controllers);
    if (margins.isEmpty()) {
      trials.countRefusal();
    }
    return margins.map(
        some -> Stream.concat(some.stream(), free.ofLeads(controllers).stream()).toList());
  }

  @Override
  public Workers analysts() {
    return limits.models().workers();
  }

  @Override
  public List<Simulated> simulate(List<List<Double>> points) {
    trials.requireRoom(points.size());
    List<List<TunedController>> batch = points.stream().map(free::controllers).toList();
    List<Simulated> results = new ArrayList<>();
    for (NetworkRuns.Aggregate each : runs.run(batch, limits.needsFigures())) {
      trials.add(batch.get(results.size()), each.outcome());
      results.add(new Simulated(each.outcome().cost(), limits.ofFigures(each.outcome().figures())));
    }
    return results;
  }
}
