package pid.core.region;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ConsumerType;
import pid.core.Gains;
import pid.core.loop.Controller;
import pid.core.text.Numbers;

/**
 * An open <em>region</em> of stable gains, and a compact <em>search set</em> inside it. Gains
 * outside the region may be stable too. It is immutable. Only the first four methods have to be
 * written.
 */
@ConsumerType
public interface GainSet {
  /** Returns the conditions of the region, in which every slack is above 0. */
  List<Inequality> stability();

  /** Returns the conditions of the search set, in which no slack is below 0. */
  List<Inequality> limits();

  /** Returns a box around the search set. */
  Box box();

  Guarantee guarantee();

  /** Returns the conditions of {@link #stability} that these gains break. */
  default List<Inequality> brokenBy(Gains gains) {
    return stability().stream().filter(condition -> !(condition.at(gains) > 0)).toList();
  }

  /** Tells whether the gains may be tried. */
  default boolean isStable(Gains gains) {
    for (Inequality condition : stability()) {
      if (!(condition.at(gains) > 0)) {
        return false;
      }
    }
    return gains.isFinite();
  }

  /** Tells whether the gains are in the search set. */
  default boolean contains(Gains gains) {
    if (!box().contains(gains)) {
      return false;
    }
    for (Inequality condition : limits()) {
      if (!(condition.at(gains) >= 0)) {
        return false;
      }
    }
    return isStable(gains);
  }

  /** Draws an exactly uniform sample of the search set; by default, by rejection from the box. */
  default Gains sample(RandomGenerator random) {
    return BlindGeometry.sample(this, random);
  }

  /** Returns the nearest point of the search set; by default, the nearest that probing finds. */
  default Gains project(Gains gains) {
    return BlindGeometry.project(this, gains);
  }

  /** Returns the nearest point of the search set, cut to as few digits as leave it stable. */
  default Gains nearby(Gains gains) {
    Gains nearest = project(gains);
    for (int digits = 4; digits < 17; digits++) {
      double[] typed = nearest.toArray();
      for (int i = 0; i < typed.length; i++) {
        typed[i] = Double.parseDouble(Numbers.brief(typed[i], digits));
      }
      if (isStable(Gains.of(typed))) {
        return Gains.of(typed);
      }
    }
    return nearest;
  }

  /** Returns sensible first gains in the search set, for a problem that names none. */
  default Optional<Gains> start() {
    return Optional.empty();
  }

  /**
   * Returns the set's {@code type} and numbers, such as {@code L1}, as {@code check} shows them.
   */
  default Map<String, Object> facts() {
    return Map.of();
  }

  /** Returns the limit on Ms that the set keeps to; by default, the {@code ms} of its facts. */
  default OptionalDouble msLimit() {
    return facts().get("ms") instanceof Double limit
        ? OptionalDouble.of(limit)
        : OptionalDouble.empty();
  }

  /** Returns a sentence for each choice that was made on the user's behalf. */
  default List<String> choices() {
    return List.of();
  }

  /** Returns the keys of {@code [controller]} under which the guarantee still holds. */
  default Set<String> coveredControllerKeys() {
    return Set.of();
  }

  /**
   * Returns this set for the same loop with another filter, if that takes far less time than to
   * create it anew. Its conditions correspond one by one to these.
   */
  default Optional<GainSet> under(Controller other) {
    return Optional.empty();
  }

  default Optional<Certificate> certify(Gains gains) {
    return Optional.empty();
  }

  /**
   * Returns this set under ever higher limits on the loop's bandwidth, if it has none of its own,
   * nor a lag that acts as one. Where the cost sets no limit either, the first that can meet the
   * requirements is searched in its place, so make each only when it is asked for.
   */
  default Stream<GainSet> bandLimited() {
    return Stream.empty();
  }

  /** Returns a larger search set, if a limit that the user did not set holds these gains back. */
  default Optional<GainSet> widen(Gains best) {
    return Optional.empty();
  }

  /** Returns warnings about tuned gains, each with what to change. */
  default List<String> advise(Gains best) {
    return List.of();
  }

  /**
   * Returns smaller search sets, the smallest first, if these gains show that the set allows too
   * much: a worse case of the plant has come to light, or nothing limits the gains and they have
   * run up to the last limit that {@link #widen} offers. The answer is then sought in the first one
   * that can meet the requirements, so make each only when it is asked for.
   */
  default Stream<GainSet> narrow(Gains best) {
    return Stream.empty();
  }
}
