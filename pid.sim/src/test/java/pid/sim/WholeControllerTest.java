package pid.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.Feedforward;
import pid.core.loop.Feedforward.LeadLag;
import pid.core.loop.Outcome;
import pid.core.loop.Response.Sample;
import pid.core.loop.Sensor;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;

/** Ramps, feedforward, a controller for each run, and a noisy sensor. */
class WholeControllerTest {
  private static final Gains GAINS = new Gains(1.5, 0.3, 0.8);

  /** The second ramp begins and ends within the first. */
  private static final List<Map<String, Number>> CHANGES =
      List.of(
          Map.of("at", 10, "setpoint", 3, "over", 8),
          Map.of("at", 14, "setpoint", 2, "over", 2.5),
          Map.of("at", 25, "load", 0.5));

  private static final Problem RAMPS =
      Problems.linearStep("2", "5 6 1", 0.5)
          .with("experiment", Map.of("setpoint", 1, "horizon", 40, "changes", CHANGES));

  private static final Problem SAMPLED = RAMPS.with("controller", "sample_time", 0.1);

  /** The references are trapezoids over the samples of the closed loop in z, by SciPy's lfilter. */
  @ParameterizedTest
  @CsvSource({
    "0, 1, 0, 0, 7.1120913449",
    "0.3, 1, 0, 0, 7.042682573",
    "0, 0.4, 0, 0, 10.442744398",
    "0, 1, 0.5, 0, 8.2641530711",
    "0, 1, 0, 2, 6.3533026453",
    "0.3, 0.4, 0.5, 2, 7.1853831952"
  })
  void agreesWithSciPy(double filter, double weight, double ofSetpoint, double ofRate, double iae) {
    SimulatedLoop study = Loops.study(SAMPLED);
    Controller controller =
        study
            .loop()
            .controller()
            .withSetpointWeight(weight)
            .withFeedforward(new Feedforward(ofSetpoint, ofRate, Map.of()));
    Run run =
        Loops.run(GAINS).withController(filter > 0 ? controller.withFilter(filter) : controller);
    Experiment experiment = study.loop().experiment().orElseThrow();
    double[] errors =
        study.simulation().respond(run, 401).samples().stream()
            .mapToDouble(at -> Math.abs(experiment.at(at.t()).setpoint().get(0) - at.y().get(0)))
            .toArray();
    double sum = IntStream.range(0, 400).mapToDouble(i -> errors[i] + errors[i + 1]).sum();
    assertEquals(iae, 0.05 * sum, 1e-8);
  }

  /**
   * Under P control, 1 / s lags a ramp of rate 1 by (1 - exp(-t)), and by nothing if that is fed
   * forward.
   */
  @Test
  void followsARamp() {
    SimulatedLoop study =
        Loops.study(
            Problems.linearStep("1", "1 0", 0)
                .with(
                    "experiment",
                    Map.of(
                        "horizon",
                        4,
                        "changes",
                        List.of(Map.of("at", 1, "setpoint", 3, "over", 3)))));
    Run run = Loops.run(new Gains(1, 0, 0));
    Run ahead =
        run.withController(
            study.loop().controller().withFeedforward(new Feedforward(0, 1, Map.of())));
    List<Outcome> outcomes = study.simulation().costs(List.of(run, ahead));
    assertEquals(2 + Math.exp(-3), outcomes.get(0).cost(), 1e-7);
    assertEquals(0, outcomes.get(1).cost(), 1e-10);
  }

  /** The load's path over the plant's is 1.5 (5 s + 1) / (20 s + 1), which cancels it. */
  @Test
  void cancelsAMeasuredLoad() {
    SimulatedLoop study =
        Loops.study(
            Problems.linearStep("2", "5 1", 0)
                .with("plant", "disturbance", "3/(20*s + 1)")
                .with(
                    "experiment",
                    Map.of(
                        "load",
                        1,
                        "horizon",
                        90,
                        "changes",
                        List.of(Map.of("at", 7, "load", -2)))));
    Run run = Loops.run(new Gains(1, 0.2, 0));
    List<Outcome> outcomes =
        study
            .simulation()
            .costs(List.of(run, run.withController(feeding(study, new LeadLag(-1.5, 5, 20)))));
    assertThat(outcomes.get(1).cost()).isLessThan(1e-7 * outcomes.get(0).cost());
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "0.13, false", "0.13, true"})
  void agreesWithTheRecheckUnderLimits(double sampleTime, boolean nonlinear) {
    Problem problem =
        RAMPS.with(
            "controller",
            Map.of("filter", 0.2, "derivative", "error", "output_limits", new Range(-1, 2.2)));
    problem = sampleTime > 0 ? problem.with("controller", "sample_time", sampleTime) : problem;
    if (nonlinear) {
      problem =
          problem.with(
              "plant",
              Map.of(
                  "type",
                  "second-order",
                  "equation",
                  "0.4*u - 0.3*atan(y) - 1.2*dy",
                  "delay",
                  0.5));
    }
    SimulatedLoop study = Loops.study(problem);
    Feedforward all = new Feedforward(0.3, 2, Map.of(Feedforward.LOAD, new LeadLag(-0.8, 1, 0.4)));
    Run run =
        Loops.run(GAINS)
            .withController(study.loop().controller().withFeedforward(all).withSetpointWeight(0.6));
    Simulation simulation = study.simulation();
    assertEquals(
        1,
        simulation.costs(List.of(run)).get(0).cost() / simulation.recheck(run).orElseThrow().cost(),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void startsWithoutABumpUnderFeedforward(double sampleTime) {
    Problem car = Problems.named("starts-steady");
    SimulatedLoop study =
        Loops.study(sampleTime > 0 ? car.with("controller", "sample_time", sampleTime) : car);
    Controller ahead =
        study.loop().controller().withFeedforward(new Feedforward(15, 900, Map.of()));
    Run run = Loops.run(new Gains(500, 30, 0)).withController(ahead);
    assertEquals(0, study.simulation().costs(List.of(run)).get(0).cost(), 1e-8);
  }

  /**
   * The reference is the integral of |C S|^2 over frequency, by SciPy, times the sensor's variance.
   */
  @Test
  void passesOnAsMuchNoiseAsTheLinearLoopSays() {
    SimulatedLoop study = Loops.study(SAMPLED.with("controller", "filter", 0.3));
    Simulation noisy =
        study.with(Experiment.step(0, 5000).withSensor(new Sensor(0.02, 0.03))).simulation();
    Run run = Loops.run(GAINS);
    List<Sample> samples = noisy.respond(run.withNoise(1), 50_001).samples();
    double variance =
        samples.stream().mapToDouble(at -> Math.pow(at.u().get(0), 2)).average().orElseThrow();
    assertEquals(1, Math.sqrt(variance) / 0.078762365, 0.01);

    List<Outcome> costs =
        noisy.costs(List.of(run, run.withNoise(1), run.withNoise(1), run.withNoise(2)));
    assertEquals(0, costs.get(0).cost());
    assertThat(costs.get(1)).isEqualTo(costs.get(2)).isNotEqualTo(costs.get(3));
    assertThat(noisy.recheck(run.withNoise(1)).orElseThrow().failure()).contains("noise");
  }

  private static Controller feeding(SimulatedLoop study, LeadLag path) {
    return study
        .loop()
        .controller()
        .withFeedforward(new Feedforward(0, 0, Map.of(Feedforward.LOAD, path)));
  }
}
