package pid.workbench.export;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Origin;
import pid.core.Table;
import pid.core.Values;
import pid.core.plant.RestPoint;
import pid.core.plant.Units;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;

/**
 * What is to be installed.
 *
 * @param gains in the model's unit of time, as the controller's keys are
 * @param controller the table {@code [controller]} that the gains were tuned with, if it is known
 * @param warnings what whoever installs them must know
 * @param problem its {@code [plant]} and {@code [experiment]}, which give the units, and on which
 *     the export is tried
 */
public record Design(
    Gains gains, Optional<Table> controller, List<String> warnings, Optional<Problem> problem) {
  private static final String PLANT = "plant";
  private static final String EXPERIMENT = "experiment";
  private static final String SAMPLE_TIME = "sample_time";

  public Design {
    warnings = List.copyOf(warnings);
  }

  /** Makes a design in seconds, whose plant is unknown. */
  public Design(Gains gains, Optional<Table> controller, List<String> warnings) {
    this(gains, controller, warnings, Optional.empty());
  }

  /** Takes the answer of a search, which must have one. */
  public static Design of(Result result) {
    return new Design(
        result.best().orElseThrow().gains(),
        Optional.of(controller(result.problem())),
        result.warnings(),
        Optional.of(model(result)));
  }

  public Units units() {
    return problem.map(Problem::units).orElse(Units.UNKNOWN);
  }

  /** Returns the input at the plant's operating point, if it states one. */
  public Optional<Double> operatingInput() {
    return problem
        .map(known -> known.table(PLANT).values().get(RestPoint.KEY.name()))
        .flatMap(
            point ->
                point instanceof Map<?, ?> keys && keys.get("u") instanceof Number u
                    ? Optional.of(u.doubleValue())
                    : Optional.empty());
  }

  /**
   * Returns this design with a problem's controller and plant, and the warnings that came with its
   * model.
   */
  public Design in(Problem problem) {
    List<String> all =
        Stream.concat(
                warnings.stream(), SavedResult.warnings(problem.table(PLANT).values()).stream())
            .distinct()
            .toList();
    return new Design(gains, Optional.of(controller(problem)), all, Optional.of(model(problem)));
  }

  /**
   * Reads the JSON of a result.
   *
   * @throws BadInputException if the file holds none
   */
  public static Design read(Path file) {
    return SavedResult.read(
        file,
        json -> {
          if (!(json.get("gains") instanceof Map<?, ?> gains)) {
            throw new IllegalArgumentException("it has no \"gains\"");
          }
          return of(
              Gains.of(Gains.NAMES.stream().mapToDouble(name -> gain(gains, name)).toArray()),
              json,
              file);
        });
  }

  /** Takes all but the gains from the JSON of a result. */
  static Design of(Gains gains, Map<String, Object> json, Path file) {
    Origin origin = Origin.named(file.toString());
    return new Design(
        gains,
        Optional.ofNullable(json.get("controller"))
            .map(table -> new Table("controller", Values.table(table), origin)),
        SavedResult.warnings(json),
        Optional.ofNullable(json.get("problem"))
            .map(tables -> model(Problem.of(origin, Values.table(tables)))));
  }

  /**
   * Reads the problem that a result tells of: its plant, experiment, controller and requirements.
   *
   * @throws BadInputException if the file holds no result of a simulated single loop
   */
  public static Problem problemOf(Path file) {
    return SavedResult.read(
        file,
        json -> {
          Map<String, Object> tables =
              new LinkedHashMap<>(Values.table(SavedResult.field(json, "problem")));
          if (!tables.containsKey(EXPERIMENT) || !json.containsKey("gains")) {
            throw new BadInputException(
                file
                    + ": it is not of a single loop on a model; name the problem file, and give this with --result");
          }
          Map<String, Object> limits = new LinkedHashMap<>();
          if (json.get("requirements") instanceof List<?> checks) {
            checks.stream()
                .map(Values::table)
                .forEach(
                    check ->
                        limits.put(
                            Values.text(SavedResult.field(check, "name")),
                            SavedResult.field(check, "limit")));
          }
          tables.put("controller", SavedResult.field(json, "controller"));
          tables.put("requirements", limits);
          // A check shows no cost, but with none the problem would imply further limits.
          tables.put("cost", Map.of("type", "iae"));
          return Problem.of(Origin.named(file.toString()), tables);
        });
  }

  /** Of a real plant only the units are kept, since its table may say how to reach it. */
  private static Problem model(Result result) {
    Problem model = model(result.problem());
    if (result.response().isPresent()) {
      return model.with(EXPERIMENT, "horizon", result.experiment().orElseThrow().horizon());
    }
    Map<String, Object> plant = new HashMap<>(model.table(PLANT).values());
    plant.keySet().retainAll(List.of(Units.KEY.name()));
    return model.without(EXPERIMENT).with(PLANT, plant);
  }

  static Problem model(Problem problem) {
    Map<String, Table> tables = new LinkedHashMap<>(problem.tables());
    tables.keySet().retainAll(List.of(PLANT, EXPERIMENT));
    return new Problem(problem.origin(), tables);
  }

  /** A discrete plant lends its sample time to the controller. */
  private static Table controller(Problem problem) {
    Table controller = problem.table("controller");
    Object period = problem.table(PLANT).values().get(SAMPLE_TIME);
    return period == null || controller.values().containsKey(SAMPLE_TIME)
        ? controller
        : controller.with(SAMPLE_TIME, period);
  }

  private static double gain(Map<?, ?> gains, String name) {
    if (gains.get(name) instanceof Number number) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException("gains." + name + " is missing, or is not a number");
  }
}
