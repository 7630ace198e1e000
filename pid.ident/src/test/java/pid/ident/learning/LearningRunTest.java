package pid.ident.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.region.Guarantee;
import pid.core.search.LearningSearch;
import pid.core.search.Trial;

/** The advice after given trials. Margins are those of the true transfer function. */
class LearningRunTest {
  private static final Gains GENTLE = new Gains(1, 0.1, 0);
  private static final Gains BRISK = new Gains(2, 0.2, 0);
  private static final TestLoop LOOP = TestLoop.stable(GENTLE);
  private static final DoubleUnaryOperator CHIRP = t -> 0.8 * Math.sin(0.004 * t * t + 0.1 * t);

  @Test
  void keepsAnUnstablePlantHeld() {
    TestLoop loop = TestLoop.unstable(new Gains(2, 0.05, 0));
    LearningRun run = after(loop, loop.trial(1, loop.first()));

    assertThat(loop.truth(run.ask().get(0)).ms()).isLessThan(loop.truth(loop.first()).ms());
    assertThat(run.set().isStable(new Gains(0.9, 0.02, 0))).isFalse();
  }

  @Test
  void movesNoGainByMoreThanFiveTimes() {
    TestLoop loop = TestLoop.stable(new Gains(0.2, 0.02, 0));

    assertThat(after(loop, loop.trial(1, loop.first())).ask().get(0).kp()).isBetween(0.5, 1.0);
  }

  @Test
  void aModelThatDoesNotExplainTheResponsesDecidesNothing() {
    LearningRun run = after(LOOP, LOOP.trial(1, GENTLE, CHIRP), LOOP.trial(2, GENTLE, CHIRP));

    assertThat(run.model()).isEmpty();
    assertThat(run.set().guarantee().level()).isEqualTo(Guarantee.Level.NONE);
    assertThat(run.ask()).allMatch(gains -> gains.kp() <= 1.2 && gains.ki() <= 0.12);
    assertThat(run.outlook().warnings()).anyMatch(text -> text.contains("explains trial 1"));
  }

  @Test
  void neverAnswersWithWhatMeasuredClearlyWorseThanARobustStart() {
    Trial brisk = LOOP.trial(2, BRISK);
    Outcome dear = Outcome.of(30).withTrace(brisk.outcome().trace().orElseThrow());

    LearningRun run = after(LOOP, LOOP.trial(1, GENTLE), new Trial(2, BRISK, dear));

    assertThat(run.estimate().orElseThrow().gains()).isEqualTo(GENTLE);
    assertThat(run.ending()).isEqualTo(LearningSearch.Ending.NOT_IMPROVED);
  }

  @Test
  void hasFailedAtNothingWhileOnlyTheStartIsMeasured() {
    LearningRun run = after(LOOP, LOOP.trial(1, GENTLE));

    assertThat(run.estimate().orElseThrow().gains()).isEqualTo(GENTLE);
    assertThat(run.ending()).isEqualTo(LearningSearch.Ending.CONVERGED);
  }

  @Test
  void quotesNoDisturbedTrialsCost() {
    Trial upset = LOOP.trial(2, BRISK, time -> time > 40 ? -0.8 : 0);
    Trial undisturbed = LOOP.trial(3, BRISK);

    LearningRun run = after(LOOP, LOOP.trial(1, GENTLE), upset, undisturbed);

    assertThat(run.estimate().orElseThrow().cost())
        .isCloseTo(undisturbed.cost(), withinPercentage(0.1));
    assertThat(run.warnings()).anyMatch(text -> text.startsWith("A load upset trial 2"));
  }

  @Test
  void proposesInTheUnitsThatTheControllerTakes() {
    Gains inMinutes = new Gains(1, 6, 0);
    LearningRun run =
        after(TestLoop.stable(inMinutes), new Trial(1, inMinutes, LOOP.trial(1, GENTLE).outcome()));

    Gains next = run.ask().get(0);

    assertThat(LOOP.truth(new Gains(next.kp(), next.ki() / 60, 0)).ms()).isBetween(1.4, 1.6);
    assertThat(next.ki() / 60).isBetween(0.15, 0.4);
    assertThat(run.outlook().law().orElseThrow()).contains("minutes");
  }

  @Test
  void stopsBeforeTheSecondTrialIfNoLawFits() {
    Gains claimed = new Gains(1, 0.37, 0);
    LearningRun run =
        after(TestLoop.stable(claimed), new Trial(1, claimed, LOOP.trial(1, GENTLE).outcome()));

    assertThat(run.ask()).isEmpty();
    assertThat(run.ending()).isEqualTo(LearningSearch.Ending.UNEXPLAINED);
    assertThat(run.warnings()).anyMatch(text -> text.contains("is that of kp 1, ki 0.1"));
  }

  @Test
  void keepsAwayFromGainsThatFailed() {
    LearningRun run =
        after(LOOP, LOOP.trial(1, GENTLE), new Trial(2, BRISK, Outcome.failed("it tripped")));

    assertThat(run.ask()).allMatch(gains -> gains.kp() < 1.6);
  }

  private static LearningRun after(TestLoop loop, Trial... trials) {
    LearningRun run = new LearningRun(loop);
    List.of(trials).forEach(run::learn);
    return run;
  }
}
