package pid.ident.fit;

import java.util.Optional;
import pid.core.Range;
import pid.core.ident.ModelType;
import pid.core.ident.ProcessModel;
import pid.core.ident.TuningOptions;
import pid.core.loop.Sensor;
import pid.ident.fit.LoopShaping.Design;

/**
 * The kind of controller that a model needs, and how quick its loop will be.
 *
 * @param ms the limit that was asked for, or the least above it that a controller can keep
 * @param noiseGain the most that the controller may have
 */
record LoopSizing(double ms, double noiseGain, Design design, double horizon) {
  /** Below this damping, integral action alone can only creep. */
  private static final double NEEDS_DERIVATIVE = 0.7;

  /**
   * Noise or not, a loop gets at least the first gain, and one that levels off at most the last.
   */
  private static final double LEAST_LOOP_GAIN = 2;

  private static final double LEAST_WITHOUT_PI = 10;
  private static final double MOST_LOOP_GAIN = 50;

  /** The search needs some room beyond the one design that is known to be possible. */
  private static final double ROOM = 1.5;

  /** The loop adds about this factor to the noise that the controller alone would pass on. */
  private static final double FEEDBACK_OF_NOISE = 1.1;

  private static final double MS_STEP = 1.05;
  private static final double MOST_MS = 4;

  /**
   * Returns it, if any PID can hold the model.
   *
   * @param quiet the gain at which the sensor's noise shakes the input as far as is allowed
   * @param seen for how long the log shows the response
   */
  static Optional<LoopSizing> of(
      ProcessModel model, Range gain, Range delay, double ms, double quiet, double seen) {
    double unit = 1 / LoopShaping.response(model.transferFunction(), 1 / seen).norm();
    boolean runsAway = model.factors().containsKey("growth");
    boolean levelsOff = model.integrators() == 0 && !runsAway;
    boolean derivative = rings(model) || model.integrators() == 2 || (runsAway && model.lag() > 0);
    double allowed =
        Math.max(
            (derivative || !levelsOff ? LEAST_WITHOUT_PI : LEAST_LOOP_GAIN) * unit,
            Math.min(quiet, levelsOff ? MOST_LOOP_GAIN * unit : quiet));
    for (double limit = ms; limit <= Math.max(ms, MOST_MS); limit *= MS_STEP) {
      LoopShaping shaping = new LoopShaping(model, gain, delay, limit);
      Optional<Design> found =
          shaping
              .best(derivative, allowed, 1 / seen)
              .or(() -> shaping.best(!derivative, allowed, 1 / seen));
      if (found.isPresent()) {
        Design design = found.get();
        double needed = design.noiseGain() > allowed ? ROOM * design.noiseGain() : allowed;
        double noiseGain = Math.min(needed, MOST_LOOP_GAIN * Math.max(unit, design.noiseGain()));
        return Optional.of(new LoopSizing(limit, noiseGain, design, horizon(model, design, delay)));
      }
    }
    return Optional.empty();
  }

  /** Returns about where a usual loop would act on a model that was fitted to a log. */
  static double crossover(ProcessModel model, EvenLog cells, double quiet) {
    Range delay = Range.exactly(model.delay() + ParameterRanges.row(cells) / 2);
    double seen = cells.samples.seen();
    return of(model, Range.exactly(model.gain()), delay, TuningOptions.USUAL.ms(), quiet, seen)
        .map(sizing -> sizing.design().crossover())
        .orElse(1 / seen);
  }

  private static boolean rings(ProcessModel model) {
    return model.type() == ModelType.SECOND_ORDER
        && model.damping() < NEEDS_DERIVATIVE
        && model.factors().getOrDefault("lag2", 0.0) < 2 * model.lag();
  }

  /** Returns a time in which a well-tuned loop is at rest again, with room for a slower one. */
  private static double horizon(ProcessModel model, Design design, Range delay) {
    double ringing = rings(model) ? model.lag() / model.damping() : 0;
    return 8 * (design.kp() / design.ki() + 1 / design.crossover() + ringing + delay.max());
  }

  /** Returns what serves two points of a schedule, which share all but their gains. */
  LoopSizing covering(LoopSizing other) {
    Design quicker = other.design.crossover() > design.crossover() ? other.design : design;
    return new LoopSizing(
        Math.max(ms, other.ms),
        Math.max(noiseGain, other.noiseGain),
        hasDerivative() == other.hasDerivative()
            ? quicker
            : hasDerivative() ? design : other.design,
        Math.max(horizon, other.horizon));
  }

  /** Returns the RMS of the input that a sensor may cause under the noise gain. */
  double inputNoise(Sensor sensor) {
    return FEEDBACK_OF_NOISE * Math.sqrt(sensor.variance()) * noiseGain;
  }

  boolean hasDerivative() {
    return design.derivativeTime() > 0;
  }
}
