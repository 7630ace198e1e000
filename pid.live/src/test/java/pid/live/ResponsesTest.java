package pid.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import pid.core.BadInputException;
import pid.core.ident.Column;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;
import pid.core.live.RunPlan;
import pid.core.loop.Outcome;
import pid.core.loop.Trace;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;
import pid.fixtures.Problems;
import pid.tuner.DefaultTuner;

/** Logged responses, in which the error after the step is exp(-t) and the controller's output 2. */
class ResponsesTest {
  /** Over 5 s, the integral of e squared is (1 - exp(-10)) / 2, and u = 2 adds 20. */
  private static final double COST = 20 + (1 - Math.exp(-10)) / 2;

  private final DefaultTuner tuner = Bench.tuner();
  private final LiveService live = new LiveService(tuner);
  private final List<String> notices = new ArrayList<>();
  private final Problem problem =
      Problems.example("live/bench")
          .with("search", "budget", 3)
          .with("search", "optimizer", "hrs-tr")
          .with("experiment", Map.of("setpoint", 1, "horizon", 5))
          .with("cost", Map.of("type", "quadratic", "error", 1, "effort", 1, "terminal", 0));
  private RunPlan plan;

  @BeforeEach
  void name(@TempDir Path folder) {
    plan = RunPlan.defaults().withJournal(folder.resolve("j.jsonl")).withNotices(notices::add);
  }

  @AfterEach
  void close() {
    tuner.close();
  }

  /** The step comes after 1 s. */
  private static Recording log(double seconds, int perSecond, boolean withInput) {
    BiFunction<String, DoubleUnaryOperator, Column> column =
        (name, signal) ->
            new Column(
                1,
                name,
                Series.of(
                    IntStream.range(0, (int) (seconds * perSecond))
                        .mapToDouble(row -> signal.applyAsDouble(row / (double) perSecond))
                        .toArray()));
    Map<Role, Column> columns = new HashMap<>();
    columns.put(Role.TIME, column.apply("t", t -> t));
    columns.put(Role.SETPOINT, column.apply("sp", t -> t < 1 ? 0 : 1));
    columns.put(Role.OUTPUT, column.apply("pv", t -> t < 1 ? 0 : 1 - Math.exp(1 - t)));
    if (withInput) {
      columns.put(Role.INPUT, column.apply("op", t -> 2));
    }
    return new Recording("step.csv", columns, OptionalDouble.empty(), List.of("a note"), List.of());
  }

  /** Stands in for the log reader: it takes the word "good" for a whole log. */
  private static Recording read(Path file) {
    try {
      if (!Files.readString(file).equals("good\n")) {
        throw new BadInputException(file + ":1: no numbers");
      }
      return log(8, 100, true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Result run(String command) {
    RunPlan responses = plan.withCommand(command).withResponses(ResponsesTest::read);
    return live.tune(problem, Options.defaults(), responses).await();
  }

  @Test
  void scoresALogFromItsStep() {
    live.ask(problem, plan);
    Outcome outcome = live.cost(plan, log(8, 100, true));
    Trace trace = outcome.trace().orElseThrow();

    assertThat(outcome.cost()).isCloseTo(COST, within(1e-4));
    // exp(-t) is 2% at ln 50, and goes from 90% to 10% in ln 9.
    assertThat(outcome.figures().get(0).settlingTime()).hasValueCloseTo(Math.log(50), within(1e-3));
    assertThat(outcome.figures().get(0).riseTime()).hasValueCloseTo(Math.log(9), within(1e-3));
    assertThat(trace.time()).startsWith(-1.0).endsWith(5.0);
    assertThat(trace.setpoint()).startsWith(0.0).endsWith(1.0);
    assertThat(trace.input()).hasSize(601).containsOnly(2.0);
  }

  @Test
  void aLoadTrialCountsFromTheTimeOfItsLoad() {
    Problem loaded =
        problem.with("experiment", Map.of("initial", Map.of("y", 1), "load", 2, "horizon", 5));
    Map<Role, Column> columns = new HashMap<>(log(8, 100, true).columns());
    columns.remove(Role.SETPOINT);
    Recording log =
        new Recording("load.csv", columns, OptionalDouble.empty(), List.of(), List.of());
    live.ask(loaded, plan);
    Outcome outcome = live.cost(plan.withLoadTime(1), log);

    assertThat(outcome.cost()).isCloseTo(COST, within(1e-4));
    assertThat(outcome.trace().orElseThrow().time()).startsWith(-1.0).endsWith(5.0);
    assertThat(outcome.trace().orElseThrow().setpoint()).containsOnly(1.0);
    assertThatThrownBy(() -> live.cost(plan.withLoadTime(4), log))
        .hasMessageContaining("all of it");
    live.cost(plan, log);
    assertThat(notices).last().asString().contains("--load-at");
  }

  @Test
  void refusesALogThatWouldGiveAWrongCost() {
    live.ask(problem, plan);

    assertThatThrownBy(() -> live.cost(plan, log(4, 100, true))).hasMessageContaining("all of it");
    assertThatThrownBy(() -> live.cost(plan, log(8, 100, false))).hasMessageContaining("--input");
  }

  @Test
  void theJournalKeepsAResponseThinnedAndItsFiguresWhole() {
    live.ask(problem, plan);
    Outcome told = live.cost(plan, log(8, 2000, true));
    live.tell(plan, OptionalInt.empty(), told);
    Outcome kept = live.status(plan).result().trials().get(0).outcome();
    Trace trace = kept.trace().orElseThrow();

    assertThat(kept.cost()).isEqualTo(told.cost());
    assertThat(kept.figures()).isEqualTo(told.figures());
    assertThat(trace.time()).hasSizeBetween(1000, 1250).contains(0.0).isSorted();
    for (int row = trace.time().indexOf(0.0); row < trace.time().size(); row++) {
      assertThat(trace.output().get(row))
          .isCloseTo(1 - Math.exp(-trace.time().get(row)), within(1e-5));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aProgramMayPrintResponses() {
    Result result = run("echo good");

    assertThat(result.trials())
        .hasSize(3)
        .allSatisfy(trial -> assertThat(trial.cost()).isCloseTo(COST, within(1e-4)))
        .allMatch(trial -> trial.outcome().trace().isPresent())
        .isEqualTo(live.status(plan).result().trials());
    assertThat(notices).containsExactly("a note");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aResponseInTheWrongFormSpoilsNoTrial() {
    Result result = run("echo 31.4");

    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.FAILURES);
    assertThat(result.stop().detail()).contains("the program's output:1: no numbers");
    assertThat(result.trials()).isEmpty();
  }

  @Test
  void responsesNeedAProgramAndAnExperiment() {
    RunPlan responses = plan.withResponses(ResponsesTest::read);

    assertThatThrownBy(() -> live.tune(problem, Options.defaults(), responses))
        .hasMessageContaining("add --run");
    assertThatThrownBy(
            () ->
                live.tune(
                    Problems.example("live/bench"), Options.defaults(), responses.withCommand("x")))
        .hasMessageContaining("[experiment]");
  }
}
