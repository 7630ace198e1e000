package pid.ident.fit;

import static pid.ident.fit.ProblemText.oneLine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Range;
import pid.core.ident.Column;
import pid.core.ident.MatrixFit;
import pid.core.ident.MatrixFit.Response;
import pid.core.ident.ProcessModel;
import pid.core.ident.Role;
import pid.core.ident.TuningOptions;
import pid.core.loop.Sensor;
import pid.core.text.Numbers;

/** The problem file for several outputs: a loop on each, and a load on each input in turn. */
final class NetworkProblemText {
  /** A load is this share of an input's range in the test, or of the room that limits leave. */
  private static final double LOAD = 0.25;

  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]*");
  private static final Pattern PLAIN = Pattern.compile("[a-z][a-z0-9_]+");

  private final MatrixFit fit;
  private final TuningOptions options;
  private final int loops;
  private final List<Column> columns = new ArrayList<>();

  /** Of the inputs, and then of the outputs. */
  private final List<String> names;

  /** Of each loop, as if it were alone. */
  private final List<LoopSizing> sizings;

  /** The time that each load has to die out. */
  private final double settling;

  private final double scan;

  NetworkProblemText(MatrixFit fit, TuningOptions options) {
    this.fit = fit;
    this.options = options;
    loops = fit.outputs().size();
    columns.addAll(fit.inputs());
    fit.outputs().forEach(output -> columns.add(output.log().column(Role.OUTPUT)));
    names = names();
    TuningPlan.requireSense(options);
    if (options.averaging()) {
      throw new BadInputException("--level averaging is for one output; leave it out");
    } else if (fit.objection().isPresent()) {
      throw TuningPlan.refusal(fit.outputs().get(0).log(), fit.objection().get());
    }
    fit.restingInputs().subList(0, loops).forEach(rest -> TuningPlan.requireRoom(options, rest));
    Samples rows = Samples.of(fit.outputs().get(0).log());
    sizings =
        IntStream.range(0, loops)
            .mapToObj(loop -> sizing(loop, options.scanTime().orElse(rows.spacing)))
            .toList();
    settling = rounded(settling(rows.end()));
    double fastest = fit.inputs().size() * settling / TuningPlan.MOST_SCANS;
    scan = options.scanTime().orElse(rounded(Math.max(rows.spacing, fastest)));
  }

  private static double rounded(double time) {
    return Double.parseDouble(Numbers.brief(time, 2));
  }

  private LoopSizing sizing(int loop, double scanTime) {
    MatrixFit.Output output = fit.outputs().get(loop);
    Response path = paired(loop);
    Samples test = Samples.of(RecordingEdits.drivenBy(output.log(), columns.get(path.input())));
    Sensor sensor = output.sensor();
    double quiet = new SensorErrors(sensor.noise(), sensor.resolution()).quietGain(test);
    Range delay = new Range(path.delay().min(), path.delay().max() + scanTime / 2);
    return LoopSizing.of(path.model(), path.gain(), delay, options.ms(), quiet, test.seen())
        .orElseThrow(() -> TuningPlan.unholdable(output.log()));
  }

  /**
   * Loops that fight each other settle more slowly than each alone, by about their relative gain.
   */
  private double settling(double seen) {
    var paths =
        fit.outputs().stream()
            .map(
                output -> IntStream.range(0, loops).mapToObj(input -> from(output, input)).toList())
            .toList();
    List<Integer> pairing = IntStream.range(0, loops).mapToObj(i -> paired(i).input()).toList();
    double interaction =
        MatrixIdentification.relativeGains(paths, seen)
            .map(gains -> MatrixIdentification.interaction(gains, pairing))
            .orElse(1.0);
    return Math.max(1, interaction)
        * sizings.stream().mapToDouble(LoopSizing::horizon).max().orElseThrow();
  }

  private static Optional<ProcessModel> from(MatrixFit.Output output, int input) {
    return output.paths().stream()
        .filter(path -> path.input() == input)
        .map(Response::model)
        .findAny();
  }

  /** The headings serve as names if all can. */
  private List<String> names() {
    List<String> plain =
        columns.stream()
            .map(column -> column.name().toLowerCase(Locale.ROOT))
            .map(name -> name.replaceAll("[^a-z0-9]+", "_").replaceAll("^_|_$", ""))
            .filter(PLAIN.asMatchPredicate().and(name -> !name.endsWith("_loop")))
            .distinct()
            .toList();
    int inputs = fit.inputs().size();
    return plain.size() == columns.size()
        ? plain
        : IntStream.range(0, columns.size())
            .mapToObj(i -> i < inputs ? "u" + (i + 1) : "y" + (i + 1 - inputs))
            .toList();
  }

  @Override
  public String toString() {
    return """
        # Fitted to %s
        %s
        [plant]
        type = "transfer-matrix"
        inputs = [%s]
        units = { time = "s" }
        # The model rests here. Setpoints and limits are in the log's own values.
        operating_point = { u = { %s }, y = { %s } }
        %s
        # Each loop's own path has the longest dead time that the log allows, and a gain that runs from
        # the lowest to the highest with the doubt. The other paths are as fitted.
        [plant.parameters]
        doubt = { min = 0, max = 1 }
        %s%s
        # A load hits each input in turn. For a setpoint change, add setpoint = { %s_loop = ... }.
        [experiment]
        horizon = %s
        scenarios = 0
        # The sensors, as the log shows them.
        noise = { %s }
        resolution = { %s }
        changes = [
        %s]

        [cost]
        type = "iae"
        """
        .formatted(
            oneLine(fit.outputs().get(0).log().source()),
            each(
                names.size(),
                "",
                i -> "# %s: %s\n".formatted(names.get(i), oneLine(columns.get(i).name()))),
            each(fit.inputs().size(), ", ", i -> ProblemText.quoted(names.get(i))),
            each(fit.inputs().size(), ", ", i -> entry(names.get(i), fit.restingInputs().get(i))),
            each(loops, ", ", i -> entry(output(i), fit.outputs().get(i).rest())),
            ProblemText.warnings(Stream.concat(fit.warnings().stream(), assumedScan())),
            each(loops, "", this::paths),
            each(loops, "", this::loop),
            output(0),
            Numbers.brief(fit.inputs().size() * settling),
            bySensor(Sensor::noise),
            bySensor(Sensor::resolution),
            each(fit.inputs().size(), "", this::load));
  }

  private static String each(int count, String between, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(between));
  }

  private static String entry(String name, double value) {
    return name + " = " + Numbers.brief(value);
  }

  private String output(int loop) {
    return names.get(fit.inputs().size() + loop);
  }

  private Response paired(int loop) {
    return fit.outputs().get(loop).pairedWith().orElseThrow();
  }

  private Stream<String> assumedScan() {
    return Stream.of(
            "the controllers are taken to scan every %s s; give --scan-time if they do not"
                .formatted(Numbers.brief(scan)))
        .filter(any -> options.scanTime().isEmpty());
  }

  private String bySensor(ToDoubleFunction<Sensor> figure) {
    return each(
        loops,
        ", ",
        i ->
            output(i)
                + "_loop = "
                + Numbers.brief(figure.applyAsDouble(fit.outputs().get(i).sensor()), 3));
  }

  private String paths(int loop) {
    MatrixFit.Output output = fit.outputs().get(loop);
    return "\n# R^2 %s, RMS error %s\n[plant.outputs.%s]\n%s"
        .formatted(
            Numbers.brief(output.rSquared(), 4),
            Numbers.brief(output.rmse(), 3),
            output(loop),
            output.paths().stream().map(path -> path(loop, path)).collect(Collectors.joining()));
  }

  private String path(int loop, Response path) {
    Map<String, String> values = new HashMap<>();
    path.model().parameters().forEach((name, value) -> values.put(name, Numbers.brief(value, 4)));
    if (path.input() == paired(loop).input()) {
      double lowest = path.model().gain() > 0 ? path.gain().min() : path.gain().max();
      double more = path.gain().width() / Math.abs(lowest);
      values.put(
          "gain", "%s*(1 + %s*doubt)".formatted(Numbers.brief(lowest, 4), Numbers.brief(more, 3)));
      values.put("delay", Numbers.brief(path.delay().max(), 4));
    }
    String formula =
        NAME.matcher(path.model().expression())
            .replaceAll(name -> values.getOrDefault(name.group(), name.group()));
    return "%s = \"%s\"\n".formatted(names.get(path.input()), formula);
  }

  private String loop(int loop) {
    LoopSizing sizing = sizings.get(loop);
    double inputNoise = sizing.inputNoise(fit.outputs().get(loop).sensor());
    double range = Samples.range(columns.get(fit.inputs().size() + loop).values().toArray());
    return """

        [loops.%s_loop]
        measures = "%1$s"
        drives = "%s"
        terms = "%s"
        %ssample_time = %s
        ms = %s
        # Each output's error counts against its range in the test.
        weight = %s
        %s%s"""
        .formatted(
            output(loop),
            names.get(paired(loop).input()),
            sizing.hasDerivative() ? "pid" : "pi",
            sizing.hasDerivative() ? entry("filter", rounded(sizing.design().filter())) + "\n" : "",
            Numbers.brief(scan),
            Numbers.brief(sizing.ms(), 3),
            Numbers.brief(1 / range, 3),
            inputNoise > 0
                ? "# The most RMS that the sensors' noise may cause in the input; lower it if the actuator chatters.\nrequirements = { %s }\n"
                    .formatted(entry("input_noise", rounded(inputNoise)))
                : "",
            options.outputLimits().map(ProblemText::outputLimits).orElse(""));
  }

  private String load(int input) {
    double rest = fit.restingInputs().get(input);
    double room =
        options
            .outputLimits()
            .filter(any -> input < loops)
            .map((Range limits) -> Math.min(rest - limits.min(), limits.max() - rest))
            .orElse(Double.POSITIVE_INFINITY);
    double size = LOAD * Math.min(room, Samples.range(columns.get(input).values().toArray()));
    return "  { at = %s, load = { %s = %s } },\n"
        .formatted(Numbers.brief(input * settling), names.get(input), Numbers.brief(size, 3));
  }
}
