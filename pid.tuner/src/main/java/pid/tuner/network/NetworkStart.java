package pid.tuner.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.network.Network;

/**
 * What is settled before a network's search, by analysis alone.
 *
 * @param points stable ones, from tuning the loops in turn in a few ways
 * @param limits without those that the plant leaves no room for
 */
record NetworkStart(NetworkParameters free, List<List<Double>> points, NetworkLimits limits) {
  /** The shares of its Ms that a loop takes in turn, for a brisk start and for a gentle one. */
  private static final double FAST = 0.7;

  private static final double GENTLE = 0.3;

  /** Returns the start, unless no stable gains are found. */
  static Optional<NetworkStart> of(NetworkLimits asked, List<LoopSpecification> loops) {
    List<SequentialDesign.Design> designs = designs(asked, loops);
    if (designs.isEmpty()) {
      return Optional.empty();
    }
    NetworkLimits limits = asked.attainedBy(designs.get(0).controllers());
    NetworkParameters free = new NetworkParameters(limits.models(), loops, designs.get(0));
    List<List<Double>> points = free.starts(designs);
    List<Integer> unstated =
        limits.models().allLoops().stream().filter(loop -> loops.get(loop).leavesMsOpen()).toList();
    return Optional.of(
        new NetworkStart(free, points, new UnstatedMs(free, limits, unstated).settle(points)));
  }

  /** Returns stable starts. The first stays stable with the most loops in manual. */
  private static List<SequentialDesign.Design> designs(
      NetworkLimits limits, List<LoopSpecification> loops) {
    Network network = limits.models().network();
    List<Integer> backwards = new ArrayList<>(limits.models().allLoops());
    Collections.reverse(backwards);
    List<Integer> byDepth = new ArrayList<>(limits.models().allLoops());
    byDepth.sort(Comparator.comparingInt(loop -> -network.withOuterLoops(loop).size()));
    SequentialDesign inTurn = new SequentialDesign(limits, loops);
    List<SequentialDesign.Design> designs = new ArrayList<>();
    Stream.of(byDepth, backwards)
        .distinct()
        .forEach(order -> inTurn.inOrder(order, FAST).ifPresent(designs::add));
    inTurn.inOrder(byDepth, GENTLE).ifPresent(designs::add);
    inTurn.inService().ifPresent(designs::add);
    Map<SequentialDesign.Design, Integer> held = new HashMap<>();
    designs.forEach(
        design -> held.put(design, limits.attainedBy(design.controllers()).manual().size()));
    designs.sort(Comparator.comparingInt(design -> -held.getOrDefault(design, 0)));
    return designs;
  }
}
