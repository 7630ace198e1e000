package pid.tuner.requirements;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.Table;
import pid.core.loop.Experiment;
import pid.core.loop.Requirement;
import pid.core.loop.Requirements;
import pid.core.text.Numbers;

/** The keys of {@code [requirements]}. */
public final class RequirementsTable {
  private static final Map<Requirement, Parameter<Double>> LIMITS =
      new EnumMap<>(Requirement.class);
  private static final Parameter<Double> SETTLING_PERCENT =
      Parameter.positive(
              "settling_percent", "the error that counts as settled, in percent of the step")
          .check(percent -> percent < 100, "must be below 100")
          .orElse(2.0);

  static {
    Stream.of(Requirement.values()).forEach(each -> LIMITS.put(each, declare(each).optional()));
  }

  public static final Description DESCRIPTION =
      new Description(
          "Limits that the answer must meet in every scenario. With no [cost], it is the gentlest gains that do.",
          Stream.<Parameter<?>>concat(LIMITS.values().stream(), Stream.of(SETTLING_PERCENT))
              .toList());

  private RequirementsTable() {}

  private static Parameter<Double> declare(Requirement requirement) {
    String key = requirement.toString();
    return switch (requirement) {
      case OVERSHOOT_PERCENT ->
          Parameter.nonNegative(key, "the most overshoot, in percent of the step");
      case UNDERSHOOT_PERCENT ->
          Parameter.nonNegative(
              key, "the most that the output may move the wrong way, in percent of the step");
      case SETTLING_TIME ->
          Parameter.positive(key, "the latest time at which the error may settle");
      case RISE_TIME -> Parameter.positive(key, "the longest time from 10% to 90% of the step");
      case PEAK_INPUT -> Parameter.positive(key, "the largest size of the controller's output");
      case PEAK_ERROR -> Parameter.positive(key, "the largest size of the error");
      case FINAL_ERROR -> Parameter.positive(key, "the largest size of the error at the end");
      case MS ->
          Parameter.number(key, "the highest peak of the sensitivity")
              .check(ms -> ms > 1, "must be above 1 (1.2 to 2 is usual)");
      case PHASE_MARGIN ->
          Parameter.positive(key, "the least phase margin, in degrees")
              .check(degrees -> degrees < 180, "must be below 180");
      case GAIN_MARGIN ->
          Parameter.number(key, "the least factor by which the gain may rise, and fall")
              .check(factor -> factor > 1, "must be a factor above 1 (6 dB is 2)");
      case CROSSOVER ->
          Parameter.positive(key, "the lowest crossover frequency, in radians per unit of time");
      case INPUT_NOISE ->
          Parameter.positive(
              key, "the largest RMS of the controller's output that the sensor's noise may cause");
    };
  }

  public static Requirements read(Settings settings) {
    Map<Requirement, Double> limits = new EnumMap<>(Requirement.class);
    LIMITS.forEach(
        (requirement, key) ->
            settings.find(key).ifPresent(limit -> limits.put(requirement, limit)));
    return new Requirements(limits, settings.get(SETTLING_PERCENT) / 100);
  }

  /** Refuses a requirement that this experiment cannot judge. */
  public static void requireMeasurable(
      Table table, Requirements requirements, Experiment experiment) {
    boolean steps = !experiment.setpoint().equals(experiment.initialY());
    for (Requirement each :
        List.of(
            Requirement.OVERSHOOT_PERCENT, Requirement.UNDERSHOOT_PERCENT, Requirement.RISE_TIME)) {
      if (!steps && requirements.limit(each).isPresent()) {
        throw table.invalid(
            each.toString(),
            "it is measured on a setpoint step at time 0, and [experiment] has none; add one, or limit peak_error");
      }
    }
    if (requirements.limit(Requirement.INPUT_NOISE).isPresent()
        && experiment.sensor().variance() == 0) {
      throw table.invalid(
          Requirement.INPUT_NOISE.toString(),
          "the sensor has no noise; state noise or resolution in [experiment]");
    } else if (requirements.limit(Requirement.SETTLING_TIME).orElse(0) >= experiment.horizon()) {
      throw table.invalid(
          Requirement.SETTLING_TIME.toString(),
          "it must lie within the horizon of "
              + Numbers.brief(experiment.horizon())
              + "; lengthen that, or leave it out");
    }
  }
}
