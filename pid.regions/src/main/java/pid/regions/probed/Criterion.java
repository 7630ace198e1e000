package pid.regions.probed;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.loop.Controller;
import pid.core.region.Inequality;

/**
 * What a set asks of its gains. Cheap inequalities come first.
 *
 * @param stability the conditions of the region
 * @param limits the conditions of the search set, which imply those
 * @param proof a last test of stability, too dear for any gains but those that are to be tried
 * @param clearance 1 / Ms of a typical loop, by which a start is chosen
 * @param screen a test like that of the limits, which may be quicker and pass a little more
 * @param tightening gives a stricter criterion, if some gains bring a worse case of the plant to
 *     light
 * @param refiltered gives the criterion for another filter, if it depends on that
 */
public record Criterion(
    List<Inequality> stability,
    List<Inequality> limits,
    Predicate<Gains> proof,
    ToDoubleFunction<Gains> clearance,
    Predicate<Gains> screen,
    Function<Gains, Optional<Criterion>> tightening,
    Function<Controller, Optional<Criterion>> refiltered) {
  /** Makes a criterion that already covers every case of the plant. */
  public Criterion(
      List<Inequality> stability,
      List<Inequality> limits,
      Predicate<Gains> proof,
      ToDoubleFunction<Gains> clearance) {
    this(
        stability,
        limits,
        proof,
        clearance,
        gains -> allHold(limits, gains),
        gains -> Optional.empty(),
        other -> Optional.empty());
  }

  /** Makes a criterion that is its inequalities and no more. */
  public Criterion(List<Inequality> stability, List<Inequality> limits) {
    this(stability, limits, gains -> true, gains -> 1);
  }

  /** Makes a criterion that only limits the search. */
  public static Criterion limit(Inequality limit) {
    return new Criterion(List.of(), List.of(limit));
  }

  public Criterion and(Criterion other) {
    return new Criterion(
        Stream.concat(stability.stream(), other.stability.stream()).toList(),
        Stream.concat(limits.stream(), other.limits.stream()).toList(),
        proof.and(other.proof),
        gains -> Math.min(clearance.applyAsDouble(gains), other.clearance.applyAsDouble(gains)),
        screen.and(other.screen),
        gains ->
            tightening
                .apply(gains)
                .map(tighter -> tighter.and(other))
                .or(() -> other.tightening.apply(gains).map(this::and)),
        controller -> Optional.of(under(controller).and(other.under(controller))));
  }

  /** Returns this criterion as one that depends on the filter in the given way. */
  public Criterion refilteredBy(Function<Controller, Criterion> other) {
    return new Criterion(
        stability, limits, proof, clearance, screen, tightening, other.andThen(Optional::of));
  }

  Criterion under(Controller other) {
    return refiltered.apply(other).orElse(this);
  }

  boolean allows(Gains gains) {
    return allHold(limits, gains);
  }

  private static boolean allHold(List<Inequality> limits, Gains gains) {
    return limits.stream().allMatch(limit -> limit.at(gains) >= 0);
  }

  /** Rises with each limit that is met in turn, and is not negative once all are. */
  double progress(Gains gains) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < limits.size(); i++) {
      double slack = limits.get(i).at(gains);
      if (!(slack >= 0)) {
        return i + 1 - limits.size() + (Double.isFinite(slack) ? slack / (1 - slack) : -1);
      }
      least = Math.min(least, slack);
    }
    return least;
  }
}
