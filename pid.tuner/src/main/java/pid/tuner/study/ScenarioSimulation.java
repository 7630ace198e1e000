package pid.tuner.study;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.loop.Controller;
import pid.core.loop.Outcome;
import pid.core.loop.Response;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.tuning.Halt;
import pid.tuner.requirements.Specification;
import pid.tuner.service.Supervisor;

/** Costs over all scenarios, in slices short enough that cancellation and hangs are noticed. */
public final class ScenarioSimulation {
  private static final String NAME = "the simulated plant or cost";
  private static final int LARGEST_SLICE = 1 << 15;
  private static final long QUICK_SLICE_NANOS = 100_000_000;

  private final Simulation simulator;
  private final List<Map<String, Double>> scenarios;
  private final List<List<Double>> values;
  private final boolean mean;
  private final Specification specification;
  private final Supervisor supervisor;
  private final Optional<Controller> controller;
  private volatile int slice = 16;

  /** With figures or without. */
  private interface Method {
    List<Outcome> run(List<Run> runs);
  }

  ScenarioSimulation(
      Supplier<Simulation> prepare,
      List<Map<String, Double>> scenarios,
      boolean mean,
      Specification specification,
      Supervisor supervisor) {
    this.specification = specification;
    this.simulator = supervisor.call(NAME, prepare);
    this.scenarios = scenarios;
    this.values = scenarios.stream().map(scenario -> List.copyOf(scenario.values())).toList();
    this.mean = mean;
    this.supervisor = supervisor;
    controller = Optional.empty();
  }

  private ScenarioSimulation(
      ScenarioSimulation same, Optional<Controller> controller, IntPredicate kept) {
    specification = same.specification;
    simulator = same.simulator;
    scenarios =
        IntStream.range(0, same.scenarios.size())
            .filter(kept)
            .mapToObj(same.scenarios::get)
            .toList();
    values =
        IntStream.range(0, same.values.size()).filter(kept).mapToObj(same.values::get).toList();
    mean = same.mean;
    supervisor = same.supervisor;
    this.controller = controller;
  }

  /** Returns the same simulation with another filter, setpoint weight or feedforward. */
  ScenarioSimulation under(Controller other) {
    return new ScenarioSimulation(this, Optional.of(other), any -> true);
  }

  /** Returns the same simulation of some of the scenarios, at least one. */
  ScenarioSimulation only(BitSet some) {
    return new ScenarioSimulation(this, controller, some::get);
  }

  public List<Outcome> costs(List<Gains> batch) {
    return aggregated(batch, simulator::costs);
  }

  /** Returns the same costs, each with the figures of every scenario. */
  public List<Outcome> measure(List<Gains> batch) {
    return aggregated(batch, simulator::measure);
  }

  private List<Outcome> aggregated(List<Gains> batch, Method method) {
    int count = scenarios.size();
    List<Outcome> costs = new ArrayList<>(batch.size());
    int step = Math.max(1, LARGEST_SLICE / count);
    for (int from = 0; from < batch.size(); from += step) {
      List<Outcome> each =
          inEveryScenario(batch.subList(from, Math.min(batch.size(), from + step)), method);
      for (int i = 0; i < each.size(); i += count) {
        Outcome outcome = count == 1 ? each.get(i) : aggregate(each.subList(i, i + count));
        costs.add(specification.priced(batch.get(from + i / count), outcome));
      }
    }
    return costs;
  }

  public int worstScenario(Gains gains) {
    return scenarios.size() == 1 ? 0 : worst(inEveryScenario(List.of(gains), simulator::costs));
  }

  public Outcome cost(Gains gains, int scenario) {
    return simulate(List.of(run(gains, values.get(scenario))), simulator::costs).get(0);
  }

  public Response respond(Gains gains, int scenario, int samples) {
    return respond(run(gains, values.get(scenario)), samples);
  }

  Response respondWithNoise(Gains gains, int scenario, int samples, long seed) {
    return respond(run(gains, values.get(scenario)).withNoise(seed), samples);
  }

  private Response respond(Run run, int samples) {
    supervisor.checkpoint();
    return supervisor.call(NAME, () -> simulator.respond(run, samples));
  }

  public Optional<Outcome> recheck(Gains gains, int scenario) {
    return supervisor.call(NAME, () -> simulator.recheck(run(gains, values.get(scenario))));
  }

  private Run run(Gains gains, List<Double> scenario) {
    Run run = new Run(gains, scenario);
    return controller.map(run::withController).orElse(run);
  }

  private List<Outcome> inEveryScenario(List<Gains> batch, Method method) {
    List<Run> runs = new ArrayList<>(batch.size() * values.size());
    for (Gains gains : batch) {
      values.forEach(scenario -> runs.add(run(gains, scenario)));
    }
    List<Outcome> outcomes = new ArrayList<>(runs.size());
    while (outcomes.size() < runs.size()) {
      int size = Math.min(slice, runs.size() - outcomes.size());
      long began = System.nanoTime();
      outcomes.addAll(simulate(runs.subList(outcomes.size(), outcomes.size() + size), method));
      long took = Math.max(1, System.nanoTime() - began);
      long affordable = size * QUICK_SLICE_NANOS / took;
      slice =
          (int)
              Math.max(
                  16,
                  Math.min(Math.min(affordable, 8L * Math.max(size, slice / 8)), LARGEST_SLICE));
    }
    return outcomes;
  }

  private List<Outcome> simulate(List<Run> runs, Method method) {
    supervisor.checkpoint();
    return supervisor.call(NAME, () -> containing(runs, method));
  }

  /** A plant or cost that throws fails the run in which it did, and no other. */
  private List<Outcome> containing(List<Run> runs, Method method) {
    try {
      return method.run(runs);
    } catch (Halt | BadInputException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      supervisor.checkpoint();
      return runs.size() == 1
          ? List.of(Outcome.failed("the plant or cost threw " + e))
          : runs.stream().map(run -> containing(List.of(run), method).get(0)).toList();
    }
  }

  private Outcome aggregate(List<Outcome> each) {
    int worst = worst(each);
    Outcome outcome = each.get(worst);
    if (!outcome.succeeded()) {
      return Outcome.failed(outcome.failure() + ", with " + scenarios.get(worst));
    }
    double cost =
        mean ? each.stream().mapToDouble(Outcome::cost).sum() / each.size() : outcome.cost();
    return Outcome.of(cost)
        .withFigures(each.stream().flatMap(one -> one.figures().stream()).toList());
  }

  private static int worst(List<Outcome> each) {
    int worst = 0;
    for (int i = 1; i < each.size(); i++) {
      worst = each.get(i).cost() > each.get(worst).cost() ? i : worst;
    }
    return worst;
  }
}
