package pid.ident.learning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;
import pid.core.search.LearningTask;
import pid.core.search.Trial;
import pid.core.text.Numbers;
import pid.ident.law.ControllerLaw;
import pid.ident.model.FittedModel;
import pid.ident.model.ModelSet;
import pid.ident.model.ParametricModel;

/**
 * The gains that pass both guards: robust for every model of a {@link ModelSet}, and vouched for by
 * the {@link ResponseGuard}. They also lie within the {@link TrustRegion}.
 */
final class RobustGains implements GainSet {
  /** The set's edge moves with each response, so gains that were tried get this much leeway. */
  private static final double MS_TOLERANCE = 1.02;

  /**
   * The best model keeps the limit on Ms. The others, which are less likely, keep this multiple.
   */
  private static final double SPREAD = 1.05;

  /** Gains on the way to a trial, or cut short by a move limit, may have this much more Ms. */
  private static final double PASSING = 1.35;

  /**
   * While nothing has worked, gains keep this {@link TrustRegion#distance} from those that failed.
   */
  private static final double RETREAT = 0.5;

  private static final int FIRST_RESPONSES = 2;

  /** By so much chi-square may exceed the best. */
  private static final double UNREFUTED = 6.25;

  private final List<ModelLoop> loops;
  private final ControllerLaw law;
  private final ResponseGuard guard;
  private final TrustRegion trustRegion;
  private final double ms;
  private final double passingMs;
  private final List<Gains> worked;
  private final List<Gains> failed;

  /** The same few gains are asked about again and again. */
  private final Map<Gains, Double> clearances = new ConcurrentHashMap<>();

  RobustGains(Evidence evidence, ModelSet models) {
    LearningTask task = evidence.task();
    law = evidence.law();
    guard = evidence.guard();
    loops =
        Stream.concat(models.members().stream(), unrefutedCurves(models))
            .map(model -> new ModelLoop(task, law, model))
            .filter(loop -> !evidence.contradicts(loop))
            .toList();
    worked = new MeasuredCosts(evidence).tried();
    // A trial that an upset ended says nothing against its gains.
    failed =
        evidence.trials().stream()
            .filter(trial -> !worked.contains(trial.gains()) && !evidence.wasUpset(trial))
            .map(Trial::gains)
            .toList();
    List<Gains> known =
        worked.isEmpty() && task.openLoopTest().isEmpty()
            ? evidence.trials().stream().map(Trial::gains).toList()
            : worked;
    trustRegion =
        TrustRegion.of(
            evidence,
            models.best(),
            loops.get(0).linear(),
            known.stream().map(law::acting).toList());
    ms = evidence.msLimit();
    // From gains in service that ring, small steps must lead to better ones.
    double sturdiest = worked.stream().mapToDouble(this::worstMs).min().orElse(0);
    passingMs = Math.max(PASSING * ms, Double.isFinite(sturdiest) ? MS_TOLERANCE * sturdiest : 0);
  }

  /**
   * The first responses are followed by the longest moves, and hardly show a curved gain. So until
   * there are more, a curve counts even if it does not yet pay its charge.
   */
  private static Stream<ParametricModel> unrefutedCurves(ModelSet models) {
    double allowed = models.fits().get(0).chiSquare() + UNREFUTED;
    return models.fits().stream()
        .filter(fit -> models.data().size() <= FIRST_RESPONSES && fit.chiSquare() < allowed)
        .map(FittedModel::model)
        .filter(model -> model.slopes().length > 1 && !models.members().contains(model));
  }

  /** Returns the models, the best first. */
  List<ModelLoop> loops() {
    return loops;
  }

  TrustRegion trustRegion() {
    return trustRegion;
  }

  double ms() {
    return ms;
  }

  /** Returns the limit on the Ms of one of the models. */
  double msOn(ModelLoop loop) {
    return loop.equals(loops.get(0)) ? ms : SPREAD * ms;
  }

  /** Returns the greatest Ms of all models, which is infinite if one is unstable. */
  double worstMs(Gains gains) {
    double clearance = clearance(gains);
    return clearance > 0 ? 1 / clearance : Double.POSITIVE_INFINITY;
  }

  /** Tells whether gains that were tried are robust enough to be the answer. */
  boolean accepts(Gains tried) {
    return worstMs(tried) <= MS_TOLERANCE * SPREAD * ms && ms * loops.get(0).clearance(tried) >= 1;
  }

  /** Returns the conditions of the search set that no model has a say in. */
  List<Inequality> cautions() {
    return List.of(
        guard.limit(PASSING * ms),
        new Inequality("a margin for gains far from those tried", this::reserve),
        new Inequality(
            "gains within a factor of " + Numbers.brief(TrustRegion.GROWTH) + " of those tried",
            gains -> trustRegion.slack(law.acting(gains))),
        new Inequality("nearer to gains that worked than to any that failed", this::lead));
  }

  @Override
  public List<Inequality> stability() {
    return List.of(
        msBelow(passingMs),
        guard.stability(),
        new Inequality(
            "gains near those tried", gains -> trustRegion.slack(law.acting(gains)) + PASSING - 1));
  }

  @Override
  public List<Inequality> limits() {
    return Stream.concat(
            Stream.of(
                new Inequality(
                    "Ms <= " + Numbers.brief(ms, 3) + " for the model that fits best",
                    gains -> loops.get(0).clearance(gains) - 1 / ms),
                msBelow(SPREAD * ms)),
            cautions().stream())
        .toList();
  }

  @Override
  public Box box() {
    Gains most = trustRegion.most();
    // How a controller reads ki and kd may depend on kp, so each is taken at both ends of kp.
    double leastKp =
        Math.copySign(Math.max(trustRegion.leastKp(), Math.abs(most.kp()) / 1000), most.kp());
    List<Gains> corners =
        Stream.of(most.kp(), leastKp)
            .flatMap(kp -> Stream.of(new Gains(kp, most.ki(), 0), new Gains(kp, 0, most.kd())))
            .map(law.reading()::given)
            .toList();
    return NearbyGains.boxAround(corners, 1);
  }

  @Override
  public Guarantee guarantee() {
    return new Guarantee(
        Guarantee.Level.LINEAR,
        "Stable for each of %s models that fit the responses, and by the measured responses themselves, over the step that was tried and while no limit is active. That is evidence about the plant, and no proof."
            .formatted(loops.size()));
  }

  @Override
  public Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("type", "learned");
    facts.put("ms", ms);
    facts.put("models", (long) loops.size());
    return facts;
  }

  private Inequality msBelow(double limit) {
    return new Inequality(
        "Ms <= " + Numbers.brief(limit, 3) + " for every model that fits the responses",
        gains -> clearance(gains) - 1 / limit);
  }

  private double clearance(Gains gains) {
    return clearances.computeIfAbsent(
        gains,
        any -> loops.stream().mapToDouble(each -> each.clearance(gains)).min().orElseThrow());
  }

  private double reserve(Gains gains) {
    Gains acting = law.acting(gains);
    double doubt = trustRegion.doubt(acting);
    return doubt == 1
        ? 1
        : ms * loops.get(0).clearance(law.reading().given(acting.times(doubt))) - 1;
  }

  private double lead(Gains gains) {
    if (failed.isEmpty()) {
      return 1;
    }
    return nearest(gains, failed) - (worked.isEmpty() ? RETREAT : nearest(gains, worked));
  }

  private double nearest(Gains gains, List<Gains> others) {
    return others.stream()
        .mapToDouble(other -> trustRegion.distance(law.acting(gains), law.acting(other)))
        .min()
        .orElseThrow();
  }
}
