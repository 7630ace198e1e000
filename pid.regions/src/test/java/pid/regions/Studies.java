package pid.regions;

import java.util.Map;
import pid.core.Range;
import pid.core.tuning.Problem;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;
import pid.costs.IaeCost;
import pid.fixtures.Problems;
import pid.plants.Duffing;
import pid.plants.FirstOrderPlant;
import pid.plants.OdePlant;
import pid.plants.SecondOrderPlant;
import pid.plants.TransferFunctionPlant;
import pid.regions.robust.RobustRegion;
import pid.sim.ClosedLoopSimulator;
import pid.tuner.DefaultTuner;

/** Whole problems, bound to the regions and to real plants. */
public final class Studies {
  private static final Tuner TUNER =
      DefaultTuner.standalone(
          new ClosedLoopSimulator(),
          new FirstOrderPlant(),
          new SecondOrderPlant(),
          new OdePlant(),
          new Duffing(),
          new TransferFunctionPlant(),
          new IaeCost(),
          new AutoRegion(),
          new BoxRegion(),
          new FrequencyRegion(),
          new LyapunovRegion(),
          new ScalarRegion(),
          new RobustRegion());

  private Studies() {}

  public static Study study(Problem problem) {
    return TUNER.study(problem);
  }

  static Problem example(String name) {
    return Problems.example(name).without("cost");
  }

  static Problem step(String type, Object equation) {
    return Problem.named("step")
        .with("plant", Map.of("type", type, "equation", equation))
        .with("experiment", Map.of("setpoint", 1, "horizon", 8));
  }

  /** It drains by gravity, and its slopes are bounded over the levels at which it works. */
  static Problem tank() {
    return step("first-order", "(u - 0.5*sqrt(y))/2")
        .with("plant", "operating", Map.of("y", new Range(0.4, 3)))
        .with("controller", "sample_time", 1)
        .with("experiment", Map.of("setpoint", 2, "initial", Map.of("y", 1), "horizon", 60));
  }
}
