package pid.workbench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static pid.fixtures.Problems.named;
import static pid.fixtures.Problems.transferFunction;
import static pid.workbench.problems.Cases.TUNER;
import static pid.workbench.problems.Cases.gains;
import static pid.workbench.problems.Cases.tune;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.loop.Requirement;
import pid.core.loop.RequirementCheck;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Study;

/** Unless a test says otherwise, its expected values are in the case's first comment. */
class VerdictCasesTest {
  private static final Problem LAG =
      transferFunction("exp(-s)/(8*s + 1)")
          .with("controller", "terms", "pi")
          .with("experiment", "setpoint", 1);

  @Test
  void aLimitThatWasChosenAndHoldsTheAnswerIsNamed() {
    Result result = tune(LAG.with("requirements", "overshoot_percent", 5));
    // Half of ten lags and thirty dead times.
    assertThat(result.binding()).contains("settling_time <= 55 (chosen for you)");
    assertThat(result.performance().orElseThrow().settlingTime().orElseThrow())
        .isBetween(40.0, 55.0);
  }

  @Test
  void anImpossibleRequirementLeavesTheMarginsWhole() {
    assertThat(tune(named("unmet-one")).requirements())
        .filteredOn(check -> !check.met())
        .extracting(RequirementCheck::requirement)
        .containsExactly(Requirement.SETTLING_TIME);
  }

  @Test
  void aRefusalNamesTheDeadTimeAndGainsCanStillBeJudged() {
    Problem problem = named("unmet-dead-time");
    assertThatThrownBy(() -> tune(problem))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("the dead time", "are stable, but with an Ms of");
    Study study = TUNER.study(problem);
    Gains best = new Gains(9.8258, 0.00446, 4.205);
    assertThat(study.gainSet().stability().get(0).at(best)).isPositive();
    assertThat(study.margins(best).orElseThrow().ms()).isCloseTo(2400, withinPercentage(3));
  }

  @Test
  void anMsThatThePlantCannotKeepIsNotAdvised() {
    Study study = TUNER.study(named("unmet-dead-time").with("plant", "delay", 0.25));
    assertThat(study.warnings(new Gains(11.7, 0.1, 4.7)))
        .anyMatch(warning -> warning.startsWith("The margins are thin"))
        .noneMatch(warning -> warning.contains("ms = 1.6"));
  }

  @Test
  void theAnswerIsStableUnderARealController() {
    Problem ideal = named("derivative-reactor");
    Gains answer = gains(tune(ideal));
    assertThat(2.09205 * answer.kd()).isLessThan(1);
    assertThat(
            TUNER
                .study(ideal.with("controller", "sample_time", 1.0 / 60))
                .margins(answer)
                .orElseThrow()
                .stable())
        .isTrue();
    assertThat(TUNER.study(ideal).warnings(new Gains(14.3, 1.03, 1.17)))
        .anyMatch(warning -> warning.startsWith("The least dead time"));
  }

  @Test
  void theAnswerBearsALargerStepAndAChangeOfGain() {
    Problem maglev = named("maglev");
    Gains answer = gains(tune(maglev));
    Study further = TUNER.study(maglev.with("experiment", "initial", Map.of("y", 0.0205)));
    assertThat(further.cost(answer).failure()).isEmpty();
    Study usual = TUNER.study(maglev);
    assertThat(usual.costs(List.of(answer.times(0.95), answer.times(1.05))))
        .allMatch(Outcome::succeeded);
    assertThat(usual.warnings(new Gains(-748.824, -5381.54, -12.6912)))
        .anyMatch(warning -> warning.contains("near an edge") && warning.contains("fails"));
  }

  @Test
  void aChangeOfGainDoesNotMakeTheAnswerSettleLate() {
    Problem problem = LAG.with("requirements", Map.of("settling_time", 9, "overshoot_percent", 10));
    Gains answer = gains(tune(problem));
    for (double factor : new double[] {0.95, 1.02, 1.05}) {
      assertThat(
              TUNER
                  .study(problem)
                  .measure(answer.times(factor))
                  .figures()
                  .get(0)
                  .settlingTime()
                  .orElseThrow())
          .isLessThan(1.1 * 9);
    }
  }

  /** A tank cannot start below its floor, which says nothing of the gains. */
  @Test
  void aStartThatThePlantCannotHaveIsNotTried() {
    Problem tank =
        Problem.named("tank")
            .with("plant", Map.of("type", "first-order", "equation", "(u - 0.5*sqrt(y))/2"))
            .with("experiment", Map.of("setpoint", 2, "initial", Map.of("y", 0.1)))
            .with("cost", "type", "iae");
    assertThat(TUNER.study(tank).warnings(new Gains(2, 0.2, 0)))
        .noneMatch(warning -> warning.contains("fails"));
  }
}
