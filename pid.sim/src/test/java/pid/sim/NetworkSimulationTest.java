package pid.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.Range;
import pid.core.cost.ErrorIntegral;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.Experiment.Change;
import pid.core.loop.Feedforward;
import pid.core.loop.InitialInput;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.Requirements;
import pid.core.loop.Response.Sample;
import pid.core.loop.Sensor;
import pid.core.network.ControlLoop;
import pid.core.network.Network;
import pid.core.network.NetworkRun;
import pid.core.network.NetworkSimulation;
import pid.core.network.TunedController;
import pid.core.plant.MultivariableModel;
import pid.core.sim.Workers;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;

/**
 * The references are from an independent simulator in C, by 64 Runge-Kutta steps in each sample.
 */
class NetworkSimulationTest {
  /** Wood and Berry, Chemical Engineering Science 28, 1973. */
  private static final String COLUMN =
      """
      type = "transfer-matrix"
      inputs = ["reflux", "steam", "feed"]
      [plant.outputs]
      top = { reflux = "12.8*exp(-s)/(16.7*s+1)", steam = "-18.9*exp(-3*s)/(21*s+1)", feed = "3.8*exp(-8.1*s)/(14.9*s+1)" }
      bottom = { reflux = "6.6*exp(-7*s)/(10.9*s+1)", steam = "-19.4*exp(-3*s)/(14.4*s+1)", feed = "4.9*exp(-3.4*s)/(13.2*s+1)" }
      """;

  private static final String SERVO =
      """
      type = "ode"
      inputs = ["command", "torque"]
      outputs = { angle = "theta", rate = "wm", amperes = "i" }
      [plant.states]
      volts = "(command - volts)/2e-4"
      i = "(volts - i - 0.1*w)/0.002"
      w = "(0.1*i - 1e-4*w - torque)/2e-4"
      wm = "(w - wm)/1e-3"
      theta = "w"
      """;

  private static final String REACTOR =
      """
      type = "ode"
      inputs = ["coolant", "feed_heat", "coolant_heat"]
      outputs = { reactor = "Tm", jacket = "Tjm" }
      [plant.states]
      c = "1 - c - 7.2e10*exp(-8750/Tr)*c"
      Tr = "350 + feed_heat - Tr + 209.2*7.2e10*exp(-8750/Tr)*c + 2.092*(Tj - Tr)"
      Tj = "(flow*(285 + coolant_heat - Tj) + 12*(Tr - Tj))/20"
      flow = "(coolant - flow)/0.05"
      Tm = "(Tr - Tm)/0.1"
      Tjm = "(Tj - Tjm)/0.05"
      """;

  private static final String LAGS =
      """
      type = "transfer-matrix"
      inputs = ["valve"]
      [plant.outputs]
      flow = { valve = "exp(-0.07*s)/(0.5*s+1)" }
      middle = { valve = "exp(-0.07*s)/((0.5*s+1)*(2*s+1))" }
      level = { valve = "exp(-0.33*s)/((0.5*s+1)*(2*s+1)*(8*s+1))" }
      """;

  @Test
  void agreesOnAColumnAndJudgesEachLoopByItsOwnStep() {
    Wiring column = column(0.1);
    NetworkSimulation simulation = column.simulate(columnSteps());
    assertAllGive(74.6123999, simulation, column.run());
    List<Performance> figures = simulation.measure(List.of(column.run())).get(0).figures();
    List<Sample> samples = simulation.respond(column.run(), 30_001).samples();
    for (int loop = 0; loop < 2; loop++) {
      int index = loop;
      double peak =
          samples.subList(10_000 * loop, 10_000 * (loop + 1) + 1).stream()
              .mapToDouble(at -> at.y().get(index))
              .max()
              .orElseThrow();
      assertEquals(Math.max(0, peak - 1), figures.get(loop).overshoot().orElseThrow(), 1e-6);
    }
  }

  @Test
  void agreesOnFeedforwardFromAnInput() {
    Wiring column = column(0.1);
    Feedforward feed =
        new Feedforward(0, 0, Map.of("feed", new Feedforward.LeadLag(0.315, 0.256, 1.81)));
    TunedController bottom = column.tuned.get(1);
    column.tuned.set(
        1, new TunedController(bottom.controller().withFeedforward(feed), bottom.gains()));
    assertAllGive(
        4.07992706,
        column.simulate(experiment(200, change(0, of(0, 0), of(0, 0, 0.34)))),
        column.run());
  }

  @Test
  void agreesOnThreeNestedLoops() {
    Map<String, Object> keys = Map.of("sample_time", 1e-4);
    Wiring servo =
        new Wiring(SERVO)
            .outer("angle", keys, 60, 0)
            .outer("rate", keys, 0.5, 20)
            .loop("amperes", "command", keys, 3, 1500);
    Experiment experiment =
        experiment(
            0.3, change(0, of(0.01, 0, 0), of(0, 0)), change(0.15, of(0.01, 0, 0), of(0, 0.1)));
    assertAllGive(0.000991453128, servo.simulate(experiment), servo.run());
  }

  @Test
  void agreesOnAReactorThatStartsAtRest() {
    Map<String, Object> keys = Map.of("sample_time", 0.01);
    Wiring reactor =
        new Wiring(REACTOR).outer("reactor", keys, 1, 1).loop("jacket", "coolant", keys, -3, -5);
    Experiment experiment =
        new Experiment(
            of(323, 0),
            of(0, 0),
            of(0, 0),
            of(0, 0, 0),
            24,
            List.of(change(8, of(323, 0), of(0, 0, 3)), change(16, of(323, 0), of(0, 2, 3))),
            Optional.of(new InitialInput.Steady()),
            Map.of("Tm", 322.0));
    assertAllGive(4.32537439, reactor.simulate(experiment), reactor.run());
  }

  @Test
  void givesContinuousLoopsADeadTimeOnEachPath() {
    Wiring column = column(0);
    NetworkSimulation simulation = column.simulate(columnSteps());
    assertAllGive(simulation.recheck(column.run()).cost(), simulation, column.run());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void givesOneLoopTheCostOfItsPlainTwin(double sampleTime) {
    Map<String, Object> keys = keys(sampleTime);
    keys.put("output_limits", new Range(-1, 1.5));
    Wiring one = new Wiring(LAGS).loop("middle", "valve", keys, 2, 1);
    Outcome twin =
        Loops.measure(
            Problems.linearStep("1", "1 2.5 1", 0.07).with("controller", keys), new Gains(2, 1, 0));
    Outcome outcome =
        one.simulate(experiment(60, change(0, of(1), of(0)))).measure(List.of(one.run())).get(0);
    assertEquals(twin.cost(), outcome.cost(), 1e-7);
    assertEquals(
        twin.figures().get(0).settlingTime().orElseThrow(),
        outcome.figures().get(0).settlingTime().orElseThrow(),
        1e-5);
  }

  /**
   * The valve cannot pass 1, so a level of 3 is out of reach. Each loop's integral then rests on
   * what the loop inside it measures, which is 1, and leaves the limit as soon as the setpoint
   * falls.
   */
  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0.05, 0.05, 0.05", "0.6, 0.2, 0.05"})
  void keepsOuterLoopsFromWindingUp(double slow, double middle, double fast) {
    Map<String, Object> valve = keys(fast);
    valve.put("output_limits", new Range(0, 1));
    Wiring cascade =
        new Wiring(LAGS)
            .outer("level", keys(slow), 1.5, 0.2)
            .outer("middle", keys(middle), 1.5, 0.75)
            .loop("flow", "valve", valve, 1.5, 3);
    NetworkSimulation simulation =
        cascade.simulate(
            experiment(200, change(0, of(3, 0, 0), of(0)), change(150, of(0.5, 0, 0), of(0))));
    List<Sample> samples = simulation.respond(cascade.run(), 201).samples();
    assertEquals(1 + 1.5 * 2, samples.get(149).u().get(0), 0.01);
    assertThat(samples.get(151).u().get(2)).isLessThan(0.5);
    assertEquals(0.5, samples.get(200).y().get(0), 0.01);
    assertAllGive(simulation.recheck(cascade.run()).cost(), simulation, cascade.run());
  }

  @Test
  void refusesDigitalAndContinuousLoopsTogether() {
    Wiring mixed =
        new Wiring(LAGS).outer("level", keys(1), 1, 0).loop("flow", "valve", keys(0), 1, 0);
    assertThatThrownBy(() -> mixed.simulate(experiment(9, change(0, of(1, 0), of(0)))))
        .hasMessageContaining("sample time");
  }

  private static void assertAllGive(double cost, NetworkSimulation simulation, NetworkRun run) {
    assertThat(
            List.of(
                simulation.costs(List.of(run)).get(0),
                simulation.respond(run, 9).outcome(),
                simulation.recheck(run)))
        .allSatisfy(outcome -> assertEquals(1, outcome.cost() / cost, 1e-6, outcome.failure()));
  }

  private static Wiring column(double sampleTime) {
    return new Wiring(COLUMN)
        .loop("top", "reflux", keys(sampleTime), 0.375, 0.045)
        .loop("bottom", "steam", keys(sampleTime), -0.075, -0.0032);
  }

  private static Experiment columnSteps() {
    return experiment(
        300,
        change(0, of(1, 0), of(0, 0, 0)),
        change(100, of(1, 1), of(0, 0, 0)),
        change(200, of(1, 1), of(0, 0, 0.34)));
  }

  private static Map<String, Object> keys(double sampleTime) {
    return new HashMap<>(sampleTime > 0 ? Map.of("sample_time", sampleTime) : Map.of());
  }

  private static List<Double> of(double... values) {
    return DoubleStream.of(values).boxed().toList();
  }

  private static Change change(double at, List<Double> setpoints, List<Double> loads) {
    return new Change(at, setpoints, loads);
  }

  private static Experiment experiment(double horizon, Change first, Change... later) {
    List<Double> zero = Collections.nCopies(first.setpoint().size(), 0.0);
    return new Experiment(first.setpoint(), zero, zero, first.load(), horizon, List.of(later));
  }

  /** PI loops on a plant. One that drives no input sets the setpoint of the next. */
  private static final class Wiring {
    final MultivariableModel plant;
    final List<ControlLoop> loops = new ArrayList<>();
    final List<TunedController> tuned = new ArrayList<>();

    Wiring(String table) {
      plant = (MultivariableModel) SimulatedLoop.plant(Problem.parse("plant", "[plant]\n" + table));
    }

    Wiring outer(String output, Map<String, Object> keys, double kp, double ki) {
      return loop(output, "", keys, kp, ki);
    }

    Wiring loop(String output, String input, Map<String, Object> keys, double kp, double ki) {
      int last = loops.size() - 1;
      boolean inner = last >= 0 && loops.get(last).input().isEmpty();
      Controller controller = SimulatedLoop.controller(keys, plant);
      loops.add(
          new ControlLoop(
              output,
              plant.outputs().indexOf(output),
              input.isEmpty() ? OptionalInt.empty() : OptionalInt.of(plant.inputs().indexOf(input)),
              inner ? OptionalInt.of(last) : OptionalInt.empty(),
              controller,
              Requirements.NONE,
              inner ? 0 : 1,
              Sensor.PERFECT));
      tuned.add(new TunedController(controller, new Gains(kp, ki, 0)));
      return this;
    }

    NetworkSimulation simulate(Experiment experiment) {
      return new ClosedLoopSimulator()
          .prepare(
              new Network(plant, loops, experiment, List.of(List.of())),
              ErrorIntegral.IAE,
              Workers.CALLER);
    }

    NetworkRun run() {
      return new NetworkRun(tuned, List.of());
    }
  }
}
