package pid.tuner.network;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.network.ClosedNetwork;
import pid.core.network.Network;
import pid.core.network.OpenNetwork;
import pid.core.network.TunedController;
import pid.core.sim.Workers;
import pid.tuner.service.Supervisor;

/** A network's linear models: one for each scenario and operating point, the central one first. */
record LinearModels(
    Network network, List<OpenNetwork> models, Supervisor supervisor, Workers workers) {
  /** Returns the controllers with all but some loops in manual. */
  static List<TunedController> only(Set<Integer> running, List<TunedController> controllers) {
    return IntStream.range(0, controllers.size())
        .mapToObj(i -> running.contains(i) ? controllers.get(i) : controllers.get(i).inManual())
        .toList();
  }

  OpenNetwork central() {
    return models.get(0);
  }

  Set<Integer> allLoops() {
    return IntStream.range(0, network.loops().size())
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the loops that still act with one in manual, where it ignores those outside it. */
  Set<Integer> without(int manual) {
    Set<Integer> running = allLoops();
    network.withOuterLoops(manual).forEach(running::remove);
    return running;
  }

  /** Closes each model as the stream asks for it. */
  Stream<ClosedNetwork> close(Set<Integer> running, List<TunedController> controllers) {
    List<TunedController> closed = only(running, controllers);
    return models.stream()
        .map(
            model -> {
              supervisor.checkpoint();
              return model.close(closed);
            });
  }

  /** Returns every closed model, unless one is unstable. */
  Optional<List<ClosedNetwork>> ifStable(Set<Integer> running, List<TunedController> controllers) {
    List<ClosedNetwork> closed =
        close(running, controllers).takeWhile(ClosedNetwork::isStable).toList();
    return closed.size() == models.size() ? Optional.of(closed) : Optional.empty();
  }

  boolean isStable(List<TunedController> controllers) {
    return ifStable(allLoops(), controllers).isPresent();
  }

  static double worstMs(List<ClosedNetwork> closed, int loop) {
    return closed.stream().mapToDouble(each -> each.ms(loop)).max().orElseThrow();
  }
}
