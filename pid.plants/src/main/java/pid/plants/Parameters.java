package pid.plants;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import pid.core.Parameter;
import pid.core.Range;
import pid.core.Settings;
import pid.core.Values;
import pid.core.text.Suggestions;
import pid.expr.Expr;
import pid.expr.Parser;

/** A plant's {@code parameters} and its {@code delay}, any of which may be uncertain. */
final class Parameters {
  static final Parameter<Map<String, Object>> KEY =
      Parameter.table("parameters", "names for the equation, each a number or { min, max }")
          .optional();
  static final Parameter<Object> DELAY = delayKey("delay");

  private final Map<String, Range> declared;
  private final Map<String, Range> uncertain = new LinkedHashMap<>();
  private final List<ToDoubleFunction<double[]>> delays = new ArrayList<>();

  /**
   * Reads both keys.
   *
   * @param signals the names that a parameter may not have
   */
  Parameters(Settings settings, Collection<String> signals) {
    this(settings, signals, List.of());
  }

  /** Reads them for a plant with named inputs, each of which may have its own dead time. */
  Parameters(Settings settings, Collection<String> signals, List<String> inputs) {
    declared = read(settings, signals);
    uncertain.putAll(declared);
    uncertain.values().removeIf(range -> range.width() == 0);
    if (!settings.find(DELAY).filter(Parameters::isByInput).isPresent()) {
      delays.addAll(
          Collections.nCopies(Math.max(1, inputs.size()), readDelay(settings, DELAY, "")));
    } else if (inputs.isEmpty()) {
      throw settings.invalid(DELAY, "must be a number or { min = ..., max = ... }");
    } else {
      List<Parameter<Object>> keys = inputs.stream().map(Parameters::delayKey).toList();
      Settings table = settings.nested(Parameter.table(DELAY.name(), ""), List.copyOf(keys));
      keys.forEach(key -> delays.add(readDelay(table, key, DELAY.name() + ".")));
    }
  }

  private static Parameter<Object> delayKey(String name) {
    return Parameter.<Object>of(
            name,
            "number, { min, max } or a parameter's name",
            "the dead time at the input",
            value -> value instanceof String || isByInput(value) ? value : Values.range(value))
        .optional();
  }

  static boolean isByInput(Object delay) {
    return delay instanceof Map<?, ?> table
        && !table.containsKey("min")
        && !table.containsKey("max");
  }

  /** Refuses a name that an equation could not use. */
  static void requireFree(Settings table, Parameter<?> key, Collection<String> signals) {
    if (!Parser.isFreeName(key.name()) || signals.contains(key.name())) {
      throw table.invalid(
          key,
          "choose another name: a letter, then letters, digits or _, and not that of a signal, a function or pi");
    }
  }

  /** Returns all that the user named, the known ones too. */
  Map<String, Range> declared() {
    return declared;
  }

  /** Returns those that are ranges, in the order of every array of their values. */
  Map<String, Range> uncertain() {
    return Collections.unmodifiableMap(uncertain);
  }

  /** Returns each as a variable, so that a message can quote it by name. */
  Map<String, Expr> variables() {
    Map<String, Expr> names = new LinkedHashMap<>();
    declared.keySet().forEach(name -> names.put(name, new Expr.Variable(name)));
    return names;
  }

  /** Returns an expression with each known parameter replaced by its value. */
  Expr withKnownValues(Expr expression) {
    return Expressions.replace(
        expression,
        variable -> {
          Range range = declared.get(variable.name());
          return range == null || range.width() > 0 ? variable : new Expr.Constant(range.min());
        });
  }

  /** Returns the names by which compiled code reads the array of uncertain values. */
  List<String> inputs() {
    return uncertain.keySet().stream().filter(declared::containsKey).toList();
  }

  /** Returns the value of every parameter in one scenario. */
  Map<String, Double> values(double[] scenario) {
    Map<String, Double> values = new LinkedHashMap<>();
    declared.forEach((name, range) -> values.put(name, range.min()));
    int index = 0;
    for (String name : uncertain.keySet()) {
      values.put(name, scenario[index++]);
    }
    return values;
  }

  double delay(double[] scenario) {
    return delay(0, scenario);
  }

  double delay(int input, double[] scenario) {
    return delays.get(input).applyAsDouble(scenario);
  }

  double[] centre() {
    return uncertain.values().stream().mapToDouble(range -> range.at(0.5)).toArray();
  }

  /** Returns the centre, and then the corners of as many ranges as a problem may have. */
  List<double[]> centreAndCorners() {
    int mostRanges = 10;
    List<Range> ranges = List.copyOf(uncertain.values());
    List<double[]> points = new ArrayList<>(List.of(centre()));
    int corners = ranges.isEmpty() || ranges.size() > mostRanges ? 0 : 1 << ranges.size();
    for (int corner = 0; corner < corners; corner++) {
      double[] point = new double[ranges.size()];
      for (int i = 0; i < point.length; i++) {
        point[i] = ranges.get(i).at((corner >> i) & 1);
      }
      points.add(point);
    }
    return points;
  }

  private static Map<String, Range> read(Settings settings, Collection<String> signals) {
    List<Parameter<Range>> keys =
        settings.find(KEY).orElse(Map.of()).keySet().stream()
            .map(name -> Parameter.range(name, "a parameter"))
            .toList();
    Settings table = settings.nested(KEY, List.copyOf(keys));
    Map<String, Range> ranges = new LinkedHashMap<>();
    for (Parameter<Range> key : keys) {
      requireFree(table, key, signals);
      ranges.put(key.name(), table.get(key));
    }
    return Collections.unmodifiableMap(ranges);
  }

  private ToDoubleFunction<double[]> readDelay(
      Settings settings, Parameter<Object> key, String prefix) {
    Object given = settings.find(key).orElse(Range.exactly(0));
    String name = given instanceof String text ? text.strip() : prefix + key.name();
    Range range = given instanceof Range own ? own : declared.get(name);
    if (isByInput(given)) {
      throw settings.invalid(key, "must be a number or { min = ..., max = ... }");
    } else if (range == null) {
      throw settings.invalid(
          key,
          "give a number with no quotes or unit, or name a parameter: "
              + Suggestions.unknown("parameter", name, declared.keySet()));
    } else if (range.min() < 0) {
      throw settings.invalid(key, "must be 0 or more");
    } else if (range.width() == 0) {
      return scenario -> range.min();
    } else if (given instanceof Range && declared.containsKey(name)) {
      throw settings.invalid(
          key, "a parameter has this name too; rename it, or write delay = \"delay\"");
    }
    uncertain.put(name, range);
    int index = List.copyOf(uncertain.keySet()).indexOf(name);
    return scenario -> scenario[index];
  }
}
