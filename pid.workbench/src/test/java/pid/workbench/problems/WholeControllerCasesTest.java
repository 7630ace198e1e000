package pid.workbench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pid.workbench.problems.Cases.TUNER;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.loop.RequirementCheck;
import pid.core.region.Guarantee;
import pid.core.search.Trial;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Study;
import pid.fixtures.Problems;
import pid.fixtures.whole.NoisyLoop;
import pid.fixtures.whole.WholeControllerVerdict;

class WholeControllerCasesTest {
  /** The least costs are those of differential evolution in SciPy. */
  @ParameterizedTest
  @CsvSource({"noise, 179.33", "weight, 1630.2", "ramp, 0.026421", "flywheel, 359.46"})
  void findsTheLeastCostAndWritesItsNumbers(String name, double least) {
    Result result = Cases.tune(Problems.named("whole-" + name));
    double cost = result.best().orElseThrow().cost();
    assertThat(cost).isBetween(0.998 * least, 1.01 * least);
    assertThat(result.requirements()).allMatch(RequirementCheck::met);
    Study settled = TUNER.study(result.problem());
    assertThat(settled.loop().controller().free()).isEmpty();
    assertThat(settled.cost(Cases.gains(result)).cost())
        .isBetween(cost * 0.999999, cost * 1.000001);
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "PID_SLOW_TESTS", matches = ".+")
  void everyTrialIsProvedForItsOwnFilter() {
    Problem problem =
        Problem.named("pendulum")
            .with("plant", Map.of("type", "second-order", "equation", "-sin(y) - 0.5*dy + u"))
            .with("controller", Map.of("sample_time", 0.02, "filter", "tune"))
            .with("experiment", Map.of("setpoint", 1, "horizon", 10, "noise", 0.005))
            .with("cost", "type", "iae")
            .with("search", "budget", 75);
    Result result = Cases.tune(problem);
    assertThat(result.guarantee().level()).isEqualTo(Guarantee.Level.PROVED);
    assertThat(result.advice()).singleElement().asString().contains("Chose input_noise = ");
    List<Trial> trials = result.trials();
    for (Trial trial : List.of(trials.get(40), trials.get(trials.size() - 1))) {
      assertThat(TUNER.study(problem.withTuned(trial.tuned())).gainSet().isStable(trial.gains()))
          .isTrue();
    }
    assertThat(result.certificate())
        .isEqualTo(TUNER.study(result.problem()).gainSet().certify(Cases.gains(result)));
  }

  @Test
  void aResumedRunEndsAsAnUnbrokenOneDoes() {
    Problem problem = Problems.named("whole-weight");
    Result whole = Cases.tune(problem);
    List<Trial> recorded =
        whole.trials().stream().limit(60).map(trial -> trial.withTuned(Map.of())).toList();
    Result resumed = TUNER.tune(problem, Options.defaults().withHistory(recorded)).await();
    assertThat(resumed.best()).isEqualTo(whole.best());
    assertThat(resumed.trials()).hasSameSizeAs(whole.trials());
  }

  @Test
  void advisesAFilterThatDoesWhatItSays() {
    Problem plain =
        Problems.named("whole-noise")
            .with("controller", Map.of("sample_time", 1))
            .with("experiment", Map.of("setpoint", 2, "horizon", 900))
            .with("requirements", Map.of("ms", 1.6));
    Result result = Cases.tune(plain);
    String line = result.advice().get(0);
    double filter = Double.parseDouble(line.replaceAll("filter = ([\\d.]+).*", "$1"));
    double price = Double.parseDouble(line.replaceAll(".* for ([\\d.]+)% more.*", "$1"));
    Result filtered = Cases.tune(plain.with("controller", "filter", filter));
    assertThat(filtered.best().orElseThrow().cost() / result.best().orElseThrow().cost())
        .isBetween(1.0, 1.001 + price / 100);
  }

  @Test
  void advisesAWeightWhereOvershootHasStarvedTheIntegral() {
    Result result =
        Cases.tune(
            Problems.transferFunction("7/(s^2*(0.05*s+1))")
                .with("controller", "sample_time", 0.01)
                .with("experiment", "setpoint", 0.1)
                .with("requirements", Map.of("overshoot_percent", 5, "settling_time", 3)));
    assertThat(result.advice())
        .anyMatch(line -> line.matches("setpoint_weight = .* clear a load .*"));
  }

  @Test
  void refusesWhatItCannotJudge() {
    Problem noisy = Problems.named("whole-noise");
    assertThatThrownBy(() -> Cases.tune(noisy.without("controller")))
        .hasMessageContaining("needs sample_time");
    assertThatThrownBy(() -> Cases.tune(noisy.with("experiment", "noise", 0)))
        .hasMessageContaining("the sensor has no noise");
    assertThatThrownBy(() -> Cases.tune(noisy.with("experiment", "cost_noise", 0.01)))
        .hasMessageContaining("needs exact costs");
  }

  /** The first has a filter and a weight, and the second a feedforward that inverts its plant. */
  @ParameterizedTest
  @ValueSource(ints = {11, 22})
  @EnabledIfEnvironmentVariable(named = "PID_SLOW_TESTS", matches = ".+")
  void matchesEvolutionWithNoUnstableTrial(int index) {
    WholeControllerVerdict verdict = WholeControllerVerdict.of(Cases.TUNER, NoisyLoop.of(1, index));
    assertThat(verdict.ratio()).isLessThan(1.03);
    assertThat(verdict.keepsLimits()).isTrue();
    assertThat(verdict.unstable()).isZero();
    assertThat(verdict.noiseError()).isLessThan(0.01);
  }
}
