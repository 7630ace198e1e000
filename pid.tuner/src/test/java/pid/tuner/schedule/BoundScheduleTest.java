package pid.tuner.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Response;
import pid.core.region.Guarantee;
import pid.core.tuning.Problem;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.ScheduleStudy;
import pid.core.tuning.SetpointSweep;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;
import pid.costs.IaeCost;
import pid.fixtures.Problems;
import pid.plants.FirstOrderPlant;
import pid.plants.OdePlant;
import pid.plants.Pendulum;
import pid.plants.TransferFunctionPlant;
import pid.sim.ClosedLoopSimulator;
import pid.tuner.DefaultTuner;

/**
 * The cone's figures are from SciPy's discretisation of its slopes, and a Runge-Kutta simulation.
 */
class BoundScheduleTest {
  private static final Tuner TUNER =
      DefaultTuner.standalone(
          new ClosedLoopSimulator(),
          new OdePlant(),
          new FirstOrderPlant(),
          new Pendulum(),
          new TransferFunctionPlant(),
          new IaeCost());

  private static final Problem CONE =
      Problems.conicalTank()
          .with("schedule", "at", List.of(10, 20))
          .with(
              "schedule", "gains", List.of(Map.of("kp", 3, "ki", 0.2), Map.of("kp", 10, "ki", 0.4)))
          .with("requirements", "ms", 1.6);

  private static ScheduleReview review(Problem problem) {
    ScheduleStudy study = TUNER.schedule(problem);
    return study.review(study.stated());
  }

  @Test
  void findsAnMsBetweenThePointsThatNeitherHas() {
    ScheduleReview review = review(CONE);
    ScheduleReview.AtPoint upper = review.points().get(1);
    assertThat(review.points().get(0).outcome().cost()).isCloseTo(31.021, withinPercentage(0.01));
    assertThat(upper.outcome().cost()).isCloseTo(21.567, withinPercentage(0.01));
    assertThat(upper.margins().orElseThrow().ms()).isCloseTo(1.57955, within(1e-4));
    ScheduleReview.Level worst = review.stretches().get(0).worst().orElseThrow();
    assertThat(worst.margins().ms()).isCloseTo(1.63705, within(1e-4));
    assertThat(worst.at()).isCloseTo(13.9, within(0.05));
    assertThat(review.unmet())
        .contains("ms between 10 and 20")
        .doesNotContain("ms at 10", "ms at 20");
    assertThat(review.warnings())
        .anyMatch(text -> text.endsWith("Add a point at 14 to the schedule."));
    assertThat(review.guarantee().statement()).contains("at most 1.64", "slow moves only");
  }

  /**
   * The gain is 1 at the ends and 21 at y = 0, where a gain of 0.5 on a dead time is far too much.
   */
  @Test
  void promisesNothingIfTheLoopIsUnstableBetweenStablePoints() {
    ScheduleReview review =
        review(
            CONE.with(
                    "plant",
                    Map.of(
                        "type",
                        "ode",
                        "states",
                        Map.of("x", "u - x"),
                        "output",
                        "x + 2*tanh(10*x)",
                        "delay",
                        1))
                .with("schedule", Map.of("at", List.of(-4, 4), "gains", new Gains(0.5, 0.3, 0)))
                .with("experiment", Map.of("setpoint", 0.1, "horizon", 40))
                .without("requirements"));
    assertThat(review.points()).allMatch(point -> point.margins().orElseThrow().stable());
    assertThat(review.unmet()).contains("stability between -4 and 4");
    assertThat(review.guarantee().level()).isEqualTo(Guarantee.Level.NONE);
  }

  /** At rest the inflow is 10 sqrt(h). */
  @Test
  void theSweepRestsAtEachPointOnItsWayUpAndDown() {
    ScheduleStudy study = TUNER.schedule(CONE.with("schedule", "move_time", 400));
    SetpointSweep sweep = study.sweep(study.stated(), 15);
    assertThat(sweep.experiment().horizon()).isEqualTo(3 * 1600 + 2 * 400);
    assertThat(sweep.unsettled()).isEmpty();
    Map.of(3, 10.0, 8, 20.0, 14, 10.0)
        .forEach(
            (row, level) -> {
              Response.Sample sample = sweep.response().samples().get(row);
              assertThat(sample.y().get(0)).isCloseTo(level, within(1e-5));
              assertThat(sample.u().get(0)).isCloseTo(10 * Math.sqrt(level), within(1e-4));
            });
  }

  @Test
  void aMovedExperimentStartsAtRestInEveryScenario() {
    Study study =
        TUNER.study(
            CONE.restingAt(25)
                .with("plant", "states", Map.of("h", "(q - c*sqrt(h))/h^2", "q", "(u - q)/3"))
                .with("plant", "parameters", Map.of("c", new Range(8, 12))));
    assertThat(study.loop().experiment().orElseThrow().setpoint()).containsExactly(25.5);
    for (int i = 0; i < study.scenarios().size(); i++) {
      Response.Sample later = study.simulate(new Gains(0, 0, 0), i, 5).samples().get(1);
      assertThat(later.y().get(0)).isCloseTo(25, within(1e-8));
      assertThat(later.u().get(0)).isCloseTo(5 * study.scenarios().get(i).get("c"), within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      schedule   | at = [10]                       | schedule.at: a schedule needs two points or more
      schedule   | at = [20, 20]                   | each value must differ
      schedule   | at = [10, 20, 30]               | there are 2 sets for 3 points
      schedule   | at = [-5, 10]                   | hold the plant at rest at -5
      schedule   | points = [10, 20]               | unknown key
      schedule   | gains = { kp = 1, kd = 1 }      | kd must be 0
      schedule   | move_time = 1e6                 | the sweep may hold at most
      controller | output_limits = {min=0, max=40} | to rest at 20 the plant needs an input of 44.72
      experiment | rest_at = 10                    | remove one of the two
      loops      | a = { measures = "h" }          | a schedule is for a single loop
      """)
  void refusesWithTheCause(String table, String line, String message) {
    Map.Entry<String, Object> key =
        Problem.parse("line", "[" + table + "]\n" + line)
            .table(table)
            .values()
            .entrySet()
            .iterator()
            .next();
    assertThatThrownBy(() -> review(CONE.with(table, key.getKey(), key.getValue())))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void pointsMayBeWrittenInAnyOrderAndKeepTheirGains() {
    List<Gains> gains = List.of(new Gains(10, 0.4, 0), new Gains(3, 0.2, 0));
    Problem falling = CONE.with("schedule", Map.of("at", List.of(20, 10), "gains", gains));
    assertThat(TUNER.schedule(falling).stated()).isEqualTo(TUNER.schedule(CONE).stated());
  }

  /** The torque that holds the arm is m sin(y). */
  @Test
  void theHeaviestArmSetsThePeakInputAndWhatIsOutOfReach() {
    Problem arm =
        Problem.parse(
            "arm.toml",
            """
            [plant]
            type = "ode"
            states = { y = "u/m - sin(y)" }
            output = "y"
            parameters = { m = { min = 1, max = 2 } }
            [controller]
            terms = "pi"
            [schedule]
            at = [1, 2.2]
            gains = { kp = 20, ki = 20 }
            move_time = 2000
            [experiment]
            horizon = 20
            setpoint = 0.01
            [cost]
            type = "iae"
            """);
    assertThat(review(arm).sweep().performance().orElseThrow().peakInput())
        .isCloseTo(2, within(2e-3));
    assertThat(review(arm.with("controller", "output_limits", new Range(0, 1.9))).warnings())
        .anyMatch(text -> text.contains("to rest at 1.3 the plant needs an input of 1.927"));
    assertThatThrownBy(() -> review(arm.with("controller", "output_limits", new Range(0, 1.6))))
        .hasMessageContaining("to rest at 1 the plant needs an input of 1.683");
  }

  /** A weight below 1 makes the kink of kp at each point count, and the setpoint is held there. */
  @Test
  void aContinuousControllerRestsOnTheKinksOfItsSchedule() {
    Problem pendulum =
        Problem.parse(
            "pendulum.toml",
            """
            plant = { type = "pendulum" }
            controller = { filter = 0.00024213096553379597, setpoint_weight = 0.809861108026799 }
            experiment = { setpoint = 0.1, horizon = 5 }
            cost = { type = "iae" }
            [schedule]
            at = [0, 1.5, 3]
            gains = [
              { kp = 34.7696861462055, ki = 30.76888061810409, kd = 6.46290360084631 },
              { kp = 21.701755939181773, ki = 9.313097223385746, kd = 5.376136002338854 },
              { kp = 46.517709918159966, ki = 3.2629431626224155, kd = 9.956158498106209 }]
            """);
    ScheduleStudy study = TUNER.schedule(pendulum);
    assertThat(study.sweep(study.stated(), 2).response().outcome().failure()).isEmpty();
  }

  @Test
  void refusesALinearModel() {
    Problem linear =
        CONE.with(
                "plant",
                Map.of("type", "transfer-function", "numerator", 1, "denominator", List.of(1, 1)))
            .with("experiment", Map.of("setpoint", 1, "horizon", 10));
    assertThatThrownBy(() -> TUNER.schedule(linear))
        .hasMessageContaining("the same at every level");
  }

  @Test
  void doesNotTuneAcrossAChangeOfTheGainsSign() {
    ScheduleStudy study =
        TUNER.schedule(
            CONE.with("plant", Map.of("type", "first-order", "equation", "(y - 14.2)*u - 1"))
                .with("experiment", Map.of("setpoint", 0.1, "horizon", 10)));
    assertThatThrownBy(() -> study.tune(progress -> {}))
        .hasMessageContaining("changes its sign between 13.75 and 14.38");
  }

  @Test
  void aSingleStudyNeverIgnoresTheSchedule() {
    assertThatThrownBy(() -> TUNER.study(CONE)).hasMessageContaining("this takes one set of gains");
  }
}
