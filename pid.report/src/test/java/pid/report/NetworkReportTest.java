package pid.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static pid.report.WrittenPage.ESCAPED;
import static pid.report.WrittenPage.MARKUP;
import static pid.report.WrittenPage.REPORTS;
import static pid.report.WrittenPage.TUNER;
import static pid.report.WrittenPage.label;
import static pid.report.WrittenPage.points;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import pid.core.network.NetworkReview;
import pid.core.tuning.NetworkResult;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Problem;
import pid.core.tuning.Stop;
import pid.fixtures.Problems;

/** The page of several loops. Their gains are given, so that no test waits for a search. */
class NetworkReportTest {
  private static final Stop CONVERGED = new Stop(Stop.Reason.CONVERGED, "no step gains more");

  /** The inner PI cancels its lag, which leaves exp(-0.5 s) / s, with SIMC's Ms of 1.59. */
  private static final String CASCADE =
      """
      experiment = { setpoint = { outer = 2 }, horizon = 200 }
      loops.outer = { measures = "level", drives = "inner", gains = { kp = 0.2, ki = 0.02 } }
      loops.inner = { measures = "flow", drives = "valve", gains = { kp = 1, ki = 1 } }
      [plant]
      type = "transfer-matrix"
      units = { time = "min" }
      inputs = ["valve"]
      outputs = { flow = { valve = "exp(-0.5*s)/(s + 1)" }, level = { flow = "4/(10*s + 1)" } }
      """;

  /** Bristol's closed form gives 1 / (1 - 2 * 2 / (1 * 1)) = -1/3 on the diagonal. */
  private static final String CROSSED =
      """
      experiment = { setpoint = { first = 1 }, horizon = 100 }
      loops.first = { measures = "y1", drives = "u1", gains = { kp = 0.1, ki = 0.05 } }
      loops.second = { measures = "y2", drives = "u2", gains = { kp = -0.1, ki = -0.02 } }
      [plant]
      type = "transfer-matrix"
      inputs = ["u1", "u2"]
      outputs.y1 = { u1 = "1/(s + 1)", u2 = "2/(s + 1)" }
      outputs.y2 = { u1 = "2/(s + 1)", u2 = "1/(s + 1)" }
      """;

  private static final WrittenPage PAGE = page(Problem.parse("plant/a<b>.toml", CASCADE));

  private static WrittenPage page(Problem problem) {
    NetworkStudy study = TUNER.network(problem);
    NetworkReview review = study.review(study.stated());
    return new WrittenPage(
        REPORTS.network(
            study,
            new NetworkResult(
                Optional.of(review),
                Optional.of(review),
                List.of(),
                0,
                CONVERGED,
                Optional.of(review.outcome()))));
  }

  @Test
  void drawsWhatDrivesWhat() {
    assertThat(PAGE.texts("text"))
        .containsExactlyInAnyOrder("setpoint", "outer", "inner", "valve", "plant", "flow", "level");
    assertThat(PAGE.body())
        .contains("inner measures flow and drives valve. outer measures level and drives inner.");
  }

  @Test
  void closesTheInnerLoopFirstAndGivesItsMsWithTheOuterInManual() {
    WrittenPage closing = PAGE.section("Closing the loops");

    assertThat(closing.body()).contains("in this order: inner, then outer.");
    assertThat(closing.texts("td")).endsWith("outer", "\u2013", "1.59");
  }

  @Test
  void givesEachLoopInTheStandardForm() {
    assertThat(PAGE.section("Loop outer, kept as it is").row("standard (ISA)"))
        .containsExactly("kc 0.2", "ti 10", "off");
  }

  @Test
  void theInnerLoopsSetpointIsTheOuterLoopsOutput() {
    List<List<Double>> output = points(PAGE.chart("Controller output", 0), 0);

    assertThat(points(PAGE.chart("Measurement", 1), 2)).isEqualTo(output);
    // A level of 2 takes a flow of 2 / 4.
    assertThat(output.get(output.size() - 1).get(1)).isCloseTo(0.5, within(1e-4));
    assertThat(label(PAGE.chart("Controller output", 0), "y")).isEqualTo("setpoint of inner");
    assertThat(label(PAGE.chart("Measurement", 0), "x")).isEqualTo("time (min)");
  }

  @Test
  void eachSensitivityPeaksAtTheMsOfItsLoopThoughTheirRatesDiffer() {
    Problem sampled = Problems.example("cascade");
    NetworkStudy study = TUNER.network(sampled);
    NetworkReview review = study.review(study.stated());
    WrittenPage page = page(sampled);

    for (int loop = 0; loop < 2; loop++) {
      assertThat(
              points(page.chart("Sensitivity", loop), 0).stream()
                  .mapToDouble(point -> point.get(1))
                  .max()
                  .orElseThrow())
          .isCloseTo(review.loops().get(loop).margins().ms(), withinPercentage(0.2));
    }
    assertThat(page.texts("p class=\"warning\""))
        .contains("Stability at the output limits is not proved for a network.");
  }

  @Test
  void namesABetterPairingAndTheLoopThatMayNotGoToManual() {
    WrittenPage page = page(Problem.parse("crossed.toml", CROSSED));
    WrittenPage pairing = page.section("Relative gains and pairing");

    assertThat(pairing.row("y1")).containsExactly("[-0.333]", "1.33");
    assertThat(page.section("Closing the loops").texts("td")).containsSequence("first", "UNSTABLE");
    assertThat(pairing.body()).contains("A better pairing is y1 with u2, y2 with u1.");
    assertThat(page.texts("p class=\"warning\""))
        .contains("Not met: stability with first in manual.");
  }

  @Test
  void namesStayText() {
    WrittenPage page =
        page(
            Problem.parse(
                "x", CASCADE.replace("[plant]", "[plant]\nwarnings = [\"" + MARKUP + "\"]")));

    assertThat(PAGE.texts("h1")).containsExactly("Tuning of a&lt;b&gt;.toml");
    assertThat(page.body()).contains(ESCAPED).doesNotContain(MARKUP);
  }

  @Test
  void saysSoIfThereIsNoAnswer() {
    NetworkResult none =
        new NetworkResult(
            Optional.empty(),
            Optional.empty(),
            List.of(),
            0,
            new Stop(Stop.Reason.INTERRUPTED, "cancelled"),
            Optional.empty());
    WrittenPage page =
        new WrittenPage(REPORTS.network(TUNER.network(Problem.parse("x", CASCADE)), none));

    assertThat(page.texts("p class=\"warning\""))
        .containsExactly("The search was cut short: cancelled.", "There are no gains to show.");
  }
}
