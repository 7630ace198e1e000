package pid.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Loop;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.core.loop.Requirements;
import pid.core.sim.Workers;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;

class FiguresTest {
  /** The loop is s^2 + 1001 s + 1e6, whose overshoot is exp(-pi zeta / sqrt(1 - zeta^2)). */
  @Test
  void findsTheOvershootOfALoopThatIsFastAgainstItsHorizon() {
    Performance figures =
        Loops.figures(Problems.named("figure-fast-loop"), new Gains(1e6, 0, 1000));
    double zeta = 0.5005;
    double expected = Math.exp(-Math.PI * zeta / Math.sqrt(1 - zeta * zeta));
    assertEquals(expected, figures.overshoot().orElseThrow(), 1e-6);
    assertEquals(1e6, figures.peakInput(), 1e-3);
  }

  /** The references are from SciPy's partial fractions of the closed loop, read every 1e-5. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 2000, 2e6})
  void doesNotDependOnTheHorizon(double horizon) {
    Problem problem = Problems.named("figure-long-horizon").with("experiment", "horizon", horizon);
    Performance figures = Loops.figures(problem, new Gains(400, 100, 10));
    assertEquals(0.421322, figures.overshoot().orElseThrow(), 1e-6);
    assertEquals(0.68908, figures.settlingTime().orElseThrow(), 2e-5);
    assertEquals(0.06404, figures.riseTime().orElseThrow(), 2e-5);
    assertEquals(400, figures.peakInput(), 1e-6);
  }

  /** P control of 1 / s leaves e = exp(-t). */
  @Test
  void usesTheRequiredBandAndDeadline() {
    SimulatedLoop study = Loops.study(Problems.linearStep("1", "1 0", 0));
    Loop free = study.loop();
    Loop loop =
        new Loop(
            free.plant(),
            free.controller(),
            free.experiment(),
            new Requirements(Map.of(Requirement.SETTLING_TIME, 2.0), 0.05),
            free.scenarios(),
            free.linearizer());
    Performance figures =
        new ClosedLoopSimulator()
            .prepare(loop, study.costFunction(), Workers.CALLER)
            .measure(List.of(Loops.run(new Gains(1, 0, 0))))
            .get(0)
            .figures()
            .get(0);
    assertEquals(Math.log(20), figures.settlingTime().orElseThrow(), 1e-6);
    assertEquals(Math.log(9), figures.riseTime().orElseThrow(), 1e-6);
    assertEquals(Math.exp(-2) / 0.05, figures.lateError().orElseThrow(), 1e-6);
    assertEquals(0, figures.overshoot().orElseThrow(), 1e-7);
  }

  /**
   * Until the dead time has passed twice, y is the step response of (1 - s) / (s + 1)^2. That is 1
   * - (1 + 2 t) exp(-t), which is least at t = 1 / 2.
   */
  @Test
  void findsAnUndershoot() {
    Problem problem = Problems.linearStep("-1 1", "1 2 1", 5).with("experiment", "horizon", 6);
    Performance figures = Loops.figures(problem, new Gains(1, 0, 0));
    assertEquals(2 * Math.exp(-0.5) - 1, figures.undershoot().orElseThrow(), 1e-7);
    assertEquals(2 * Math.exp(-0.5), figures.peakError().orElseThrow(), 1e-7);
    assertThat(figures.riseTime()).isEmpty();
    assertThat(figures.settlingTime()).isEmpty();
  }

  /** After a unit load y = exp(-t) - exp(-2 t), which peaks at 1 / 4. The band is 2% of that. */
  @Test
  void judgesALoadByItsPeak() {
    Problem problem = Problems.linearStep("1", "1 1", 0).with("experiment", "setpoint", 0);
    Performance figures = Loops.figures(problem.with("experiment", "load", 1), new Gains(2, 2, 0));
    assertEquals(0.25, figures.peakError().orElseThrow(), 1e-7);
    assertEquals(
        -Math.log((1 - Math.sqrt(1 - 4 * 0.005)) / 2), figures.settlingTime().orElseThrow(), 1e-5);
    assertThat(figures.overshoot()).isEmpty();
  }

  /** Under P control y'' = u gives y = 1 - cos t, dy = sin t and u = cos t. */
  @Test
  void failsARunThatLeavesItsOperatingRangeHoweverBriefly() {
    assertThat(failure("y", new Range(0, 2))).isEmpty();
    assertThat(failure("y", new Range(0, 1.99999)))
        .startsWith("y leaves its operating range, above ")
        .contains("at t = 3.137");
    assertThat(failure("dy", new Range(-0.5, 1))).contains("dy", "below -0.5", "t = 3.665");
    assertThat(failure("u", new Range(-1, 0.9))).contains("above 0.9", "t = 0");
  }

  private static String failure(String signal, Range range) {
    Problem problem =
        Problems.step("u", "e^2", 10).with("plant", "operating", Map.of(signal, range));
    return Loops.study(problem).cost(new Gains(1, 0, 0)).failure();
  }
}
