package pid.regions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.loop.Loop;
import pid.core.plant.ExternalModel;
import pid.core.region.GainSet;
import pid.core.region.Inequality;
import pid.core.text.Numbers;
import pid.regions.geometry.Condition;
import pid.regions.probed.Bandwidth;
import pid.regions.theorem.Certifier;
import pid.regions.theorem.NormBounds;
import pid.regions.theorem.RequiredInputGain;
import pid.regions.theorem.Theorem;

/** Gives a theorem the margin, start and radius that suit the plant's scale and the horizon. */
final class SearchSets {
  private static final double MARGIN_SHARE = 1e-3;

  /** A plant this many times faster than its experiment wants gains far below the typical ones. */
  private static final double STIFF = 100;

  private static final double STEP = 1.25;
  private static final int MOST_STEPS = 1000;

  private SearchSets() {}

  /**
   * Creates the set.
   *
   * @param earlier what has already been chosen for the user
   */
  static GainSet create(Membership membership, Settings settings, Loop loop, List<String> earlier) {
    Theorem theorem = membership.theorem();
    double decay = settings.find(Keys.DECAY).orElse(0.0);
    double own = Math.max(membership.frequency(), 3 * decay);
    double slow = loop.experiment().map(run -> 3 / run.horizon()).orElse(own > 0 ? own : 1);
    double fast = Math.max(own, 2 * slow);
    double margin =
        settings
            .find(Keys.MARGIN)
            .orElseGet(() -> powerOfTenBelow(MARGIN_SHARE * theorem.unit(slow)));
    List<Condition> conditions = new ArrayList<>(theorem.conditions(margin));
    if (decay > 0) {
      conditions.addAll(
          new RequiredInputGain(certifiable(membership, settings), Certifier.HEADROOM * decay)
              .conditions());
    }
    Gains start = start(theorem.typical(fast), conditions).orElseThrow(() -> tooExtreme(settings));
    List<String> choices = new ArrayList<>(earlier);
    choices.add(membership.promise());
    choices.addAll(choices(membership.evidence(), settings, margin));
    SearchSpec design =
        new SearchSpec(
            membership,
            settings,
            loop,
            margin,
            decay,
            List.copyOf(conditions),
            start,
            List.copyOf(choices));
    GainRadius extent =
        settings
            .find(Keys.RADIUS)
            .map(radius -> GainRadius.ball(radius, design.derivative()))
            .orElseGet(() -> GainRadius.around(start, loop.plant() instanceof ExternalModel));
    if (!Lags.of(loop).isEmpty()
        || !loop.controller().hasIntegral()
        || settings.has(Bandwidth.KEY)
        || (own > STIFF * slow && !settings.has(Keys.MARGIN))) {
      return new ProbedTheorem(design, extent).create();
    }
    return TheoremSet.of(design, extent).orElseThrow(() -> empty(design, extent, settings));
  }

  private static NormBounds certifiable(Membership membership, Settings settings) {
    return membership
        .certifiable()
        .orElseThrow(
            () ->
                settings.invalid(
                    Keys.DECAY,
                    "no rate can be certified here: that needs bounds on the size of df/dy and df/dy', not only from above, and PID for a plant of second order. Remove decay, and raise margin to keep off the edge"));
  }

  /** Finds the first multiple of typical gains that is comfortably inside. */
  private static Optional<Gains> start(Gains typical, List<Condition> conditions) {
    Predicate<Gains> inside = k -> conditions.stream().allMatch(condition -> condition.at(k) > 0);
    return Stream.iterate(typical, k -> k.times(STEP))
        .limit(MOST_STEPS)
        .takeWhile(k -> Double.isFinite(k.norm()))
        .filter(k -> inside.test(k) && inside.test(k.times(1 / STEP)))
        .findFirst();
  }

  private static List<String> choices(CheckedBounds evidence, Settings settings, double margin) {
    List<String> choices = new ArrayList<>();
    if (!evidence.derived().isEmpty()) {
      choices.add(
          "Derived from the plant: "
              + evidence.derived().stream().map(evidence::show).collect(Collectors.joining(", "))
              + ".");
    }
    if (evidence.reversed()) {
      choices.add(
          "The input gain is negative (a reverse-acting process), so the region is mirrored and the gains change sign.");
    }
    if (!settings.has(Keys.MARGIN)) {
      choices.add("Chose a margin of " + Numbers.brief(margin) + ".");
    }
    return choices;
  }

  private static double powerOfTenBelow(double value) {
    return Double.parseDouble("1e" + (int) Math.floor(StrictMath.log10(value) + 1e-9));
  }

  /**
   * Blames the first inequality that the smallest gains break when they are shrunk to the radius.
   */
  private static BadInputException empty(SearchSpec design, GainRadius extent, Settings settings) {
    Optional<TheoremSet> wider =
        TheoremSet.of(design, GainRadius.ball(2 * design.start().norm(), design.derivative()));
    if (!extent.stated() || wider.isEmpty()) {
      return tooExtreme(settings);
    }
    Gains smallest = wider.get().nearby(new Gains(0, 0, 0));
    Gains edge = wider.get().project(smallest.times(0));
    double scale = Math.min(0.999, extent.radius() / edge.norm());
    double ki = Math.copySign(Math.min(Math.abs(edge.ki()), extent.radius()), edge.ki());
    Gains shrunk = new Gains(scale * edge.kp(), ki, scale * edge.kd());
    String broken =
        wider.get().limits().stream()
            .filter(limit -> limit.at(shrunk) < 0)
            .map(Inequality::text)
            .findFirst()
            .orElse("the margin");
    return settings.invalid(
        Keys.RADIUS,
        "the search set is empty: within a radius of %s, gains fail %s. The smallest gains that pass are %s. Raise radius above %s, or leave it out"
            .formatted(
                Numbers.brief(extent.radius()),
                broken,
                show(smallest),
                Numbers.brief(GainRadius.roundUp(smallest.norm()))));
  }

  private static String show(Gains k) {
    return "{ kp = " + k.kp() + ", ki = " + k.ki() + ", kd = " + k.kd() + " }";
  }

  static BadInputException tooExtreme(Settings settings) {
    return settings
        .table()
        .invalid(
            "no gains were found for numbers of these sizes; rescale the plant's units, or leave margin and decay out");
  }
}
