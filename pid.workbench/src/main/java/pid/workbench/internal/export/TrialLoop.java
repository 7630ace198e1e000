package pid.workbench.internal.export;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import pid.core.linear.OperatingPoint;
import pid.core.loop.Experiment;
import pid.core.loop.InitialInput;
import pid.core.loop.Loop;
import pid.core.loop.Response;
import pid.core.plant.RestPoint;
import pid.core.sim.Run;
import pid.core.sim.Simulator;
import pid.core.sim.Workers;
import pid.core.tuning.Problem;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;

/**
 * One experiment on a design's plant, at the centre of any uncertain parameters, to be run under
 * the tuned controller or a device's law. Times are in the model's unit.
 */
final class TrialLoop {
  static final int SAMPLES = 2001;

  private final Tuner tuner;
  private final Simulator simulator;
  private final Tuned tuned;
  private final Problem problem;
  private final Study study;

  TrialLoop(Tuner tuner, Simulator simulator, Tuned tuned, Problem problem) {
    this.tuner = tuner;
    this.simulator = simulator;
    this.tuned = tuned;
    this.problem =
        problem
            .with("cost", Map.of("type", "iae"))
            .with("controller", Tuned.table(tuned.design()).map(t -> t.values()).orElse(Map.of()));
    study = tuner.study(this.problem);
  }

  Loop loop() {
    return study.loop();
  }

  Experiment experiment() {
    return loop().experiment().orElseThrow();
  }

  TrialLoop lasting(double horizon) {
    return variant(problem.with("experiment", "horizon", horizon));
  }

  /** Returns a step to a setpoint from another rest, for a plant that has an operating point. */
  TrialLoop step(RestPoint from, double setpoint) {
    return variant(
        problem
            .with("plant", RestPoint.KEY.name(), Map.of("u", from.u(), "y", from.y()))
            .with("experiment", Map.of("setpoint", setpoint, "horizon", experiment().horizon())));
  }

  /** Returns where an input holds a plant that has an operating point, if it comes to rest. */
  Optional<RestPoint> restUnder(double input) {
    return loop().plant().operatingPoint().flatMap(point -> restUnder(input, point));
  }

  private Optional<RestPoint> restUnder(double input, RestPoint point) {
    Loop moved = step(point, point.y() + 1).loop();
    OperatingPoint held = moved.linearizer().at(moved.scenarios().get(0)).get(0);
    double gain = 1 / (held.input().get(0) - point.u());
    boolean settles = held.model().poles().stream().allMatch(pole -> pole.re() < 0);
    return Optional.of(new RestPoint(input, point.y() + gain * (input - point.u())))
        .filter(rest -> settles && Double.isFinite(gain));
  }

  TrialResponse asTuned() {
    return new TrialResponse(study.simulate(tuned.design().gains(), 0, SAMPLES), experiment(), 0);
  }

  /**
   * Closes the loop with a device.
   *
   * @param cold whether the law starts from nothing, and not from the experiment's initial input
   */
  TrialResponse under(DeviceUnderTrial device, boolean cold) {
    Study sampled =
        tuner.study(
            problem.with("controller", Map.of("terms", "pi", "sample_time", device.cycle())));
    DoubleBinaryOperator law =
        device.start(experiment(), 0, experiment().initialY().get(0), cold ? 0 : initialInput());
    Run run = new Run(tuned.design().gains(), loop().scenarios().get(0));
    Response response =
        sampled.watch(
            () ->
                simulator
                    .prepare(sampled.loop(), sampled.costFunction(), Workers.CALLER)
                    .respond(run, SAMPLES, law));
    return new TrialResponse(response, experiment(), 0);
  }

  private double initialInput() {
    InitialInput input = experiment().initialInput().orElse(new InitialInput.Given(List.of(0.0)));
    if (input instanceof InitialInput.Given given) {
      return given.values().get(0);
    }
    // Only the simulator knows the steady input, and without gains it holds that one.
    return study.simulate(tuned.design().gains().times(0), 0, 2).samples().stream()
        .mapToDouble(sample -> sample.u().get(0))
        .findFirst()
        .orElse(0);
  }

  private TrialLoop variant(Problem changed) {
    return new TrialLoop(tuner, simulator, tuned, changed);
  }
}
