package pid.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pid.report.WrittenPage.REPORTS;
import static pid.report.WrittenPage.TUNER;
import static pid.report.WrittenPage.points;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import pid.core.Gains;
import pid.core.loop.GainSchedule;
import pid.core.tuning.Problem;
import pid.core.tuning.ScheduleResult;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.Stop;

class ScheduleReportTest {
  /** The plant's gain is y, so a PI of (1 + 1/s) / y leaves exp(-0.5 s) / s, whose Ms is 1.59. */
  private static final String PROBLEM =
      """
      plant = { type = "first-order", equation = "y*(u - log(y))", delay = 0.5 }
      controller = { terms = "pi" }
      schedule = { at = [1, 2] }
      experiment = { initial = { y = 1, u = "steady" }, setpoint = 1.001, horizon = 20 }
      cost = { type = "iae" }
      """;

  @Test
  void showsEachPointAndTheGainsBetweenThem() {
    ScheduleReview review =
        TUNER
            .schedule(Problem.parse("valve.toml", PROBLEM))
            .review(
                new GainSchedule(
                    List.of(1.0, 2.0), List.of(new Gains(1, 1, 0), new Gains(0.5, 0.5, 0))));
    Stop stop = new Stop(Stop.Reason.CONVERGED, "no step gains more");
    WrittenPage page =
        new WrittenPage(
            REPORTS.schedule(
                new ScheduleResult(
                    Optional.of(review), Optional.empty(), Optional.empty(), "", List.of(), stop)));

    assertThat(page.row("2")).containsExactly("0.5", "0.5", "0", "1", "1.59");
    assertThat(
            points(page.chart("Sensitivity", 0), 1).stream()
                .mapToDouble(point -> point.get(1))
                .max()
                .orElseThrow())
        .isCloseTo(1.59, within(0.01));
    assertThat(points(page.chart("Gain kp", 0), 0))
        .containsExactly(List.of(1.0, 1.0), List.of(2.0, 0.5));
    assertThat(page.texts("h2"))
        .contains("Between the points", "The sweep, up and down", "To repeat this run");
  }
}
