package pid.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Outcome;
import pid.core.loop.Response;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;

class RealisticLoopTest {
  private static final Gains BRISK = new Gains(20, 8, 5);

  /** The ISE after a unit load is from Parseval's integral, by SciPy's quad. */
  @ParameterizedTest
  @CsvSource({
    "1, 8 1, 1, 3.3, 0.9, 0, 100, 0.17413977591",
    "1, 8 1, 1, 5, 1.5, 4, 100, 0.070977489532",
    "1, 1 0, 1, 0.4, 0.07, 0, 200, 22.852529117",
    "1, 1 -1, 0.2, 2.5, 1, 0.1, 50, 0.3975068795",
    "-2 1, 1 3 3 1, 0.5, 0.3, 0.12, 0.2, 300, 6.0105483365",
    "-3, 69 1, 80, -0.15, -0.002, 0, 5000, 825.79513986",
    "1, 1e-6 1.000001 1, 1e-4, 2, 1, 0, 60, 0.16667227853",
    "1, 1 1, 0, 2, 3, 5, 100, 0.055555555556",
    "1, 1 0.1 1, 0.3, 0.2, 0.2, 0.8, 200, 2.6393702568"
  })
  void agreesWithParseval(
      String above,
      String below,
      double delay,
      double kp,
      double ki,
      double kd,
      double horizon,
      double ise) {
    Problem problem =
        Problems.linearStep(above, below, delay)
            .with("experiment", Map.of("load", 1, "horizon", horizon))
            .with("cost", "type", "ise");
    assertEquals(1, Loops.study(problem).cost(new Gains(kp, ki, kd)).cost() / ise, 1e-7);
  }

  /** The IAE is from SciPy's DOP853 at 1e-13, with each zero of the error found as an event. */
  @Test
  void theRecheckSeesAnErrorThatCrossesZeroForAMoment() {
    Problem problem =
        Problem.named("grazing")
            .with(
                "plant",
                Map.of("type", "second-order", "equation", "0.72*atan(y) - 0.08*dy + 1.8*u"))
            .with("experiment", Map.of("setpoint", 1.7, "horizon", 21))
            .with("controller", Map.of("sample_time", 0.021, "filter_ratio", 8))
            .with("cost", "type", "iae");
    Outcome second =
        Loops.simulation(problem)
            .recheck(Loops.run(new Gains(299.266, 1334.84, 17.7496)))
            .orElseThrow();
    assertEquals(1, second.cost() / 0.166040646423, 1e-7);
  }

  /** Without overshoot, the IAE after a unit load is 1 / ki, sampled or not. */
  @ParameterizedTest
  @CsvSource({"8 1, 0", "8 1, 0.3", "1, 0"})
  void integralOfTheErrorIsOneOverKi(String below, double sampleTime) {
    Problem problem =
        Problems.linearStep("1", below, 1)
            .with("experiment", Map.of("load", 1, "horizon", 900))
            .with("controller", "terms", "pi");
    problem = sampleTime > 0 ? problem.with("controller", "sample_time", sampleTime) : problem;
    assertEquals(1, Loops.study(problem).cost(new Gains(0.4, 0.04, 0)).cost() * 0.04, 1e-7);
  }

  /**
   * The references are from SciPy's DOP853 at a tolerance of 1e-13, with the controller written
   * out.
   */
  @Test
  void agreesWithSciPyUnderLimitsAndSampling() {
    Problem limited =
        Problems.step("-4*sin(y) - 0.3*dy + u", "abs(e) + 0.01*u^2", 8)
            .with(
                "controller",
                Map.of("filter", 0.05, "setpoint_weight", 0.6, "output_limits", new Range(-6, 6)));
    assertEquals(1, Loops.study(limited).cost(BRISK).cost() / 2.1784695323, 1e-7);
    Problem sampled =
        limited.with("controller", "sample_time", 0.1).with("controller", "rate_limit", 20);
    assertEquals(1, Loops.study(sampled).cost(BRISK).cost() / 7.1165662598, 1e-7);
  }

  /** Under P control of 1 / s, u ramps as t until it meets e = 1 - t^2 / 2, and then follows it. */
  @Test
  void rateLimitIsExact() {
    Problem problem =
        Problems.linearStep("1", "1 0", 0)
            .with("controller", "rate_limit", 1)
            .with("experiment", "horizon", 40);
    double meeting = Math.sqrt(3) - 1;
    assertEquals(
        2 * meeting - Math.pow(meeting, 3) / 6,
        Loops.study(problem).cost(new Gains(1, 0, 0)).cost(),
        1e-7);
  }

  @Test
  void agreesWithHipparchusOnRandomControllers() {
    SplittableRandom random = new SplittableRandom(2);
    List<Map.Entry<String, Object>> keys =
        List.of(
            Map.entry("filter_ratio", 10),
            Map.entry("output_limits", new Range(-0.2, 1.3)),
            Map.entry("rate_limit", 0.5),
            Map.entry("sample_time", 0.23),
            Map.entry("setpoint_weight", 0.5));
    for (int i = 0; i < 96; i += 3) {
      Problem problem =
          Problems.linearStep(
                  i < 64 ? "1" : "-1 1",
                  i < 32 ? "4 1" : "6 5 1",
                  i % 9 == 0 ? 0 : random.nextDouble(2))
              .with("cost", "type", i % 5 == 0 ? "itae" : "iae");
      for (int key = 0; key < keys.size(); key++) {
        problem =
            (i >> key) % 2 == 0
                ? problem
                : problem.with("controller", keys.get(key).getKey(), keys.get(key).getValue());
      }
      Run run =
          Loops.run(
              new Gains(
                  random.nextDouble(0.2, 1.5),
                  random.nextDouble(0.05, 0.3),
                  random.nextDouble(0.02, 1)));
      Simulation simulator = Loops.simulation(problem);
      assertEquals(
          1,
          simulator.costs(List.of(run)).get(0).cost() / simulator.recheck(run).orElseThrow().cost(),
          1e-6,
          problem.toToml() + run);
    }
  }

  /** A limit or a unit changes no digit of a cost, however long the loop then rests. */
  @ParameterizedTest
  @CsvSource({"1, 1e6", "1e-9, 10", "1e9, 1e3"})
  void doesNotDependOnUnitsOrOnTheHorizon(double unit, double horizon) {
    Problem plain =
        Problems.step("u - dy", "e^2", 60).with("controller", "output_limits", new Range(-2, 2));
    Problem scaled =
        plain
            .with("plant", "equation", unit + "*u - dy")
            .with("experiment", Map.of("setpoint", unit, "horizon", 60 + horizon));
    double cost = Loops.study(scaled).cost(BRISK.times(1 / unit)).cost() / (unit * unit);
    assertEquals(1, cost / Loops.study(plain).cost(BRISK).cost(), 1e-6);
  }

  /** The filter's time constant is then 1e-10, and the derivative is nothing. */
  @Test
  void takesAFilterHoweverFast() {
    Problem problem =
        Problems.linearStep("1", "4 1", 1.5)
            .with("controller", Map.of("filter_ratio", 10, "rate_limit", 0.5));
    SimulatedLoop study = Loops.study(problem);
    assertEquals(
        study.cost(new Gains(1, 0.2, 0)).cost(), study.cost(new Gains(1, 0.2, 1e-9)).cost(), 1e-6);
  }

  /** Until the loop closes, u = 1 + t / 10, so y = 0.9 (1 - exp(-s)) + s / 10 with s = t - 10. */
  @Test
  void nothingComesOutBeforeTheDeadTime() {
    SimulatedLoop study =
        Loops.study(Problems.linearStep("1", "1 1", 10).with("experiment", "horizon", 20));
    for (Response.Sample sample : study.simulate(new Gains(1, 0.1, 0), 201).samples()) {
      double since = Math.max(0, sample.t() - 10);
      assertEquals(
          0.9 * (1 - Math.exp(-since)) + since / 10, sample.y().get(0), since == 0 ? 0 : 1e-7);
    }
  }

  @Test
  void aSetpointStepKicksOnlyIfAskedTo() {
    Problem problem = Problems.linearStep("1", "1 2 1", 0).with("controller", "filter", 0.01);
    assertEquals(20, inputs(problem).get(0), 1e-9);
    assertThat(inputs(problem)).allMatch(u -> u <= 20 + 1e-9);
    assertEquals(
        20 + 5 / 0.01, inputs(problem.with("controller", "derivative", "error")).get(0), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void recoversFromAnUnreachableSetpointWithoutWindup(double sampleTime) {
    Problem problem =
        Problems.linearStep("1", "1 1", 0.1)
            .with(
                "experiment",
                Map.of(
                    "setpoint",
                    5,
                    "horizon",
                    60,
                    "changes",
                    List.of(Map.of("at", 50, "setpoint", 0.5))))
            .with("controller", Map.of("terms", "pi", "output_limits", new Range(0, 1)));
    problem = sampleTime > 0 ? problem.with("controller", "sample_time", sampleTime) : problem;
    Gains gains = new Gains(2, 2, 0);
    List<Response.Sample> samples = Loops.study(problem).simulate(gains, 601).samples();
    assertThat(samples.get(501).u().get(0)).isLessThan(0.5);
    assertEquals(0.5, samples.get(550).y().get(0), 0.01);
    SimulatedLoop wound = Loops.study(problem.with("controller", "anti_windup", false));
    assertEquals(1, wound.simulate(gains, 601).samples().get(600).y().get(0), 1e-6);
  }

  @Test
  void namesADivergingLoopAndAnImpossibleController() {
    Problem problem = Problems.linearStep("1", "1 -5", 0.1).with("experiment", "horizon", 100);
    assertThat(Loops.study(problem).cost(new Gains(0.1, 0.1, 0)).failure()).contains("diverges");
    assertThatThrownBy(() -> Loops.study(problem.with("controller", "derivative", "error")))
        .hasMessageContaining("infinite kick");
  }

  private List<Double> inputs(Problem problem) {
    return Loops.study(problem).simulate(BRISK, 1001).samples().stream()
        .map(sample -> sample.u().get(0))
        .toList();
  }
}
