package pid.core.tuning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.loop.Experiment;
import pid.core.loop.Performance;
import pid.core.loop.Response;

/**
 * A run of a schedule over its whole range. The setpoint ramps from each point to the next, up and
 * then down again, and is held at each. The gains follow the measurement without a bump.
 *
 * @param moveTime that each ramp takes
 * @param response in the scenario whose error is largest
 * @param worstScenario the uncertain parameters of that scenario; empty if there are none
 * @param performance the worst of each figure in all scenarios, unless a simulation failed
 * @param unsettled the points at which the error was still above 2% of the move when the next began
 */
public record SetpointSweep(
    Experiment experiment,
    double moveTime,
    Response response,
    Map<String, Double> worstScenario,
    Optional<Performance> performance,
    List<Double> unsettled) {
  public SetpointSweep {
    unsettled = List.copyOf(unsettled);
  }
}
