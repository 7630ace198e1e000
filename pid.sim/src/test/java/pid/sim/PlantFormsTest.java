package pid.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Outcome;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;

/** Every form of plant, in a batch, with its figures, and by the recheck. */
class PlantFormsTest {
  /** The references are from fixed steps of the classical Runge-Kutta method in C, 20 a sample. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-9.81*sin(y) - 0.3*dy + u; 0; 0.02; 0.02; 0; 1; 6; 0.001; 23.584; 22.35; 5.865; 0.606157805",
        "-9.81*sin(y) - 0.3*dy + u; 0; 0.1; 0.02; 0; 1; 6; 0.001; 13.112; 23.037; 5.0192; 0.625107335",
        "-0.5*atan(y) + u + 0.3*tanh(u); 0.5; 0.1; 1; 0; 1; 10; 0.01; 1.1563; 0.28542; 0; 0.803712496",
        "2*sin(y) + dy + u; 0.05; 0.02; 0.02; 3; 1; 5; 1; 2.4018; 1.79; 4.5443; 9.70299767",
        "0.5*sin(y) - 0.4*dy + u + 0.5*tanh(u); 0.1; 0.05; 0.05; 0; 2; 8; 0.2; 1.6734; 0.046608; 1.6801; 4.30359949"
      })
  void agreesWithCOnSampledLoops(ArgumentsAccessor row) {
    String equation = row.getString(0);
    String type = equation.contains("dy") ? "second-order" : "first-order";
    Problem problem =
        Problem.named("sampled")
            .with("plant", Map.of("type", type, "equation", equation, "delay", row.getDouble(1)))
            .with("controller", Map.of("sample_time", row.getDouble(2), "filter", row.getDouble(3)))
            .with("experiment", "initial", Map.of("y", row.getDouble(4)))
            .with("experiment", "setpoint", row.getDouble(5))
            .with("experiment", "horizon", row.getDouble(6))
            .with("cost", Map.of("type", "quadratic", "effort", row.getDouble(7)));
    assertAllGive(
        row.getDouble(11),
        problem,
        new Gains(row.getDouble(8), row.getDouble(9), row.getDouble(10)));
  }

  /** Without overshoot, the IAE after a unit load is 1 / ki. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3})
  void simulatesADiscretePlantAtAMultipleOfItsRate(double sampleTime) {
    Problem problem =
        Problems.linearStep("0.0951626", "1 -0.9048374", 0)
            .with("plant", "sample_time", 0.1)
            .with("experiment", Map.of("load", 1, "horizon", 150));
    assertAllGive(5, problem.with("controller", "sample_time", sampleTime), new Gains(0.5, 0.2, 0));
  }

  /** With y = u / z and I control of ki T = 1 / 2, the error halves in each sample of 0.1. */
  @Test
  void samplesAtADiscretePlantsRateByDefault() {
    Problem problem = Problems.linearStep("1", "1 0", 0).with("plant", "sample_time", 0.1);
    assertAllGive(0.2, problem.with("experiment", "horizon", 6), new Gains(0, 5, 0));
    assertThatThrownBy(() -> Loops.study(problem.with("controller", "sample_time", 0.25)))
        .hasMessageContaining("whole multiple of the plant's, 0.1");
  }

  /** The integral ends where it cancels the load: 2 ki times the integral of e is -3. */
  @ParameterizedTest
  @ValueSource(strings = {"3/(20*s + 1)", "3*exp(-7*s)/(20*s + 1)", "3"})
  void takesTheLoadByItsOwnPath(String path) {
    Problem problem =
        Problems.named("form-disturbance")
            .with("plant", "disturbance", path)
            .with("cost", Map.of("type", "expression", "running", "e"));
    assertAllGive(-7.5, problem, new Gains(1, 0.2, 0));
  }

  /** Fifty lags, with states whose units span 1e25. Without overshoot the IAE is 1 / ki. */
  @Test
  void simulatesFiftyBadlyScaledStates() {
    int order = 50;
    double[] unit =
        IntStream.range(0, order).mapToDouble(i -> Math.pow(10, i * 7 % 26 - 13)).toArray();
    List<List<Double>> a = new ArrayList<>();
    List<List<Double>> b = new ArrayList<>();
    for (int i = 0; i < order; i++) {
      double rate = i % 10 == 0 ? 1 : 100;
      List<Double> row = new ArrayList<>(Collections.nCopies(order, 0.0));
      row.set(i, -rate);
      if (i > 0) {
        row.set(i - 1, rate * unit[i] / unit[i - 1]);
      }
      a.add(row);
      b.add(List.of(i == 0 ? rate * unit[0] : 0));
    }
    List<Double> c = new ArrayList<>(Collections.nCopies(order, 0.0));
    c.set(order - 1, 1 / unit[order - 1]);
    Problem problem =
        Problems.linearStep("1", "1", 0)
            .with("plant", Map.of("type", "state-space", "A", a, "B", b, "C", List.of(c)))
            .with("experiment", "horizon", 500);
    assertEquals(20, Loops.study(problem).cost(new Gains(0.2, 0.05, 0.1)).cost(), 2e-5);
  }

  /** The channels are alike and apart, so each costs what one does. */
  @Test
  void takesManyChannelsUnderARealController() {
    Problem one =
        Problems.step("u - sin(y) - dy", "e^2", 6)
            .with("cost", Map.of("type", "ise"))
            .with("plant", "delay", 0.1)
            .with("controller", Map.of("filter", 0.05, "output_limits", new Range(-2, 2)));
    List<String> equations =
        IntStream.rangeClosed(1, 12).mapToObj("u%1$d - sin(y%1$d) - dy%1$d"::formatted).toList();
    Gains gains = new Gains(5, 2, 1);
    double each = Loops.study(one).cost(gains).cost();
    Problem many =
        one.with("plant", "equation", equations)
            .with("experiment", "setpoint", Collections.nCopies(12, 1));
    assertAllGive(12 * each, many, gains);
  }

  @Test
  void givesAnEquationWithADeadTimeTheCostOfItsTransferFunction() {
    Gains gains = new Gains(0.8, 0.3, 0.4);
    Problem equation =
        Problems.step("u - y - 2*dy", "abs(e)", 60).with("plant", "delay", new Range(0.2, 0.6));
    double expected = Loops.study(Problems.linearStep("1", "1 2 1", 0.4)).cost(gains).cost();
    assertAllGive(expected, equation, gains);
  }

  @Test
  void startsFromSteadyStateWithoutABump() {
    Problem car = Problems.named("starts-steady");
    for (Map<String, ?> controller :
        List.of(
            Map.<String, Object>of(),
            Map.of("setpoint_weight", 0.5, "rate_limit", 10),
            Map.of("sample_time", 0.5, "setpoint_weight", 0))) {
      for (double delay : new double[] {0, 1.2}) {
        SimulatedLoop study =
            Loops.study(car.with("controller", controller).with("plant", "delay", delay));
        Gains gains = new Gains(500, 30, 0);
        assertEquals(0, study.cost(gains).cost(), 1e-8);
        assertEquals(310, study.simulate(gains, 3).samples().get(1).u().get(0), 1e-6);
      }
    }
  }

  /** Both plants have an infinite slope where they start, and rest there through the dead time. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.0137})
  void fillsEmptyTanks(double delay) {
    String flow = "sign(h1 - h2)*sqrt(abs(h1 - h2))";
    Map<String, String> tanks = Map.of("h1", "u - " + flow, "h2", flow + " - 0.3*h2");
    for (Map<String, ?> plant :
        List.of(
            Map.of("type", "ode", "states", tanks, "output", "sqrt(h2 + 1) - 1"),
            Map.of("type", "first-order", "equation", "u - sqrt(max(y, 0))"))) {
      Problem problem =
          Problems.step("u", "e^2", 3).with("plant", plant).with("plant", "delay", delay);
      Gains gains = new Gains(1, 0.5, plant.containsKey("states") ? 0.4 : 0);
      Outcome hipparchus = Loops.simulation(problem).recheck(Loops.run(gains)).orElseThrow();
      assertEquals(1, Loops.measure(problem, gains).cost() / hipparchus.cost(), 1e-6);
    }
  }

  private static void assertAllGive(double expected, Problem problem, Gains gains) {
    Simulation simulation = Loops.simulation(problem);
    List<Run> runs = List.of(new Run(gains, Loops.study(problem).loop().scenarios().get(0)));
    assertThat(
            List.of(
                simulation.costs(runs).get(0),
                simulation.measure(runs).get(0),
                simulation.recheck(runs.get(0)).orElseThrow()))
        .allSatisfy(
            (Outcome outcome) ->
                assertEquals(1, outcome.cost() / expected, 1e-6, outcome.failure()));
  }
}
