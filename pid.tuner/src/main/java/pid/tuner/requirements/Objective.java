package pid.tuner.requirements;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import pid.core.loop.Loop;
import pid.core.loop.Outcome;
import pid.core.loop.Requirement;
import pid.core.search.Trial;

/**
 * What one search is to minimise, as the view that its optimizer gets of each trial.
 *
 * @param limits each gives an entry of {@link Trial#excess} in that view
 */
public record Objective(
    Specification specification,
    ToDoubleFunction<Trial> cost,
    List<ToDoubleFunction<Trial>> limits) {
  /** The power by which a cost rises with a violation, for an optimizer that sees costs alone. */
  private static final double PENALTY = 10;

  /** Returns the cost under every constraint. */
  public static Objective of(Specification specification) {
    return new Objective(specification, Trial::cost, limits(specification, index -> true));
  }

  /**
   * Returns the same, for responses that never overshoot the settling band. Those are an island
   * among the gains that settle in time, which a search for the gentlest is apt to pass by.
   */
  public static Optional<Objective> aperiodic(Specification specification, Loop loop) {
    double band = 100 * loop.requirements().settlingBand();
    boolean steps =
        loop.experiment().filter(trial -> !trial.setpoint().equals(trial.initialY())).isPresent();
    if (!specification.seeksGentlest()
        || !steps
        || loop.requirements().limit(Requirement.OVERSHOOT_PERCENT).orElse(Double.POSITIVE_INFINITY)
            <= band) {
      return Optional.empty();
    }
    Constraint withinBand =
        new Constraint(Requirement.OVERSHOOT_PERCENT, (1 - Specification.BAND_RESERVE) * band);
    List<ToDoubleFunction<Trial>> limits = new ArrayList<>(limits(specification, index -> true));
    limits.add(trial -> withinBand.excess(Specification.worst(trial.outcome()), Optional.empty()));
    return Optional.of(new Objective(specification, Trial::cost, limits));
  }

  /**
   * Returns the cost under the stated requirements, with the implied ones as near as they allow.
   */
  public static Objective stated(Specification specification) {
    int count = specification.stated().size();
    return new Objective(
        specification,
        trial -> raised(trial.cost(), trial.excess().stream().skip(count).reduce(0.0, Math::max)),
        limits(specification, index -> index < count));
  }

  /** Returns how far one stated requirement is missed, under the others. */
  public static Objective relaxing(Specification specification, int relaxed) {
    Constraint constraint = specification.stated().get(relaxed);
    ToDoubleFunction<Trial> miss =
        trial -> {
          OptionalDouble value =
              specification
                  .check(trial.gains(), Specification.worst(trial.outcome()))
                  .get(relaxed)
                  .value();
          return StrictMath.exp(
              value.isPresent()
                  ? constraint.excess(value.getAsDouble())
                  : 2 + trial.excess().get(relaxed));
        };
    return new Objective(
        specification,
        miss,
        limits(specification, index -> index != relaxed && index < specification.stated().size()));
  }

  private static List<ToDoubleFunction<Trial>> limits(
      Specification specification, IntPredicate kept) {
    return IntStream.range(0, specification.stated().size() + specification.implied().size())
        .filter(kept)
        .<ToDoubleFunction<Trial>>mapToObj(
            index -> trial -> specification.aimedExcess(trial, index))
        .toList();
  }

  public int constraints() {
    return limits.size();
  }

  public Trial view(Trial trial, boolean modelsRequirements) {
    if (trial.excess().isEmpty()) {
      return trial;
    }
    List<Double> excess = limits.stream().map(limit -> limit.applyAsDouble(trial)).toList();
    double value = cost.applyAsDouble(trial);
    double heard =
        modelsRequirements ? value : raised(value, excess.stream().reduce(0.0, Math::max));
    return new Trial(
        trial.number(),
        trial.gains(),
        new Outcome(heard, "", trial.outcome().figures(), trial.outcome().trace()),
        excess);
  }

  private static double raised(double cost, double violation) {
    return cost + Math.abs(cost) * StrictMath.expm1(PENALTY * violation);
  }
}
