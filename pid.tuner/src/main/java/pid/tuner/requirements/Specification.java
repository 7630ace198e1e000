package pid.tuner.requirements;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.linear.Margins;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.core.loop.RequirementCheck;
import pid.core.loop.Requirements;
import pid.core.search.Trial;

/**
 * What makes one trial better than another: the stated requirements, then those that the lack of a
 * [cost] implies, and then the cost.
 */
public final class Specification {
  /** A search aims this far inside each limit, so that rounded gains still meet it. */
  private static final double RESERVE = 1e-3;

  private static final double GENTLE_RESERVE = 1e-2;

  /** A peak that just stays in the settling band leaves it at the least change of the gains. */
  static final double BAND_RESERVE = 0.1;

  private static final double CLEAR_OVERSHOOT = 0.005;

  private final List<Constraint> stated;
  private final List<Constraint> all;
  private final Optional<Gentleness> gentleness;
  private final Function<Gains, Optional<Margins>> margins;

  public Specification(
      Requirements stated,
      Map<Requirement, Double> implied,
      Optional<Gentleness> gentleness,
      Function<Gains, Optional<Margins>> margins) {
    this(
        Constraint.of(stated.limits()),
        Stream.of(stated.limits(), implied)
            .flatMap(limits -> Constraint.of(limits).stream())
            .toList(),
        gentleness,
        margins);
  }

  private Specification(
      List<Constraint> stated,
      List<Constraint> all,
      Optional<Gentleness> gentleness,
      Function<Gains, Optional<Margins>> margins) {
    this.stated = stated;
    this.all = all;
    this.gentleness = gentleness;
    this.margins = margins;
  }

  /** Returns the same specification, with the margins of another model. */
  public Specification withMargins(Function<Gains, Optional<Margins>> other) {
    return new Specification(stated, all, gentleness, other);
  }

  /** Returns the constraints that come first in {@link Trial#excess}. */
  public List<Constraint> stated() {
    return stated;
  }

  public List<Constraint> implied() {
    return all.subList(stated.size(), all.size());
  }

  public boolean seeksGentlest() {
    return gentleness.isPresent();
  }

  public Optional<Gentleness> gentleness() {
    return gentleness;
  }

  public boolean needsFigures() {
    return all.stream().anyMatch(each -> !each.requirement().isMargin());
  }

  /** Returns the outcome with the cost that counts. */
  public Outcome priced(Gains gains, Outcome outcome) {
    return gentleness
        .filter(any -> outcome.succeeded())
        .map(size -> new Outcome(size.cost(gains), "", outcome.figures(), outcome.trace()))
        .orElse(outcome);
  }

  public Trial judge(int number, Gains gains, Outcome outcome) {
    if (all.isEmpty() || !outcome.succeeded()) {
      return new Trial(number, gains, outcome);
    }
    Optional<Performance> figures = worst(outcome);
    Optional<Margins> found = marginsIfNeeded(gains);
    // A bare cost from outside is all that its source wants minimised.
    return new Trial(
        number,
        gains,
        figures.isPresent() ? priced(gains, outcome) : outcome,
        all.stream().map(each -> each.excess(figures, found)).toList());
  }

  public List<RequirementCheck> check(Gains gains, Optional<Performance> figures) {
    Optional<Margins> found = marginsIfNeeded(gains);
    return stated.stream().map(each -> each.check(figures, found)).toList();
  }

  /** Orders trials that succeeded, the best first. */
  public Comparator<Trial> order() {
    return Comparator.comparingDouble(this::statedViolation)
        .thenComparingDouble(Trial::violation)
        .thenComparing(trial -> seeksGentlest() && lacksReserve(trial))
        .thenComparingDouble(Trial::cost);
  }

  /** Returns by how much a trial passes the point inside one limit at which a search aims. */
  double aimedExcess(Trial trial, int index) {
    double excess = trial.excess().get(index);
    // An excess of exactly 0 is not measured, or can be no lower: there is no inside to aim at.
    return excess == 0 ? 0 : excess + reserve(trial, index);
  }

  private boolean lacksReserve(Trial trial) {
    return IntStream.range(0, trial.excess().size())
        .anyMatch(index -> aimedExcess(trial, index) > reserve(trial, index) / 2);
  }

  private double reserve(Trial trial, int index) {
    if (!seeksGentlest()) {
      return RESERVE;
    } else if (all.get(index).requirement() != Requirement.SETTLING_TIME) {
      return GENTLE_RESERVE;
    }
    // A response that never overshoots has no such peak. The blend keeps the excess continuous.
    double overshoot =
        worst(trial.outcome()).map(figures -> figures.overshoot().orElse(0)).orElse(0.0);
    return Math.max(GENTLE_RESERVE, BAND_RESERVE * Math.min(1, overshoot / CLEAR_OVERSHOOT));
  }

  public double statedViolation(Trial trial) {
    return trial.excess().stream().limit(stated.size()).reduce(0.0, Math::max);
  }

  public static Optional<Performance> worst(Outcome outcome) {
    return Optional.of(outcome.figures()).filter(each -> !each.isEmpty()).map(Performance::worst);
  }

  private Optional<Margins> marginsIfNeeded(Gains gains) {
    return all.stream().anyMatch(each -> each.requirement().isMargin())
        ? margins.apply(gains)
        : Optional.empty();
  }
}
