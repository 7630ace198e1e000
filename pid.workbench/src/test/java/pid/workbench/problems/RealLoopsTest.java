package pid.workbench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.OpenLoop;
import pid.core.region.Guarantee.Level;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Study;
import pid.fixtures.Problems;

/** Which guarantee a whole problem gets, and what it costs. */
class RealLoopsTest {
  private static Study study(Problem problem) {
    return Cases.TUNER.study(problem);
  }

  private static Problem step(String type, Object equation) {
    return Problem.named("step")
        .with("plant", Map.of("type", type, "equation", equation))
        .with("experiment", Map.of("setpoint", 1, "horizon", 8))
        .with("cost", Map.of("type", "quadratic", "effort", 0.01));
  }

  /** The optima are SciPy's COBYLA on a fixed-step simulation in C, under a grid of the test. */
  @ParameterizedTest
  @CsvSource({
    "arm-10hz, 0.625107",
    "arm-50hz, 0.606158",
    "non-affine-delay, 4.3036",
    "sine-delay, 9.70304",
    "tank-delay, 0.803712"
  })
  void provesARealLoopAndGivesUpAlmostNothing(String name, double optimum) {
    Result result = tuneStably(name);
    assertEquals(Level.PROVED, result.guarantee().level());
    assertThat(result.best().orElseThrow().cost()).isLessThan(1.01 * optimum);
    assertThat(result.certificate().orElseThrow().toMap()).containsKeys("p", "t");
    assertEquals(0, result.refused());
  }

  @ParameterizedTest
  @CsvSource({
    "range-oven, ASSUMED, y stays between 280 and 800",
    "range-tank, ASSUMED, y stays between 0.4 and 3",
    "local-drag, LINEAR, linearised",
    "local-tank, LINEAR, no limit is active",
    "local-van-der-pol, LINEAR, linearised"
  })
  void tunesAPlantWithNoGlobalBounds(String name, Level level, String words) {
    Result result = tuneStably(name);
    assertEquals(level, result.guarantee().level());
    assertThat(result.guarantee().statement()).contains(words);
    assertThat(result.best()).isPresent();
  }

  private static Result tuneStably(String name) {
    Result result = Cases.tune(Problems.named(name));
    OpenLoop atSetpoint = LoopAnalysis.of(study(Problems.named(name)).loop()).loops().get(0);
    assertThat(result.trials()).allMatch(trial -> atSetpoint.clearance(trial.gains()) > 0);
    return result;
  }

  @Test
  void keepsGainsThatNothingLimitsToASensibleSpeed() {
    Result result =
        Cases.tune(step("first-order", "-sin(y) + u").with("cost", Map.of("type", "iae")));
    assertThat(result.best().orElseThrow().gains().kp()).isBetween(2.0, 20.0);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("bandwidth"));
  }
}
