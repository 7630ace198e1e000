package pid.tuner.requirements;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import pid.core.linear.Margins;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.core.loop.RequirementCheck;
import pid.core.search.Trial;
import pid.core.text.Numbers;

/** One requirement and its limit: how it is read from a trial, and how far a trial is from it. */
public record Constraint(Requirement requirement, double limit) {
  /** A percentage this small is the simulator's rounding, so that a limit of 0 can be met. */
  private static final double NO_PERCENT = 1e-4;

  /** A figure is counted from this share of its limit, so that 0 has a logarithm. */
  private static final double OFFSET = 0.05;

  /** Far inside a limit, only the fact matters. */
  private static final double LEAST_EXCESS = -3;

  private static final double MOST_EXCESS = 10;

  public static List<Constraint> of(Map<Requirement, Double> limits) {
    return limits.entrySet().stream()
        .map(each -> new Constraint(each.getKey(), each.getValue()))
        .toList();
  }

  /** Returns it with a limit of few digits, to show one that was computed. */
  public Constraint rounded() {
    return new Constraint(requirement, Double.parseDouble(Numbers.brief(limit, 4)));
  }

  /** Returns the tightest limit of three digits that a value meets. */
  public String limitAllowing(double value) {
    RoundingMode outwards = requirement.isLowerLimit() ? RoundingMode.DOWN : RoundingMode.UP;
    return Numbers.brief(
        BigDecimal.valueOf(value).round(new MathContext(3, outwards)).doubleValue());
  }

  public RequirementCheck check(Optional<Performance> figures, Optional<Margins> margins) {
    OptionalDouble value =
        requirement.isMargin()
            ? margins.filter(Margins::stable).map(this::read).orElse(OptionalDouble.empty())
            : figures.map(this::read).orElse(OptionalDouble.empty());
    return new RequirementCheck(requirement, limit, value, value.stream().anyMatch(this::allows));
  }

  /** Returns {@link Trial#excess}, which is 0 for what a source of trials does not measure. */
  public double excess(Optional<Performance> figures, Optional<Margins> margins) {
    if (requirement.isMargin() ? margins.isEmpty() : figures.isEmpty()) {
      return 0;
    }
    RequirementCheck check = check(figures, margins);
    // The settling time jumps by a whole swing, which no model could follow.
    OptionalDouble late =
        requirement == Requirement.SETTLING_TIME
            ? figures.orElseThrow().lateError()
            : OptionalDouble.empty();
    double excess =
        late.isPresent()
            ? logRatio(late.getAsDouble(), 1, OFFSET)
            : check.value().isPresent() ? excess(check.value().getAsDouble()) : -LEAST_EXCESS;
    return check.met()
        ? Math.max(LEAST_EXCESS, Math.min(0, excess))
        : Math.min(MOST_EXCESS, Math.max(Double.MIN_NORMAL, excess));
  }

  /**
   * Returns how far a trial with this excess is from the limit. A late response is as far as it is
   * late.
   */
  double miss(Optional<Performance> figures, double excess) {
    if (requirement != Requirement.SETTLING_TIME || figures.isEmpty()) {
      return excess;
    }
    OptionalDouble settled = figures.get().settlingTime();
    return settled.isPresent()
        ? Math.min(-LEAST_EXCESS, excess(settled.getAsDouble()))
        : excess - LEAST_EXCESS;
  }

  public double excess(double value) {
    double excess = logRatio(value, limit, Math.max(isPercent() ? 1 : 0, OFFSET * limit));
    return requirement.isLowerLimit() ? -excess : excess;
  }

  private static double logRatio(double value, double limit, double offset) {
    return StrictMath.log((value + offset) / (limit + offset));
  }

  private boolean allows(double value) {
    return requirement.isLowerLimit()
        ? value >= limit
        : value <= (isPercent() ? Math.max(limit, NO_PERCENT) : limit);
  }

  private boolean isPercent() {
    return requirement == Requirement.OVERSHOOT_PERCENT
        || requirement == Requirement.UNDERSHOOT_PERCENT;
  }

  private OptionalDouble read(Performance figures) {
    return switch (requirement) {
      case OVERSHOOT_PERCENT -> percent(figures.overshoot());
      case UNDERSHOOT_PERCENT -> percent(figures.undershoot());
      case SETTLING_TIME -> figures.settlingTime();
      case RISE_TIME -> figures.riseTime();
      // A log that lacks the input has a peak of 0, which must not pass for a measurement.
      case PEAK_INPUT -> DoubleStream.of(figures.peakInput()).filter(peak -> peak > 0).findAny();
      case PEAK_ERROR -> figures.peakError();
      case FINAL_ERROR -> OptionalDouble.of(figures.finalError());
      case MS, PHASE_MARGIN, GAIN_MARGIN, CROSSOVER, INPUT_NOISE -> OptionalDouble.empty();
    };
  }

  private OptionalDouble read(Margins margins) {
    return switch (requirement) {
      case MS -> OptionalDouble.of(margins.ms());
      case PHASE_MARGIN -> OptionalDouble.of(margins.phaseMarginDegrees());
      case CROSSOVER -> margins.crossover();
      case INPUT_NOISE -> margins.inputNoise();
      default -> OptionalDouble.of(Math.min(margins.gainMargin(), margins.downwardGainMargin()));
    };
  }

  private static OptionalDouble percent(OptionalDouble fraction) {
    return fraction.isPresent() ? OptionalDouble.of(100 * fraction.getAsDouble()) : fraction;
  }

  @Override
  public String toString() {
    return requirement + (requirement.isLowerLimit() ? " >= " : " <= ") + Numbers.brief(limit);
  }
}
