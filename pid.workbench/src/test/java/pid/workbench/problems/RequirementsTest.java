package pid.workbench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.loop.Loop;
import pid.core.loop.Outcome;
import pid.core.loop.Requirement;
import pid.core.loop.RequirementCheck;
import pid.core.search.Trial;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Study;
import pid.fixtures.Problems;

class RequirementsTest {
  private static final Problem MOTOR = Problems.named("require-motor-speed");

  /** The least peak inputs were found with SciPy. */
  @ParameterizedTest
  @CsvSource({"cruise, 3978", "motor-position, 3.932", "motor-speed, 10.07", "ringing, 3.2"})
  void theGentlestGainsMeetTheRequirementsInAnIndependentSimulation(
      String name, double leastInput) {
    Problem problem = Problems.named("require-" + name);
    Loop loop = Cases.TUNER.study(problem).loop();
    List<Result> runs =
        IntStream.rangeClosed(1, 3)
            .mapToObj(seed -> Cases.tune(problem.with("search", "seed", seed)))
            .toList();
    for (Result run : runs) {
      ReferenceResponse response =
          ReferenceResponse.of(
              loop.plant().linearModel().orElseThrow(),
              gains(run),
              loop.experiment().orElseThrow().horizon());
      Map<Requirement, Double> values =
          Map.of(
              Requirement.OVERSHOOT_PERCENT,
              response.overshootPercent(),
              Requirement.SETTLING_TIME,
              response.settlingTime(),
              Requirement.RISE_TIME,
              response.riseTime());
      assertThat(run.requirements())
          .isNotEmpty()
          .allSatisfy(
              check -> {
                assertThat(check.met()).isTrue();
                assertThat(values.get(check.requirement())).isLessThanOrEqualTo(check.limit());
              });
      assertThat(response.peakInput() * loop.experiment().orElseThrow().setpoint().get(0))
          .isLessThanOrEqualTo(2 * leastInput);
      assertThat(run.linear().orElseThrow().margins().ms()).isLessThanOrEqualTo(1.6);
      assertThat(run.warnings()).isEmpty();
    }
    assertThat(runs.stream().mapToInt(run -> run.trials().size()).sorted().toArray()[1])
        .isLessThanOrEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hrs-tr", "hrs-kw", "rs"})
  void anyOptimizerEndsWithTheCheapestTrialThatMeetsThemInEveryScenario(String optimizer) {
    Problem problem =
        Problems.example("uncertain")
            .with("requirements", "overshoot_percent", 3)
            .with("search", Map.of("optimizer", optimizer, "budget", 80));
    Result result = Cases.tune(problem);
    Study study = Cases.TUNER.study(problem);
    double cheapest =
        result.trials().stream()
            .filter(trial -> trial.outcome().succeeded() && study.gainSet().contains(trial.gains()))
            .filter(
                trial ->
                    trial.outcome().figures().stream()
                        .allMatch(each -> each.overshoot().orElseThrow() <= 0.03))
            .mapToDouble(Trial::cost)
            .min()
            .orElseThrow();
    assertThat(result.best().orElseThrow().cost()).isEqualTo(cheapest);
    assertThat(result.trials().get(0).outcome().figures()).hasSameSizeAs(study.scenarios());
  }

  /** Under P control of 1/s, u peaks at kp, and the error settles at ln(50) / kp. */
  @Test
  void aConflictNamesItsRequirementsAndHowFarEachMustGive() {
    Problem problem =
        integrator().with("requirements", Map.of("settling_time", 1, "peak_input", 2));
    Result result = Cases.tune(problem);
    assertThat(result.requirements()).extracting(RequirementCheck::met).contains(false);
    String warning = String.join(" ", result.warnings());
    assertThat(warning).contains("settling_time <= 1 and peak_input <= 2 together");
    assertThat(concession(warning, "settling_time"))
        .isCloseTo(Math.log(50) / 2, withinPercentage(2));
    assertThat(concession(warning, "peak_input")).isCloseTo(Math.log(50), withinPercentage(2));
  }

  /** The same loop has an IAE of 1 / kp, so the limit on u binds. */
  @Test
  void aCostIsMinimisedUpToALimit() {
    Result result =
        Cases.tune(integrator().with("cost", "type", "iae").with("requirements", "peak_input", 7));
    assertThat(gains(result).kp()).isBetween(6.98, 7.0);
  }

  @Test
  void theSettlingBandCanBeChosen() {
    Result result =
        Cases.tune(
            integrator().with("requirements", Map.of("settling_time", 1, "settling_percent", 5)));
    assertThat(gains(result).kp()).isBetween(Math.log(20), 1.02 * Math.log(20));
  }

  @Test
  void marginsAreRequirementsTooAndNonlinearPlantsTakeThem() {
    Result result =
        Cases.tune(
            Problems.named("arm-50hz")
                .with("requirements", Map.of("phase_margin", 55, "gain_margin", 5, "ms", 1.4)));
    assertThat(result.requirements()).hasSize(3).allMatch(RequirementCheck::met);
    assertThat(result.linear().orElseThrow().margins().phaseMarginDegrees())
        .isGreaterThanOrEqualTo(55);
  }

  @Test
  void noOvershootAtAllCanBeMetAndStillSettles() {
    Result result = Cases.tune(MOTOR.with("requirements", Map.of("overshoot_percent", 0)));
    assertThat(result.requirements()).singleElement().matches(RequirementCheck::met);
    assertThat(result.performance().orElseThrow().settlingTime().orElseThrow())
        .isLessThanOrEqualTo(2);
  }

  @Test
  void aResumedRunJudgesItsRecordedTrialsAgain() {
    Result whole = Cases.tune(MOTOR);
    List<Trial> recorded =
        whole.trials().stream()
            .limit(30)
            .map(trial -> new Trial(trial.number(), trial.gains(), Outcome.of(trial.cost())))
            .toList();
    assertThat(Cases.TUNER.tune(MOTOR, Options.defaults().withHistory(recorded)).await().best())
        .isEqualTo(whole.best());
  }

  @Test
  void bareCostsFromOutsideCannotConfirmALimitOnTheResponse() {
    Options outside = Options.defaults().withEvaluator((trial, gains) -> Outcome.of(gains.norm()));
    Result result = Cases.TUNER.tune(MOTOR.with("search", "budget", 6), outside).await();
    assertThat(result.requirements()).noneMatch(RequirementCheck::met);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("could not be judged"));
  }

  @Test
  void aRequirementThatTheExperimentCannotShowIsRefused() {
    assertThatThrownBy(
            () -> Cases.TUNER.study(MOTOR.with("experiment", Map.of("load", 1, "horizon", 4))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("requirements.overshoot_percent: it is measured on a setpoint step");
    assertThatThrownBy(() -> Cases.TUNER.study(MOTOR.with("experiment", "horizon", 1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("within the horizon");
  }

  private static Problem integrator() {
    return Problems.transferFunction(List.of(1), List.of(1, 0), 0)
        .with("experiment", Map.of("setpoint", 1, "horizon", 5))
        .with("controller", "terms", "p");
  }

  private static double concession(String warning, String key) {
    Matcher value = Pattern.compile(key + " = (\\d+(\\.\\d+)?)").matcher(warning);
    assertThat(value.find()).as(warning).isTrue();
    return Double.parseDouble(value.group(1));
  }

  private static Gains gains(Result result) {
    return result.best().orElseThrow().gains();
  }
}
