package pid.sim;

import java.util.List;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.tuning.Problem;

/** Simulates a problem without a tuner. */
public final class Loops {
  private Loops() {}

  public static Run run(Gains gains) {
    return new Run(gains, List.of());
  }

  public static SimulatedLoop study(Problem problem) {
    return SimulatedLoop.of(problem);
  }

  public static Simulation simulation(Problem problem) {
    return study(problem).simulation();
  }

  /** Returns the outcome with its figures, which never comes from a batch in lanes. */
  public static Outcome measure(Problem problem, Gains gains) {
    return simulation(problem).measure(List.of(run(gains))).get(0);
  }

  public static Performance figures(Problem problem, Gains gains) {
    return measure(problem, gains).figures().get(0);
  }
}
