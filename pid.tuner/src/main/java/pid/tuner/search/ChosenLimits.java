package pid.tuner.search;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import pid.core.Gains;
import pid.core.loop.Experiment;
import pid.core.loop.Loop;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.core.region.GainSet;
import pid.core.search.Trial;
import pid.tuner.requirements.Constraint;
import pid.tuner.requirements.Limit;
import pid.tuner.requirements.Priorities;
import pid.tuner.requirements.Specification;
import pid.tuner.study.BoundStudy;

/** Decides which limits a problem needs besides those that it states. */
record ChosenLimits(RunContext run) {
  private static final double BAND_RESERVE = 0.1;
  private static final int SAMPLES = 501;

  /** Returns the stated limits, and those that are chosen before the search. */
  Priorities priorities(GainSet set) {
    BoundStudy study = run.study();
    Priorities all = study.specification().priorities();
    // A region's own limit on Ms already allows for plants that cannot keep the usual one.
    Priorities needed =
        study.msLimit(set).isPresent() ? all.without(Limit.Rank.CHOSEN_MARGIN) : all;
    return run.isOutside()
        ? needed
        : study.perturbations().againstLateSettling().map(needed::with).orElse(needed);
  }

  /**
   * Tells whether the problem would reward ever higher gains. They are held back only by a price or
   * a limit on the input, and then only if a step in the error makes the input grow with them.
   */
  boolean needsBandwidth() {
    BoundStudy study = run.study();
    Loop loop = study.loop();
    boolean inputCounts =
        study.costWeighsEffort() || loop.requirements().limit(Requirement.PEAK_INPUT).isPresent();
    return !study.specification().seeksGentlest()
        && !(inputCounts && loop.experiment().filter(this::kicks).isPresent());
  }

  /**
   * Returns the limit that the loop must not fail under a small change, if the best gains do and
   * others do not. Few answers need it, and it makes each trial several times as dear.
   */
  Optional<Limit> againstFailure(Trial best) {
    List<Trial> trials = run.findings().tried().trials();
    return run.study()
        .perturbations()
        .againstFailure()
        .filter(limit -> !run.isOutside() && limit.isMissedBy(best))
        .filter(
            limit ->
                trials.stream()
                    .anyMatch(trial -> trial.outcome().succeeded() && !limit.isMissedBy(trial)));
  }

  /**
   * Returns the limit of the responses that never overshoot the settling band, if the gentlest
   * gains so far do. Those responses are an island among the gains that settle in time, which a
   * descent is apt to pass by.
   */
  Optional<Limit> aperiodic(Trial best) {
    double band = 100 * run.study().loop().requirements().settlingBand();
    Constraint withinBand = new Constraint(Requirement.OVERSHOOT_PERCENT, band);
    Optional<Performance> figures = Specification.worst(best.outcome());
    if (figures.isEmpty() || !run.study().specification().seeksGentlest() || run.isOutside()) {
      return Optional.empty();
    }
    Map<Gains, Double> swings = new HashMap<>();
    ToDoubleFunction<Trial> excess =
        figures.get().overshoot().isPresent()
            ? trial -> withinBand.excess(Specification.worst(trial.outcome()), Optional.empty())
            : trial ->
                trial.outcome().succeeded()
                    ? withinBand.excess(swings.computeIfAbsent(trial.gains(), this::swingPercent))
                    : 0;
    return Optional.of(new Limit(withinBand.toString(), Limit.Rank.NO_JUMP, excess, BAND_RESERVE))
        .filter(limit -> limit.isMissedBy(best));
  }

  /** Returns a load's overshoot: how far the error swings back past 0, in percent of its peak. */
  private double swingPercent(Gains gains) {
    Experiment experiment = run.study().loop().experiment().orElseThrow();
    double firstChange =
        experiment.changes().stream()
            .mapToDouble(Experiment.Change::at)
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
    DoubleSummaryStatistics errors =
        run.study().simulation().respond(gains, 0, SAMPLES).samples().stream()
            .filter(sample -> sample.t() < firstChange)
            .mapToDouble(sample -> sample.y().get(0) - experiment.setpoint().get(0))
            .summaryStatistics();
    double lesser = Math.min(errors.getMax(), -errors.getMin());
    return lesser > 0 ? 100 * lesser / Math.max(errors.getMax(), -errors.getMin()) : 0;
  }

  private boolean kicks(Experiment experiment) {
    boolean steps =
        !experiment.setpoint().equals(experiment.initialY())
            || experiment.changes().stream()
                .anyMatch(
                    change ->
                        change.over() == 0 && !change.setpoint().equals(experiment.setpoint()));
    boolean moves = experiment.initialDy().stream().anyMatch(rate -> rate != 0);
    return moves || (steps && run.study().loop().controller().setpointWeight() > 0);
  }
}
