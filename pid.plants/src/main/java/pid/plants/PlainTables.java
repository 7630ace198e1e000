package pid.plants;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pid.core.Table;
import pid.core.Values;
import pid.core.plant.PlantPath;
import pid.core.plant.RestPoint;

/** Rewrites the table of a plant with named inputs as that of one path, with a plain u and y. */
final class PlainTables {
  private static final String OUTPUTS = "outputs";

  private PlainTables() {}

  /** Routes that lie side by side may differ in dead time, which one formula cannot hold. */
  static Optional<Map<String, Object>> ofTransferMatrix(Table plant, PlantPath path) {
    Map<String, Object> rows = inner(plant.values(), OUTPUTS);
    List<String> forward = routes(rows, path.input(), path.output());
    List<List<String>> load =
        path.load().stream().map(name -> routes(rows, name, path.output())).toList();
    if (forward.size() != 1 || load.stream().anyMatch(routes -> routes.size() != 1)) {
      return Optional.empty();
    }
    Map<String, Object> keys = sharedKeys(plant, path);
    keys.put("type", "transfer-function");
    keys.put("expression", forward.get(0));
    load.forEach(routes -> keys.put("disturbance", routes.get(0)));
    return Optional.of(keys);
  }

  static Optional<Map<String, Object>> ofStateSpace(Table plant, PlantPath path) {
    List<String> inputs = names(plant, Ports.INPUTS.name());
    List<String> outputs = names(plant, OUTPUTS);
    int column = inputs.indexOf(path.input());
    int row = outputs.indexOf(path.output());
    Map<String, Object> keys = sharedKeys(plant, path);
    keys.computeIfPresent(
        "B", (key, b) -> part(entries(b), entry -> entry % inputs.size() == column));
    keys.computeIfPresent("C", (key, c) -> row(entries(c), row, outputs.size()));
    keys.computeIfPresent("D", (key, d) -> entry(entries(d), row * inputs.size() + column));
    return Optional.of(keys).filter(any -> path.load().isEmpty());
  }

  /** The input is renamed u, and those that are held become parameters. */
  static Optional<Map<String, Object>> ofOde(Table plant, PlantPath path) {
    Pattern input = Pattern.compile("(?<![\\w.])" + Pattern.quote(path.input()) + "(?!\\w)");
    Map<String, Object> keys = sharedKeys(plant, path);
    Map<String, Object> states = inner(keys, "states");
    states.replaceAll((state, rate) -> input.matcher(rate.toString()).replaceAll("u"));
    keys.put("states", states);
    Object output = inner(plant.values(), OUTPUTS).get(path.output());
    keys.put("output", input.matcher(String.valueOf(output)).replaceAll("u"));
    Map<String, Object> parameters = inner(keys, Parameters.KEY.name());
    parameters.putAll(path.held());
    keys.put(Parameters.KEY.name(), parameters);
    return Optional.of(keys).filter(any -> path.load().isEmpty());
  }

  private static Map<String, Object> sharedKeys(Table plant, PlantPath path) {
    Map<String, Object> keys = new LinkedHashMap<>(plant.values());
    keys.keySet().removeAll(List.of(Ports.INPUTS.name(), OUTPUTS));
    keys.computeIfPresent(
        Parameters.DELAY.name(),
        (key, delay) ->
            Parameters.isByInput(delay) ? Values.table(delay).get(path.input()) : delay);
    keys.computeIfPresent(
        RestPoint.KEY.name(),
        (key, point) ->
            Map.of(
                "u", inner(Values.table(point), "u").getOrDefault(path.input(), 0),
                "y", inner(Values.table(point), "y").getOrDefault(path.output(), 0)));
    return keys;
  }

  /** Returns the formula of each route from an input to an output, through any other outputs. */
  private static List<String> routes(Map<String, Object> rows, String input, String output) {
    List<String> routes = new ArrayList<>();
    inner(rows, output)
        .forEach(
            (source, formula) -> {
              if (TransferMatrixPlant.isZero(formula.toString())) {
                return;
              } else if (source.equals(input)) {
                routes.add(formula.toString());
              }
              routes(rows, input, source)
                  .forEach(before -> routes.add("(" + before + ")*(" + formula + ")"));
            });
    return routes;
  }

  /** Picks entries of a matrix by their place, row after row. */
  private static List<Object> part(List<Object> entries, IntPredicate place) {
    return IntStream.range(0, entries.size()).filter(place).mapToObj(entries::get).toList();
  }

  private static List<Object> row(List<Object> entries, int row, int rows) {
    int length = entries.size() / rows;
    return entries.subList(row * length, (row + 1) * length);
  }

  /** A lone 0 stands for a whole matrix of them. */
  private static List<Object> entry(List<Object> entries, int place) {
    return entries.size() == 1 ? entries : List.of(entries.get(place));
  }

  private static List<Object> entries(Object matrix) {
    return MatrixText.cells(matrix).stream().flatMap(List::stream).toList();
  }

  private static List<String> names(Table plant, String key) {
    return Values.list(plant.values().getOrDefault(key, List.of()), Values::text);
  }

  private static Map<String, Object> inner(Map<String, Object> table, String key) {
    return new LinkedHashMap<>(Values.table(table.getOrDefault(key, Map.of())));
  }
}
