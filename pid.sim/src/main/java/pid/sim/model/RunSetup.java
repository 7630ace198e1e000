package pid.sim.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleBinaryOperator;
import pid.core.Gains;
import pid.core.loop.Controller;
import pid.core.loop.GainSchedule;
import pid.core.loop.SampledPid;
import pid.core.network.TunedController;

/**
 * Everything that differs from run to run.
 *
 * @param controllers one for each loop
 * @param schedule which replaces their gains
 * @param laws which replace digital controllers, by the index of each loop
 */
public record RunSetup(
    Scenario scenario,
    List<TunedController> controllers,
    Optional<GainSchedule> schedule,
    OptionalLong noiseSeed,
    Map<Integer, DoubleBinaryOperator> laws) {
  public RunSetup withLaws(Map<Integer, DoubleBinaryOperator> others) {
    return new RunSetup(scenario, controllers, schedule, noiseSeed, others);
  }

  public Controller controller(int loop) {
    return controllers.get(loop).controller();
  }

  /** Returns a loop's gains before time 0. */
  public Gains gains(int loop) {
    return schedule.isPresent()
        ? schedule.get().at(scenario.initialY(loop))
        : controllers.get(loop).gains();
  }

  /** Returns a controller's output before time 0. */
  public double initialControl(int loop) {
    return controller(loop).outputRange().clamp(scenario.initialControl(loop).orElse(0));
  }

  /** Returns a continuous controller's integral term then. */
  public double initialIntegral(int loop) {
    return scenario.initialControl(loop).isEmpty()
        ? 0
        : controller(loop)
            .bumplessIntegral(
                gains(loop),
                scenario.initialY(loop),
                scenario.initialDy(loop),
                initialControl(loop));
  }

  /** Returns a digital controller as it stands before time 0. */
  public SampledPid sampledPid(int loop) {
    return new SampledPid(
        controller(loop),
        gains(loop),
        controller(loop).sampleTime().orElseThrow(),
        scenario.initialY(loop),
        scenario.initialDy(loop),
        scenario.initialControl(loop));
  }
}
