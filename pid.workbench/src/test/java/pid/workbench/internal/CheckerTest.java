package pid.workbench.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Range;
import pid.core.live.RunPlan;
import pid.core.loop.RequirementCheck;
import pid.core.text.Json;
import pid.core.tuning.Halt;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;
import pid.workbench.Check;
import pid.workbench.Documents;
import pid.workbench.Workbench;
import pid.workbench.problems.Cases;

/** Verdicts on given gains, for the loop as it is stated. */
class CheckerTest {
  private static final Workbench WORKBENCH = new DefaultWorkbench(Cases.TUNER);

  private static final Problem SINE = Problems.example("sine");

  /**
   * Under P control, 1 / (s (s + 1)) has a natural frequency of sqrt(kp) and a damping of 1 / (2
   * sqrt(kp)).
   */
  private static final Problem SERVO =
      Problem.parse(
          "servo",
          """
      plant = { type = "transfer-function", numerator = [1], denominator = [1, 1, 0] }
      experiment = { setpoint = 1, horizon = 3000 }
      controller = { terms = "p" }
      requirements = { overshoot_percent = 10, phase_margin = 45 }
      """);

  private static Check check(Problem problem, double kp, double ki, double kd) {
    return WORKBENCH.check(problem, Optional.of(new Gains(kp, ki, kd)));
  }

  /** A damping of 0.5 overshoots by exp(-pi / sqrt 3), with a phase margin of 51.83 degrees. */
  @Test
  void aMissedRequirementFailsWithItsTrueValue() {
    Check check = check(SERVO, 1, 0, 0);

    assertThat(check.passed()).isFalse();
    List<RequirementCheck> found = check.verdict().orElseThrow().requirements();
    assertThat(found).extracting(RequirementCheck::met).containsExactly(false, true);
    assertThat(found.get(0).value().orElseThrow())
        .isCloseTo(100 * Math.exp(-Math.PI / Math.sqrt(3)), within(0.01));
    assertThat(found.get(1).value().orElseThrow()).isCloseTo(51.83, within(0.01));
    assertThat(Json.write(Documents.of(check)))
        .contains("{\"name\":\"overshoot_percent\",\"limit\":10.0,\"value\":16.3");
  }

  /** A damping of 1 does not overshoot. */
  @Test
  void gainsThatMeetEveryRequirementPass() {
    Check check = check(SERVO, 0.25, 0, 0);

    assertThat(check.passed()).isTrue();
    assertThat(check.verdict().orElseThrow().ranges()).containsOnlyKeys("kp", "factor");
  }

  @Test
  void aTermThatTheControllerLacksIsRefused() {
    assertThatThrownBy(() -> check(SERVO, 1, 1, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("ki must be 0");
  }

  /**
   * At the setpoint, with a = 2 cos 1, the poles are those of (s^3 - s^2 + (8 - a) s + 8)(s/2 + 1)
   * + 8 s^2, which fails Routh's test.
   */
  @Test
  void gainsThatOnlyTheIdealControllerKeepsStableFailUnderAFilter() {
    Check filtered = check(SINE.with("controller", "filter", 0.5), 8, 8, 8);

    assertThat(check(SINE, 8, 8, 8).passed()).isTrue();
    assertThat(filtered.passed()).isFalse();
    assertThat(filtered.verdict().orElseThrow().inside()).isFalse();
    assertThat(filtered.verdict().orElseThrow().unstable()).isTrue();
  }

  /** By Routh, s^3 + s^2 + kp s + ki needs kp > ki. */
  @Test
  void unstableGainsFailEvenWithinABox() {
    Problem boxed =
        SERVO
            .without("requirements")
            .with("controller", "terms", "pi")
            .with("region", Map.of("type", "box", "kp", new Range(0, 5), "ki", new Range(0, 5)));

    assertThat(check(boxed, 1, 2, 0).passed()).isFalse();
    assertThat(check(boxed, 2, 1, 0).passed()).isTrue();
  }

  /** The time is that of fixed Euler steps of 1e-5, in Python. */
  @Test
  void gainsInsideTheRegionFailIfTheExperimentLeavesItsOperatingRange() {
    Problem escaping =
        Problem.parse(
            "escaping",
            """
        experiment = { setpoint = 1, horizon = 20 }
        cost = { type = "iae" }
        [plant]
        type = "second-order"
        equation = "y^3 - 0.2*dy + u"
        operating = { y = { min = -1.1, max = 1.1 } }
        delay = 0.02
        """);

    Check check = check(escaping, 6, 1, 1.5);

    assertThat(check.verdict().orElseThrow().inside()).isTrue();
    assertThat(check.passed()).isFalse();
    assertThat(Documents.of(check).get("failure")).asString().contains("range", "t = 0.851");
  }

  /** The linearised loop has an Ms of 1.26, yet from this far away the ball hits the magnet. */
  @Test
  void gainsWithGoodMarginsFailIfTheExperimentDiverges() {
    Problem maglev =
        Problem.parse(
            "maglev",
            """
        plant = { type = "second-order", equation = "9.81 - 0.000981*(u/y)^2" }
        experiment = { initial = { y = 0.021 }, setpoint = 0.01, horizon = 1 }
        controller = { sample_time = 0.001 }
        cost = { type = "iae" }
        """);

    Check check = check(maglev, -748.824, -5381.54, -12.6912);

    assertThat(check.passed()).isFalse();
    assertThat(check.verdict().orElseThrow().failure().orElseThrow()).contains("t = 0.04");
    assertThat(check(maglev.without("cost"), -748.824, -5381.54, -12.6912).warnings())
        .anyMatch(warning -> warning.contains("not simulated"));
  }

  @Test
  void aCheckAndAnAnswerSayWhetherTheyHoldAtTheOutputLimits() {
    Problem integrating = SERVO.with("controller", "output_limits", new Range(-2, 2));
    Problem settling = integrating.with("plant", "denominator", List.of(1, 2, 1));

    assertThat(Documents.of(check(SERVO, 0.25, 0, 0))).doesNotContainKey("holds_at_limits");
    assertThat(Documents.of(check(integrating, 0.25, 0, 0)))
        .containsEntry("holds_at_limits", false);
    assertThat(Documents.of(check(settling, 0.25, 0, 0))).containsEntry("holds_at_limits", true);
    assertThat(
            Documents.of(WORKBENCH.tune(settling, Options.defaults(), RunPlan.defaults()).await()))
        .containsEntry("holds_at_limits", true);
  }

  @Test
  void aHostWithoutLiveRunsStillTunes() {
    RunPlan journalled = RunPlan.defaults().withJournal(Path.of("never-written.jsonl"));

    assertThat(WORKBENCH.tune(SINE, Options.defaults(), RunPlan.defaults()).await().best())
        .isPresent();
    assertThatThrownBy(() -> WORKBENCH.tune(SINE, Options.defaults(), journalled))
        .isInstanceOf(Halt.class)
        .hasMessageContaining("pid.live");
  }
}
