package pid.plants;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Range;
import pid.core.Settings;
import pid.core.Table;
import pid.core.TypeName;
import pid.core.plant.DelayedInput;
import pid.core.plant.Kernel;
import pid.core.plant.MultivariableModel;
import pid.core.plant.Plant;
import pid.core.plant.PlantModel;
import pid.core.plant.PlantPath;
import pid.core.plant.StateModel;
import pid.expr.Expr;
import pid.expr.Parser;
import pid.expr.bound.Model;
import pid.expr.compile.Equations;

/** x' = f(x, u), y = h(x, u), from an equation for each named state. */
@Component
@TypeName("ode")
public final class OdePlant implements Plant {
  private static final List<String> INPUT = List.of("u");
  private static final Parameter<Map<String, Object>> STATES =
      Parameter.table("states", "each state's derivative, as in { x = \"v\", v = \"u - x\" }")
          .check(states -> !states.isEmpty(), "must have at least one state")
          .check(
              states -> states.size() <= LinearPlantModel.MOST_STATES,
              "must have at most " + LinearPlantModel.MOST_STATES + " states");
  private static final Parameter<String> OUTPUT =
      Parameter.text("output", "what is measured: a state, or an expression").optional();
  private static final Parameter<Map<String, Object>> OUTPUTS =
      Parameter.table(
              "outputs", "with inputs, in place of output: each one's state or expression, by name")
          .optional();

  @Override
  public Description description() {
    return EquationModel.describe(
        "Named states with an equation each, and one input u and one output, or named ones.",
        STATES,
        OUTPUT,
        Ports.INPUTS.optional(),
        OUTPUTS,
        Parameters.KEY);
  }

  @Override
  public Optional<Map<String, Object>> plainTable(Table plant, PlantPath path) {
    return PlainTables.ofOde(plant, path);
  }

  @Override
  public PlantModel create(Settings settings) {
    List<String> states = List.copyOf(settings.get(STATES).keySet());
    List<Parameter<String>> keys =
        states.stream().map(name -> Parameter.text(name, "its derivative")).toList();
    Settings table = settings.nested(STATES, List.copyOf(keys));
    boolean named = settings.has(Ports.INPUTS) || settings.has(OUTPUTS);
    List<String> inputs = named ? settings.get(Ports.INPUTS) : INPUT;
    keys.forEach(key -> Parameters.requireFree(table, key, inputs));
    List<String> signals = new ArrayList<>(states);
    signals.addAll(inputs);
    Parameters parameters = new Parameters(settings, signals, named ? inputs : List.of());
    Map<String, Expr> names = new LinkedHashMap<>();
    signals.forEach(name -> names.put(name, new Expr.Variable(name)));
    names.putAll(parameters.variables());

    List<Expr> f = new ArrayList<>();
    keys.forEach(key -> f.add(parse(table, key, names)));
    if (named) {
      return multivariable(settings, states, f, names, parameters);
    }
    Expr output = parse(settings, OUTPUT, names);
    if (!Expressions.mentions(output, states)) {
      throw settings.invalid(OUTPUT, "it must depend on a state: " + String.join(", ", states));
    } else if (f.stream().noneMatch(rate -> Expressions.mentions(rate, INPUT))) {
      throw settings.invalid(STATES, "no equation has the input in it; call the input u");
    }
    Map<String, Range> operating = OperatingRanges.read(settings);
    List<String> chain = derivativesOf(output, states, f);
    if (!chain.isEmpty()) {
      Expr highest = f.get(states.indexOf(chain.get(chain.size() - 1)));
      List<String> y = chain.subList(0, 1);
      List<String> dy = List.of(chain.size() == 2 ? chain.get(1) : chain.get(0) + "'");
      Model twin = new Model(List.of(highest), y, dy, INPUT, parameters.declared(), operating);
      return EquationModel.compile(chain.size(), twin, parameters, chain);
    }
    f.add(output);
    List<Expr> known = f.stream().map(parameters::withKnownValues).toList();
    return new States(
        Equations.states(known, states, parameters.inputs()),
        parameters,
        parameters.uncertain(),
        operating,
        known.stream().allMatch(equation -> Expressions.isLinear(equation, signals)),
        Expressions.mentions(output, INPUT));
  }

  private static PlantModel multivariable(
      Settings settings,
      List<String> states,
      List<Expr> rates,
      Map<String, Expr> names,
      Parameters parameters) {
    if (settings.has(OUTPUT)) {
      throw settings.invalid(OUTPUT, "with named inputs, name it too: outputs = { y = \"...\" }");
    } else if (settings.has(OperatingRanges.KEY)) {
      throw settings.invalid(
          OperatingRanges.KEY, "a plant with named inputs takes none; remove it");
    }
    List<String> inputs = settings.get(Ports.INPUTS);
    List<String> outputs = Ports.outputsOf(settings, OUTPUTS);
    List<Parameter<String>> keys =
        outputs.stream().map(name -> Parameter.text(name, "a state, or an expression")).toList();
    Settings table = settings.nested(OUTPUTS, List.copyOf(keys));
    List<Expr> f = new ArrayList<>(rates);
    keys.forEach(key -> f.add(parse(table, key, names)));
    for (String input : inputs) {
      if (f.stream().noneMatch(equation -> Expressions.mentions(equation, List.of(input)))) {
        throw settings.invalid(
            Ports.INPUTS, "no equation has " + input + " in it; use it, or remove it");
      }
    }
    List<Expr> known = f.stream().map(parameters::withKnownValues).toList();
    Kernel kernel = Equations.multivariable(known, states, inputs, parameters.inputs());
    List<Boolean> direct =
        f.stream().skip(states.size()).map(output -> Expressions.mentions(output, inputs)).toList();
    return new NamedEquations(
        inputs, outputs, states, Optional.of(kernel), parameters, parameters.uncertain(), direct);
  }

  /** Returns the states that are y, or y and y', if the plant has no others. */
  private static List<String> derivativesOf(Expr output, List<String> states, List<Expr> f) {
    if (!(output instanceof Expr.Variable y) || states.size() > 2) {
      return List.of();
    } else if (states.size() == 1) {
      return states;
    }
    int position = states.indexOf(y.name());
    String other = states.get(1 - position);
    return f.get(position).equals(new Expr.Variable(other)) ? List.of(y.name(), other) : List.of();
  }

  private static Expr parse(Settings table, Parameter<String> key, Map<String, Expr> names) {
    try {
      return Parser.parse(table.get(key), names);
    } catch (IllegalArgumentException e) {
      throw table.invalid(key, String.valueOf(e.getMessage()));
    }
  }

  private record NamedEquations(
      List<String> inputs,
      List<String> outputs,
      List<String> states,
      Optional<Kernel> kernel,
      Parameters parameters,
      Map<String, Range> uncertain,
      List<Boolean> direct)
      implements MultivariableModel {
    @Override
    public boolean hasFeedthrough(int output) {
      return direct.get(output);
    }

    @Override
    public List<DelayedInput> delayedInputs(double[] uncertain) {
      return Ports.eachDelayed(inputs, parameters, uncertain);
    }
  }

  private record States(
      StateModel compiled,
      Parameters parameters,
      Map<String, Range> uncertain,
      Map<String, Range> operating,
      boolean isLinear,
      boolean hasFeedthrough)
      implements StateModel {
    @Override
    public List<String> states() {
      return compiled.states();
    }

    @Override
    public void evaluate(double[] x, double u, double[] uncertain, double[] out) {
      compiled.evaluate(x, u, uncertain, out);
    }

    @Override
    public Optional<Kernel> kernel() {
      return compiled.kernel();
    }

    @Override
    public double delay(double[] uncertain) {
      return parameters.delay(uncertain);
    }
  }
}
