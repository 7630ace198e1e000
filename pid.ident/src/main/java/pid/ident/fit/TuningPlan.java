package pid.ident.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import pid.core.BadInputException;
import pid.core.Range;
import pid.core.form.TimeBase;
import pid.core.ident.Findings.LocalModel;
import pid.core.ident.Fit;
import pid.core.ident.ModelType;
import pid.core.ident.ProcessModel;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;
import pid.core.ident.TuningOptions;
import pid.core.loop.Sensor;
import pid.core.plant.RestPoint;
import pid.core.plant.Units;
import pid.core.text.Numbers;

/** The numbers of a problem file that follow from a fit and from what the user wants. */
final class TuningPlan {
  /** More scans than this in the horizon would only slow the tuning. */
  static final double MOST_SCANS = 20_000;

  /** Under averaging control the flow peaks at this multiple of a load, for a damping of 0.73. */
  private static final double FLOW_PEAK = 1.2;

  /** The level then moves by about this multiple of load / kp; 2/e is that of critical damping. */
  private static final double LEVEL_PEAK = 0.8;

  /** Unless a band is given, averaging control has this share of tight control's kp. */
  private static final double AVERAGING = 0.1;

  private static final Range SENSIBLE_MS = new Range(1.05, 10);

  private final Fit fit;
  private final ProcessModel model;
  private final TuningOptions options;
  private final Samples samples;
  private final Map<String, Range> ranges = new LinkedHashMap<>();

  private final RestPoint rest;
  private final double quiet;
  private final LoopSizing loop;

  /** The longest dead time, with the half scan by which the controller's hold lags. */
  private final double delay;

  /**
   * Makes the plan.
   *
   * @param points those of a schedule, or none for one set of gains
   */
  TuningPlan(Fit fit, TuningOptions options, List<LocalModel> points) {
    this.fit = fit;
    this.options = options;
    model = fit.model();
    samples = Samples.of(fit.log());
    model
        .parameters()
        .forEach(
            (name, value) ->
                ranges.put(name, fit.ranges().getOrDefault(name, Range.exactly(value))));
    rest = new SteadyState(fit).near(usualInput());
    Range fitted = Objects.requireNonNull(ranges.get("delay"));
    delay = fitted.max() + halfScan();
    requireTunable();
    quiet = SensorErrors.of(fit.log(), fit.predicted().toArray()).quietGain(samples);
    loop =
        points.stream()
            .map(point -> sizing(point.model(), point.gain(), point.delay()))
            .reduce(LoopSizing::covering)
            .orElseGet(() -> sizing(model, Objects.requireNonNull(ranges.get("gain")), fitted));
    if (sampleTime().isEmpty()) {
      ranges.put("delay", new Range(fitted.min(), delay));
    }
  }

  private LoopSizing sizing(ProcessModel linear, Range gain, Range fitted) {
    double longest = Math.max(fitted.max() + halfScan(), samples.spacing / 100);
    return LoopSizing.of(
            linear, gain, new Range(fitted.min(), longest), options.ms(), quiet, samples.seen())
        .orElseThrow(() -> unholdable(fit.log()));
  }

  private double halfScan() {
    return options.scanTime().orElse(0) / 2;
  }

  /** Returns the dead time that stands for a scan too fast to be written as the sample time. */
  double hold() {
    return sampleTime().isEmpty() ? halfScan() : 0;
  }

  static void requireSense(TuningOptions options) {
    if (!SENSIBLE_MS.contains(options.ms())) {
      throw new BadInputException(
          "--ms: 1.4 is gentle and 2 aggressive; give a number from 1.05 to 10");
    } else if (!isPositive(options.scanTime())) {
      throw new BadInputException("--scan-time takes the seconds between updates, above 0");
    } else if (!isPositive(options.levelBand())
        || (options.levelBand().isPresent() && !options.averaging())) {
      throw new BadInputException(
          "--level-band takes a distance above 0, and needs --level averaging");
    }
  }

  static void requireRoom(TuningOptions options, double input) {
    if (options
        .outputLimits()
        .filter(
            range ->
                !(range.min() < input && input < range.max() && Double.isFinite(range.width())))
        .isPresent()) {
      throw new BadInputException(
          "--output-limits take the units of the logged input, and must lie either side of its operating point, "
              + Numbers.brief(input, 4));
    }
  }

  private void requireTunable() {
    requireSense(options);
    if (options.averaging() && model.type() != ModelType.INTEGRATING) {
      throw new BadInputException(
          "--level averaging needs an integrating process, and the model is %s; for a tank, give --model integrating"
              .formatted(model.type()));
    }
    requireRoom(options, rest.u());
    if (fit.findings().objection().isPresent()) {
      throw refusal(fit.log(), fit.findings().objection().get());
    }
  }

  static BadInputException refusal(Recording log, String reason) {
    return new BadInputException(log.source() + ": no problem file is written, since " + reason);
  }

  static BadInputException unholdable(Recording log) {
    return refusal(log, "no PID holds every model that the log allows with any margin; log faster");
  }

  double ms() {
    return loop.ms();
  }

  Optional<String> warning() {
    return Optional.of(
            "no PID was found that keeps an Ms of %s on every model that the log allows, so the limit is %s"
                .formatted(Numbers.brief(options.ms()), Numbers.brief(ms(), 3)))
        .filter(any -> ms() > options.ms());
  }

  private static boolean isPositive(OptionalDouble value) {
    return value.stream().allMatch(number -> number > 0 && Double.isFinite(number));
  }

  Map<String, Range> ranges() {
    return ranges;
  }

  boolean needsDerivative() {
    return loop.hasDerivative() && !options.averaging();
  }

  OptionalDouble sampleTime() {
    return options.scanTime().stream().filter(scan -> horizon() / scan <= MOST_SCANS).findFirst();
  }

  RestPoint operatingPoint() {
    return rest;
  }

  Units units() {
    return new Units(label(Role.INPUT), label(Role.OUTPUT), Optional.of(TimeBase.SECONDS));
  }

  private String label(Role role) {
    String unit = fit.log().column(role).unit();
    return Units.isLabel(unit) ? unit : "";
  }

  private double usualInput() {
    Series input = fit.log().values(Role.INPUT);
    double before = fit.log().inputBefore().orElse(input.get(0));
    double mean = IntStream.range(0, input.size()).mapToDouble(input::get).average().orElseThrow();
    // A log that starts at the step shows one level only, which may be a limit.
    return samples.onset() > 0 ? mean : (mean + before) / 2;
  }

  /** Returns the limits that were given, within the input's scale if the log states one. */
  Optional<Range> limits() {
    Optional<Range> scale =
        units().inputScale().filter(range -> range.min() < rest.u() && rest.u() < range.max());
    return options
        .outputLimits()
        .map(
            given ->
                scale
                    .map(range -> new Range(range.clamp(given.min()), range.clamp(given.max())))
                    .orElse(given))
        .or(() -> scale);
  }

  /** Returns the test's step, or half the room that the limits leave for answering a load. */
  double load() {
    double step = samples.excursion();
    double below = limits().map(range -> rest.u() - range.min()).orElse(Double.POSITIVE_INFINITY);
    double above = limits().map(range -> range.max() - rest.u()).orElse(Double.POSITIVE_INFINITY);
    if (limits().isEmpty() && !options.averaging()) {
      return step;
    }
    // peak_input bounds the input's size, so under averaging control the answer must increase it.
    boolean lowers = options.averaging() ? rest.u() < 0 : below > above;
    return lowers ? Math.min(Math.abs(step), below / 2) : -Math.min(Math.abs(step), above / 2);
  }

  /** Returns how far the output moved in the test. */
  double response() {
    return Samples.range(samples.outputs);
  }

  double levelBand() {
    // About the kp that SIMC gives an integrator.
    double tight = Math.min(quiet, 1 / (2 * Math.abs(model.gain()) * (delay + model.lag())));
    return options.levelBand().orElse(LEVEL_PEAK * Math.abs(load()) / (AVERAGING * tight));
  }

  double peakInput() {
    return Math.abs(rest.u()) + FLOW_PEAK * Math.abs(load());
  }

  Sensor sensor() {
    return new Sensor(fit.findings().noise(), fit.findings().resolution());
  }

  /**
   * Returns the RMS of the input that the noise may cause. Only a controller with a sample time has
   * one, and averaging control bounds kp itself.
   */
  OptionalDouble inputNoise() {
    return sampleTime().isPresent() && sensor().variance() > 0 && !options.averaging()
        ? OptionalDouble.of(loop.inputNoise(sensor()))
        : OptionalDouble.empty();
  }

  double noiseGain() {
    return options.averaging() ? LEVEL_PEAK * Math.abs(load()) / levelBand() : loop.noiseGain();
  }

  /** Returns a time in which a well-tuned loop is at rest again, with room for a slower one. */
  double horizon() {
    return options.averaging()
        ? 30 * (delay + model.lag() + 1 / (Math.abs(model.gain()) * noiseGain()))
        : loop.horizon();
  }

  /** Returns a time constant for the derivative's filter that is short against the loop's. */
  double filter() {
    return needsDerivative() ? loop.design().filter() : horizon() / 300;
  }
}
