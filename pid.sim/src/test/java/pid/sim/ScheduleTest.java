package pid.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.loop.GainSchedule;
import pid.core.loop.Response.Sample;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;

/** Gains that follow the measurement. */
class ScheduleTest {
  private static final GainSchedule CONE =
      new GainSchedule(
          List.of(10.0, 20.0, 40.0),
          List.of(new Gains(3, 0.2, 0), new Gains(10, 0.5, 2), new Gains(40, 1.5, 9)));

  /**
   * A bumpless P controller has du = -kp(y) dy. With kp = 1 + y on y' = u, after a step to 1, u = 1
   * - y - y^2 / 2, which comes to rest at the square root of 3, less 1.
   */
  @Test
  void changesGainsWithoutABump() {
    GainSchedule rising =
        new GainSchedule(List.of(0.0, 1.0), List.of(new Gains(1, 0, 0), new Gains(2, 0, 0)));
    Problem problem = Problems.linearStep("1", "1 0", 0).with("experiment", "horizon", 12);
    Run run = Loops.run(new Gains(0, 0, 0)).withSchedule(rising);
    assertEquals(Math.sqrt(3) - 1, last(Loops.simulation(problem), run), 1e-6);
    assertEquals(
        Math.sqrt(3) - 1,
        last(Loops.simulation(problem.with("controller", "sample_time", 0.001)), run),
        2e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void sweepsAConicalTankUpAndDown(double sampleTime) {
    Problem problem =
        Problem.named("cone")
            .with(
                "plant",
                Map.of(
                    "type",
                    "first-order",
                    "equation",
                    "(u - 10*sqrt(y))/(pi*(0.3*y)^2)",
                    "delay",
                    2))
            .with("controller", Map.of("terms", "pid", "filter", 1, "setpoint_weight", 0.5))
            .with(
                "experiment",
                Map.of("setpoint", 8, "horizon", 2400, "initial", Map.of("y", 8, "u", "steady")))
            .with(
                "experiment",
                "changes",
                List.of(
                    Map.of("at", 50, "setpoint", 44, "over", 800),
                    Map.of("at", 1200, "setpoint", 9, "over", 800)))
            .with("cost", "type", "iae");
    Simulation simulation =
        Loops.simulation(
            sampleTime > 0 ? problem.with("controller", "sample_time", sampleTime) : problem);
    Run run = Loops.run(new Gains(0, 0, 0)).withSchedule(CONE);
    assertEquals(
        1,
        simulation.costs(List.of(run)).get(0).cost() / simulation.recheck(run).orElseThrow().cost(),
        1e-6);
    List<Sample> samples = simulation.respond(run, 49).samples();
    assertEquals(10 * Math.sqrt(8), samples.get(1).u().get(0), 1e-7);
    assertThat(samples.get(23).y().get(0)).isBetween(43.9, 44.1);
    assertThat(samples.get(48).y().get(0)).isBetween(8.99, 9.01);
  }

  private static double last(Simulation simulation, Run run) {
    return simulation.respond(run, 2).samples().get(1).y().get(0);
  }
}
