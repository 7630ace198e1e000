package pid.ident.fit;

import static pid.ident.model.Coefficient.INERTIA;
import static pid.ident.model.Coefficient.POLE;
import static pid.ident.model.Coefficient.TAIL;
import static pid.ident.model.Coefficient.TAIL_TIME;
import static pid.ident.model.Coefficient.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import pid.core.ident.Column;
import pid.core.ident.FitOptions;
import pid.core.ident.MatrixFit;
import pid.core.ident.ProcessModel;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;
import pid.core.loop.Sensor;
import pid.core.text.Numbers;
import pid.ident.model.Dataset;
import pid.ident.model.FirstGuess;
import pid.ident.model.ModelSet;
import pid.ident.model.ParametricModel;
import pid.ident.model.PathResponse;

/**
 * The paths to one output of a log with several inputs, under one reading of how the log starts.
 * Each is a model of the one family. It is fitted beside the sensitivities of the others, or a weak
 * path would take up the error of a strong one.
 */
final class OutputPaths {
  private static final int MOST_CELLS = 1500;

  /** A path's structure is chosen again once the weaker paths have theirs. */
  private static final int SWEEPS = 2;

  /**
   * No path's pole is slower than this, in units of the log's length, unless it is an integrator.
   */
  private static final double SLOWEST = 1e-3;

  /**
   * A path that moves the output by less than this share may be only what is not linear in another,
   * so it has lags alone and must prove itself. A greater one is kept, though drift could mimic it.
   */
  private static final double MINOR = 0.15;

  final Recording log;

  private final double[] before;

  /** The log as each input drives it. */
  private final List<EvenLog> grids;

  /** By input: a main pole and a lag, from which each search begins. */
  private final Map<Integer, ParametricModel> guesses = new TreeMap<>();

  /** By input, for the paths that are still taken to exist. */
  private final Map<Integer, ParametricModel> models = new TreeMap<>();

  private final Map<Integer, Explanation> found = new TreeMap<>();

  /**
   * Makes a first guess at each path.
   *
   * @param before the inputs under which the process rested before the first row
   */
  OutputPaths(Recording log, double[] before) {
    this.log = log;
    this.before = before;
    Samples samples = Samples.of(log);
    int stride = 1 + (int) (samples.end() / samples.spacing / MOST_CELLS);
    grids =
        IntStream.range(0, before.length)
            .mapToObj(
                input ->
                    new EvenLog(
                        RecordingEdits.drivenBy(log, inputs(log).get(input)),
                        EvenLog.Reading.inManual(stride, OptionalDouble.of(before[input]))))
            .toList();
    for (int input = 0; input < before.length; input++) {
      guess(input, grids.get(input).data.withOtherInputs(cellsOfOthers(input)));
    }
    for (int input : strongestFirst()) {
      guess(input, beside(input).less(responseOfOthers(input)));
    }
  }

  static List<Column> inputs(Recording log) {
    return Stream.concat(Stream.of(log.column(Role.INPUT)), log.otherInputs().stream()).toList();
  }

  /** Returns each input on the grid, less its value before the log. */
  List<double[]> moves() {
    return IntStream.range(0, before.length)
        .mapToObj(i -> Arrays.stream(grids.get(i).data.input()).map(u -> u - before[i]).toArray())
        .toList();
  }

  private List<double[]> cellsOfOthers(int input) {
    List<double[]> others = new ArrayList<>(moves());
    others.remove(input);
    return others;
  }

  private void guess(int input, Dataset data) {
    EvenLog grid = grids.get(input);
    ParametricModel guess = FirstGuess.of(data, grid.step, grid.scales(), /* reverses= */ false);
    guesses.put(input, bounded(guess, grid));
    models.put(input, bounded(guess, grid));
  }

  /** A test in manual shows no process that runs away, and the paths must add up. */
  private static ParametricModel bounded(ParametricModel model, EvenLog grid) {
    ParametricModel linear = Restriction.linear(model).straightened();
    double slowest = SLOWEST / grid.samples.end();
    return linear.pole() < 0 ? linear.withPole(slowest) : linear;
  }

  private PathResponse response(int input) {
    return new PathResponse(model(input), grids.get(input).data, grids.get(input).step);
  }

  private ParametricModel model(int input) {
    return Optional.ofNullable(models.get(input)).orElseThrow();
  }

  private List<Integer> strongestFirst() {
    return models.keySet().stream()
        .sorted(Comparator.comparingDouble(input -> -Samples.variance(response(input).values())))
        .toList();
  }

  private Stream<PathResponse> others(int input) {
    return models.keySet().stream().filter(other -> other != input).map(this::response);
  }

  private double[] responseOfOthers(int input) {
    return others(input)
        .map(PathResponse::values)
        .reduce(new double[grids.get(input).data.size()], MathArrays::ebeAdd);
  }

  private Dataset beside(int input) {
    return grids
        .get(input)
        .data
        .withEffects(others(input).flatMap(path -> path.sensitivities().stream()).toList());
  }

  /** Returns how well the guesses explain the output, to compare readings. Less is better. */
  double criterion() {
    int strongest = strongestFirst().get(0);
    return ModelSet.criterionOf(
        model(strongest), List.of(beside(strongest)), grids.get(strongest).step);
  }

  /** Searches the family for each path, and drops those that the log does not show. */
  OutputPaths search() {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int input : strongestFirst()) {
        EvenLog grid = grids.get(input).with(beside(input));
        Restriction allowed = new Restriction(FitOptions.AUTO, grid);
        UnaryOperator<ParametricModel> shape =
            isMinor(input) ? OutputPaths::lagsOnly : UnaryOperator.identity();
        Explanation path =
            Explanation.of(
                grid,
                Optional.ofNullable(guesses.get(input)).orElseThrow(),
                model -> bounded(allowed.apply(shape.apply(model)), grid));
        found.put(input, path);
        models.put(input, path.best());
        if (isMinor(input) && !isShown(path)) {
          found.remove(input);
          models.remove(input);
        }
      }
    }
    return this;
  }

  private boolean isMinor(int input) {
    double whole = Samples.variance(grids.get(input).data.output());
    return Samples.variance(response(input).values()) < MINOR * MINOR * whole;
  }

  private static ParametricModel lagsOnly(ParametricModel model) {
    ParametricModel plain = model.without(INERTIA, ZERO, TAIL, TAIL_TIME).withIntegrators(0);
    return plain.has(POLE) ? plain : plain.with(POLE, 1);
  }

  private static boolean isShown(Explanation path) {
    return Math.min(path.leadOverNoise(), path.leadOverNoGain()) > Explanation.DECISIVE;
  }

  Optional<ProcessModel> from(int input) {
    return Optional.ofNullable(models.get(input)).map(ProcessModels::of);
  }

  /** Any path's explanation covers the whole output; that of the strongest has the best noise. */
  private Optional<Explanation> whole() {
    return strongestFirst().stream().findFirst().map(found::get);
  }

  Optional<String> objection() {
    if (found.values().stream().noneMatch(OutputPaths::isShown)
        || whole().orElseThrow().leavesMostToDrift()) {
      return Optional.of(name() + " follows no input more than noise and drift would");
    }
    return whole()
        .map(Explanation::misfit)
        .filter(misfit -> !(misfit < ModelSet.GREATEST_MISFIT))
        .map(
            misfit ->
                "the fit of %s is poor: the best model misses it by %s%% of its range, RMS, which is not noise"
                    .formatted(name(), Numbers.brief(100 * misfit, 2)));
  }

  /** Tells whether a path is so slow that only the log's start shows where the output rests. */
  boolean integrates() {
    return found.values().stream()
        .anyMatch(path -> path.best().integrators() > 0 || path.lag() > path.cells().samples.end());
  }

  List<Double> inputsBefore() {
    return Arrays.stream(before).boxed().toList();
  }

  Stream<String> warnings() {
    return found.values().stream()
        .filter(path -> path.settles() && 2 * path.lag() > path.cells().samples.seen())
        .map(
            path ->
                "the record is too short to tell the steady gain from \"%s\" to %s, which is needed for the pairing and the operating point; log until it settles"
                    .formatted(path.cells().log.column(Role.INPUT).name(), name()));
  }

  String name() {
    return "the output \"" + log.column(Role.OUTPUT).name() + "\"";
  }

  MatrixFit.Output at(List<Double> restingInputs, Optional<Integer> paired) {
    double[] measured = log.values(Role.OUTPUT).toArray();
    double[] level = new double[grids.get(0).data.size()];
    Arrays.fill(level, Arrays.stream(measured).average().orElseThrow());
    double[] cells = whole().map(path -> path.simulated(path.best())).orElse(level);
    double rest =
        cells[0]
            + models.keySet().stream()
                .mapToDouble(i -> model(i).gain() * (restingInputs.get(i) - before[i]))
                .sum();
    double[] predicted = grids.get(0).atRows(cells);
    double rmse = MathArrays.distance(measured, predicted) / Math.sqrt(measured.length);
    SensorErrors sensor = SensorErrors.of(log, predicted);
    List<MatrixFit.Response> paths =
        found.entrySet().stream()
            .map(path -> response(path.getKey(), path.getValue(), sensor))
            .toList();
    return new MatrixFit.Output(
        log,
        rest,
        paths,
        paths.stream().filter(path -> paired.equals(Optional.of(path.input()))).findFirst(),
        Series.of(predicted),
        rmse,
        1 - rmse * rmse / Samples.variance(measured),
        new Sensor(sensor.noise(), sensor.resolution()));
  }

  private static MatrixFit.Response response(int input, Explanation path, SensorErrors sensor) {
    ProcessModel model = ProcessModels.of(path.best());
    double quiet = sensor.quietGain(path.cells().samples);
    ParameterRanges ranges =
        ParameterRanges.overall(path, LoopSizing.crossover(model, path.cells(), quiet));
    return new MatrixFit.Response(
        input,
        model,
        ranges.gain(/* scatter= */ true, /* curve= */ false),
        ranges.delay(/* scatter= */ true, /* curve= */ false, /* rows= */ true));
  }
}
