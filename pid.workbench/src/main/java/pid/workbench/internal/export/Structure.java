package pid.workbench.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Controller;
import pid.core.loop.Feedforward;
import pid.core.text.Numbers;
import pid.workbench.export.AntiWindup;

/** What a target has declared that it does, and how that differs from the design. */
final class Structure {
  /** Closer than this, as by rounding, two values make the same loop. */
  private static final double TOLERANCE = 0.005;

  OptionalDouble sampleTime = OptionalDouble.empty();
  double filter;
  double setpointWeight = 1;
  boolean derivativeOnError;
  Optional<Range> outputLimits = Optional.empty();
  boolean rateLimit;
  Feedforward feedforward = Feedforward.NONE;
  Optional<String> antiWindup = Optional.empty();

  /** The keys that would remove the differences found so far, in the model's units. */
  final List<String> matchingKeys = new ArrayList<>();

  private final double timeUnit;

  /** Takes the seconds in the model's unit of time. */
  Structure(double timeUnit) {
    this.timeUnit = timeUnit;
  }

  /** Returns the differences in feedback, limits and setpoint, given the output's scale. */
  List<String> differences(Controller design, Gains gains, double scale) {
    List<String> found = new ArrayList<>();
    if (gains.kd() != 0 && differ(filter, design.filterTime(gains))) {
      found.add(
          filter == 0
              ? retune("it has no such filter on the derivative", "no filter")
              : retune(
                  "it filters the derivative over " + Numbers.brief(filter, 3) + " s",
                  "filter = " + Numbers.brief(filter / timeUnit, 3)));
    }
    if (gains.kd() != 0 && derivativeOnError != design.differentiatesError()) {
      found.add(
          derivativeOnError
              ? retune(
                  "it differentiates the error, so a setpoint step kicks", "derivative = \"error\"")
              : retune("it differentiates the measurement", "derivative = \"measurement\""));
    }
    if (differ(setpointWeight, design.setpointWeight())) {
      String weight = Numbers.brief(setpointWeight);
      found.add(retune("it weights the setpoint by " + weight, "setpoint_weight = " + weight));
    }
    if (!feedforward.equals(design.feedforward())) {
      found.add(
          "it lacks "
              + (feedforward.equals(Feedforward.NONE)
                  ? "the feedforward"
                  : "the feedforward from the load")
              + ", so your own code must add that to its output; or tune with --to, which leaves it out");
    }
    limits(design.outputLimits(), scale).ifPresent(found::add);
    if (design.rateLimit().isPresent() && !rateLimit) {
      found.add("it has no rate limit; the actuator or your own code must keep to rate_limit");
    }
    boolean limited = design.outputLimits().isPresent() || design.rateLimit().isPresent();
    boolean tracks = design.trackingTime(gains).isPresent();
    if (limited && gains.ki() != 0 && (tracks || antiWindup.isPresent())) {
      found.add(
          "at a limit it %s, while the design %s, so a step that saturates will overshoot differently"
              .formatted(
                  antiWindup.orElse(AntiWindup.NONE.toString()),
                  tracks ? "uses back-calculation" : "has no anti-windup"));
    }
    return found;
  }

  /** Returns the difference in sampling, which any target can have. */
  Optional<String> sampling(Controller design) {
    if (sampleTime.isEmpty() || !differ(sampleTime.getAsDouble(), design.sampleTime().orElse(0))) {
      return Optional.empty();
    }
    String seconds = Numbers.brief(sampleTime.getAsDouble());
    return Optional.of(
        retune(
            "it samples every "
                + seconds
                + " s, which the design's margins and guarantee do not cover",
            "sample_time = " + Numbers.brief(sampleTime.getAsDouble() / timeUnit)));
  }

  private Optional<String> limits(Optional<Range> designed, double scale) {
    if (outputLimits.isEmpty()) {
      return designed.map(
          limits ->
              "it does not limit its output; the actuator or your own code must keep to output_limits");
    }
    double min = outputLimits.get().min() / scale;
    double max = outputLimits.get().max() / scale;
    if (designed.isPresent()
        && !differ(min, designed.get().min())
        && !differ(max, designed.get().max())) {
      return Optional.empty();
    }
    return Optional.of(
        retune(
            "it has limits that the design lacks",
            "output_limits = { min = %s, max = %s }"
                .formatted(Numbers.brief(min), Numbers.brief(max))));
  }

  private String retune(String difference, String key) {
    matchingKeys.add(key);
    return difference + "; tune with " + key;
  }

  private static boolean differ(double a, double b) {
    return Math.abs(a - b) > TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
  }
}
