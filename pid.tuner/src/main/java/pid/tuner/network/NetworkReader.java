package pid.tuner.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Settings;
import pid.core.Table;
import pid.core.cost.Cost;
import pid.core.cost.CostFunction;
import pid.core.loop.Experiment;
import pid.core.loop.Requirement;
import pid.core.loop.Sensor;
import pid.core.network.ControlLoop;
import pid.core.network.Network;
import pid.core.network.OpenNetwork;
import pid.core.plant.MultivariableModel;
import pid.core.sim.Simulator;
import pid.core.tuning.Kind;
import pid.core.tuning.Problem;
import pid.tuner.requirements.RequirementsTable;
import pid.tuner.service.Binder;
import pid.tuner.study.BoundPlant;
import pid.tuner.study.Engine;
import pid.tuner.study.ExperimentTable;
import pid.tuner.study.Scenarios;

/** Reads a problem with {@code [loops]}, and chooses what it leaves open. */
final class NetworkReader {
  /** A horizon that nobody stated starts at so many of the plant's longest time constants. */
  private static final double TIME_CONSTANTS = 5;

  private static final Map<String, String> MISPLACED =
      Map.of(
          "controller", "each loop has its own controller; move these keys to [loops.NAME]",
          "requirements", "each loop has its own; move them to [loops.NAME.requirements]");

  final List<LoopSpecification> loops;
  final LinearModels models;
  final NetworkRuns runs;
  final boolean horizonStated;
  final List<String> notes = new ArrayList<>();
  final List<String> warnings;

  private final Problem problem;
  private final Binder binder;

  NetworkReader(Problem problem, Binder binder, Engine engine) {
    this.problem = problem;
    this.binder = binder;
    for (String table : problem.tables().keySet()) {
      if (MISPLACED.containsKey(table)) {
        throw problem.table(table).invalid(MISPLACED.getOrDefault(table, ""));
      }
    }
    BoundPlant bound = BoundPlant.ofAnyKind(requireModel(), binder);
    if (!(bound.model() instanceof MultivariableModel plant)) {
      throw unfitPlant(problem);
    }
    warnings = bound.warnings();
    loops = LoopsTable.read(problem.table("loops"), plant);
    NamedExperimentTable table =
        new NamedExperimentTable(
            problem.table("experiment"),
            plant,
            loops.stream().map(LoopSpecification::loop).toList());
    Settings keys = table.settings();
    horizonStated = keys.has(ExperimentTable.HORIZON);
    List<List<Double>> scenarios =
        Scenarios.of(
                plant.uncertain(),
                problem.table("plant"),
                keys.get(ExperimentTable.SCENARIOS).intValue(),
                keys.get(ExperimentTable.SCENARIO_SEED))
            .stream()
            .map(each -> List.copyOf(each.values()))
            .toList();
    Network network = table.network(scenarios, engine.simulator());
    models = linearise(network, engine);
    CostFunction cost = cost();
    runs =
        new NetworkRuns(
            withHorizon(network),
            each -> engine.simulator().prepare(each, cost, engine.workers()),
            keys.get(ExperimentTable.AGGREGATE).equals("mean"),
            binder.supervisor());
    models.allLoops().forEach(this::requireMeasurable);
  }

  /** A plant that cannot name its outputs is refused before its own keys or files are looked at. */
  private Problem requireModel() {
    Table plant = problem.table("plant");
    if (!problem.tables().containsKey("plant")
        || (plant.values().get("type") instanceof String type
            && binder.description(binder.use(Kind.PLANT, type, plant, "type")).parameters().stream()
                .noneMatch(key -> key.name().equals("outputs")))) {
      throw unfitPlant(problem);
    }
    return problem;
  }

  private static BadInputException unfitPlant(Problem problem) {
    return problem
        .table("plant")
        .invalid(
            "[loops] needs a model with named inputs and outputs: a transfer-matrix, or an ode or state-space with inputs and outputs. An FMU or a live plant is tuned one loop at a time, with [controller]");
  }

  private LinearModels linearise(Network network, Engine engine) {
    List<OpenNetwork> open = new ArrayList<>();
    try {
      for (List<Double> scenario : network.scenarios()) {
        binder.supervisor().checkpoint();
        engine
            .simulator()
            .linearise(network, scenario)
            .forEach(plant -> open.add(new OpenNetwork(network.loops(), plant)));
      }
    } catch (IllegalArgumentException e) {
      throw problem.table("plant").invalid(String.valueOf(e.getMessage()));
    }
    return new LinearModels(network, open, binder.supervisor(), engine.workers());
  }

  private CostFunction cost() {
    if (!problem.tables().containsKey("cost")) {
      notes.add("With no [cost], the cost is the IAE.");
    }
    Binder.Bound<Cost> bound =
        binder.bind(
            Kind.COST,
            Cost.class,
            problem.table("cost"),
            Optional.of("iae").filter(any -> !problem.tables().containsKey("cost")));
    return binder
        .supervisor()
        .call(bound.entry(), () -> bound.provider().create(bound.settings(), 1));
  }

  private Network withHorizon(Network network) {
    Experiment experiment = network.experiment();
    double longest = NetworkRuns.longestHorizon(network.loops());
    if (experiment.horizon() > longest * (horizonStated ? 1 : 0.5)) {
      throw problem
          .table("experiment")
          .invalid(
              "it may hold at most %s samples of the fastest loop; shorten it, or sample more slowly"
                  .formatted(Simulator.MOST_SAMPLES));
    } else if (horizonStated) {
      return network;
    }
    double settling =
        network.loops().stream()
            .mapToDouble(loop -> loop.requirements().limit(Requirement.SETTLING_TIME).orElse(0))
            .max()
            .orElse(0);
    double natural = Math.min(TIME_CONSTANTS / models.central().corners().min(), longest / 16);
    return network.withExperiment(
        experiment.withHorizon(
            Math.min(longest, Math.max(experiment.horizon() + natural, 2 * settling))));
  }

  /** Any sensor's noise may reach any loop's output. */
  private Sensor noisiest() {
    return models.network().loops().stream()
        .map(ControlLoop::sensor)
        .max(Comparator.comparingDouble(Sensor::variance))
        .orElseThrow();
  }

  private void requireMeasurable(int loop) {
    LoopSpecification own = loops.get(loop);
    Experiment whole = runs.network().experiment();
    List<Double> start = List.of(whole.initialY().get(loop));
    // Of several loops, one that has no step at time 0 is judged by its first.
    Stream<Experiment.Change> later = loops.size() > 1 ? whole.changes().stream() : Stream.empty();
    List<Double> setpoint =
        Stream.concat(Stream.of(whole.at(0)), later)
            .map(change -> List.of(change.setpoint().get(loop)))
            .filter(value -> own.loop().outer().isEmpty() && !value.equals(start))
            .findFirst()
            .orElse(start);
    RequirementsTable.requireMeasurable(
        new Table(own.table().name() + ".requirements", Map.of(), own.table().origin()),
        own.loop().requirements(),
        new Experiment(setpoint, start, List.of(0.0), List.of(0.0), whole.horizon())
            .withSensor(noisiest()));
    Network network = models.network();
    if (models
                .central()
                .plant(loop, network.input(loop), models.central().corners().min() / Math.E)
                .magnitude()
            == 0
        && loops.stream().filter(each -> each.loop().outer().isEmpty()).count() == 1) {
      throw own.table()
          .invalid(
              "measures",
              "%s has no effect on %s; check the plant's paths and the loop's wiring"
                  .formatted(
                      network.plant().inputs().get(network.input(loop)), network.measures(loop)));
    }
  }
}
