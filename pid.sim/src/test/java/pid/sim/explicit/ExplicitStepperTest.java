package pid.sim.explicit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;
import pid.sim.Loops;

class ExplicitStepperTest {
  /**
   * The exact stepper gives the reference. A fast lag makes the explicit one hand over and back.
   */
  @ParameterizedTest
  @CsvSource({"0.5, 0.01", "0.5, 0.4", "0.5, 5", "0.02, 0.05", "1e-7, 0.05"})
  void givesALinearPlantTheExactCostAndFigures(double fast, double period) {
    Problem linear =
        Problems.linearStep("1", 4 * fast + " " + (4 + fast) + " 1", 0.23)
            .with("controller", "sample_time", period)
            .with(
                "cost",
                Map.of("type", "expression", "running", "abs(e) + dy^2", "terminal", "abs(dy)"));
    Map<String, String> states = Map.of("a", "(u - a)/" + fast, "b", "(2*a - b)/4");
    Problem named =
        linear.with(
            "plant", Map.of("type", "ode", "states", states, "output", "b/2", "delay", 0.23));
    Gains gains = new Gains(1.2, 0.3, 0.1).times(period > 1 ? 0.5 : 2);
    Outcome exact = Loops.measure(linear, gains);
    Outcome explicit = Loops.measure(named, gains);
    assertEquals(1, explicit.cost() / exact.cost(), 2e-7);
    Performance expected = exact.figures().get(0);
    Performance figures = explicit.figures().get(0);
    assertEquals(expected.overshoot().orElseThrow(), figures.overshoot().orElseThrow(), 2e-7);
    assertEquals(expected.riseTime().orElseThrow(), figures.riseTime().orElseThrow(), 1e-5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "u - 9.81*sin(p) - 0.3*v; p",
        "u - v*abs(v) - p; p + 0.1*v",
        "max(-1.5, min(1.5, u)) - v - 0.2*p^3; p",
        "u - v - 30*max(0, p - 1.05); p",
        "u - 2*v; 0.5*p + 0.3*tanh(40*(p - 0.5)) + 0.3",
        "u - 2*v - p; min(p, 1.02) + 0.02*u"
      })
  void agreesWithHipparchus(String acceleration, String output) {
    SplittableRandom random = new SplittableRandom(1);
    for (double period : new double[] {0.02, 0.15}) {
      Problem problem =
          Problems.step("u", "abs(e) + 0.01*u^2", 8)
              .with(
                  "plant",
                  Map.of(
                      "type",
                      "ode",
                      "states",
                      Map.of("p", "v", "v", acceleration),
                      "output",
                      output,
                      "delay",
                      0.031))
              .with("controller", Map.of("sample_time", period, "filter", 0.2));
      Simulation simulation = Loops.simulation(problem);
      Run run =
          Loops.run(
              new Gains(
                  random.nextDouble(2, 5), random.nextDouble(1, 2), random.nextDouble(0.5, 2)));
      assertEquals(
          1,
          simulation.measure(List.of(run)).get(0).cost()
              / simulation.recheck(run).orElseThrow().cost(),
          1e-6);
    }
  }

  /**
   * Left alone, y' = y^2 from 1 escapes at t = 1, and y' = -sqrt(y) - 1 reaches 0 at 2 - 2 ln 2.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"y^2 + u; diverges at t = 1", "u - sqrt(y) - 1; NaN or infinity at t = 0.6137"})
  void leavesItToTheImplicitStepperToNameAFailure(String row) {
    String[] parts = row.split("; ", 2);
    Problem problem =
        Problems.step("u", "e^2", 2)
            .with("plant", Map.of("type", "first-order", "equation", parts[0]))
            .with("experiment", "initial", Map.of("y", 1))
            .with("controller", "sample_time", 0.013);
    assertThat(Loops.measure(problem, new Gains(0, 0, 0)).failure()).contains(parts[1]);
  }

  /** Left alone, y' = y from 1 is exp(t), through which the errors of all steps add up. */
  @Test
  void followsARunThatKeepsGrowing() {
    Problem problem =
        Problems.step("u", "y^2", 100)
            .with("plant", Map.of("type", "first-order", "equation", "y + u"))
            .with("experiment", "initial", Map.of("y", 1))
            .with("controller", "sample_time", 0.25);
    assertEquals(1, Loops.measure(problem, new Gains(0, 0, 0)).cost() / (Math.exp(200) / 2), 2e-7);
  }

  /**
   * A levitated ball hits its magnet, where the force has a pole. No way of asking steps over it.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.0207, 0.021, 0.0215, 0.022, 0.023, 0.025})
  void neverStepsOverAPole(double gap) {
    Simulation simulation =
        Loops.simulation(
            Problems.step("9.81 - 0.000981*(u/y)^2", "abs(e)", 1)
                .with(
                    "experiment",
                    Map.of("setpoint", 0.01, "horizon", 1, "initial", Map.of("y", gap)))
                .with("controller", "sample_time", 0.001));
    Run run = Loops.run(new Gains(-748.824, -5381.54, -12.6912));
    assertThat(
            List.of(
                simulation.costs(List.of(run)).get(0),
                simulation.respond(run, 0).outcome(),
                simulation.respond(run, 9).outcome()))
        .allSatisfy(outcome -> assertThat(outcome.failure()).contains("at t = 0.0"));
  }

  /** Left alone under a unit load, y = 1 - cos t. */
  @Test
  void failsARunThatLeavesItsOperatingRangeBetweenSamples() {
    Problem problem =
        Problems.step("u - y", "e^2", 4)
            .with("experiment", "load", 1)
            .with("controller", "sample_time", 0.1)
            .with("plant", "operating", Map.of("y", Map.of("min", -1, "max", 1.99999)));
    assertThat(Loops.measure(problem, new Gains(0, 0, 0)).failure()).contains("at t = 3.137");
  }
}
