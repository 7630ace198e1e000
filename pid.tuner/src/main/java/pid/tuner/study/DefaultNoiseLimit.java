package pid.tuner.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import pid.core.linear.OpenLoop;
import pid.core.linear.OperatingPoint;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.text.Numbers;

/** Chooses how much a noisy sensor may move the controller's output, where nobody has said. */
public final class DefaultNoiseLimit {
  private static final double OF_SPAN = 0.01;

  /** With no span, the measure is the move of the input that the experiment calls for. */
  private static final double OF_MOVE = 0.1;

  /** However poor the sensor is, the loop may have this gain once in a horizon. */
  private static final double LEAST_LOOP_GAIN = 3;

  private DefaultNoiseLimit() {}

  /** Returns the RMS, unless there is no noise or no linear model to judge it by. */
  static Optional<Double> of(
      Controller controller, Experiment experiment, Supplier<List<OperatingPoint>> points) {
    double noise = Math.sqrt(experiment.sensor().variance());
    if (noise == 0) {
      return Optional.empty();
    }
    double gain;
    try {
      gain =
          points.get().stream()
              .map(point -> new OpenLoop(point.model(), controller))
              .mapToDouble(
                  model ->
                      model
                          .plant(
                              Math.min(
                                  2 * Math.PI / experiment.horizon(), model.nyquistFrequency() / 2))
                          .magnitude())
              .min()
              .orElse(0);
    } catch (IllegalArgumentException noModel) {
      return Optional.empty();
    }
    return of(controller, largestMove(experiment, gain), noise / gain);
  }

  /**
   * Returns the RMS, unless there is no noise.
   *
   * @param move the largest that the experiment asks of the controller's output
   * @param noise the sensor's, divided by the plant's gain once in a horizon
   */
  public static Optional<Double> of(Controller controller, double move, double noise) {
    double quiet =
        controller.outputLimits().map(limits -> OF_SPAN * limits.width()).orElse(OF_MOVE * move);
    return Optional.of(Math.max(quiet, LEAST_LOOP_GAIN * noise))
        .filter(limit -> noise > 0 && Double.isFinite(limit))
        .map(limit -> Double.parseDouble(Numbers.brief(limit, 2)));
  }

  private static double largestMove(Experiment experiment, double gain) {
    return ExperimentTable.steps(experiment)
        .flatMapToDouble(
            goal ->
                IntStream.range(0, goal.load().size())
                    .mapToDouble(
                        i ->
                            Math.max(
                                Math.abs(goal.load().get(i)),
                                Math.abs(goal.setpoint().get(i) - experiment.initialY().get(i))
                                    / gain)))
        .max()
        .orElseThrow();
  }
}
