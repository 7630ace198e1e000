package pid.live.plc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Range;
import pid.core.live.Request;
import pid.core.live.RunPlan;
import pid.core.live.Status;
import pid.core.loop.Outcome;
import pid.core.loop.Trace;
import pid.core.search.LearningSearch;
import pid.core.search.ResponseBand;
import pid.core.tuning.Halt;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;

/** What stands between a proposal and the plant: its band, the warnings, and the operator. */
class SupervisedTrialsTest extends OvenBench {
  private static final Gains MILD = new Gains(1, 0.1, 0);
  private static final Gains FIRM = new Gains(1.25, 0.125, 0);
  private static final ResponseBand BAND =
      new ResponseBand(
          List.of(0.0, 30.0), List.of(new Range(99.04, 107.01), new Range(104.2, 105.8)));

  @BeforeEach
  void expectABand() {
    problem =
        problem
            .with("search", "optimizer", "scripted-learner")
            .with("search", "start", new Gains(0.5, 0.05, 0));
    learner.band = Optional.of(BAND);
  }

  /** Opens a valve for good in each trial under one of these gains, 35 s after its step. */
  private void upset(Gains... victims) {
    int[] scans = {0};
    oven.eachScan =
        () -> {
          boolean hit =
              oven.get(SimulatedOven.SETPOINT) == 105
                  && List.of(victims).stream()
                      .anyMatch(gains -> gains.kp() == oven.get(SimulatedOven.KC));
          scans[0] = hit ? scans[0] + 1 : 0;
          oven.load = scans[0] > 350 ? 4 : 0;
        };
  }

  @Test
  void leavingTheBandEndsTheTrialAndRestoresAtOnce() throws IOException {
    upset(MILD);
    Result result = tune(MILD, FIRM);
    Outcome cut = result.trials().get(1).outcome();
    Trace trace = cut.trace().orElseThrow();

    assertThat(cut.failure()).contains("outside its expected band of 104.2 to 105.8");
    assertThat(trace.output()).filteredOn(y -> y > 105.8).hasSize(1);
    assertThat(trace.output().get(trace.output().size() - 1)).isGreaterThan(105.8);
    assertThat(Files.readString(file))
        .as("the journal has the originals back before it has the trial")
        .containsPattern("\"restored\".*\n.*\"trial\":2,");
    assertThat(result.trials().get(2).outcome().succeeded()).isTrue();
    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.CONVERGED);
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @Test
  void aSecondSurpriseEndsTheRun() {
    upset(MILD, FIRM);
    Result result = tune(MILD, FIRM, BRISK);

    assertThat(result.trials()).hasSize(3);
    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.ABORTED);
    assertThat(result.stop().detail()).contains("in trial 3", "expected band");
    assertThat(oven.settings()).isEqualTo(originals);
  }

  /** The oven's ultimate gain is near 6, and a bump may take it 5 from its base of 100. */
  @Test
  void unstableGainsAreCaughtBeforeTheStepAndWellInsideTheLimits() {
    problem = problem.with("region", "kp", Map.of("min", 0.1, "max", 12));
    Result result = tune(new Gains(11, 0.3, 0));

    assertThat(result.trials().get(1).outcome().failure()).contains("expected band");
    assertThat(oven.temperatures.getMin()).isGreaterThan(92);
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @Test
  void eachTrialHasItsLinesAndEachWarningComesOnceAsItArises() {
    learner.warningsAfter = trials -> trials == 0 ? List.of() : List.of("the valve sticks");
    tune(MILD, FIRM);

    assertThat(notices.stream().filter(line -> line.matches("(Trial|warning).*")))
        .map(line -> line.replaceAll("cost .*", "cost"))
        .containsExactly(
            "Trial 1: kc 0.5, ti 10 s, with a step from 100 to 105.",
            "Trial 1 cost",
            "warning: the valve sticks",
            "Trial 2: kc 1, ti 10 s, with a step from 100 to 105; it ends if the measurement leaves 99.0 to 107.1, or from 30 s after the step, 104.2 to 105.8.",
            "Trial 2 cost",
            "Trial 3: kc 1.25, ti 10 s, with a step from 100 to 105; it ends if the measurement leaves 99.0 to 107.1, or from 30 s after the step, 104.2 to 105.8.",
            "Trial 3 cost");
  }

  @Test
  void askGivesTheBandAndTheWarnings() {
    learner.warningsAfter = trials -> List.of("after " + trials);
    problem = problem.with("search", "budget", 1);
    tune(MILD);
    Status status = live().ask(problem.with("search", "budget", 2), plan());

    assertThat(status.pending().flatMap(Request::band)).contains(BAND);
    assertThat(status.pending().orElseThrow().advice())
        .startsWith("Put the old gains back at once if the measurement leaves 99.0 to 107.1");
    assertThat(status.warnings()).containsExactly("after 1");
    assertThat(live().status(plan()).pending()).isEqualTo(status.pending());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theOperatorIsAskedWithTheLoopAsItWasFound(boolean inManual) {
    if (inManual) {
      addTest("step", 2);
      oven.words[SimulatedOven.MODE] = SimulatedOven.MANUAL;
    }
    List<String> asked = new ArrayList<>();
    RunPlan plan =
        plan()
            .withConfirmation(
                question -> {
                  assertThat(oven.settings()).isEqualTo(originals);
                  assertThat(Files.exists(file) && !journal().plc().isRestored()).isFalse();
                  oven.sleep(600);
                  asked.add(question.replaceAll(":.*", ""));
                  return !question.startsWith("Trial 3");
                });
    Result result = tune(plan, MILD, FIRM);

    assertThat(asked).hasSize(inManual ? 4 : 3).endsWith("Trial 1", "Trial 2", "Trial 3");
    assertThat(result.trials()).hasSize(2).allMatch(trial -> trial.outcome().succeeded());
    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.PAUSED);
    assertThat(oven.held).doesNotContain(FIRM);
    assertThat(oven.settings()).isEqualTo(originals);
    assertThat(tune(MILD, FIRM).trials()).hasSize(3);
  }

  @Test
  void whatTheOperatorSetsWhileAskedIsKept() {
    tune(
        plan()
            .withConfirmation(
                question -> {
                  oven.set(SimulatedOven.SETPOINT, question.startsWith("Trial 2") ? 102 : 100);
                  return true;
                }),
        MILD);

    assertThat(journal().trials()).hasSize(2);
    assertThat(oven.get(SimulatedOven.SETPOINT)).isEqualTo(102);
  }

  @Test
  void theGoalReachesALearnerAndIsRefusedElsewhere() throws IOException {
    problem = problem.with("experiment", "goal", "Load");

    assertThat(tune().trials()).hasSize(1);
    assertThat(learner.rejectsLoads).isTrue();
    Files.delete(file);
    problem = problem.with("search", "optimizer", "script");
    assertThatThrownBy(this::tune)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("goal");
  }

  @Test
  void aRunThatFoundNothingBetterHasNothingToInstall() {
    learner.ending = LearningSearch.Ending.NOT_IMPROVED;
    tune(MILD);

    assertThatThrownBy(() -> live().install(plan().withWrites(), OptionalInt.empty()))
        .isInstanceOf(Halt.class)
        .hasMessageContaining("no answer to install");
    assertThat(oven.settings()).isEqualTo(originals);
  }
}
