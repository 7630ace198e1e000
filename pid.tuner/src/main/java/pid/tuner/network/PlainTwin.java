package pid.tuner.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Table;
import pid.core.Values;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.Feedforward;
import pid.core.loop.InitialInput;
import pid.core.loop.Sensor;
import pid.core.loop.Tunable;
import pid.core.network.Network;
import pid.core.plant.MultivariableModel;
import pid.core.plant.Plant;
import pid.core.plant.PlantPath;
import pid.core.tuning.Kind;
import pid.core.tuning.Problem;
import pid.tuner.service.Binder;
import pid.tuner.service.Entry;
import pid.tuner.study.BoundStudy;
import pid.tuner.study.Engine;
import pid.tuner.study.ExperimentTable;
import pid.tuner.study.LoopReader;

/**
 * A network of one loop, written as the problem with {@code [controller]} that says the same.
 *
 * @param tables the plain problem's, as they were read
 * @param load the name in the network of the plain problem's one load
 */
record PlainTwin(Problem problem, LoopReader tables, String load) {
  /** Two ways to the same equilibrium agree to this share of its size. */
  private static final double SAME_START = 1e-6;

  /** Returns the twin, unless the network has more loops or loads than a plain problem can hold. */
  static Optional<PlainTwin> of(Problem problem, NetworkReader read, Binder binder, Engine engine) {
    Network network = read.runs.network();
    LoopSpecification loop = read.loops.get(0);
    List<String> loads = loads(network, loop.controller());
    if (read.loops.size() > 1
        || loop.kept().isPresent()
        || loop.loop().weight() != 1
        || loads.size() > 1) {
      return Optional.empty();
    }
    String load = loads.isEmpty() ? network.drives(0) : loads.get(0);
    return plant(problem.table("plant"), network, load, binder)
        .map(plant -> withLoop(problem.without("loops").with("plant", plant), loop, load))
        .map(
            plain ->
                plain.with("experiment", experiment(problem.table("experiment"), network, load)))
        .flatMap(
            plain ->
                tables(plain, network, binder, engine)
                    .map(tables -> new PlainTwin(plain, tables, load)));
  }

  /** Returns the plain controller with numbers set, or with stand-ins if none are. */
  Controller controller(Map<String, Double> tuned, Gains gains) {
    Controller open = tables.loop().controller();
    return open.with(tuned.isEmpty() ? open.standIns(gains) : tuned);
  }

  /** Returns a controller's keys with the load of its feedforward renamed. */
  static Map<String, Object> renameLoad(Controller controller, String from, String to) {
    Map<String, Object> keys = new LinkedHashMap<>(controller.settings().table().values());
    if (keys.get(Tunable.FEEDFORWARD) instanceof Map<?, ?> signals) {
      Map<String, Object> renamed = new LinkedHashMap<>();
      Values.table(signals)
          .forEach((name, gain) -> renamed.put(name.equals(from) ? to : name, gain));
      keys.put(Tunable.FEEDFORWARD, renamed);
    }
    return keys;
  }

  /** The plain form has limits of its own, such as on a load's path, so it is tried. */
  private static Optional<LoopReader> tables(
      Problem plain, Network network, Binder binder, Engine engine) {
    try {
      BoundStudy study = new BoundStudy(plain.without("region"), binder, engine);
      double start = study.loop().experiment().orElseThrow().initialY().get(0);
      return Optional.of(study.tables())
          .filter(
              any ->
                  Math.abs(start - network.experiment().initialY().get(0))
                      <= SAME_START * Math.abs(start));
    } catch (BadInputException noSuchProblem) {
      return Optional.empty();
    }
  }

  private static List<String> loads(Network network, Controller controller) {
    List<String> inputs = network.plant().inputs();
    return IntStream.range(0, inputs.size())
        .filter(
            input ->
                controller.feedforward().loads().containsKey(inputs.get(input))
                    || ExperimentTable.steps(network.experiment())
                        .anyMatch(step -> step.load().get(input) != 0))
        .mapToObj(inputs::get)
        .toList();
  }

  private static Optional<Map<String, Object>> plant(
      Table table, Network network, String load, Binder binder) {
    Map<String, Double> held = new HashMap<>();
    network
        .plant()
        .inputs()
        .forEach(
            input ->
                held.put(input, network.experiment().initialStates().getOrDefault(input, 0.0)));
    held.keySet().removeAll(List.of(network.drives(0), load));
    PlantPath path =
        new PlantPath(
            network.drives(0),
            network.measures(0),
            Optional.of(load).filter(name -> !name.equals(network.drives(0))),
            held);
    Entry entry = binder.use(Kind.PLANT, String.valueOf(table.values().get("type")), table, "type");
    return binder
        .supervisor()
        .call(entry, () -> binder.provider(entry, Plant.class).plainTable(table, path));
  }

  private static Problem withLoop(Problem problem, LoopSpecification loop, String load) {
    Map<String, Object> keys = loop.table().values();
    Map<String, Object> requirements =
        new LinkedHashMap<>(Values.table(keys.getOrDefault("requirements", Map.of())));
    Optional.ofNullable(keys.get("ms")).ifPresent(ms -> requirements.put("ms", ms));
    Problem plain =
        problem.with("controller", renameLoad(loop.controller(), load, Feedforward.LOAD));
    if (!requirements.isEmpty()) {
      plain = plain.with("requirements", requirements);
    } else if (!problem.tables().containsKey("cost")) {
      plain = plain.with("cost", "type", "iae");
    }
    return loop.inService().isPresent()
        ? plain.with("search", "in_service", loop.inService().get())
        : plain;
  }

  private static Map<String, Object> experiment(Table named, Network network, String load) {
    Experiment whole = network.experiment();
    int input = network.plant().inputs().indexOf(load);
    Map<String, Object> keys =
        new LinkedHashMap<>(Binder.without(named, Set.of("setpoint", "load", "changes")).values());
    Experiment.Change before = whole.at(-1);
    if (!before.setpoint().equals(whole.initialY())) {
      keys.put("setpoint", before.setpoint().get(0));
    }
    keys.put("load", before.load().get(input));
    List<Map<String, Object>> changes = new ArrayList<>();
    for (Experiment.Change step : whole.changes()) {
      changes.add(change(before, step, input));
      before = step;
    }
    if (!changes.isEmpty()) {
      keys.put("changes", changes);
    }
    Sensor sensor = network.loops().get(0).sensor();
    keys.replace("noise", sensor.noise());
    keys.replace("resolution", sensor.resolution());
    keys.computeIfPresent("initial", (key, stated) -> initial(network));
    return keys;
  }

  /** Writes only what differs from the step before. */
  private static Map<String, Object> change(
      Experiment.Change before, Experiment.Change step, int input) {
    Map<String, Object> keys = new LinkedHashMap<>(Map.of("at", step.at()));
    if (!step.setpoint().equals(before.setpoint())) {
      keys.put("setpoint", step.setpoint().get(0));
      if (step.over() > 0) {
        keys.put("over", step.over());
      }
    }
    if (!step.load().equals(before.load())) {
      keys.put("load", step.load().get(input));
    }
    return keys;
  }

  /** It names the input and the output, so that the plain loop too starts without a bump. */
  private static Map<String, Object> initial(Network network) {
    MultivariableModel plant = network.plant();
    Experiment experiment = network.experiment();
    Map<String, Double> given = experiment.initialStates();
    boolean steady =
        experiment.initialInput().orElseThrow() instanceof InitialInput.Steady
            || given.keySet().stream()
                .anyMatch(name -> !plant.states().contains(name) && !plant.inputs().contains(name));
    boolean rests = steady || given.keySet().stream().anyMatch(plant.inputs()::contains);
    Map<String, Object> keys = new LinkedHashMap<>();
    plant.states().stream()
        .filter(state -> given.containsKey(state) || !rests)
        .forEach(state -> keys.put(state, given.getOrDefault(state, 0.0)));
    if (rests && (!plant.states().contains("y") || network.measures(0).equals("y"))) {
      keys.putIfAbsent("y", experiment.initialY().get(0));
    }
    keys.put("u", steady ? "steady" : given.getOrDefault(network.drives(0), 0.0));
    return keys;
  }
}
