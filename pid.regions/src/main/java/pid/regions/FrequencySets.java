package pid.regions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.Settings;
import pid.core.bounds.Slopes;
import pid.core.loop.Loop;
import pid.core.plant.OdeModel;
import pid.core.region.Certificate;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;
import pid.regions.frequency.FrequencyCriterion;
import pid.regions.frequency.LoopClass;
import pid.regions.probed.Criterion;
import pid.regions.probed.Members;
import pid.regions.probed.SetReport;
import pid.regions.probed.SlopeScale;

/** Makes sets of gains from the frequency test. */
final class FrequencySets {
  /** The search keeps this much slack, so that what it proposes is quickly proved. */
  private static final double SEARCH_SLACK = 1e-3;

  private FrequencySets() {}

  /**
   * Creates the set of an equation.
   *
   * @param earlier what has already been chosen for the user
   */
  static GainSet create(Settings settings, Loop loop, List<String> earlier)
      throws OutsideClassException {
    LoopClass plants = classOf(loop);
    FrequencyCriterion test = new FrequencyCriterion(plants);
    List<String> choices = new ArrayList<>(earlier);
    choices.add(describe(plants));
    SetReport report =
        new SetReport(
            Statements.global(Guarantee.Level.PROVED, List.of(), loop),
            facts(plants, settings),
            List.copyOf(choices),
            best -> List.of(),
            (controller, gains) -> test.under(controller).certify(gains).map(Certificate::new));
    Criterion criterion = criterion(test);
    SlopeScale scale = scale(plants, loop);
    Optional<GainSet> set =
        StatedLimits.apply(settings, loop, scale, criterion, report, settings.find(Keys.MARGIN))
            .create();
    if (set.isPresent()) {
      return set.get();
    } else if (StatedLimits.any(settings)
        && !Members.find(criterion, scale.candidates()).isEmpty()) {
      throw StatedLimits.tooTight(settings);
    }
    throw new ProofObstacle(plants, loop).explain();
  }

  /** Returns the class of an equation whose slopes are bounded on both sides. */
  static LoopClass classOf(Loop loop) throws OutsideClassException {
    if (!(loop.plant() instanceof OdeModel ode)) {
      throw new OutsideClassException("it is not an equation of first or second order");
    }
    Slopes slopes = SlopeRanges.of(ode.bounds(), ode.order(), ode.channels());
    Optional<String> unbounded = SlopeRanges.obstacle(slopes, ode.bounds());
    if (unbounded.isPresent()) {
      throw new OutsideClassException(unbounded.get());
    } else if (ode.order() == 1 && loop.controller().hasPureDerivative()) {
      throw new OutsideClassException("a derivative needs a filter on a plant of first order");
    }
    return new LoopClass(ode.order(), slopes, Lags.delay(loop), loop.controller());
  }

  static Criterion criterion(FrequencyCriterion test) {
    String text = "the frequency test, for every plant of the class";
    return new Criterion(
            List.of(new Inequality(text, test::slack)),
            List.of(new Inequality(text, gains -> test.slack(gains) - SEARCH_SLACK)),
            gains -> test.certify(gains).isPresent(),
            test::centreClearance)
        .refilteredBy(other -> criterion(test.under(other)));
  }

  static SlopeScale scale(LoopClass plants, Loop loop) {
    double lag = plants.delay().max() + plants.period();
    double own = plants.fastest() > 0 && Double.isFinite(plants.fastest()) ? plants.fastest() : 1;
    double frequency = loop.experiment().map(run -> 6 / run.horizon()).orElse(own);
    return new SlopeScale(plants.order(), plants.slopes(), plants.controller(), frequency, lag);
  }

  static String describe(LoopClass plants) {
    Slopes slopes = plants.slopes();
    List<String> parts = new ArrayList<>();
    parts.add("df/dy " + Statements.within(slopes.stiffness()));
    if (plants.order() == 2) {
      parts.add("df/dy' " + Statements.within(slopes.damping()));
    }
    parts.add("df/du " + Statements.within(slopes.inputGain()));
    if (plants.delay().max() > 0) {
      parts.add("a dead time " + Statements.within(plants.delay()));
    }
    return "The frequency test covers every plant with " + String.join("; ", parts) + ".";
  }

  private static Map<String, Object> facts(LoopClass plants, Settings settings) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("type", "frequency");
    facts.put("stiffness", SlopeRanges.ends(plants.slopes().stiffness()));
    if (plants.order() == 2) {
      facts.put("damping", SlopeRanges.ends(plants.slopes().damping()));
    }
    facts.put("input_gain", SlopeRanges.ends(plants.slopes().inputGain()));
    if (plants.delay().max() > 0) {
      facts.put("delay", SlopeRanges.ends(plants.delay()));
    }
    StatedLimits.KEYS.forEach(key -> settings.find(key).ifPresent(x -> facts.put(key.name(), x)));
    return Collections.unmodifiableMap(facts);
  }
}
