package pid.workbench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.linear.LoopAnalysis;
import pid.core.region.Guarantee;
import pid.core.search.Trial;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.fixtures.Problems;

/** Unless a test says otherwise, its expected values are in the case's first comment. */
class RobustCasesTest {
  @ParameterizedTest
  @CsvSource({"stiff-converter, 0.202", "stiff-lag, 0.3375"})
  void reachesTheOptimumOfAStiffPlant(String name, double cost) {
    Result result = Cases.tune(Problems.named(name));
    assertThat(result.best().orElseThrow().cost()).isBetween(0.99 * cost, 1.0001 * cost);
    assertThat(result.region()).doesNotContainKey("bandwidth");
  }

  @Test
  void holdsBackGainsThatNothingLimits() {
    Result result = Cases.tune(Problems.named("runaway-motor"));
    assertThat(answer(result).kp()).isBetween(10.0, 300.0);
    assertThat(result.warnings()).singleElement().asString().contains("set bandwidth in [region]");
    Gains faster =
        answer(Cases.tune(Problems.named("runaway-motor").with("region", "bandwidth", 30)));
    // The plant's response at 30 radians a second is 0.01 / (-4.3999 + 1.8 j).
    double controller = Math.hypot(faster.kp(), 30 * faster.kd() - faster.ki() / 30);
    assertEquals(1, controller * 0.01 / Math.hypot(4.3999, 1.8), 0.01);
  }

  /** The reference is the sampled lag's sensitivity in closed form, on a dense grid. */
  @Test
  void keepsTheExactMsOfASampledLoop() {
    Problem problem = Problems.named("sampled-lag");
    assertFalse(Cases.TUNER.study(problem).gainSet().isStable(new Gains(24, 1, 0)));
    Result result = Cases.tune(problem);
    assertEquals(Guarantee.Level.LINEAR, result.guarantee().level());
    Gains gains = answer(result);
    double ms = 0;
    for (int i = 1; i <= 2000; i++) {
      Complex z = new Complex(0, Math.PI * i / 2000).exp();
      Complex difference = Complex.ONE.subtract(z.reciprocal()).divide(0.1);
      Complex controller =
          difference
              .multiply(gains.kd())
              .add(gains.kp())
              .add(difference.reciprocal().multiply(gains.ki()));
      Complex loop = controller.multiply(1 - Math.exp(-0.1)).divide(z.subtract(Math.exp(-0.1)));
      ms = Math.max(ms, 1 / loop.add(1).norm());
    }
    assertEquals(2, ms, 1e-3);
  }

  @Test
  void tunesWithoutAnIntegral() {
    Problem proportional = Problems.named("terms-p");
    LoopAnalysis analysis = LoopAnalysis.of(Cases.TUNER.study(proportional).loop());
    assertEquals(4.25, analysis.margins(new Gains(1, 0, 0)).orElseThrow().gainMargin(), 0.005);
    for (Problem problem : List.of(proportional, Problems.named("terms-pd"))) {
      assertThat(Cases.tune(problem).trials())
          .isNotEmpty()
          .allMatch(trial -> trial.gains().ki() == 0);
    }
  }

  /** Each plant is y'' + damping y' + stiffness y = u at its setpoint; the test is Routh's. */
  @ParameterizedTest
  @CsvSource({"local-drag, 0, 0", "local-van-der-pol, -0.75, 1"})
  void keepsANonlinearPlantStableAtItsSetpoint(String name, double damping, double stiffness) {
    Result result = Cases.tune(Problems.named(name).with("region", "type", "robust"));
    assertEquals(Guarantee.Level.LINEAR, result.guarantee().level());
    for (Trial trial : result.trials()) {
      Gains gains = trial.gains();
      assertTrue(gains.ki() > 0 && gains.kd() + damping > 0, gains.toString());
      assertTrue((gains.kd() + damping) * (gains.kp() + stiffness) > gains.ki(), gains.toString());
    }
  }

  /** The gain peaks at p = 0.3, which is no scenario, and is 1 + 1 there. */
  @Test
  void findsAWorstCaseInsideTheRanges() {
    Problem problem =
        Problems.named("terms-p")
            .with(
                "plant",
                Map.of(
                    "type", "transfer-function",
                    "expression", "(1 + 1/(1 + 200*(p - 0.3)^2))*exp(-s)/(5*s + 1)",
                    "parameters", Map.of("p", Map.of("min", 0, "max", 1))));
    Result result = Cases.tune(problem);
    assertEquals(answer(Cases.tune(Problems.named("terms-p"))).kp(), answer(result).kp(), 2e-3);
    assertThat(result.guarantee().statement()).contains("sampled");
  }

  /** The inverted pendulum on a cart, whose angle has a zero at s = 0. */
  @Test
  void regulatesAPlantWithAZeroAtTheOrigin() {
    Problem problem =
        Problems.named("runaway-motor")
            .with("plant", "numerator", List.of(4.545, 0))
            .with("plant", "denominator", List.of(1, 0.1818, -31.18, -4.455));
    assertThatThrownBy(() -> Cases.tune(problem)).hasMessageContaining("zero at s = 0");
    Result result =
        Cases.tune(
            problem
                .with("experiment", Map.of("setpoint", 0, "load", 1, "horizon", 4))
                .with("region", "bandwidth", 40));
    assertThat(result.performance().orElseThrow().finalError()).isLessThan(1e-4);
  }

  @Test
  void namesAHiddenUnstableMode() {
    Problem problem =
        Problems.named("terms-p")
            .with("plant", "numerator", List.of(1, -2))
            .with("plant", "denominator", List.of(1, -1, -2));
    assertThatThrownBy(() -> Cases.tune(problem)).hasMessageContainingAll("s = 2", "hidden");
  }

  private static Gains answer(Result result) {
    return result.best().orElseThrow().gains();
  }
}
