package pid.tuner.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.Table;
import pid.core.Values;
import pid.core.loop.Experiment;
import pid.core.loop.InitialInput;
import pid.core.loop.Sensor;
import pid.core.network.ControlLoop;
import pid.core.network.Network;
import pid.core.plant.MultivariableModel;
import pid.core.sim.Simulator;
import pid.tuner.study.ExperimentTable;

/**
 * The keys of {@code [experiment]} for a network: setpoints and sensors by loop, and loads by
 * input.
 */
final class NamedExperimentTable {
  private static final int MOST_CHANGES = 100;
  private static final Parameter<Object> SETPOINT = byName("setpoint");
  private static final Parameter<Object> LOAD = byName("load");
  private static final Parameter<Object> NOISE = byName("noise");
  private static final Parameter<Object> RESOLUTION = byName("resolution");
  private static final Parameter<Map<String, Object>> INITIAL =
      Parameter.table("initial", "states, inputs and outputs by name").optional();
  private static final Parameter<String> STEADY =
      Parameter.choice("u", "the inputs that hold the initial outputs", "steady").optional();
  private static final Parameter<Double> AT = Parameter.nonNegative("at", "the time of the change");
  private static final Parameter<Double> OVER =
      Parameter.nonNegative("over", "the time in which the setpoints ramp").orElse(0.0);
  private static final Parameter<List<Map<String, Object>>> CHANGES =
      Parameter.of("changes", "list of tables", "steps", value -> Values.list(value, Values::table))
          .check(
              all -> all.size() <= MOST_CHANGES, "must have at most " + MOST_CHANGES + " entries")
          .orElse(List.of());

  private final Settings settings;
  private final MultivariableModel plant;
  private final List<ControlLoop> loops;

  NamedExperimentTable(Table table, MultivariableModel plant, List<ControlLoop> loops) {
    this.plant = plant;
    settings =
        Settings.of(
            table,
            List.of(
                SETPOINT,
                INITIAL,
                ExperimentTable.HORIZON,
                LOAD,
                CHANGES,
                NOISE,
                RESOLUTION,
                ExperimentTable.AGGREGATE,
                ExperimentTable.SCENARIOS,
                ExperimentTable.SCENARIO_SEED));
    List<Double> noise = ofSensors(NOISE, loops);
    List<Double> resolution = ofSensors(RESOLUTION, loops);
    this.loops =
        IntStream.range(0, loops.size())
            .mapToObj(i -> loops.get(i).withSensor(new Sensor(noise.get(i), resolution.get(i))))
            .toList();
  }

  private List<Double> ofSensors(Parameter<Object> key, List<ControlLoop> loops) {
    List<String> names = loops.stream().map(ControlLoop::name).toList();
    List<Double> values = update(settings, key, names, Collections.nCopies(names.size(), 0.0));
    for (int i = 0; i < names.size(); i++) {
      if (values.get(i) < 0) {
        throw settings.invalid(key, "that of " + names.get(i) + " must be 0 or more");
      } else if (values.get(i) > 0 && loops.get(i).controller().sampleTime().isEmpty()) {
        throw settings.invalid(
            key,
            "it is that of each sample, so it needs sample_time in [loops.%s]; add that"
                .formatted(names.get(i)));
      }
    }
    return values;
  }

  Settings settings() {
    return settings;
  }

  /**
   * Returns the network in this experiment. If no horizon is stated, it is that of the last change.
   */
  Network network(List<List<Double>> scenarios, Simulator simulator) {
    Network atStart = new Network(plant, loops, initial(), scenarios);
    List<Double> outputs;
    try {
      outputs = simulator.initialOutputs(atStart);
    } catch (IllegalArgumentException e) {
      throw settings.invalid(INITIAL, String.valueOf(e.getMessage()));
    }
    List<Double> y = loops.stream().map(loop -> outputs.get(loop.output())).toList();
    if (!y.stream().allMatch(Double::isFinite)) {
      throw settings.invalid(
          INITIAL, "the plant's outputs are not finite there; give other states");
    }
    List<Double> held =
        loops.stream()
            .map(loop -> loop.outer().isEmpty() ? outputs.get(loop.output()) : 0)
            .toList();
    Experiment start = atStart.experiment();
    Experiment.Change rest = new Experiment.Change(0, held, start.load());
    List<Experiment.Change> changes = changes(apply(settings, rest, 0, 0));
    Experiment.Change last = changes.get(changes.size() - 1);
    Experiment.Change first = changes.remove(0);
    if (changes.isEmpty() && first.equals(rest) && !settings.has(INITIAL)) {
      throw settings
          .table()
          .invalid(
              "nothing happens in it; add setpoint = { %s = 1 }, or a load"
                  .formatted(loops.get(0).name()));
    }
    return atStart.withExperiment(
        new Experiment(
            first.setpoint(),
            y,
            start.initialDy(),
            first.load(),
            settings.find(ExperimentTable.HORIZON).orElse(last.at() + last.over()),
            changes,
            start.initialInput(),
            start.initialStates()));
  }

  /** Returns an experiment in which nothing happens after the initial condition. */
  private Experiment initial() {
    if (settings.has(INITIAL)
        && plant.isLinear()
        && !settings.get(INITIAL).equals(Map.of("u", "steady"))) {
      throw settings.invalid(
          INITIAL,
          "a linear plant starts at rest at its operating point; remove this, and state that point in [plant] as operating_point = { u = { ... }, y = { ... } }");
    }
    boolean steady =
        settings.find(INITIAL).map(keys -> keys.get("u")).orElse(null) instanceof String;
    Stream<String> held =
        loops.stream()
            .filter(loop -> loop.outer().isEmpty())
            .map(loop -> plant.outputs().get(loop.output()));
    List<Parameter<Double>> names =
        Stream.of(plant.states().stream(), plant.inputs().stream(), held)
            .flatMap(each -> each)
            .distinct()
            .filter(name -> !(steady && name.equals(STEADY.name())))
            .map(name -> Parameter.number(name, "its value at time 0").optional())
            .toList();
    List<Parameter<?>> declared = new ArrayList<>(names);
    if (names.stream().noneMatch(name -> name.name().equals(STEADY.name()))) {
      declared.add(STEADY);
    }
    Settings table = settings.nested(INITIAL, declared);
    Map<String, Double> given = new HashMap<>();
    names.forEach(name -> table.find(name).ifPresent(value -> given.put(name.name(), value)));
    List<Double> inputs =
        IntStream.range(0, plant.inputs().size())
            .mapToObj(j -> given.getOrDefault(plant.inputs().get(j), plant.restingInput(j)))
            .toList();
    List<Double> zero = Collections.nCopies(loops.size(), 0.0);
    return new Experiment(
        zero,
        zero,
        zero,
        Collections.nCopies(inputs.size(), 0.0),
        1,
        List.of(),
        Optional.of(steady ? new InitialInput.Steady() : new InitialInput.Given(inputs)),
        given);
  }

  /** Returns what holds at time 0, and then each change. Changes at one time make one. */
  private List<Experiment.Change> changes(Experiment.Change first) {
    List<Experiment.Change> changes = new ArrayList<>(List.of(first));
    for (Map<String, Object> entry : settings.get(CHANGES)) {
      Settings change =
          Settings.of(
              new Table("experiment.changes", entry, settings.table().origin()),
              List.of(AT, OVER, SETPOINT, LOAD));
      Experiment.Change last = changes.get(changes.size() - 1);
      double at = change.get(AT);
      if (at < last.at() || at >= settings.find(ExperimentTable.HORIZON).orElse(Double.MAX_VALUE)) {
        throw change.invalid(AT, "the times must rise, and stay below the horizon");
      } else if (at == last.at() && change.get(OVER) == last.over()) {
        changes.remove(changes.size() - 1);
      }
      changes.add(apply(change, last, at, change.get(OVER)));
    }
    return changes;
  }

  private Experiment.Change apply(
      Settings table, Experiment.Change before, double at, double over) {
    List<String> names = loops.stream().map(ControlLoop::name).toList();
    List<Double> setpoint = update(table, SETPOINT, names, before.setpoint());
    for (int i = 0; i < names.size(); i++) {
      OptionalInt outer = loops.get(i).outer();
      if (outer.isPresent() && setpoint.get(i) != 0) {
        throw table.invalid(
            SETPOINT,
            "%s sets the setpoint of %s; give that of an outermost loop"
                .formatted(names.get(outer.getAsInt()), names.get(i)));
      }
    }
    return new Experiment.Change(
        at, setpoint, update(table, LOAD, plant.inputs(), before.load()), over);
  }

  private static List<Double> update(
      Settings table, Parameter<Object> key, List<String> names, List<Double> before) {
    if (table.find(key).filter(value -> !(value instanceof Map<?, ?>)).isPresent()) {
      throw table.invalid(
          key, "with [loops] it goes by name, as in { %s = 1 }".formatted(names.get(0)));
    }
    List<Parameter<Double>> keys =
        IntStream.range(0, names.size())
            .mapToObj(i -> Parameter.number(names.get(i), "its value").orElse(before.get(i)))
            .toList();
    Settings values = table.nested(Parameter.table(key.name(), "by name"), List.copyOf(keys));
    return keys.stream().map(values::get).toList();
  }

  private static Parameter<Object> byName(String key) {
    return Parameter.<Object>of(key, "table", "values by name", value -> value).optional();
  }
}
