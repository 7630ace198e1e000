package pid.plants;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pid.core.Parameter;
import pid.core.Range;
import pid.core.Settings;
import pid.core.Values;
import pid.core.bounds.Bounds;
import pid.core.plant.Dynamics;
import pid.core.plant.OdeModel;
import pid.expr.Expr;
import pid.expr.Parser;
import pid.expr.bound.Model;
import pid.expr.compile.Equations;

/** Reads the keys that the plants of first and second order share. */
final class EquationReader {
  private static final int MOST_CHANNELS = 64;

  static final Parameter<Map<String, Object>> PARAMETERS =
      Parameter.table("parameters", "names for the equation, each a number or { min, max }")
          .optional();

  private final Settings settings;
  private final Parameter<List<String>> key;
  private final List<String> texts;
  private final Map<String, Expr> names = new LinkedHashMap<>();

  private EquationReader(Settings settings, Parameter<List<String>> key) {
    this.settings = settings;
    this.key = key;
    this.texts = settings.get(key);
  }

  /** Declares the key that holds the equations. */
  static Parameter<List<String>> equation(String meaning) {
    return Parameter.of(
            "equation", "text or list", meaning, value -> Values.list(value, Values::text))
        .check(
            texts -> texts.size() <= MOST_CHANNELS,
            "must have at most " + MOST_CHANNELS + " channels");
  }

  static OdeModel read(Settings settings, Parameter<List<String>> key, int order) {
    return new EquationReader(settings, key).model(order);
  }

  private OdeModel model(int order) {
    List<String> y = declare("y");
    List<String> dy = order == 2 ? declare("dy") : signal("dy");
    List<String> u = declare("u");
    Map<String, Range> parameters = parameters();
    parameters.keySet().forEach(name -> names.put(name, new Expr.Variable(name)));
    if (texts.size() == 1) {
      alias("y", "x1", "y1");
      alias("dy", "x2", "dy1");
      alias("u", "u1");
    }
    // Messages quote the parameters by name, whereas the compiler wants their values.
    Bounds bounds = new Model(parse(), y, dy, u, parameters).bounds();
    Map<String, Range> uncertain = new LinkedHashMap<>();
    parameters.forEach(
        (name, range) -> {
          if (range.width() > 0) {
            uncertain.put(name, range);
          } else {
            names.put(name, new Expr.Constant(range.min()));
          }
        });
    List<Expr> f = parse();
    Dynamics dynamics = Equations.dynamics(f, y, dy, u, List.copyOf(uncertain.keySet()));
    return new EquationModel(
        order, f.size(), dynamics, Collections.unmodifiableMap(uncertain), bounds);
  }

  private Map<String, Range> parameters() {
    List<Parameter<Range>> declared =
        settings.find(PARAMETERS).orElse(Map.of()).keySet().stream()
            .map(name -> Parameter.range(name, "a parameter"))
            .toList();
    Settings table = settings.nested(PARAMETERS, List.copyOf(declared));
    Map<String, Range> ranges = new LinkedHashMap<>();
    for (Parameter<Range> parameter : declared) {
      String name = parameter.name();
      if (!Parser.isFreeName(name) || names.containsKey(name) || signal("dy").contains(name)) {
        throw table.invalid(
            parameter,
            "choose another name: a letter, then letters, digits or _, and not that of a signal, a function or pi");
      }
      ranges.put(name, table.get(parameter));
    }
    return ranges;
  }

  private List<Expr> parse() {
    List<Expr> f = new ArrayList<>();
    try {
      texts.forEach(text -> f.add(Parser.parse(text, names)));
    } catch (IllegalArgumentException e) {
      throw settings.invalid(
          key, (texts.size() > 1 ? "channel " + (f.size() + 1) + ", " : "") + e.getMessage());
    }
    return f;
  }

  private List<String> signal(String name) {
    return IntStream.rangeClosed(1, texts.size())
        .mapToObj(i -> texts.size() == 1 ? name : name + i)
        .toList();
  }

  private List<String> declare(String signal) {
    signal(signal).forEach(name -> names.put(name, new Expr.Variable(name)));
    return signal(signal);
  }

  private void alias(String signal, String... others) {
    Expr variable = names.get(signal);
    if (variable != null) {
      Arrays.stream(others).forEach(other -> names.putIfAbsent(other, variable));
    }
  }
}
