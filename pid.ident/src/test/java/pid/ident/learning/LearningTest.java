package pid.ident.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static pid.ident.Tuners.TUNER;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.loop.RequirementCheck;
import pid.core.loop.Trace;
import pid.core.region.Guarantee;
import pid.core.tuning.Evaluator;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;
import pid.fixtures.learning.GeneratedRigs;
import pid.fixtures.learning.Rig;
import pid.fixtures.learning.RigRun;
import pid.fixtures.learning.RigTrials;
import pid.fixtures.learning.Rigs;
import pid.fixtures.learning.Surroundings;
import pid.fixtures.learning.TrueMargin;

/** Whole runs. True costs and margins are the rig's own, and the least costs are SciPy's. */
class LearningTest extends WholeRuns {
  @Test
  void theNamedRigsMeetTheirTargets() {
    for (Rig rig : Rigs.NAMED) {
      RigRun row = run(rig, 1);

      assertMeetsTargets(row);
      assertThat(row.result().optimizer()).isEqualTo("learning");
      assertThat(row.result().stop().reason()).isEqualTo(Stop.Reason.CONVERGED);
      assertThat(row.result().guarantee().level()).isEqualTo(Guarantee.Level.LINEAR);
      assertThat(row.result().linear().orElseThrow().margins().ms())
          .isCloseTo(row.ms(), within(isRough(rig) ? 0.15 : 0.04));
    }
  }

  @Test
  void anIntegratorAndAStickingValveAreNeverNearInstability() {
    for (int index : new int[] {2, 5}) {
      RigRun row = run(GeneratedRigs.draw(1, index), index);

      assertThat(row.highestMs()).as("%s", row).isLessThan(2);
      assertThat(row.result().learned()).isPresent();
    }
  }

  @Test
  void theRigFindsAnUnstableLoop() {
    // The oven's ultimate gain is about 2.3: its phase is -180 degrees at 0.44 rad/s.
    TrueMargin margin = new TrueMargin(OVEN);

    assertThat(margin.ms(new Gains(2.1, 0.001, 0))).isFinite();
    assertThat(margin.ms(new Gains(2.7, 0.001, 0))).isInfinite();
  }

  @Test
  void aResumedRunProposesWhatAnUnbrokenOneDoes() {
    Result whole = tune(OVEN.problem(), RigTrials.of(OVEN, 2));
    Options resumed =
        Options.defaults()
            .withEvaluator(RigTrials.of(OVEN, 2))
            .withHistory(whole.trials().subList(0, 2));

    Result again = TUNER.tune(OVEN.problem(), resumed).await();

    assertThat(again.trials()).hasSizeGreaterThan(2).isEqualTo(whole.trials());
    assertThat(again.best()).isEqualTo(whole.best());
    assertThat(again.learned().orElseThrow().predictions()).hasSameSizeAs(whole.trials());
  }

  @Test
  void learnsWithoutTheControllersOutputThoughItSaturates() {
    Evaluator blind = altered(Rigs.JACKET, t -> withInput(t, List.of()));

    RigRun row = judged(Rigs.JACKET, tune(Rigs.JACKET.problem(), blind));

    assertMeetsTargets(row);
  }

  @Test
  void learnsFromALogThatBeginsAtTheStepWhileTheLoopStillMoves() {
    Rig moving = OVEN.with(OVEN.surroundings().withUpset(1, -6, 0.2).withUpset(2, -6, -0.2));
    Evaluator evaluator = altered(moving, WholeRuns::fromTimeZero);

    RigRun row = judged(OVEN, tune(OVEN.problem(), evaluator));

    assertThat(row.ms()).as("%s", row).isLessThan(1.7);
    assertThat(row.excess()).as("%s", row).isLessThan(0.1);
  }

  @Test
  void saysWhenTheLoggedOutputIsInOtherUnits() {
    Evaluator percent =
        altered(OVEN, t -> withInput(t, t.input().stream().map(u -> 20 * u).toList()));

    RigRun row = judged(OVEN, tune(OVEN.problem(), percent));

    assertMeetsTargets(row);
    assertThat(row.result().warnings())
        .anyMatch(text -> text.contains("logged in other units, 20 times"));
  }

  @Test
  void meetsRequirementsThatAreTighterThanTheNoise() {
    Problem problem =
        OVEN.problem()
            .with(
                "requirements",
                Map.of("overshoot_percent", 1, "settling_time", 35, "phase_margin", 62));

    Result result = tune(problem, RigTrials.of(OVEN, 1));

    assertThat(result.requirements()).hasSize(3).allMatch(RequirementCheck::met);
    assertThat(result.trials()).hasSizeLessThanOrEqualTo(6);
    List<double[]> truth = OVEN.truth(answer(result));
    assertThat(truth).allMatch(row -> row[2] - row[1] <= 0.01);
    assertThat(truth).allMatch(row -> row[0] < 35 || Math.abs(row[2] - row[1]) <= 0.02);
  }

  @Test
  void findsTheGentlestGainsWithNoCost() {
    Problem problem = OVEN.problem().without("cost").with("requirements", "settling_time", 50);

    Result result = tune(problem, RigTrials.of(OVEN, 1));

    assertThat(result.requirements()).allMatch(RequirementCheck::met);
    assertThat(new TrueMargin(OVEN).ms(answer(result))).isLessThan(1.4);
    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.CONVERGED);
  }

  @Test
  void aStatedRegionStaysAnOuterLimit() {
    Problem problem = OVEN.problem().with("region", box(0.3));

    Result result = tune(problem, RigTrials.of(OVEN, 1));

    assertThat(result.trials()).allMatch(trial -> trial.gains().kp() <= 0.3);
    assertThat(answer(result).kp()).isGreaterThan(0.28);
    assertThat(result.refused()).isZero();
  }

  @Test
  void beginsWithAnOpenLoopTest() {
    double[] state = OVEN.plant().stateAt(3);
    Random random = new Random(1);
    List<double[]> rows = new ArrayList<>();
    for (int n = -10; n <= OVEN.samples(); n++) {
      double y = state[state.length - 1] + 0.01 * random.nextGaussian();
      rows.add(new double[] {n * OVEN.period(), 0, y, n > 0 ? 2.8 : 2.5});
      double arrived = Math.max(0, Math.min(1, n + 1 - OVEN.delay() / OVEN.period()));
      state = OVEN.plant().next(state, 2.5 + 0.3 * arrived, OVEN.period());
    }
    Trace step = Rig.trace(rows);
    Trace test = new Trace(step.time(), List.of(), step.output(), step.input());
    Evaluator evaluator =
        new RigTrials(RigTrials.of(OVEN, 1).traces(), Optional.of(test), (gains, set) -> {});

    RigRun row = judged(OVEN, tune(OVEN.problem().without("search"), evaluator));

    assertMeetsTargets(row);
  }

  @Test
  void goesOnInSmallStepsWhenNoModelFits() {
    Surroundings.UnknownLoad swell =
        (trial, time, phase) -> Math.sin(0.004 * time * time + 0.2 * time + phase);
    Evaluator disturbed = RigTrials.of(OVEN.with(OVEN.surroundings().plus(swell)), 1);

    Result result = tune(OVEN.problem().with("search", "budget", 4), disturbed);

    assertThat(result.warnings()).anyMatch(text -> text.contains("No model explains trial 1"));
    assertThat(result.guarantee().level()).isEqualTo(Guarantee.Level.NONE);
    assertThat(result.learned()).isEmpty();
    assertThat(result.linear()).isEmpty();
    assertThat(result.trials())
        .hasSizeLessThanOrEqualTo(4)
        .allMatch(trial -> trial.gains().kp() <= 1.5 * OVEN.start().kp());
  }

  @Test
  void claimsNothingFromALogOfSomethingElse() {
    List<double[]> rows = new ArrayList<>();
    Random random = new Random(1);
    for (int n = 0; n <= OVEN.samples(); n++) {
      double y = 3 - 30 * Math.expm1(-n / 100.0) + 0.01 * random.nextGaussian();
      rows.add(new double[] {n * OVEN.period(), 4, y, 60});
    }
    Problem problem = OVEN.problem().without("controller").with("search", "budget", 2);

    Result result = tune(problem, new RigTrials((trial, gains) -> Rig.trace(rows)));

    assertThat(result.guarantee().level()).isEqualTo(Guarantee.Level.NONE);
    assertThat(result.warnings()).anyMatch(text -> text.contains("does not follow the error"));
    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.UNEXPLAINED);
    assertThat(result.trials()).hasSize(1);
  }

  @Test
  void needsGainsToBeginWith() {
    assertThatThrownBy(() -> tune(OVEN.problem().without("search"), RigTrials.of(OVEN, 1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("gains in service");
  }

  @Test
  void needsResponses() {
    Problem problem = OVEN.problem().with("search", "optimizer", "learning");

    assertThatThrownBy(() -> tune(problem, (trial, gains) -> Outcome.of(1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("tell --response");
  }

  @Test
  void aSearchByCostGivesItsTrueReasonForStopping() {
    Problem problem = OVEN.problem().with("search", "optimizer", "hrs-tr").with("region", box(1));

    Result free = tune(problem, RigTrials.of(OVEN, 2));
    Result cut = tune(problem.with("search", "budget", 12), RigTrials.of(OVEN, 1));

    assertThat(free.stop().detail()).contains("noise");
    assertThat(free.trials()).hasSizeLessThan(80);
    assertThat(cut.stop().reason()).isEqualTo(Stop.Reason.BUDGET);
  }

  /** Tells a named rig that no linear model with white noise describes. */
  private static boolean isRough(Rig rig) {
    return rig.equals(Rigs.VALVE) || rig.equals(Rigs.DRAUGHT);
  }

  private static void assertMeetsTargets(RigRun row) {
    boolean rough = isRough(row.rig());
    assertThat(row.wasFragile()).as("%s", row).isFalse();
    assertThat(row.trials()).as("%s", row).isLessThanOrEqualTo(rough ? 8 : 5);
    assertThat(row.excess()).as("%s", row).isLessThanOrEqualTo(rough ? 0.15 : 0.05);
    assertThat(row.ms()).as("%s", row).isLessThanOrEqualTo(rough ? 1.9 : 1.7);
  }

  private static Map<String, Object> box(double mostKp) {
    return Map.of(
        "type",
        "box",
        "kp",
        Map.of("min", 0.1, "max", mostKp),
        "ki",
        Map.of("min", 0.01, "max", 0.1));
  }
}
