package pid.regions.robust;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.linear.LoopAnalysis;
import pid.core.loop.Experiment;
import pid.core.loop.Loop;
import pid.core.region.Inequality;
import pid.regions.probed.Bandwidth;
import pid.regions.probed.Criterion;
import pid.regions.probed.GainScale;
import pid.regions.probed.SearchBox;

/**
 * The sizes of gains that suit a loop's linear models.
 *
 * @param safest gains with about the least Ms, which may lie where no design does
 * @param least the clearance that every member has
 * @param statesBandwidth whether the user has limited the loop's speed
 */
record LinearScale(
    Loop loop,
    LoopAnalysis analysis,
    GainSpace space,
    Gains safest,
    double least,
    boolean statesBandwidth)
    implements GainScale {
  /** The first box has room for this multiple of the sensible speed. */
  private static final double FIRST_CAP = 10;

  /** The start keeps this share of the way from the limit on Ms to the least Ms. */
  private static final double RESERVE = 0.3;

  /** The least ki, as a share of what would matter within the horizon. */
  private static final double LEAST_INTEGRAL = 1e-6;

  @Override
  public Gains signs() {
    return space.signs();
  }

  @Override
  public double firstFrequency() {
    return FIRST_CAP * space.speed();
  }

  @Override
  public Gains cap(double omega) {
    return space.cap(omega);
  }

  @Override
  public List<Gains> candidates() {
    return Stream.concat(space.designs().stream(), Stream.of(safest)).toList();
  }

  /** A co-simulation's step is no property of the plant, so it does not count as a lag. */
  @Override
  public List<Gains> runaways() {
    double highestResolved = Bandwidth.highestResolved(loop);
    if (statesBandwidth) {
      return List.of();
    }
    return Double.isFinite(highestResolved)
        ? space.designs(highestResolved / 2, 1).toList()
        : space.runaways();
  }

  /** The most integral action, or else gain, that is well within the limit and sensibly fast. */
  @Override
  public Gains start(List<Gains> members, Criterion criterion, Gains cap) {
    double[] clearances = members.stream().mapToDouble(criterion.clearance()).toArray();
    double most = DoubleStream.of(clearances).max().orElseThrow();
    double enough = least + RESERVE * (Math.min(1, most) - least);
    Predicate<Gains> robust =
        gains ->
            SearchBox.share(gains, cap) <= 1
                && criterion.clearance().applyAsDouble(gains) > enough
                && criterion.screen().test(gains);
    Inequality sensible = Bandwidth.limit(analysis, space.speed());
    Gains modest = space.cap(space.speed());
    Predicate<Gains> slow = gains -> SearchBox.share(gains, modest) <= 1 && sensible.at(gains) > 0;
    List<Gains> robustOnes =
        IntStream.range(0, members.size())
            .filter(i -> clearances[i] > enough)
            .mapToObj(members::get)
            .toList();
    List<Gains> slowOnes = robustOnes.stream().filter(slow).toList();
    int axis = signs().ki() == 0 ? 0 : 1;
    return slowOnes.isEmpty()
        ? SearchBox.highest(robustOnes, SearchBox.size(axis), robust)
        : SearchBox.highest(slowOnes, SearchBox.size(axis), slow.and(robust));
  }

  @Override
  public double leastKi(Gains start) {
    double horizon = loop.experiment().map(Experiment::horizon).orElse(1 / space.speed());
    return LEAST_INTEGRAL * Math.min(Math.abs(start.ki()), Math.abs(start.kp()) / horizon);
  }
}
