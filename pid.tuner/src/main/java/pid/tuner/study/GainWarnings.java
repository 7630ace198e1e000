package pid.tuner.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.linear.Margins;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.core.text.Numbers;
import pid.tuner.requirements.GainSize;

/** What an engineer should hear before putting gains on the plant. */
public record GainWarnings(BoundStudy study, Gains gains) {
  private static final double HIGHEST_MS = 2.005;
  private static final double LEAST_PHASE_MARGIN = 30;
  private static final double LEAST_GAIN_MARGIN = 1.5;

  /** An integral this many horizons slow gives under a tenth of what kp does in a whole trial. */
  private static final double SLOW_INTEGRAL = 10;

  /** On a plant that integrates, only an integral of dozens of settling times keeps within 2%. */
  private static final double SLOW_SETTLING = 60;

  /** Returns the warnings. Only figures that were simulated can be followed past the horizon. */
  public List<String> of(Optional<Performance> figures, boolean simulated) {
    return Stream.of(
            study.margins(gains).flatMap(this::thinMargins),
            slowIntegral(figures),
            figures.flatMap(known -> study.beyondHorizon().warning(gains, known, simulated)),
            figures.filter(any -> simulated).flatMap(study.beyondHorizon()::truncatedCost),
            figures
                .filter(any -> simulated)
                .flatMap(known -> study.perturbations().warning(gains, known)))
        .flatMap(Optional::stream)
        .toList();
  }

  /** A margin for which the user has set a limit is judged by that alone. */
  private Optional<String> thinMargins(Margins margins) {
    if (!margins.stable()) {
      return Optional.of(
          "These gains are unstable at the setpoint, by the plant's linear model. Do not use them.");
    }
    if (margins.delayMargin() == 0) {
      return Optional.of(
          "The least dead time or lag would make this loop unstable, and every real controller has some. Lower kd, add a filter under [controller], or use PI.");
    }
    Set<Requirement> limited = study.loop().requirements().limits().keySet();
    double gainMargin = Math.min(margins.gainMargin(), margins.downwardGainMargin());
    List<String> thin = new ArrayList<>();
    if (margins.ms() > HIGHEST_MS && !limited.contains(Requirement.MS)) {
      thin.add("Ms is " + brief(margins.ms()));
    }
    if (margins.phaseMarginDegrees() < LEAST_PHASE_MARGIN
        && !limited.contains(Requirement.PHASE_MARGIN)) {
      thin.add("the phase margin is " + brief(margins.phaseMarginDegrees()) + " degrees");
    }
    if (gainMargin < LEAST_GAIN_MARGIN && !limited.contains(Requirement.GAIN_MARGIN)) {
      thin.add("the gain margin is " + brief(gainMargin));
    }
    return thin.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The margins are thin: "
                + String.join(", ", thin)
                + ". A small error in the model may make the loop ring or go unstable"
                + (study.allowsMsAbove(GainSize.DEFAULT_MS)
                    ? "."
                    : "; for sturdier gains, tune with ms = 1.6 in [requirements]."));
  }

  /** A slow tail that the figures already show needs no warning. */
  private Optional<String> slowIntegral(Optional<Performance> figures) {
    double integralTime = Math.abs(gains.kp() / gains.ki());
    double settled = figures.map(known -> known.settlingTime().orElse(0)).orElse(0.0);
    double required = study.loop().requirements().limit(Requirement.SETTLING_TIME).orElse(0);
    return study
        .loop()
        .experiment()
        .filter(
            experiment ->
                gains.ki() != 0
                    && integralTime
                        > Math.max(
                            SLOW_INTEGRAL * Math.max(experiment.horizon(), settled),
                            SLOW_SETTLING * required))
        .map(
            experiment ->
                "There is almost no integral action: the integral time kp/ki is %s, against a horizon of %s, so an offset fades very slowly. To get more, %s."
                    .formatted(
                        brief(integralTime),
                        brief(experiment.horizon()),
                        experiment.load().stream().allMatch(load -> load == 0)
                            ? "add a load to [experiment], or lengthen its horizon"
                            : "lengthen the horizon, or limit final_error in [requirements]"));
  }

  private static String brief(double value) {
    return Numbers.brief(value, 3);
  }
}
