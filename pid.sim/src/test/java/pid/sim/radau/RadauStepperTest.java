package pid.sim.radau;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.Range;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;
import pid.sim.Loops;

/** Continuous loops, which no other stepper takes. Each ISE has a closed form. */
class RadauStepperTest {
  /** By Parseval, on E = (T s + 1) / (T s^2 + (1 + kp) s + ki). */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-3, 1e-6, 1e-9})
  void followsALagHoweverStiff(double lag) {
    assertIse((lag + 1) / 4, step(lag + " 1", 0), new Gains(1, 1, 0));
  }

  /** The loop is e'(t) = -k e(t - 1), which rings more as k nears pi / 2. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1, 1.3})
  void carriesTheControlThroughADeadTime(double k) {
    assertIse((1 + Math.sin(k)) / (2 * k * Math.cos(k)), step("1 0", 1), new Gains(k, 0, 0));
  }

  /** The error falls along a line to 0.5 / k, and exponentially from there. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 1e4})
  void findsWhereTheOutputLeavesItsLimit(double k) {
    double edge = 0.5 / k;
    assertIse(
        (1 - Math.pow(edge, 3)) / 1.5 + edge * edge / (2 * k),
        step("1 0", 0).with("controller", "output_limits", new Range(-0.5, 0.5)),
        new Gains(k, 0, 0));
  }

  private static Problem step(String denominator, double delay) {
    return Problems.linearStep("1", denominator, delay)
        .with("experiment", "horizon", 100)
        .with("cost", "type", "ise");
  }

  private static void assertIse(double expected, Problem problem, Gains gains) {
    assertEquals(1, Loops.measure(problem, gains).cost() / expected, 1e-6);
  }
}
