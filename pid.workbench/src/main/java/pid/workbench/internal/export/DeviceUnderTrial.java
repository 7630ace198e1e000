package pid.workbench.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import pid.core.Range;
import pid.core.loop.Experiment;
import pid.core.loop.Feedforward;
import pid.core.loop.SampledFeedforward;
import pid.workbench.export.DeviceLaw;

/**
 * A controller with a sheet's settings, as a trial sees it. Signals are in the plant's units.
 *
 * @param period in seconds; one is chosen for the trial if the sheet leaves it to the user
 * @param alternatives its law after each change that the user could make, by the words for that
 * @param matchingKeys the keys of [controller] that would make the design more like it
 * @param feedforward in seconds
 */
record DeviceUnderTrial(
    Tuned tuned,
    DeviceLaw law,
    double period,
    boolean periodChosen,
    Optional<Range> outputLimits,
    Map<String, DeviceLaw> alternatives,
    List<String> matchingKeys,
    Feedforward feedforward) {
  /** A device whose cycle is left open is given so many in a horizon. */
  static final double CYCLES = 5000;

  private static final double ROUNDING = 1e-14;

  /** Returns its period in the model's unit of time. */
  double cycle() {
    return period / tuned.units().seconds();
  }

  DeviceUnderTrial withLaw(DeviceLaw other) {
    return new DeviceUnderTrial(
        tuned, other, period, periodChosen, outputLimits, alternatives, matchingKeys, feedforward);
  }

  /** Tells whether it cannot give the negative outputs that the design may ask for. */
  boolean cutsBelowZero() {
    double least = tuned.controller().outputRange().min();
    return least < 0 && outputLimits.filter(own -> own.min() > least).isPresent();
  }

  /** Says what would make it act more like the design, if anything is known to. */
  Optional<String> remedy() {
    List<String> steps = new ArrayList<>();
    if (!feedforward.equals(tuned.controller().feedforward())) {
      steps.add("add the feedforward in your own code");
    }
    if (!matchingKeys.isEmpty()) {
      steps.add("tune again with " + String.join(" and ", matchingKeys));
    }
    return Optional.of(String.join(", and ", steps)).filter(text -> !text.isEmpty());
  }

  /** Starts a run of one loop. Only inputs within the design's limits reach the plant. */
  DoubleBinaryOperator start(Experiment experiment, int loop, double measurement, double output) {
    DoubleBinaryOperator device = law.start(period, measurement, output, added(experiment, loop));
    Range actuator = tuned.controller().outputRange();
    return (setpoint, y) -> actuator.clamp(device.applyAsDouble(setpoint, y));
  }

  /** Gives the feedforward from the ramps and a single loop's load, sample after sample. */
  private DoubleSupplier added(Experiment experiment, int loop) {
    SampledFeedforward paths =
        new SampledFeedforward(feedforward, List.of(Feedforward.LOAD), period);
    return DoubleStream.iterate(0, sample -> sample + 1)
            // A change that falls on a sample must not miss it by rounding.
            .map(sample -> sample * cycle() * (1 + ROUNDING))
            .map(
                time ->
                    paths.update(
                        experiment.ramped(time, loop),
                        new double[] {experiment.at(time).load().get(0)}))
            .iterator()
        ::nextDouble;
  }
}
