package pid.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static pid.fmu.TestFmus.CO_SIMULATION;
import static pid.fmu.TestFmus.MODEL_EXCHANGE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.Table;
import pid.core.cost.ErrorIntegral;
import pid.core.linear.OperatingPoint;
import pid.core.linear.Phasor;
import pid.core.linear.TransferFunction;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.Feedforward;
import pid.core.loop.InitialInput;
import pid.core.loop.Loop;
import pid.core.loop.Outcome;
import pid.core.loop.Response;
import pid.core.plant.CoSimulationModel;
import pid.core.plant.LinearModel;
import pid.core.plant.PlantModel;
import pid.core.search.Trial;
import pid.core.sim.Run;
import pid.core.sim.Workers;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.costs.IaeCost;
import pid.optimizers.HrsTr;
import pid.regions.AutoRegion;
import pid.sim.ClosedLoopSimulator;
import pid.sim.trim.Trim;
import pid.tuner.DefaultTuner;

/** FMUs in child processes. Every expected value is a closed form of plant.c's equations. */
class FmuRunTest extends WithCompiledFmu {
  private static final int LAGS = 0;
  private static final int TANK = 1;
  private static final int CART = 2;
  private static final int PENDULUM = 3;
  private static final int STIFF = 4;
  private static final int SWITCHING = 5;
  private static final int DELAYED = 6;
  private static final double[] CERTAIN = {};
  private static final List<Double> ZERO = List.of(0.0);
  private static final Gains OPEN = new Gains(0, 0, 0);

  @ParameterizedTest
  @CsvSource({"2, ModelExchange", "3, CoSimulation"})
  void closesTheLoop(int version, String way) throws IOException {
    CoSimulationModel model =
        model(version, way, LAGS, "parameters.drive.k = { min = 1, max = 2 }");
    // With k = 2 the loop is 4 (s + 1) / s * 1 / ((s + 1) (s + 2)) = 4 / (s^2 + 2 s), closed.
    double root = Math.sqrt(3);
    double exact = 1 - Math.exp(-1) * (Math.cos(root) + Math.sin(root) / root);
    double[] error = new double[2];
    for (int refinement = 1; refinement <= 2; refinement++) {
      Response response =
          model.run(
              new Gains(1, 1, 0),
              Controller.ideal(true),
              Experiment.step(1, 1),
              new double[] {2},
              refinement);
      error[refinement - 1] = last(response) - exact;
    }
    assertEquals(0, error[0], 2e-4);
    assertEquals(error[0] / 2, error[1], 1e-7, "the hold's error is of first order");
  }

  /** With k = 2 the plant is 4 / ((s + 1) (s + 2)), which the simulator steps exactly. */
  @Test
  void followsARampWithFeedforwardAsItsTransferFunctionDoes() throws IOException {
    PlantModel fmu =
        model(2, MODEL_EXCHANGE, LAGS, "parameters.drive.k = { min = 1, max = 2 }\nstep = 0.01");
    PlantModel twin =
        new LinearModel(new TransferFunction(List.of(4.0), List.of(1.0, 3.0, 2.0), 0));
    Settings keys =
        Settings.of(
            Table.of("controller", Map.of("sample_time", 0.05)),
            Controller.DESCRIPTION.parameters());
    Feedforward all =
        new Feedforward(
            0.3, 0.5, Map.of(Feedforward.LOAD, new Feedforward.LeadLag(-0.6, 0.2, 0.4)));
    Controller controller = Controller.read(keys, twin).withFeedforward(all);
    Experiment ramp =
        Experiment.step(0, 5)
            .withChanges(List.of(new Experiment.Change(0.5, List.of(2.0), List.of(0.7), 3)));
    List<Outcome> outcomes =
        Stream.of(fmu, twin)
            .map(
                each ->
                    new ClosedLoopSimulator()
                        .prepare(
                            new Loop(each, controller, Optional.of(ramp)),
                            ErrorIntegral.ISE,
                            Workers.CALLER))
            .map(each -> each.measure(List.of(new Run(new Gains(1, 1, 0), List.of(2.0)))).get(0))
            .toList();
    assertEquals(1, outcomes.get(0).cost() / outcomes.get(1).cost(), 1e-3);
    assertEquals(
        outcomes.get(1).figures().get(0).peakError().orElseThrow(),
        outcomes.get(0).figures().get(0).peakError().orElseThrow(),
        1e-4);
  }

  @ParameterizedTest
  @CsvSource({"2", "3"})
  void meetsEventsOfStateAndTime(int version) throws IOException {
    // y rises at 0.7 up to 1, then at 2.1, and from t = 2 at 12.1. Both events lie within steps.
    CoSimulationModel model = model(version, MODEL_EXCHANGE, SWITCHING, "step = 0.11");
    assertEquals(1 + 2.1 * (3 - 1 / 0.7) + 10, last(underLoad(model, 0.7, 3)), 1e-6);
  }

  @Test
  void integratesAStiffModel() throws IOException {
    assertEquals(
        1 - Math.exp(-2), last(underLoad(model(2, MODEL_EXCHANGE, STIFF, ""), 1, 2)), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"CoSimulation, 1e-3", "ModelExchange, 1e-8"})
  void linearisesAPendulumWhereItIsUnstable(String way, double accuracy) throws IOException {
    OperatingPoint point = linearise(model(3, way, PENDULUM, "step = 0.005"), 2.5);
    assertEquals(4 * Math.sin(2.5), point.input().get(0), accuracy);
    double root = Math.sqrt(0.0625 - 4 * Math.cos(2.5));
    List<Double> poles = point.model().poles().stream().map(Phasor::re).sorted().toList();
    assertEquals(-0.25 + root, poles.get(poles.size() - 1), accuracy);
    assertEquals(-0.25 - root, poles.get(poles.size() - 2), 10 * accuracy);
  }

  @Test
  void findsADeadTimeBySmallSteps() throws IOException {
    OperatingPoint point = linearise(model(2, CO_SIMULATION, DELAYED, "step = 0.01"), 1);
    assertEquals(0.5 + 0.01 / 2, point.model().delay(), 1e-9, "with half a step for the hold");
    List<Double> poles = point.model().poles().stream().map(Phasor::re).sorted().toList();
    assertEquals(2, poles.size());
    assertEquals(-2, poles.get(0), 1e-5);
    assertEquals(-1, poles.get(1), 1e-5);
  }

  @Test
  void startsFromSteadyState() throws IOException {
    Experiment stay =
        new Experiment(
            List.of(9.0),
            ZERO,
            ZERO,
            ZERO,
            10,
            List.of(),
            Optional.of(new InitialInput.Steady()),
            Map.of());
    Response response =
        model(2, CO_SIMULATION, TANK, "parameters.y0 = 9")
            .run(new Gains(1, 1, 0), Controller.ideal(true), stay, CERTAIN, 1);
    assertEquals(3, response.samples().get(0).u().get(0), 1e-8);
    assertEquals(9, last(response), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "1, crashed",
    "2, hangs",
    "3, 'failed in fmi2DoStep: input u = 200, 100% over 100.0'"
  })
  void aFaultFailsOneRunOnly(int fault, String cause) throws IOException {
    CoSimulationModel model = model(2, CO_SIMULATION, LAGS, "parameters.fault = " + fault);
    assertThat(underLoad(model, 200, 1).outcome().failure()).contains(cause);
    assertThat(underLoad(model, 1, 1).outcome().failure()).isEmpty();
  }

  @Test
  void refusesABinaryThatCannotBeLoaded() throws IOException {
    Map<String, byte[]> entries =
        Map.of(
            "modelDescription.xml",
            TestFmus.description(2, CO_SIMULATION),
            TestFmus.LIBRARY,
            new byte[100]);
    Path file = TestFmus.zip(folder.resolve("broken.fmu"), entries);
    CoSimulationModel model = TestFmus.create(plant, TestFmus.problem(file, "").trusted());
    assertThatThrownBy(() -> underLoad(model, 1, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("broken.fmu: its binary cannot be loaded");
  }

  @Test
  void tunesWithNoRegionAndNoUnstableTrial() throws IOException {
    String rest =
        """
        type = "fmu"
        step = 0.01
        parameters.kind = %s
        [experiment]
        setpoint = 1
        horizon = 10
        [cost]
        type = "iae"
        """;
    Problem problem = TestFmus.problem(file(2, CO_SIMULATION), rest.formatted(CART)).trusted();
    try (DefaultTuner tuner =
        DefaultTuner.standalone(
            new ClosedLoopSimulator(), plant, new IaeCost(), new AutoRegion(), new HrsTr())) {
      Result result = tuner.tune(problem).await();
      assertThat(result.performance().orElseThrow().settlingTime()).isPresent();
      // Routh's condition for s^3 + kd s^2 + kp s + ki.
      assertThat(result.trials())
          .extracting(Trial::gains)
          .allMatch(
              gains -> gains.ki() > 0 && gains.kd() > 0 && gains.kd() * gains.kp() > gains.ki());
    }
  }

  private static Path file(int version, String way) throws IOException {
    return file(TestFmus.description(version, way));
  }

  private CoSimulationModel model(int version, String way, int kind, String more)
      throws IOException {
    Path file = file(version, way);
    return TestFmus.create(
        plant, TestFmus.problem(file, "parameters.kind = " + kind + "\n" + more).trusted());
  }

  static Response underLoad(CoSimulationModel model, double load, double horizon) {
    Experiment experiment = new Experiment(ZERO, ZERO, ZERO, List.of(load), horizon);
    return model.run(OPEN, Controller.ideal(true), experiment, CERTAIN, 1);
  }

  static OperatingPoint linearise(CoSimulationModel model, double setpoint) {
    Optional<Experiment> step = Optional.of(Experiment.step(setpoint, 10));
    return Trim.linearizer(model, Controller.ideal(true), step).at(List.of()).get(0);
  }

  static double last(Response response) {
    assertThat(response.outcome().failure()).isEmpty();
    return response.samples().get(response.samples().size() - 1).y().get(0);
  }
}
