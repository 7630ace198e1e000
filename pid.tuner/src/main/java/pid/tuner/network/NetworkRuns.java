package pid.tuner.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.loop.Experiment;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.Response;
import pid.core.network.ControlLoop;
import pid.core.network.Network;
import pid.core.network.NetworkRun;
import pid.core.network.NetworkSimulation;
import pid.core.network.TunedController;
import pid.core.sim.Simulator;
import pid.tuner.service.Supervisor;

/** A network's simulations in all its scenarios, over one horizon. */
final class NetworkRuns {
  private static final String NAME = "the simulated plant or cost";

  /** A response has ended if twice the time adds less than this share to its cost. */
  private static final double ENDED = 1e-4;

  private static final int MOST_DOUBLINGS = 8;

  private final Network network;
  private final Function<Network, NetworkSimulation> prepare;
  private final NetworkSimulation simulation;
  private final boolean mean;
  private final Supervisor supervisor;

  /**
   * The result of all scenarios.
   *
   * @param outcome with the worst figures of each loop, if they were measured
   * @param worst the scenario that costs most
   */
  record Aggregate(Outcome outcome, int worst) {}

  /** The cost is the mean over the scenarios, or else the worst. */
  NetworkRuns(
      Network network,
      Function<Network, NetworkSimulation> prepare,
      boolean mean,
      Supervisor supervisor) {
    this.network = network;
    this.prepare = prepare;
    this.mean = mean;
    this.supervisor = supervisor;
    simulation = supervisor.call(NAME, () -> prepare.apply(network));
  }

  /** Returns the longest horizon that the simulator takes for these loops. */
  static double longestHorizon(List<ControlLoop> loops) {
    return Simulator.MOST_SAMPLES
        * loops.stream()
            .mapToDouble(loop -> loop.controller().sampleTime().orElse(Double.POSITIVE_INFINITY))
            .min()
            .orElseThrow();
  }

  Network network() {
    return network;
  }

  List<Aggregate> run(List<List<TunedController>> batch, boolean withFigures) {
    List<NetworkRun> runs = new ArrayList<>();
    batch.forEach(
        each -> network.scenarios().forEach(values -> runs.add(new NetworkRun(each, values))));
    List<Outcome> outcomes = new ArrayList<>();
    // In slices, so that cancellation and hangs are noticed.
    for (int from = 0, slice = 16; from < runs.size(); from += slice) {
      List<NetworkRun> some = runs.subList(from, Math.min(runs.size(), from + slice));
      supervisor.checkpoint();
      outcomes.addAll(
          supervisor.call(
              NAME, () -> withFigures ? simulation.measure(some) : simulation.costs(some)));
    }
    int count = network.scenarios().size();
    return IntStream.range(0, batch.size())
        .mapToObj(i -> aggregate(outcomes.subList(i * count, (i + 1) * count)))
        .toList();
  }

  Aggregate run(List<TunedController> controllers) {
    return run(List.of(controllers), /* withFigures= */ true).get(0);
  }

  /** Returns one loop's part of a cost that has been found, if the loop has any weight in it. */
  OptionalDouble part(int loop, List<TunedController> controllers, Aggregate whole) {
    List<ControlLoop> alone = new ArrayList<>(network.loops());
    alone.replaceAll(each -> each.equals(network.loops().get(loop)) ? each : each.withWeight(0));
    if (alone.get(loop).weight() == 0 || !whole.outcome().succeeded()) {
      return OptionalDouble.empty();
    } else if (alone.equals(network.loops())) {
      return OptionalDouble.of(whole.outcome().cost());
    }
    List<List<Double>> scenarios =
        mean ? network.scenarios() : List.of(network.scenarios().get(whole.worst()));
    Network own = new Network(network.plant(), alone, network.experiment(), scenarios);
    Outcome outcome =
        new NetworkRuns(own, prepare, mean, supervisor)
            .run(List.of(controllers), /* withFigures= */ false)
            .get(0)
            .outcome();
    return outcome.succeeded() ? OptionalDouble.of(outcome.cost()) : OptionalDouble.empty();
  }

  Response respond(List<TunedController> controllers, int samples, OptionalLong noiseSeed) {
    NetworkRun run = new NetworkRun(controllers, worst(controllers).uncertain(), noiseSeed);
    return supervisor.call(NAME, () -> simulation.respond(run, samples));
  }

  /** Returns the cost by the independent integrator. Of a worst case, only that is integrated. */
  Outcome recheck(List<TunedController> controllers) {
    Stream<NetworkRun> runs =
        mean
            ? network.scenarios().stream().map(values -> new NetworkRun(controllers, values))
            : Stream.of(worst(controllers));
    return aggregate(runs.map(run -> supervisor.call(NAME, () -> simulation.recheck(run))).toList())
        .outcome();
  }

  /** Returns these runs with a horizon in which the response ends, if it does end. */
  Optional<NetworkRuns> untilEnded(List<TunedController> controllers) {
    NetworkRuns shorter = this;
    double cost = run(controllers).outcome().cost();
    for (int i = 0; i < MOST_DOUBLINGS && Double.isFinite(cost); i++) {
      Optional<NetworkRuns> longer = shorter.twiceAsLong();
      if (longer.isEmpty()) {
        break;
      }
      double more = longer.get().run(controllers).outcome().cost();
      if (Math.abs(more - cost) <= ENDED * Math.abs(cost)) {
        return Optional.of(shorter);
      }
      shorter = longer.get();
      cost = more;
    }
    return Optional.empty();
  }

  Optional<NetworkRuns> twiceAsLong() {
    Experiment experiment = network.experiment();
    double horizon = 2 * experiment.horizon();
    return horizon > longestHorizon(network.loops())
        ? Optional.empty()
        : Optional.of(
            new NetworkRuns(
                network.withExperiment(experiment.withHorizon(horizon)),
                prepare,
                mean,
                supervisor));
  }

  private NetworkRun worst(List<TunedController> controllers) {
    int scenario = network.scenarios().size() == 1 ? 0 : run(controllers).worst();
    return new NetworkRun(controllers, network.scenarios().get(scenario));
  }

  private Aggregate aggregate(List<Outcome> each) {
    Outcome worst = Collections.max(each, Comparator.comparingDouble(Outcome::cost));
    if (!worst.succeeded()) {
      return new Aggregate(Outcome.failed(worst.failure()), each.indexOf(worst));
    }
    List<Performance> figures =
        IntStream.range(0, worst.figures().size())
            .mapToObj(
                i -> Performance.worst(each.stream().map(one -> one.figures().get(i)).toList()))
            .toList();
    double cost =
        mean ? each.stream().mapToDouble(Outcome::cost).sum() / each.size() : worst.cost();
    return new Aggregate(Outcome.of(cost).withFigures(figures), each.indexOf(worst));
  }
}
