package pid.ident.learning;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.hipparchus.util.FastMath;
import pid.core.Gains;
import pid.core.search.LearnedModel;
import pid.core.search.LearningTask;
import pid.core.text.Numbers;
import pid.ident.model.Coefficient;
import pid.ident.model.Dataset;
import pid.ident.model.ModelSet;
import pid.ident.model.NoiseModel;
import pid.ident.model.ParametricModel;

/** Chooses the next trial, or the answer, by the models that the responses allow. */
final class ModelBasedStep {
  /** A smaller share of the cost is not worth a trial, however quiet the loop. */
  private static final double LEAST_GAIN = 0.02;

  /** A larger one is, however noisy: the models see through noise that one cost does not. */
  private static final double GREATEST_NOISE = 0.03;

  /** No trial is made only to narrow the set once there are so many responses. */
  private static final int ENOUGH_RESPONSES = 6;

  /** Gains within this share of some that were tried would measure the same. */
  private static final double SAME_GAINS = 0.03;

  /** Noise on the controller's output is worth a warning from this share of its move, RMS. */
  private static final double NOISY_OUTPUT = 0.08;

  /** A response that is off by this share of its move, RMS, casts doubt on the model's figures. */
  private static final double DOUBTFUL = 0.015;

  private final Evidence evidence;
  private final LearningTask task;
  private final ModelSet models;
  private final MeasuredCosts costs;
  private final RobustGains set;
  private final RobustDesign design;
  private final AnswerChoice choice;
  private final ModelLoop nominal;

  ModelBasedStep(Evidence evidence, ModelSet models) {
    this.evidence = evidence;
    this.models = models;
    task = evidence.task();
    costs = new MeasuredCosts(evidence);
    set = new RobustGains(evidence, models);
    design = new RobustDesign(task, evidence.law(), set);
    choice = new AnswerChoice(evidence, models, set, design);
    nominal = set.loops().get(0);
  }

  /** Goes on by cost alone if the models leave no gains that are safe for all of them. */
  Advice advise() {
    RobustDesign.Solution solution = design.solve(costs.tried());
    Gains goal = solution.robust();
    if (!set.isStable(goal) || task.region().filter(region -> !region.isStable(goal)).isPresent()) {
      return new CompassStep(evidence)
          .advise(
              List.of(
                  "No gains were found that are robust for every model that fits the responses."));
    }
    Optional<Gains> answer = choice.best();
    Optional<String> reason = answer.flatMap(gains -> reasonToStop(gains, solution));
    // The cost that is quoted must be the answer's own, so a disturbed trial is made once more.
    Optional<Gains> repeat =
        answer.filter(gains -> !costs.isKnown(gains) && costs.of(gains).getCount() < 2);
    return new Advice(
        set,
        reason.isEmpty() ? Optional.of(goal) : repeat,
        reason.orElse(""),
        answer.map(choice::estimate),
        Optional.of(learned()),
        answer.map(this::claim).orElse(""),
        new ExpectedBand(evidence, set.loops()),
        answer.map(this::warnings).orElse(List.of()));
  }

  private Optional<String> reasonToStop(Gains answer, RobustDesign.Solution solution) {
    Gains goal = solution.robust();
    if (costs.tried().stream()
        .anyMatch(
            tried ->
                !tried.equals(answer)
                    && choice.isRobust(tried)
                    && NearbyGains.separation(goal, tried) < SAME_GAINS)) {
      return Optional.of("the gains that the model prefers were tried, and did no better");
    } else if (!choice.isRobust(answer)) {
      return set.accepts(goal) || set.worstMs(goal) < (1 - LEAST_GAIN) * set.worstMs(answer)
          ? Optional.empty()
          : Optional.of("no sturdier gains were found");
    } else if (choice.meetsRequirements(goal) && !choice.meetsRequirements(answer)) {
      return Optional.empty();
    }
    // More responses also narrow the set, as a standard error falls with the root of the data.
    int responses = models.data().size();
    double narrowing = Math.max(0, 1 - Math.sqrt((double) responses / ENOUGH_RESPONSES));
    double left = saving(answer, goal) + narrowing * saving(goal, solution.nominal());
    double noise = choice.deviation(answer) / Math.abs(nominal.judge(answer).cost());
    String phrase = "the model leaves about " + percent(left) + " to gain, which is ";
    if (left <= Math.min(noise, GREATEST_NOISE)) {
      return Optional.of(phrase + "within the noise of a trial");
    }
    return Optional.of(phrase + "not worth a trial").filter(any -> left <= LEAST_GAIN);
  }

  /** Returns the share of the cost that a change of gains saves, on the best model. */
  private double saving(Gains from, Gains to) {
    return Math.max(0, -FastMath.expm1(design.merit(to) - design.merit(from)));
  }

  private LearnedModel learned() {
    ParametricModel best = models.best();
    return new LearnedModel(
        best.toString(),
        best.ends().stream().map(end -> end.transferFunction(1)).toList(),
        evidence.trials().stream().map(trial -> nominal.prediction().show(trial.gains())).toList(),
        Optional.of(evidence.law().controller()),
        evidence.law()::acting,
        evidence.noise().orElse(0));
  }

  private String claim(Gains answer) {
    return "The cost was measured. The margins and the response's figures are those of the model that fits the responses best. The highest Ms of the %s models that fit is %s."
            .formatted(set.loops().size(), Numbers.brief(set.worstMs(answer), 3))
        + (task.rejectsLoads() ? loadClaim(answer) : "");
  }

  private String loadClaim(Gains answer) {
    return " The gains were chosen for a load, and not for that cost: on the model, a step of %s at the plant's input costs %s, against %s with the gains of trial 1."
        .formatted(
            Numbers.brief(nominal.prediction().load(), 2),
            Numbers.brief(nominal.prediction().predict(answer, false).cost(), 3),
            Numbers.brief(
                nominal.prediction().predict(evidence.trials().get(0).gains(), false).cost(), 3));
  }

  private List<String> warnings(Gains answer) {
    List<String> warnings = new ArrayList<>();
    Recordings recorded = evidence.recordings().orElseThrow();
    if (recorded.trials().stream().anyMatch(t -> recorded.resampler().hasUntimedLoad(t.trial()))) {
      DoubleSummaryStatistics delays =
          models.members().stream()
              .mapToDouble(each -> each.time(Coefficient.DELAY))
              .summaryStatistics();
      warnings.add(
          "The logs do not mark when the load came, so the dead time is only known to lie between %s and %s. The gains allow for all of that. To narrow it, give tell --load-at."
              .formatted(Numbers.brief(delays.getMin(), 2), Numbers.brief(delays.getMax(), 2)));
    }
    if (!costs.isKnown(answer)) {
      warnings.add("Every trial of these gains was disturbed, so their cost is not their own.");
    }
    if (!choice.isRobust(answer)) {
      warnings.add(
          "No gains that were tried keep Ms within %s for every model that fits the responses. These come nearest, with %s."
              .formatted(Numbers.brief(set.ms(), 3), Numbers.brief(set.worstMs(answer), 3)));
    }
    if (design.keepsLeastIntegral(answer)) {
      Gains acting = evidence.law().acting(answer);
      warnings.add(
          "The cost asks for even less integral action, and the integral time was held at %s so that a load is still removed. If loads matter, set goal = \"load\" in [experiment]."
              .formatted(Numbers.brief(acting.kp() / acting.ki(), 3)));
    }
    int index = models.data().size() - 1;
    Dataset last = models.data().get(index);
    double jitter = NoiseModel.whiteDeviation(last.input()) / Math.abs(last.inputMove());
    if (jitter > NOISY_OUTPUT) {
      warnings.add(
          "Sensor noise moves the controller's output by %s of its greatest move (RMS), which wears a valve. Filter the derivative more, or lower ms in [requirements]."
              .formatted(percent(jitter)));
    }
    boolean figuresCount =
        task.requirements().limits().keySet().stream().anyMatch(each -> !each.isMargin());
    if (figuresCount && models.misfit(index) > DOUBTFUL) {
      warnings.add(
          "The requirements were checked on the model, from which the last response strays by %s of its move (RMS) besides its noise. Drift or a sticking valve may move the real figures by as much."
              .formatted(percent(models.misfit(index))));
    }
    return warnings;
  }

  private static String percent(double share) {
    return Numbers.brief(Math.rint(1000 * share) / 10, 2) + "%";
  }
}
