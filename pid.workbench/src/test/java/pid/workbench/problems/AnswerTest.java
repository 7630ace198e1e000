package pid.workbench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.loop.Performance;
import pid.core.loop.RequirementCheck;
import pid.core.text.Numbers;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;
import pid.core.tuning.Study;
import pid.fixtures.Problems;

/** What a result says about its gains, and what the tuner chooses by itself. */
class AnswerTest {
  private static final Problem LAG = Problems.example("dead-time");

  /** SciPy gives 9.5% at the corner m = 0.8, c = 0.4, which is not the costliest one. */
  @Test
  void eachFigureIsTheWorstOfAllScenarios() {
    Performance figures = Cases.tune(Problems.example("uncertain")).performance().orElseThrow();
    assertThat(figures.overshoot().orElseThrow()).isCloseTo(0.095, withinPercentage(1));
  }

  /** Run longer, SciPy finds 17% and 22 s. */
  @Test
  void figuresThatChangeBeyondTheHorizonAreWarnedOf() {
    assertThat(Cases.tune(Problems.example("duffing")).warnings())
        .anyMatch(
            warning ->
                warning.matches(
                    "The figures change beyond.*overshoot is 1[67].*settling time is 2[12].*"));
    assertThat(Cases.tune(LAG).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void theGentlestGainsStillMeetTheRequirementsWhenTypedToThreeDigits(long seed) {
    Problem arm = Problems.example("arm").with("search", "seed", seed);
    double[] typed = Cases.tune(arm).best().orElseThrow().gains().toArray();
    Arrays.setAll(typed, i -> Double.parseDouble(Numbers.brief(typed[i], 3)));

    assertThat(Cases.TUNER.study(arm).requirements(Gains.of(typed)))
        .hasSize(2)
        .allMatch(RequirementCheck::met);
  }

  /** With u held at -1, y = 1 + exp(t), which is only 8.4 at the horizon. */
  @Test
  void aLoopThatRunsAwayIsWarnedOfThoughItIsStableAtTheSetpoint() {
    Problem saturating =
        Problem.named("saturating")
            .with("plant", Map.of("type", "first-order", "equation", "y + u"))
            .with("controller", "output_limits", Map.of("min", -1, "max", 1))
            .with("experiment", Map.of("setpoint", 0, "horizon", 2, "initial", Map.of("y", 2)))
            .with("cost", "type", "iae");

    assertThat(Cases.TUNER.study(saturating).warnings(new Gains(5, 2, 0)))
        .anyMatch(warning -> warning.contains("runs away") && warning.contains("diverges"));
  }

  /** With no effort in the cost and an ideal controller, a faster loop always costs less. */
  @ParameterizedTest
  @CsvSource({"-2*y - 1.4*dy - 0.85*u, itae, 0.11, 100", "-10*y - 3*dy + u, iae, 0, 3.8"})
  void gainsThatNothingLimitsAreHeldToABandwidth(
      String equation, String cost, double load, double overshoot) {
    Result result =
        Cases.tune(
            Problem.named("unlimited")
                .with("plant", Map.of("type", "second-order", "equation", equation))
                .with("experiment", Map.of("setpoint", 0.48, "load", load, "horizon", 7.1))
                .with("requirements", "overshoot_percent", overshoot)
                .with("cost", "type", cost));

    assertThat(Math.abs(result.best().orElseThrow().gains().kp())).isLessThan(300);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("set bandwidth"));
  }

  @Test
  void aChosenBandwidthIsRaisedUntilTheRequirementsAreMet() {
    Result result = Cases.tune(resonance());

    assertThat(result.requirements()).isNotEmpty().allMatch(RequirementCheck::met);
    assertThat(result.best().orElseThrow().gains().kp()).isLessThan(300);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("kept to a bandwidth"));
  }

  @Test
  void requirementsThatOnlyHigherGainsMeetWidenTheSearch() {
    Result result = Cases.tune(unstableUnderLoad());

    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.CONVERGED);
    assertThat(result.requirements()).isNotEmpty().allMatch(RequirementCheck::met);
  }

  @Test
  void aSearchGivesUpWhereNoGainsMeetTheRequirements() {
    Result result = Cases.tune(unstableUnderLoad().with("region", "radius", 20));

    assertThat(result.requirements()).extracting(RequirementCheck::met).contains(false);
    assertThat(result.trials()).hasSizeLessThan(500);
  }

  private static Problem unstableUnderLoad() {
    return Problem.named("unstable")
        .with("plant", Map.of("type", "first-order", "equation", "1.1*tanh(y) + u + 0.3*sin(u)"))
        .with("experiment", Map.of("setpoint", 0.2, "load", 0.24, "horizon", 15))
        .with("requirements", Map.of("overshoot_percent", 3, "settling_time", 2.5))
        .with("cost", "type", "iae");
  }

  private static Problem resonance() {
    String plant = "0.74*(2*s + 1)/((0.76*s + 1)*(s^2 + 0.4*s + 4))";
    return Problems.transferFunction(plant)
        .with("experiment", Map.of("setpoint", 0.2, "load", 0.29, "horizon", 5.4))
        .with("requirements", Map.of("overshoot_percent", 4.4, "settling_time", 3.4))
        .with("cost", "type", "itae");
  }

  @Test
  void aRunWithoutReviewHasTheSameAnswerAndNoFigures() {
    Result bare = Cases.TUNER.tune(LAG, Options.defaults().withoutReview()).await();

    assertThat(bare.best()).isPresent().isEqualTo(Cases.tune(LAG).best());
    assertThat(bare.performance()).isEmpty();
    assertThat(bare.linear()).isEmpty();
  }

  @Test
  void thinMarginsAreWarnedOfEvenWhereStabilityIsProved() {
    assertThat(Cases.tune(Problems.example("linear")).warnings())
        .anyMatch(warning -> warning.startsWith("The margins are thin: Ms is"));
  }

  @Test
  void almostNoIntegralActionIsAMatterOfTheIntegralTime() {
    Study study = Cases.TUNER.study(LAG);
    assertThat(study.warnings(new Gains(2, 1e-4, 0)))
        .anyMatch(warning -> warning.contains("almost no integral action"));
    assertThat(study.warnings(new Gains(0.02, 1e-4, 0)))
        .noneMatch(warning -> warning.contains("almost no integral action"));
  }

  /**
   * Grimholt and Skogestad's optimum has an IAE of 1.1345, over a horizon long enough to settle.
   */
  @Test
  void aMissingHorizonIsChosenLongEnoughAtAnyTimeScale() {
    for (double unit : new double[] {1e-6, 1, 3600}) {
      Result result =
          Cases.tune(
              LAG.with("plant", "denominator", List.of(8 * unit, 1))
                  .with("plant", "delay", unit)
                  .with("experiment", Map.of("load", 1)));
      assertThat(result.best().orElseThrow().cost() / unit)
          .isCloseTo(1.1345, withinPercentage(0.2));
      assertThat(result.notes()).anyMatch(note -> note.startsWith("Chose a horizon"));
    }
  }

  @Test
  void namesOfTypesAndChoicesAreReadInAnyCase() {
    Result result =
        Cases.tune(
            LAG.with("plant", "type", "Transfer-Function")
                .with("cost", "type", "IAE")
                .with("controller", "terms", "PI")
                .with("search", Map.of("optimizer", "HRS-TR", "budget", 3)));
    assertThat(result.optimizer()).isEqualTo("hrs-tr");
    assertThat(result.best().orElseThrow().gains().kd()).isZero();
  }

  /** Without overshoot, the IAE of a unit load is 1 / ki. */
  @Test
  void theGainsInServiceAndTheFilesWarningsComeWithTheAnswer() {
    Result result =
        Cases.tune(
            LAG.with("search", "in_service", new Gains(1, 0.125, 0))
                .with("plant", "warnings", List.of("The valve sticks.")));
    assertThat(result.inService().orElseThrow().outcome().cost())
        .isCloseTo(8, withinPercentage(0.1));
    assertThat(result.warnings())
        .contains("The valve sticks.")
        .anyMatch(warning -> warning.contains("great leap"));
  }
}
