package pid.workbench.internal.export;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import pid.core.Range;
import pid.core.loop.Controller;
import pid.core.loop.Feedforward;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.Capabilities;

/** The nearest to a tuned controller that a target's capabilities allow, in its own units. */
final class AdaptedDesign {
  private final TargetSetup setup;
  private final Tuned tuned;
  private final Controller controller;
  private final Capabilities can;

  AdaptedDesign(TargetSetup setup, Tuned tuned) {
    this.setup = setup;
    this.tuned = tuned;
    controller = tuned.controller();
    can = setup.target().capabilities();
  }

  /** Returns what the target does, until it says otherwise. */
  Structure structure() {
    Structure structure = new Structure(tuned.units().seconds());
    structure.sampleTime = sampleTime();
    structure.filter = can.hasFilter() ? filterTime().orElse(0) : 0;
    structure.setpointWeight = setpointWeight();
    structure.derivativeOnError = derivativeOnError();
    structure.outputLimits = outputLimits().filter(any -> can.hasOutputLimits());
    structure.rateLimit = can.hasRateLimit();
    Feedforward designed = controller.feedforward();
    structure.feedforward =
        new Feedforward(
            can.hasSetpointFeedforward() ? designed.setpoint() : 0,
            can.hasSetpointFeedforward() ? designed.setpointRate() : 0,
            can.hasLoadFeedforward() ? designed.loads() : Map.of());
    structure.antiWindup =
        outputLimits()
            .filter(any -> can.antiWindup() != AntiWindup.NONE)
            .map(any -> can.antiWindup().toString());
    return structure;
  }

  OptionalDouble sampleTime() {
    return Stream.of(can.fixedSampleTime(), setup.convention().sampleTime(), can.usualSampleTime())
        .flatMapToDouble(OptionalDouble::stream)
        .findFirst();
  }

  OptionalDouble filterTime() {
    return controller.hasPureDerivative()
            || (tuned.gains().kd() == 0 && can.usualFilter().isPresent())
        ? can.usualFilter()
        : OptionalDouble.of(controller.filterTime(tuned.gains()));
  }

  Optional<Range> outputLimits() {
    return controller
        .outputLimits()
        .map(limits -> new Range(reachable(limits.min()), reachable(limits.max())))
        .or(() -> can.usualLimits().map(this::upToFullInput));
  }

  /** A device that has no unit of its own must still stop at the actuator's full input. */
  private Range upToFullInput(Range usual) {
    return new Range(
        usual.min(), tuned.units().fullInput().map(this::reachable).orElse(usual.max()));
  }

  double setpointWeight() {
    double designed = controller.setpointWeight();
    return can.setpointWeights().stream().anyMatch(range -> range.contains(designed))
        ? designed
        : 1;
  }

  boolean derivativeOnError() {
    return switch (can.derivative()) {
      case MEASUREMENT -> false;
      case ERROR -> true;
      case EITHER -> controller.differentiatesError();
    };
  }

  private double reachable(double limit) {
    double scaled = limit * setup.scaling().output();
    return setup.target().outputRange().map(range -> range.clamp(scaled)).orElse(scaled);
  }
}
