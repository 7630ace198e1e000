package pid.tuner.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import pid.core.Gains;
import pid.core.linear.LoopAnalysis;
import pid.core.loop.GainSchedule;
import pid.core.loop.Requirement;
import pid.core.region.GainSet;
import pid.core.tuning.ScheduleReview;
import pid.tuner.joint.Excess;
import pid.tuner.joint.TunableParameters;
import pid.tuner.requirements.Constraint;

/** The limits that a joint search holds a schedule to, at its points and at levels between them. */
final class RangeLimits {
  /** At first each stretch is tested at the ends of so many parts. */
  private static final int PARTS = 4;

  /** A search aims this far inside each limit, so that rounded gains still keep it. */
  private static final double RESERVE = 1e-3;

  /** A stretch that was unstable, and has no limit on Ms, is given this one. */
  private static final Constraint FALLBACK = new Constraint(Requirement.MS, 2);

  /**
   * One group of limits on the gains at one level. Its excesses are absent if they are unstable.
   */
  private static final class LimitGroup {
    private final double level;
    private final BiFunction<FrozenLoops, Gains, Optional<List<Excess>>> test;

    /** A probe for a slope changes one point's gains, and so leaves most answers as they were. */
    private final Map<Map.Entry<Map<String, Double>, Gains>, Optional<List<Excess>>> known =
        new HashMap<>();

    LimitGroup(double level, BiFunction<FrozenLoops, Gains, Optional<List<Excess>>> test) {
      this.level = level;
      this.test = test;
    }

    Optional<List<Excess>> excesses(FrozenLoops loops, GainSchedule schedule) {
      return known.computeIfAbsent(
          Map.entry(loops.shared(), schedule.at(level)), key -> test.apply(loops, key.getValue()));
    }
  }

  private final FrozenLoops frozen;
  private final List<LimitGroup> groups = new ArrayList<>();

  RangeLimits(FrozenLoops frozen, List<PointOptimum> optima) {
    this.frozen = frozen;
    IntStream.range(0, optima.size()).forEach(index -> addPoint(index, optima.get(index)));
    for (int point = 0; point < optima.size() - 1; point++) {
      for (double level : frozen.levels(point, PARTS)) {
        add(level, frozen.limits(point));
      }
    }
  }

  /** Tests each level too at which a margin is worst in a stretch that breaks a limit. */
  void addWorstOf(List<ScheduleReview.Stretch> stretches) {
    for (int point = 0; point < stretches.size(); point++) {
      ScheduleReview.Stretch stretch = stretches.get(point);
      if (stretch.keepsLimits()) {
        continue;
      }
      List<Constraint> limits = new ArrayList<>(frozen.limits(point));
      stretch
          .worst()
          .ifPresent(
              worst -> {
                if (!worst.margins().stable()
                    && limits.stream().noneMatch(limit -> limit.requirement() == Requirement.MS)) {
                  limits.add(FALLBACK);
                }
                add(worst.at(), limits);
              });
      for (Constraint limit : limits) {
        stretch.levels().stream()
            .max(
                Comparator.comparingDouble(
                    level -> limit.excess(Optional.empty(), Optional.of(level.margins()))))
            .ifPresent(worst -> add(worst.at(), List.of(limit)));
      }
    }
  }

  /** Returns the excess over each limit, unless the loop is unstable at some level. */
  Optional<List<Excess>> of(ScheduleCandidate candidate) {
    FrozenLoops loops = frozen.with(candidate.shared());
    List<Excess> all =
        new ArrayList<>(TunableParameters.ofLeads(frozen.controller(), loops.controller()));
    for (LimitGroup group : groups) {
      Optional<List<Excess>> some = group.excesses(loops, candidate.gains());
      if (some.isEmpty()) {
        return some;
      }
      all.addAll(some.get());
    }
    return Optional.of(all);
  }

  boolean areKeptBy(ScheduleCandidate candidate) {
    return of(candidate)
        .filter(excesses -> excesses.stream().allMatch(excess -> excess.amount() <= 0))
        .isPresent();
  }

  /** Of its region's limits, a point keeps those that its own search did not lift. */
  private void addPoint(int index, PointOptimum own) {
    double at = own.point().at();
    List<Constraint> margins = Constraint.of(own.point().marginLimits());
    groups.add(
        new LimitGroup(
            at,
            (loops, gains) ->
                excesses(loops.points().get(index).study().analysis(), margins, gains)));
    add(at, margins);
    own.point()
        .searchSet(own.gains())
        .ifPresent(
            set -> {
              List<Double> before = own.point().slacks(set, own.gains());
              groups.add(
                  new LimitGroup(
                      at, (loops, gains) -> ofSet(loops.points().get(index), set, before, gains)));
            });
  }

  private void add(double level, List<Constraint> limits) {
    groups.add(new LimitGroup(level, (loops, gains) -> excesses(loops.at(level), limits, gains)));
  }

  private static Optional<List<Excess>> ofSet(
      SchedulePoint point, GainSet set, List<Double> before, Gains gains) {
    List<Double> slacks = point.slacks(set, gains);
    if (point.isBarred(gains) || slacks.size() != before.size()) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, slacks.size())
            .filter(i -> before.get(i) >= 0)
            .mapToObj(i -> new Excess(-slacks.get(i), /* firm= */ true))
            .toList());
  }

  private static Optional<List<Excess>> excesses(
      LoopAnalysis models, List<Constraint> limits, Gains gains) {
    if (models.loops().isEmpty()) {
      return Optional.of(List.of());
    }
    double clearance =
        models.loops().stream().mapToDouble(model -> model.clearance(gains)).min().orElseThrow();
    if (!(clearance > 0)) {
      return Optional.empty();
    }
    return Optional.of(
        limits.stream()
            .map(
                limit ->
                    limit.requirement() == Requirement.MS
                        ? limit.excess(1 / clearance)
                        : limit.excess(Optional.empty(), models.margins(gains, 0)))
            .map(amount -> new Excess(amount + RESERVE, /* firm= */ true))
            .toList());
  }
}
