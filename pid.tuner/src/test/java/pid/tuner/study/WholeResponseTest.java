package pid.tuner.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static pid.fixtures.Problems.transferFunction;
import static pid.tuner.LinearTuners.TUNER;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.loop.RequirementCheck;
import pid.core.tuning.Problem;
import pid.core.tuning.Study;

class WholeResponseTest {
  /**
   * Without overshoot, the IAE of a unit load is 1 / ki. The last run cannot be simulated to its
   * end.
   */
  @ParameterizedTest
  @CsvSource({"1e-2, 0", "1e-5, 0", "1e-2, 0.5", "1e-7, 0.5"})
  void theCostHoldsHoweverSlowTheIntegralIs(double ki, double period) {
    Problem lag =
        transferFunction("1/(8*s + 1)")
            .with("controller", "terms", "pi")
            .with("experiment", "load", 1)
            .with("cost", "type", "iae");
    Study study = TUNER.study(period > 0 ? lag.with("controller", "sample_time", period) : lag);
    assertThat(study.cost(new Gains(1, ki, 0)).cost()).isCloseTo(1 / ki, withinPercentage(1e-3));
  }

  /** With kp = 1, the error of 1/(s + 1) is (1 + exp(-2 t)) / 2, and the horizon is 10. */
  @Test
  void aCostWithoutEndCountsUpToTheChosenHorizonAndSaysSo() {
    Study study =
        TUNER.study(
            transferFunction("1/(s + 1)")
                .with("controller", "terms", "p")
                .with("experiment", "setpoint", 1)
                .with("cost", "type", "iae"));
    assertThat(study.cost(new Gains(1, 0, 0)).cost()).isCloseTo(5.25, withinPercentage(1e-3));
    assertThat(study.warnings(new Gains(1, 0, 0)))
        .anyMatch(warning -> warning.contains("up to a horizon of 10"));
  }

  /** Under P control, the error of an integrator rises to load / kp. */
  @Test
  void aRequirementThatFailsBeyondAStatedHorizonSaysSo() {
    Problem level =
        transferFunction("0.2/(s*(0.5*s + 1)^3)")
            .with("controller", "terms", "p")
            .with("experiment", Map.of("load", 10, "horizon", 5))
            .with("requirements", "peak_error", 10);
    RequirementCheck check = TUNER.study(level).requirements(new Gains(0.01, 0, 0)).get(0);
    assertThat(check.met()).isTrue();
    assertThat(check.beyondHorizon().orElseThrow().value().orElseThrow())
        .isCloseTo(1000, withinPercentage(0.01));
  }
}
