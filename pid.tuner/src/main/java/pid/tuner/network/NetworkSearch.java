package pid.tuner.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pid.core.network.NetworkTrial;
import pid.core.network.TunedController;
import pid.core.tuning.Stop;
import pid.tuner.joint.JointSearch;
import pid.tuner.joint.JointTrial;

/**
 * The plan of a network's search: tune the loops in turn for a few starts, settle the limits, and
 * descend from each with all the loops together.
 */
final class NetworkSearch {
  /**
   * An inner loop either clears its own loads, or is nearly proportional and lets its outer loop be
   * faster. Each way has a minimum of its own, so the search also starts from these shares of its
   * ki.
   */
  private static final double[] WEAKER_INTEGRAL = {1e-3, 0.1};

  private final List<LoopSpecification> loops;
  private final NetworkTrials trials;
  private final boolean horizonStated;
  private NetworkLimits limits;
  private NetworkRuns runs;
  private volatile Supplier<Optional<Answer>> answer = Optional::empty;

  /**
   * The best controllers and their cost, and the limits and the horizon under which they were
   * found.
   */
  record Answer(
      List<TunedController> controllers,
      double cost,
      NetworkLimits limits,
      NetworkRuns runs,
      List<String> warnings) {
    Answer withWarning(String warning) {
      return new Answer(
          controllers,
          cost,
          limits,
          runs,
          Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }
  }

  NetworkSearch(
      List<LoopSpecification> loops,
      NetworkLimits limits,
      NetworkRuns runs,
      boolean horizonStated,
      NetworkTrials trials) {
    this.loops = loops;
    this.limits = limits;
    this.runs = runs;
    this.horizonStated = horizonStated;
    this.trials = trials;
  }

  /** Returns the best so far. It may be asked from any thread. */
  Optional<Answer> answer() {
    return answer.get();
  }

  /** Searches until nothing is left to try, or throws {@link Halt}. */
  Stop search() {
    Optional<NetworkStart> start = NetworkStart.of(limits, loops);
    if (start.isEmpty()) {
      String cause =
          LoopInteraction.of(limits.models())
              .flatMap(NetworkWarnings::pairing)
              .orElse(
                  "Check the wiring and any kept gains, add a derivative, or give stable gains as in_service.");
      return new Stop(
          Stop.Reason.REFUSED, "no stable gains were found by closing the loops in turn. " + cause);
    }
    limits = start.get().limits();
    NetworkParameters free = start.get().free();
    Optional<JointTrial> first = descend(free, start.get().points());
    if (first.isEmpty()) {
      List<NetworkTrial> failed = trials.all();
      return new Stop(
          Stop.Reason.FAILURES,
          "the simulation fails from every start: " + failed.get(0).outcome().failure());
    }
    JointTrial best = first.get();
    if (!best.keepsLimits() && !limits.chosenNoise().isEmpty()) {
      limits = limits.withoutChosenNoise();
      best = descend(free, List.of(best.point())).orElse(best);
    }
    NetworkRuns before = runs;
    if (!lengthen(free.controllers(best.point())).equals(before)) {
      best = descend(free, List.of(best.point())).orElse(best);
    }
    if (!best.keepsLimits()) {
      giveWay(free, best.point());
    }
    return new Stop(Stop.Reason.CONVERGED, "no step of all the loops together lowers the cost");
  }

  private Optional<JointTrial> descend(NetworkParameters free, List<List<Double>> starts) {
    NetworkGateway gateway =
        new NetworkGateway(free, limits, lengthen(free.controllers(starts.get(0))), trials);
    JointSearch search = new JointSearch(gateway);
    Optional<Answer> earlier = answer();
    answer = () -> search.best().map(gateway::answer).or(() -> earlier);
    starts.forEach(search::descendFrom);
    for (int integral : free.innerIntegrals()) {
      for (double share : WEAKER_INTEGRAL) {
        search
            .best()
            .map(best -> scaled(best.point(), integral, share))
            .ifPresent(search::descendFrom);
      }
    }
    search.polish();
    return search.best();
  }

  private void giveWay(NetworkParameters free, List<Double> nearest) {
    Answer least =
        new Concessions(loops)
            .of(
                answer().orElseThrow(),
                conceded -> {
                  NetworkGateway gateway =
                      new NetworkGateway(free, limits.conceding(conceded), runs, trials);
                  JointSearch search = new JointSearch(gateway);
                  search.descendFrom(nearest);
                  return search.best().map(gateway::answer);
                });
    answer = () -> Optional.of(least);
  }

  private static List<Double> scaled(List<Double> point, int index, double factor) {
    List<Double> scaled = new ArrayList<>(point);
    scaled.set(index, factor * point.get(index));
    return scaled;
  }

  /** Makes a horizon that nobody stated long enough for these stable controllers. */
  private NetworkRuns lengthen(List<TunedController> controllers) {
    runs = horizonStated ? runs : runs.untilEnded(controllers).orElse(runs);
    return runs;
  }
}
