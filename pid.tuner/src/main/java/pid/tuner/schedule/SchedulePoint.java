package pid.tuner.schedule;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.Margins;
import pid.core.loop.Requirement;
import pid.core.loop.RequirementCheck;
import pid.core.region.GainSet;
import pid.core.search.Trial;
import pid.core.text.Numbers;
import pid.core.tuning.Problem;
import pid.core.tuning.ScheduleReview;
import pid.tuner.requirements.Constraint;
import pid.tuner.requirements.Specification;
import pid.tuner.service.Binder;
import pid.tuner.study.BoundStudy;
import pid.tuner.study.Engine;

/**
 * The single loop at one point of a schedule, and the limits on its margins.
 *
 * @param region for the controller as the problem states it; empty if it has no gains here, which
 *     does not stop a simulation
 */
record SchedulePoint(double at, Problem problem, BoundStudy study, Optional<GainSet> region) {
  private static final int MOST_BANDWIDTHS = 8;

  static SchedulePoint of(Problem schedule, double at, Binder binder, Engine engine) {
    Problem moved = schedule.restingAt(at);
    BoundStudy study = naming(at, () -> new BoundStudy(moved, binder, engine));
    try {
      return new SchedulePoint(at, moved, study, Optional.of(study.gainSet()));
    } catch (BadInputException noRegion) {
      // A search raises this again, with its cause.
      return new SchedulePoint(at, moved, study, Optional.empty());
    }
  }

  /** Does work for a point, and names that in any complaint about the problem. */
  static <T> T naming(double at, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new BadInputException(
          e.getMessage() + " (at the schedule's point " + Numbers.brief(at) + ")", e);
    }
  }

  /** Returns it with values for the numbers that say "tune". */
  SchedulePoint with(Map<String, Double> tuned) {
    return new SchedulePoint(at, problem, study.with(tuned), region);
  }

  /** Returns the required margins, with the region's limit on Ms if that is the lower. */
  Map<Requirement, Double> marginLimits() {
    Map<Requirement, Double> limits = new EnumMap<>(Requirement.class);
    limits.putAll(study.loop().requirements().limits());
    limits.keySet().removeIf(requirement -> !requirement.isMargin());
    region.ifPresent(
        set -> study.msLimit(set).ifPresent(ms -> limits.merge(Requirement.MS, ms, Math::min)));
    return limits;
  }

  boolean statesMs() {
    return Stream.of("region", "requirements")
        .anyMatch(table -> problem.table(table).values().containsKey("ms"));
  }

  boolean keepsMargins(Gains gains, LoopAnalysis atRest) {
    Optional<Margins> margins = margins(gains, atRest);
    return margins.isEmpty()
        || (margins.get().stable() && checks(margins).allMatch(RequirementCheck::met));
  }

  /** Simulates the experiment. */
  Trial judge(Gains gains) {
    Specification specification = study.specification();
    return specification.judge(
        0, gains, specification.needsFigures() ? study.measure(gains) : study.cost(gains));
  }

  ScheduleReview.AtPoint review(Gains gains, LoopAnalysis atRest) {
    Optional<Margins> margins = margins(gains, atRest);
    Stream<RequirementCheck> onResponse =
        study.requirements(gains).stream().filter(check -> !check.requirement().isMargin());
    return new ScheduleReview.AtPoint(
        at,
        gains,
        study.measure(gains),
        margins,
        Stream.concat(onResponse, checks(margins)).toList(),
        allows(gains));
  }

  List<String> warnings(Gains gains) {
    List<String> warnings = new ArrayList<>(study.warnings());
    try {
      study.gainSet();
    } catch (BadInputException noRegion) {
      warnings.add("There is no region: " + noRegion.getMessage());
    }
    if (study.margins(gains).map(Margins::stable).orElse(true)) {
      warnings.addAll(study.warnings(gains));
    }
    return warnings;
  }

  /** Returns the region under the least limit on the bandwidth that allows a search's answer. */
  Optional<GainSet> searchSet(Gains answer) {
    return study.askRegion(
        () ->
            region.map(
                set ->
                    set.bandLimited()
                        .limit(MOST_BANDWIDTHS)
                        .filter(slower -> slacks(slower, answer).stream().allMatch(x -> x >= 0))
                        .findFirst()
                        .orElse(set)));
  }

  /** Returns how far gains are inside each limit of a set, under this point's filter. */
  List<Double> slacks(GainSet set, Gains gains) {
    GainSet own = study.own(set);
    return study.askRegion(() -> own.limits().stream().map(limit -> limit.at(gains)).toList());
  }

  /** Where no limit on Ms stands for the region, only the region knows which gains are stable. */
  boolean isBarred(Gains gains) {
    return region.filter(set -> study.msLimit(set).isEmpty()).isPresent() && !allows(gains);
  }

  private boolean allows(Gains gains) {
    return region
        .map(study::own)
        .filter(set -> study.askRegion(() -> set.isStable(gains)))
        .isPresent();
  }

  /** Returns the worst margins at the point itself and at its experiment's setpoints. */
  private Optional<Margins> margins(Gains gains, LoopAnalysis atRest) {
    return Stream.of(atRest.margins(gains), study.margins(gains))
        .flatMap(Optional::stream)
        .reduce(Margins::worst);
  }

  private Stream<RequirementCheck> checks(Optional<Margins> margins) {
    return Constraint.of(marginLimits()).stream()
        .map(limit -> limit.check(Optional.empty(), margins));
  }
}
