package pid.ident.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Range;
import pid.core.ident.Findings.LocalModel;
import pid.core.ident.Fit;
import pid.core.ident.ProcessModel;
import pid.core.ident.Role;
import pid.core.ident.TuningOptions;
import pid.core.loop.Sensor;
import pid.core.loop.Tunable;
import pid.core.text.Numbers;

/** The problem file for a fit: reject a load as large as the test's step, robustly. */
final class ProblemText {
  /** A range that is narrower than this share of its value is written as the value. */
  private static final double NEGLIGIBLE = 0.002;

  /** Limits are the user's own numbers, such as 65535. */
  private static final int LIMIT_DIGITS = 12;

  private final Fit fit;
  private final ProcessModel model;
  private final TuningOptions options;
  private final TuningPlan plan;

  private ProblemText(Fit fit, TuningOptions options, List<LocalModel> points) {
    this.fit = fit;
    this.options = options;
    model = fit.model();
    plan = new TuningPlan(fit, options, points);
  }

  static String ofOneSet(Fit fit, TuningOptions options) {
    return new ProblemText(fit, options, List.of()).oneSet();
  }

  static String ofSchedule(Fit fit, TuningOptions options) {
    if (options.averaging()) {
      throw new BadInputException("--schedule is for tight control; leave out --level averaging");
    }
    SchedulePoints points = new SchedulePoints(fit.findings().localModels());
    Optional<String> objection = fit.findings().objection().or(points::objection);
    if (objection.isPresent()) {
      throw TuningPlan.refusal(fit.log(), objection.get());
    }
    return new ProblemText(fit, options, points.kept).scheduled(points);
  }

  private String oneSet() {
    return provenance()
        + plant()
        + experiment()
        + averaging()
        + noiseLimit()
        + regionAndController(/* tunesFilter= */ plan.inputNoise().isPresent())
        + inService();
  }

  private String scheduled(SchedulePoints points) {
    CurvedPlant plant = new CurvedPlant(points.kept, plan.hold());
    // A shorter dead time can only harm a loop whose phase holds a resonance down.
    Range delay = plan.needsDerivative() ? plant.delay() : Range.exactly(plant.delay().max());
    String lowest = Numbers.brief(points.kept.get(0).output());
    return provenance()
        + points.kept.stream().map(ProblemText::localModel).collect(Collectors.joining())
        + """

        # Equations that act as those models do near each output, at the highest gain that the log allows.
        [plant]
        type = "ode"
        output = "y"
        %sunits = { %stime = "s" }
        %s
        # A doubt of 1 slows the response to the lowest gain that the log allows.
        [plant.parameters]
        doubt = { min = 0, max = 1 }

        [plant.states]
        %s
        [schedule]
        at = [%s]

        # At each point, a small load hits the input at time 0.
        [experiment]
        initial = { y = %s, u = "steady" }
        setpoint = %6$s
        """
            .formatted(
                parameter(Map.entry("delay", delay)),
                label("u", plan.units().u()) + label("y", plan.units().y()),
                warnings(Stream.concat(allWarnings(), Stream.of(points.caveat()))),
                plant.states(),
                points.levels(),
                lowest)
        + loadAndCost(Math.min(plant.smallMove(), Math.abs(plan.load()) / 4))
        + noiseLimit()
        + regionAndController(/* tunesFilter= */ false);
  }

  private static String localModel(LocalModel point) {
    return "# At an output of %s and an input of %s: %s\n"
        .formatted(
            Numbers.brief(point.output()),
            Numbers.brief(point.input(), 4),
            point.model().formula());
  }

  private String provenance() {
    List<String> lines = new ArrayList<>();
    lines.add("Fitted to " + fit.log().source());
    lines.add("Input: " + fit.log().column(Role.INPUT).name());
    lines.add("Output: " + fit.log().column(Role.OUTPUT).name());
    lines.add("Model: %s, %s, with time in seconds".formatted(model.type(), model.formula()));
    lines.add(
        "R^2 %s, RMS error %s"
            .formatted(Numbers.brief(fit.rSquared(), 4), Numbers.brief(fit.rmse(), 3)));
    return lines.stream().map(line -> "# " + oneLine(line) + "\n").collect(Collectors.joining());
  }

  private String plant() {
    return """

        [plant]
        type = "transfer-function"
        expression = "%s"
        # The model rests here. Setpoints and limits are in the log's own values.
        operating_point = { u = %s, y = %s }
        units = { %stime = "s" }
        %s
        # The gains must suit every process in these ranges. They cover each model that the log allows,
        # where the loop will act, and the dead time that its rows may hide.
        [plant.parameters]
        %s"""
        .formatted(
            model.expression(),
            Numbers.brief(plan.operatingPoint().u()),
            Numbers.brief(plan.operatingPoint().y()),
            label("u", plan.units().u()) + label("y", plan.units().y()),
            warnings(allWarnings()),
            plan.ranges().entrySet().stream()
                .filter(entry -> !entry.getKey().equals("lag") || model.lag() > 0)
                .map(ProblemText::parameter)
                .collect(Collectors.joining()));
  }

  private Stream<String> allWarnings() {
    return Stream.concat(fit.allWarnings().stream(), plan.warning().stream());
  }

  static String warnings(Stream<String> texts) {
    String lines =
        texts
            .map(warning -> "  " + quoted("from the fit: " + warning) + ",\n")
            .collect(Collectors.joining());
    return lines.isEmpty() ? "" : "warnings = [\n" + lines + "]\n";
  }

  static String outputLimits(Range limits) {
    return "output_limits = " + table(limits, LIMIT_DIGITS) + "\n";
  }

  private static String label(String key, String unit) {
    return unit.isEmpty() ? "" : key + " = " + quoted(unit) + ", ";
  }

  private static String parameter(Map.Entry<String, Range> parameter) {
    Range range = parameter.getValue();
    boolean exact = range.width() <= NEGLIGIBLE * Math.abs(range.max());
    return parameter.getKey()
        + " = "
        + (exact ? Numbers.brief(range.at(0.5)) : table(range, 4))
        + "\n";
  }

  private String experiment() {
    return """

        # A load of the test's size hits the input at time 0.
        # To tune for setpoint changes instead, write setpoint = %s and load = 0. For both, keep the load
        # and add setpoint_weight = "tune" to [controller].
        [experiment]
        setpoint = %s
        """
            .formatted(
                Numbers.brief(plan.operatingPoint().y() + plan.response()),
                Numbers.brief(plan.operatingPoint().y()))
        + loadAndCost(plan.load());
  }

  private String loadAndCost(double load) {
    return """
        load = %s
        horizon = %s
        scenarios = 0
        %s
        [cost]
        type = "iae"
        """
        .formatted(Numbers.brief(load, 3), Numbers.brief(plan.horizon(), 2), sensor());
  }

  /** The keys need a sample time, and without one they wait as comments. */
  private String sensor() {
    Sensor sensor = plan.sensor();
    String prefix = plan.inputNoise().isPresent() ? "" : "# ";
    String keys =
        (sensor.noise() > 0 ? prefix + "noise = " + Numbers.brief(sensor.noise(), 2) + "\n" : "")
            + (sensor.resolution() > 0
                ? prefix + "resolution = " + Numbers.brief(sensor.resolution(), 3) + "\n"
                : "");
    String use = prefix.isEmpty() ? "" : "; with a sample_time, these keys give input_noise";
    return keys.isEmpty() ? "" : "# The sensor, as the log shows it" + use + ".\n" + keys;
  }

  private String noiseLimit() {
    return plan.inputNoise().stream()
        .mapToObj(
            limit ->
                """

                # The most RMS that the sensor's noise may cause in the input; lower it if the actuator chatters.
                [requirements]
                input_noise = %s
                """
                    .formatted(Numbers.brief(limit, 2)))
        .collect(Collectors.joining());
  }

  private String averaging() {
    if (!options.averaging()) {
      return "";
    }
    return """

        # Averaging level control: the level may move by peak_error, and the flow overshoots the load
        # by a fifth at most. noise_gain keeps kp as low as that allows.
        [requirements]
        peak_error = %s
        peak_input = %s
        """
        .formatted(Numbers.brief(plan.levelBand(), 3), Numbers.brief(plan.peakInput()));
  }

  private String regionAndController(boolean tunesFilter) {
    String scan =
        plan.sampleTime().isPresent()
            ? "sample_time = " + Numbers.brief(plan.sampleTime().getAsDouble()) + "\n"
            : options.scanTime().isPresent()
                ? "# The scan is so fast that half of it is counted as dead time, in place of sample_time.\n"
                : "# If the controller scans slowly against the dead time, add its sample_time.\n";
    String limits = plan.limits().map(ProblemText::outputLimits).orElse("");
    return """

        # Ms bounds the peak of the sensitivity: 1.4 is gentle and 2 is aggressive.
        [region]
        type = "robust"
        ms = %s
        %s
        # "pid" is faster than "pi", and noisier; filter is the time constant of its derivative.
        [controller]
        terms = "%s"
        filter = %s
        %s%s"""
        .formatted(
            Numbers.brief(plan.ms(), 3),
            plan.inputNoise().isPresent()
                ? ""
                : "# How much the controller may amplify sensor noise; lower it if the actuator chatters.\nnoise_gain = "
                    + Numbers.brief(plan.noiseGain(), 2)
                    + "\n",
            plan.needsDerivative() ? "pid" : "pi",
            plan.needsDerivative() && tunesFilter
                ? quoted(Tunable.TUNE)
                : Numbers.brief(plan.filter(), 2),
            scan,
            limits);
  }

  private String inService() {
    return fit.inService()
        .map(
            gains ->
                """

                # The gains that ran, as the log shows them. Correct them if you know better.
                [search]
                in_service = { kp = %s, ki = %s, kd = %s }
                """
                    .formatted(
                        Numbers.brief(gains.kp(), 3),
                        Numbers.brief(gains.ki(), 3),
                        Numbers.brief(gains.kd(), 3)))
        .orElse("");
  }

  private static String table(Range range, int digits) {
    return "{ min = %s, max = %s }"
        .formatted(Numbers.brief(range.min(), digits), Numbers.brief(range.max(), digits));
  }

  static String quoted(String text) {
    return '"' + oneLine(text).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** A line break in a user's name would end a comment, and TOML forbids control characters. */
  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Z}]", " ");
  }
}
