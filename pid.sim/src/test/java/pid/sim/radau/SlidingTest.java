package pid.sim.radau;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Outcome;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;
import pid.sim.Loops;

/** Plants with a jump on which the state sticks or slides. */
class SlidingTest {
  private static final Gains SPRING = new Gains(1, 0, 0);

  /**
   * Friction of 0.3 against a unit spring: e = 0.3 + 0.7 cos t, then -0.3 + 0.1 cos t, and from t =
   * 2 pi the mass is stuck at e = -0.2. This is the integral of e^2 up to t = 10.
   */
  private static final double STUCK =
      Math.PI * (0.09 + 0.49 / 2 + 0.09 + 0.01 / 2) + 0.04 * (10 - 2 * Math.PI);

  static Stream<Map<String, Object>> controllers() {
    return Stream.of(
        Map.of(),
        Map.of("output_limits", new Range(-5, 5)),
        Map.of("filter", 0.01),
        Map.of("sample_time", 0.01),
        Map.of("rate_limit", 200, "filter_ratio", 10, "output_limits", new Range(-5, 5)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sign(dy)",
        "sign(dy)*(1 + 1e-12*abs(dy/0.1))",
        "dy/(abs(dy) + 1e-300)",
        "sign(dy^3 + dy)"
      })
  void followsAMassThatSticksWithOrWithoutALimit(String friction) {
    Problem free = Problems.step("u - 0.3*" + friction, "e^2", 10);
    for (Problem problem :
        List.of(free, free.with("controller", "output_limits", new Range(-9, 9)))) {
      assertCost(STUCK, problem, SPRING, 1e-6);
      assertEquals(
          1.2, Loops.study(problem).simulate(SPRING, 11).samples().get(10).y().get(0), 1e-6);
    }
  }

  @Test
  void followsItInNamedStatesAndInSeveralChannels() {
    Problem step = Problems.step("u", "e^2", 10);
    Map<String, String> states = Map.of("p", "v", "v", "u - 0.3*sign(v)", "wear", "abs(v)");
    Problem named =
        Problem.named("named")
            .with("plant", Map.of("type", "ode", "states", states, "output", "p + 1e-12*wear"))
            .with("experiment", step.table("experiment").values())
            .with("cost", step.table("cost").values());
    assertCost(STUCK, named, SPRING, 1e-6);
    Problem pair =
        step.with("plant", "equation", List.of("u1 - 0.3*sign(dy1)", "u2 - 0.3*sign(dy2)"))
            .with("experiment", "setpoint", List.of(1, 1))
            .with("cost", "running", "e1^2 + e2^2");
    assertCost(2 * STUCK, pair, SPRING, 1e-6);
  }

  /**
   * The relay drives e = 1 - t^2 / 2 until u = e - dy is 0; then e decays as exp(-t) on that line.
   */
  @Test
  void followsARelayThatSlides() {
    double reach = Math.sqrt(3) - 1;
    double expected = reach - Math.pow(reach, 3) / 6 + reach * (1 - Math.exp(reach - 8));
    assertCost(expected, Problems.step("sign(u)", "abs(e)", 8), new Gains(1, 0, 1), 1e-6);
  }

  /** The reference is a stick-slip simulation in C, by Euler steps of 1e-8. */
  @Test
  void followsDryFrictionUnderALimitedDrive() {
    assertCost(0.11453469, Problems.named("friction-limited"), new Gains(100, 250, 5), 1e-5);
  }

  /** Within the horizon u stays below the friction, so the mass never moves and the error is 1. */
  @Test
  void aMassThatRestsThroughADeadTimeStaysStuckUnderADigitalController() {
    Problem stuck =
        Problems.step("u - 4.7*y - 0.4*dy - 0.5*sign(dy)", "abs(e)", 8)
            .with("plant", "delay", 0.48)
            .with("controller", "sample_time", 0.028);
    Outcome outcome = Loops.study(stuck).cost(new Gains(0.02, 0.01, 0.001));

    assertThat(outcome.failure()).isEmpty();
    assertThat(outcome.cost()).isCloseTo(8, withinPercentage(1e-4));
  }

  /** The limit of a steep tanh is the jump. Creep under a slope of 1e7 changes little. */
  @ParameterizedTest
  @MethodSource("controllers")
  void agreesWithASteepSlopeUnderAnyController(Map<String, Object> controller) {
    SplittableRandom random = new SplittableRandom(5);
    for (int i = 0; i < 6; i++) {
      Gains gains =
          new Gains(random.nextDouble(2, 20), random.nextDouble(1, 10), random.nextDouble(1, 4));
      Problem jump =
          Problems.step("u - 0.2*dy - 0.5*sign(dy)", "abs(e)", 8)
              .with("controller", controller)
              .with("plant", "delay", i % 2 * 0.015)
              .with("experiment", "changes", List.of(Map.of("at", 5, "load", -1)));
      Outcome steep =
          Loops.measure(jump.with("plant", "equation", "u - 0.2*dy - 0.5*tanh(1e7*dy)"), gains);
      assertThat(steep.failure()).isEmpty();
      assertCost(steep.cost(), jump, gains, 1e-4);
    }
  }

  @Test
  void saysWhyNoIndependentMethodCanFollow() {
    Outcome second =
        Loops.simulation(Problems.step("u - 0.3*sign(dy)", "e^2", 10))
            .recheck(Loops.run(SPRING))
            .get();
    assertThat(second.failure()).contains("friction");
  }

  private static void assertCost(double expected, Problem problem, Gains gains, double tolerance) {
    Outcome outcome = Loops.study(problem).cost(gains);
    assertEquals(1, outcome.cost() / expected, tolerance, gains + " " + outcome.failure());
  }
}
