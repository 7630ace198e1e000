package pid.workbench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static pid.fixtures.Problems.named;
import static pid.workbench.problems.Cases.TUNER;
import static pid.workbench.problems.Cases.gains;
import static pid.workbench.problems.Cases.tune;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.RequirementCheck;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Study;
import pid.fixtures.Problems;

/** Unless a test says otherwise, its expected values are in the case's first comment. */
class HorizonCasesTest {
  @ParameterizedTest
  @CsvSource({"horizon-level, 0.842", "horizon-surge-tank, 0.8"})
  void aLevelLoopGetsTheGainThatItNeeds(String name, double kp) {
    Result result = tune(named(name));
    assertThat(gains(result).kp()).isCloseTo(kp, withinPercentage(10));
    assertThat(result.requirements()).singleElement().matches(RequirementCheck::met);
    assertAgreesWithAFarLongerRun(named(name), result);
  }

  @ParameterizedTest
  @CsvSource({"horizon-level, 0.842, 0.0298, 9.90", "horizon-surge-tank, 0.8, 0.0035, 9.07"})
  void thePeakIsThatOfTheWholeResponse(String name, double kp, double ki, double peak) {
    assertThat(
            TUNER
                .study(named(name))
                .requirements(new Gains(kp, ki, 0))
                .get(0)
                .value()
                .orElseThrow())
        .isCloseTo(peak, withinPercentage(0.1));
  }

  @Test
  void aSlowLoopIsTunedForItsWholeCost() {
    Result result = tune(named("horizon-slow-loop"));
    assertThat(result.best().orElseThrow().cost()).isCloseTo(4.94, withinPercentage(0.1));
    assertThat(result.performance().orElseThrow().settlingTime().orElseThrow())
        .isCloseTo(11, withinPercentage(2));
  }

  static IntStream seeds() {
    return IntStream.range(0, System.getenv("PID_SLOW_TESTS") == null ? 6 : 27);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theAnswerRestsOnNoHorizonAndNoUnit(int seed) {
    Problem problem = generated(seed, 1, 1, 1);
    Result result = tune(problem);
    assertAgreesWithAFarLongerRun(problem, result);
    double time = 60;
    double output = 1e-3;
    double input = 7;
    Gains one = gains(result);
    Gains other = gains(tune(generated(seed, time, output, input))).times(output / input);
    assertThat(other.kp()).isCloseTo(one.kp(), withinPercentage(5));
    assertThat(other.ki() * time).isCloseTo(one.ki(), withinPercentage(5));
    // A derivative time of under a thousandth of the plant's lag is as good as none.
    assertThat(other.kd() / time)
        .isCloseTo(one.kd(), within(Math.max(0.05 * one.kd(), 1e-3 * one.kp())));
  }

  /** A self-regulating, integrating or unstable plant with one of three goals, in some units. */
  private static Problem generated(int seed, double time, double output, double input) {
    RandomGenerator random = new SplittableRandom(seed);
    double second = random.nextDouble(0.02, 0.1);
    double pole = 1 - seed % 3;
    double gain = random.nextDouble(0.5, 2);
    Problem plant =
        Problems.transferFunction(
                List.of(gain * output / input),
                List.of(second * time * time, (1 + pole * second) * time, pole),
                random.nextDouble(0.02, 0.05) * time)
            .with(
                "controller",
                random.nextBoolean() ? Map.of("terms", "pi") : Map.of("filter", 0.01 * time));
    return switch ((seed / 3 + seed) % 3) {
      case 0 -> plant.with("experiment", "setpoint", output).with("cost", "type", "iae");
      case 1 ->
          plant
              .with("experiment", "load", input)
              .with("requirements", "peak_error", 0.5 * gain * output);
      default ->
          plant
              .with("experiment", "setpoint", output)
              .with("requirements", "overshoot_percent", 45);
    };
  }

  private static void assertAgreesWithAFarLongerRun(Problem problem, Result result) {
    double horizon = 100 * result.experiment().orElseThrow().horizon();
    Study longer = TUNER.study(problem.with("experiment", "horizon", horizon));
    Outcome truth = longer.measure(gains(result));
    assertThat(figures(result.performance().orElseThrow()))
        .usingComparatorWithPrecision(1e-5)
        .containsExactly(figures(truth.figures().get(0)));
    assertThat(result.requirements().stream().map(RequirementCheck::met))
        .containsExactlyElementsOf(
            longer.requirements(gains(result)).stream().map(RequirementCheck::met).toList());
    if (problem.tables().containsKey("cost")) {
      assertThat(result.best().orElseThrow().cost())
          .isCloseTo(truth.cost(), withinPercentage(1e-3));
    }
  }

  /** Logarithms, so that a difference is a relative one. */
  private static double[] figures(Performance of) {
    return DoubleStream.of(
            1 + of.overshoot().orElse(0),
            1 + of.undershoot().orElse(0),
            of.riseTime().orElse(1),
            of.settlingTime().orElseThrow(),
            of.peakInput(),
            of.peakError().orElseThrow(),
            1 + of.finalError() / of.peakError().orElseThrow())
        .map(Math::log)
        .toArray();
  }
}
