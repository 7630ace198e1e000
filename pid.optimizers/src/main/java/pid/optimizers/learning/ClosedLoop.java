package pid.optimizers.learning;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import pid.core.Gains;
import pid.core.cost.CostFunction;
import pid.core.cost.Signals;
import pid.core.loop.Experiment;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.ResponseMeter;
import pid.core.loop.SampledPid;
import pid.core.loop.Trace;
import pid.core.search.LearningTask;

/**
 * Predicts the problem's experiment on one model. A design calls it thousands of times, so it takes
 * fixed steps: the controller's samples, or parts of them.
 */
final class ClosedLoop {
  private static final int LEAST_STEPS = 200;
  private static final int MOST_STEPS = 1000;

  private final LearningTask task;
  private final Experiment experiment;
  private final Model model;
  private final int stepsPerSample;
  private final int steps;
  private final double step;
  private final DiscretePlant plant;
  private final double[] setpoints;
  private final double[] loads;

  ClosedLoop(LearningTask task, Model model) {
    this.task = task;
    this.model = model;
    experiment = task.experiment();
    double stated = task.controller().sampleTime().orElse(0);
    double period = Math.max(stated, experiment.horizon() / MOST_STEPS);
    stepsPerSample = (int) Math.ceil(period * LEAST_STEPS / experiment.horizon());
    step = period / stepsPerSample;
    steps = (int) Math.round(experiment.horizon() / step);
    // Sampling more slowly than the controller does adds half the difference as dead time.
    double added = (period - stated) / 2 / experiment.horizon();
    plant =
        new DiscretePlant(
            model.with(Coefficient.DELAY, model.get(Coefficient.DELAY) - added), step);
    setpoints = new double[steps + 1];
    loads = new double[steps + 1];
    Arrays.setAll(setpoints, i -> experiment.at(i * step).setpoint().get(0));
    Arrays.setAll(loads, i -> experiment.at(i * step).load().get(0));
  }

  /** Returns the cost, with the figures if they are wanted. */
  Outcome predict(Gains gains, boolean withFigures) {
    return outcome(run(gains, new double[steps + 1]), withFigures);
  }

  private Outcome outcome(Trajectory trajectory, boolean withFigures) {
    Outcome outcome = Outcome.of(cost(trajectory));
    return withFigures && outcome.succeeded()
        ? outcome.withFigures(List.of(figures(trajectory)))
        : outcome;
  }

  /** Returns the cost, the figures and the trace. */
  Outcome show(Gains gains) {
    Trajectory trajectory = run(gains, new double[steps + 1]);
    List<Double> time = IntStream.rangeClosed(0, steps).mapToObj(i -> i * step).toList();
    Trace trace =
        new Trace(time, boxed(setpoints), boxed(trajectory.output), boxed(trajectory.input));
    Outcome outcome = outcome(trajectory, /* withFigures= */ true);
    return outcome.succeeded() ? outcome.withTrace(trace) : outcome;
  }

  /** Returns the cost as a trial would measure it, under noise with one value for each interval. */
  Outcome measure(Gains gains, NoiseModel noise, double interval, Random random) {
    double[] drawn = noise.draw((int) (steps * step / interval) + 2, random);
    double[] held = new double[steps + 1];
    Arrays.setAll(held, i -> drawn[(int) Math.round(i * step / interval)]);
    return Outcome.of(cost(run(gains, held)));
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Trajectory(double[] output, double[] input) {}

  private Trajectory run(Gains gains, double[] noise) {
    double level = experiment.initialY().get(0);
    double rest = model.scales().rest();
    SampledPid pid =
        new SampledPid(
            task.controller(), gains, step * stepsPerSample, level, 0, OptionalDouble.of(rest));
    DiscretePlant.Motion motion = plant.from(pid.output(), steps + 1);
    Trajectory trajectory = new Trajectory(new double[steps + 1], new double[steps + 1]);
    double move = 0;
    for (int i = 0; i <= steps; i++) {
      double y = level + move + noise[i];
      trajectory.output[i] = y;
      trajectory.input[i] = i % stepsPerSample == 0 ? pid.update(setpoints[i], y) : pid.output();
      move = motion.advance(trajectory.input[i], loads[i]);
    }
    return trajectory;
  }

  /** Integrates by the trapezoid rule, as a logged response is. */
  private double cost(Trajectory trajectory) {
    CostFunction function = task.costFunction();
    Signals now = new Signals(1);
    double sum = 0;
    for (int i = 0; i <= steps; i++) {
      int before = Math.max(0, i - 1);
      int after = Math.min(steps, i + 1);
      now.t = i * step;
      now.y[0] = trajectory.output[i];
      now.e[0] = setpoints[i] - trajectory.output[i];
      now.u[0] = trajectory.input[i];
      now.dy[0] =
          (trajectory.output[after] - trajectory.output[before]) / ((after - before) * step);
      sum += function.running(now) * (after - before) * step / 2;
    }
    return sum + function.terminal(now);
  }

  private Performance figures(Trajectory trajectory) {
    ResponseMeter meter =
        new ResponseMeter(experiment.initialY().get(0), setpoints[0], task.requirements());
    double firstChange =
        experiment.changes().isEmpty() ? experiment.horizon() : experiment.changes().get(0).at();
    for (int i = 0; i < steps; i++) {
      double from = setpoints[i] - trajectory.output[i];
      double to = setpoints[i] - trajectory.output[i + 1];
      meter.addInput(trajectory.input[i]);
      meter.addError(
          i * step, (i + 1) * step, at -> from + at * (to - from), i * step < firstChange);
    }
    return meter.figures();
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
