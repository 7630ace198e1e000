package pid.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.live.Request;
import pid.core.live.RunPlan;
import pid.core.live.Status;
import pid.core.loop.Outcome;
import pid.core.search.Trial;
import pid.core.tuning.Evaluator;
import pid.core.tuning.Job;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;
import pid.fixtures.Problems;
import pid.tuner.DefaultTuner;

class LiveServiceTest {
  private final DefaultTuner tuner = Bench.tuner();
  private final LiveService live = new LiveService(tuner);
  private final Problem problem = Problems.example("live/bench").with("search", "budget", 12);
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private Path folder;
  private RunPlan plan;

  @BeforeEach
  void name(@TempDir Path temporary) {
    folder = temporary;
    plan = RunPlan.defaults().withJournal(folder.resolve("j.jsonl")).withNotices(notices::add);
  }

  @AfterEach
  void close() {
    tuner.close();
  }

  private static Outcome bowl(Gains gains) {
    return Outcome.of(1 + Math.pow(gains.minus(new Gains(5, 2, 4)).norm(), 2));
  }

  private Status converse(RunPlan how) {
    Status status = live.ask(problem, how);
    for (; status.pending().isPresent(); status = live.ask(problem, plan)) {
      live.tell(plan, OptionalInt.empty(), bowl(status.pending().get().gains()));
    }
    return status;
  }

  private Result run(RunPlan how) {
    return live.tune(problem, Options.defaults(), how).await();
  }

  @Test
  void askAndTellTakeThePathOfAnUnbrokenRun() {
    Result unbroken =
        tuner
            .tune(problem, Options.defaults().withEvaluator((trial, gains) -> bowl(gains)))
            .await();
    Result told = converse(plan).result();

    assertThat(told.trials()).hasSize(12).isEqualTo(unbroken.trials());
    assertThat(told.best()).isEqualTo(unbroken.best());
  }

  @Test
  void aFinishedJournalRepeatsNothingUntilTheBudgetIsRaised() {
    List<Integer> made = new ArrayList<>();
    Options counting =
        Options.defaults()
            .withEvaluator(
                (trial, gains) -> {
                  made.add(trial);
                  return bowl(gains);
                });
    converse(plan);
    live.tune(problem, counting, plan).await();
    assertThat(made).isEmpty();

    live.tune(problem.with("search", "budget", 14), counting, plan).await();
    assertThat(made).containsExactly(13, 14);
  }

  @Test
  void keepsTrialsThatThisOptimizerWouldNotHaveChosen() throws IOException {
    Files.copy(Path.of("src/test/resources/version-1.jsonl"), plan.journal().orElseThrow());

    assertThat(live.status(plan).result().best().orElseThrow().cost()).isEqualTo(61.5);
    assertThat(live.ask(problem, plan).pending()).contains(new Request(4, new Gains(6, 5, 6)));
    assertThat(converse(plan).result().trials().get(2).cost()).isEqualTo(61.5);
  }

  @Test
  void aCostCanBeTakenBackOrCorrected() {
    Status first = live.ask(problem, plan);
    assertThat(live.ask(problem, plan).pending()).isEqualTo(first.pending());
    live.tell(plan, OptionalInt.of(1), Outcome.of(890));
    assertThatThrownBy(() -> live.tell(plan, OptionalInt.empty(), Outcome.of(1)))
        .hasMessageContaining("run ask first");
    live.ask(problem, plan);
    assertThatThrownBy(() -> live.tell(plan, OptionalInt.of(1), Outcome.of(1)))
        .hasMessageContaining("--correct");

    live.undo(plan);
    assertThat(live.ask(problem, plan).pending()).isEqualTo(first.pending());
    live.tell(plan, OptionalInt.empty(), Outcome.of(98));
    live.correct(plan, 1, Outcome.of(89));
    assertThat(live.status(plan).result().trials()).extracting(Trial::cost).containsExactly(89.0);
  }

  @Test
  void theMoveLimitIsRemembered() {
    List<Trial> trials = converse(plan.withMaxMove(0.1)).result().trials();
    Trial best = trials.get(0);
    for (Trial trial : trials) {
      for (int i = 0; i < 3; i++) {
        assertThat(trial.gains().toArray()[i])
            .isCloseTo(best.gains().toArray()[i], withinPercentage(10.000001));
      }
      best = trial.cost() < best.cost() ? trial : best;
    }
    assertThat(best.cost()).isLessThan(trials.get(0).cost());
  }

  @Test
  void aRefusedProblemLeavesNoJournal() {
    assertThatThrownBy(() -> live.ask(problem.with("search", "optimizer", "none"), plan))
        .isInstanceOf(BadInputException.class);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theJournalSaysWhichOptimizerRan() throws IOException {
    converse(plan);

    assertThat(Files.readAllLines(plan.journal().orElseThrow()))
        .filteredOn(line -> line.contains("optimizer\""))
        .singleElement()
        .asString()
        .endsWith("\"name\":\"hrs-tr\"}");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aProgramReadsTheGainsAndMayPrintMuchBeforeItsCost() {
    Result result =
        run(
            plan.withCommand(
                "seq 30000; seq 30000 >&2; sed 's/.*\"kp\":\\([^,]*\\),.*/\\1/'; echo"));

    assertThat(result.trials()).isNotEmpty().allMatch(trial -> trial.cost() == trial.gains().kp());
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @CsvSource({
    "echo 1; exit 3,status 3",
    "echo nan,not a finite number",
    "echo 1d,not a finite number",
    "echo 1e999,Infinity",
    "true,no cost"
  })
  void fiveFailuresInARowEndTheRun(String ending, String reason) {
    Result result = run(plan.withCommand("echo valve stuck >&2; " + ending));

    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.FAILURES);
    assertThat(live.status(plan).result().trials()).hasSize(5);
    assertThat(notices)
        .hasSize(5)
        .allMatch(text -> text.contains(reason) && text.contains("valve stuck"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aMistypedCommandSpoilsNoTrial() {
    Result result = run(plan.withCommand(folder + "/missing"));

    assertThat(result.stop().detail()).contains("could not be started");
    assertThat(result.trials()).isEmpty();
  }

  @Test
  @Timeout(60)
  @EnabledOnOs(OS.LINUX)
  void theTimeLimitEndsOrphansAndOtherGroupsToo() throws Exception {
    Path pids = folder.resolve("pids");
    String command =
        "exec >%s; (sleep 100 & echo $!); setsid sleep 100 & echo $!; echo $$; sleep 100"
            .formatted(pids);
    Result result =
        live.tune(
                problem.with("search", "budget", 1),
                Options.defaults(),
                plan.withCommand(command).withTimeLimit(Duration.ofSeconds(1)))
            .await();

    assertThat(result.trials().get(0).outcome().failure()).contains("time limit of 1 s");
    assertThat(Files.readAllLines(pids)).hasSize(3);
    for (String pid : Files.readAllLines(pids)) {
      // A process that is dead but not yet reaped has no command.
      while (ProcessHandle.of(Long.parseLong(pid))
          .flatMap(process -> process.info().command())
          .isPresent()) {
        Thread.sleep(10);
      }
    }
  }

  @Test
  @Timeout(60)
  void stoppingTheServiceWaitsForTheEvaluatorAndFreesTheJournal() throws InterruptedException {
    CountDownLatch running = new CountDownLatch(1);
    AtomicBoolean restored = new AtomicBoolean();
    Evaluator endless =
        new Evaluator() {
          @Override
          public Outcome evaluate(int trial, Gains gains) throws InterruptedException {
            running.countDown();
            new CountDownLatch(1).await();
            return bowl(gains);
          }

          @Override
          public void finish() {
            restored.set(true);
          }
        };
    Job job = live.tune(problem, Options.defaults().withEvaluator(endless), plan);
    running.await();
    live.stop();

    assertThat(restored).isTrue();
    assertThat(live.ask(problem, plan).pending()).isPresent();
    assertThat(job.await().stop().reason()).isEqualTo(Stop.Reason.INTERRUPTED);
  }
}
