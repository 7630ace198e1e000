package pid.workbench.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static pid.workbench.internal.export.ExportServices.TUNER;

import java.util.List;
import org.junit.jupiter.api.Test;
import pid.core.Values;
import pid.core.tuning.Problem;
import pid.core.tuning.ScheduleResult;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.ScheduleStudy;
import pid.core.tuning.Stop;
import pid.fixtures.Problems;
import pid.workbench.Documents;

/** Tunes a conical tank, which takes a region and an optimizer. Its least costs are from SciPy. */
class TunedScheduleTest {
  private static final Problem CONE =
      Problems.conicalTank()
          .with("region", "type", "robust")
          .with("schedule", "at", List.of(10, 20, 30, 40));

  @Test
  void eachPointKeepsItsMsNearItsLeastCost() {
    ScheduleStudy study = TUNER.schedule(CONE);
    ScheduleResult result = study.tune(progress -> {});
    ScheduleReview best = result.best().orElseThrow();
    List<Double> least = List.of(28.12, 20.24, 15.55, 13.36);
    for (int i = 0; i < least.size(); i++) {
      assertThat(best.points().get(i).outcome().cost())
          .isCloseTo(least.get(i), withinPercentage(5));
      assertThat(best.points().get(i).margins().orElseThrow().ms()).isLessThanOrEqualTo(1.6);
    }
    assertThat(best.unmet()).isEmpty();
    assertThat(result.oneSet().orElseThrow().unmet()).isEmpty();
    assertThat(result.oneSet().orElseThrow().cost()).isCloseTo(402.2, withinPercentage(1));
    assertThat(result.trials())
        .allMatch(
            trial ->
                study
                    .at(study.points().indexOf(trial.at()))
                    .margins(trial.gains())
                    .orElseThrow()
                    .stable());
    assertThat(Documents.of(result))
        .containsKeys("schedule", "between", "sweep", "one_set")
        .doesNotContainKey("gains");
  }

  /** With each end's own best gains, Ms is 1.95 at a level of 17. */
  @Test
  void pointsThatAreFarApartGiveWayToAStatedMs() {
    Problem sparse =
        CONE.with("schedule", "at", List.of(10, 40))
            .with("region", "ms", 1.6)
            .with("experiment", "horizon", 1000);
    ScheduleReview best = TUNER.schedule(sparse).tune(progress -> {}).best().orElseThrow();
    assertThat(best.stretches().get(0).margins().orElseThrow().ms()).isBetween(1.59, 1.6);
    assertThat(best.warnings()).anyMatch(text -> text.contains("Add a point at 17"));
  }

  /** A PI on a tank overshoots by 30% with a setpoint weight of 1, so the weight must fall. */
  @Test
  void aNumberThatSaysTuneGetsOneValueForAllPoints() {
    Problem open =
        CONE.with("schedule", "at", List.of(30, 40))
            .with("controller", "setpoint_weight", "tune")
            .with("requirements", "overshoot_percent", 2)
            .with("experiment", "horizon", 1000);
    ScheduleReview best = TUNER.schedule(open).tune(progress -> {}).best().orElseThrow();
    assertThat(best.unmet()).isEmpty();
    assertThat(best.controller().setpointWeight()).isBetween(0.1, 0.8);
    assertThat(Values.table(Documents.of(best).get("controller")))
        .containsEntry("setpoint_weight", best.controller().setpointWeight());
    assertThat(TUNER.schedule(best.problem()).review(best.schedule()).cost())
        .isEqualTo(best.cost());
  }

  @Test
  void anInterruptLeavesNoSchedule() {
    ScheduleStudy study = TUNER.schedule(CONE.with("schedule", "at", List.of(10, 20)));
    Thread caller = Thread.currentThread();
    ScheduleResult result = study.tune(progress -> caller.interrupt());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.INTERRUPTED);
    assertThat(result.best()).isEmpty();
  }
}
