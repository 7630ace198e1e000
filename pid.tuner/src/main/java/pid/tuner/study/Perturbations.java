package pid.tuner.study;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.Loop;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.core.loop.Requirements;
import pid.core.plant.OdeModel;
import pid.core.search.Trial;
import pid.core.text.Numbers;
import pid.tuner.requirements.Constraint;
import pid.tuner.requirements.Limit;

/**
 * Tries gains on a loop that is a little different: with more gain, with less, and with a larger
 * step. An optimum often lies at an edge beyond which a figure jumps, or the loop fails.
 */
public final class Perturbations {
  private static final double GAIN_CHANGE = 0.05;
  private static final double STEP_CHANGE = 0.1;

  /**
   * With less gain any loop is slower, so a changed one may settle this much later than required.
   */
  private static final double LATE = 1.1;

  /**
   * A figure jumps if it grows by this factor, which no smooth one does under so small a change.
   */
  private static final double JUMP = 1.25;

  private static final double RESERVE = 0.02;
  private static final int MOST_REMEMBERED = 1024;

  private final BoundStudy study;
  private final Loop loop;
  private final Map<Gains, List<Changed>> known = new ConcurrentHashMap<>();
  private @Nullable Map<String, ScenarioSimulation> largerSteps;

  /** One change, in words that follow "with", and what came of it. */
  private record Changed(String change, Outcome outcome) {}

  Perturbations(BoundStudy study) {
    this.study = study;
    loop = study.loop();
  }

  /**
   * Returns the limit that a change of gain must not make the loop settle late, if a time is asked.
   */
  public Optional<Limit> againstLateSettling() {
    return loop.requirements().limit(Requirement.SETTLING_TIME).stream()
        .mapToObj(this::againstSettlingAfter)
        .findAny();
  }

  private Limit againstSettlingAfter(double required) {
    Experiment experiment = loop.experiment().orElseThrow();
    double latest = Math.min(LATE * required, (required + experiment.horizon()) / 2);
    Constraint settles = new Constraint(Requirement.SETTLING_TIME, latest);
    ScenarioSimulation simulation =
        study
            .simulations()
            .withinHorizon(
                new Requirements(
                    Map.of(Requirement.SETTLING_TIME, latest), loop.requirements().settlingBand()));
    Map<Integer, Double> excess = new HashMap<>();
    WorstScenarioFirst scenarios = new WorstScenarioFirst(study.scenarios().size());
    int stated = study.specification().stated().size();
    Function<Trial, Double> measure =
        trial -> {
          Perturbations own = of(trial);
          List<Gains> changed = own.stableChanges(trial.gains());
          ScenarioSimulation tuned = simulation.under(own.loop.controller());
          // This limit gives way to any that is stated, so it decides nothing for gains that miss
          // one.
          boolean decisive = trial.excess().stream().limit(stated).allMatch(each -> each <= 0);
          return changed.isEmpty()
              ? 1.0
              : scenarios.worstExcess(settles, some -> tuned.only(some).measure(changed), decisive);
        };
    return new Limit(
        "settling_time <= %s with %s more or less gain"
            .formatted(Numbers.brief(latest, 3), percent(GAIN_CHANGE)),
        Limit.Rank.NO_JUMP,
        trial -> excess.computeIfAbsent(trial.number(), any -> measure.apply(trial)),
        RESERVE);
  }

  /** Returns the limit that no change may make the loop fail, unless it is linear and so cannot. */
  public Optional<Limit> againstFailure() {
    Limit limit =
        new Limit(
            "no failure with %s more or less gain, or a %s larger step"
                .formatted(percent(GAIN_CHANGE), percent(STEP_CHANGE)),
            Limit.Rank.NO_FAILURE,
            // An edge has no slope, so all gains on its safe side count as near it.
            trial ->
                of(trial).of(trial.gains()).stream()
                        .allMatch(changed -> changed.outcome().succeeded())
                    ? -GAIN_CHANGE
                    : GAIN_CHANGE,
            RESERVE);
    return Optional.of(limit).filter(any -> !isLinear());
  }

  /** Words the worst that a change does to gains with these figures. */
  Optional<String> warning(Gains gains, Performance figures) {
    List<Changed> all = of(gains);
    return all.stream()
        .filter(changed -> !changed.outcome().succeeded())
        .map(
            changed ->
                "These gains are near an edge: with %s, the simulation fails: %s."
                    .formatted(changed.change(), changed.outcome().failure()))
        .findFirst()
        .or(() -> all.stream().flatMap(changed -> jump(figures, changed).stream()).findFirst());
  }

  private Optional<String> jump(Performance before, Changed changed) {
    Performance after = Performance.worst(changed.outcome().figures());
    OptionalDouble unsettled = OptionalDouble.of(loop.experiment().orElseThrow().horizon());
    return jump("the peak error", before.peakError(), after.peakError())
        .or(
            () ->
                jump(
                    "the peak input",
                    OptionalDouble.of(before.peakInput()),
                    OptionalDouble.of(after.peakInput())))
        .or(() -> jump("the settling time", before.settlingTime(), after.settlingTime()))
        .or(
            () ->
                jump("", before.settlingTime(), unsettled)
                    .filter(any -> after.settlingTime().isEmpty())
                    .map(any -> "the response no longer settles"))
        .map(text -> "These gains are near an edge: with " + changed.change() + ", " + text + ".");
  }

  private static Optional<String> jump(String figure, OptionalDouble before, OptionalDouble after) {
    return before.orElse(0) > 0 && after.orElse(0) > JUMP * before.getAsDouble()
        ? Optional.of(
            "%s jumps from %s to %s"
                .formatted(
                    figure,
                    Numbers.brief(before.getAsDouble(), 3),
                    Numbers.brief(after.getAsDouble(), 3)))
        : Optional.empty();
  }

  private Perturbations of(Trial trial) {
    return study.with(trial.tuned()).perturbations();
  }

  private List<Changed> of(Gains gains) {
    if (known.size() > MOST_REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(
        gains,
        any ->
            Stream.concat(
                    withChangedGain(gains),
                    largerSteps().entrySet().stream()
                        .map(
                            step ->
                                new Changed(
                                    step.getKey(), step.getValue().measure(List.of(gains)).get(0))))
                .toList());
  }

  /**
   * Gains are simulated only where they are stable. The warning of thin margins covers the rest.
   */
  private List<Gains> stableChanges(Gains gains) {
    return Stream.of(gains.times(1 + GAIN_CHANGE), gains.times(1 - GAIN_CHANGE))
        .filter(
            changed ->
                study.analysis().loops().stream().allMatch(model -> model.clearance(changed) > 0))
        .toList();
  }

  private Stream<Changed> withChangedGain(Gains gains) {
    Gains more = gains.times(1 + GAIN_CHANGE);
    List<Gains> stable = stableChanges(gains);
    List<Outcome> outcomes = study.simulation().measure(stable);
    return IntStream.range(0, stable.size())
        .mapToObj(
            i ->
                new Changed(
                    percent(GAIN_CHANGE)
                        + (stable.get(i).equals(more) ? " more gain" : " less gain"),
                    outcomes.get(i)));
  }

  /** A step grows at its end and, where the plant does not start at rest at 0, at its start. */
  private synchronized Map<String, ScenarioSimulation> largerSteps() {
    if (largerSteps == null) {
      largerSteps = new LinkedHashMap<>();
      Experiment usual = loop.experiment().orElseThrow();
      String larger = percent(STEP_CHANGE);
      if (!isLinear()) {
        largerSteps.put(
            "a " + larger + " larger step",
            study.simulations().of(LargerSteps.ofSetpointAndLoad(usual, 1 + STEP_CHANGE)));
      }
      Experiment further = LargerSteps.fromFurtherAway(usual, 1 + STEP_CHANGE);
      if (loop.plant() instanceof OdeModel
          && !usual.setpoint().equals(usual.initialY())
          && usual.initialY().stream().anyMatch(y -> y != 0)
          && study.simulations().canStart(further)) {
        largerSteps.put("a start " + larger + " further away", study.simulations().of(further));
      }
    }
    return largerSteps;
  }

  private boolean isLinear() {
    Controller controller = loop.controller();
    return loop.plant().isLinear()
        && loop.plant().operating().isEmpty()
        && controller.outputLimits().isEmpty()
        && controller.rateLimit().isEmpty();
  }

  private static String percent(double share) {
    return Numbers.brief(100 * share) + "%";
  }
}
