package pid.live.plc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.live.GainChange;
import pid.core.live.Status;
import pid.core.text.Json;
import pid.core.tuning.Halt;
import pid.core.tuning.Result;

/** Leaving gains in the oven, and taking them back. In standard form BRISK is kc 1.75, ti 8.75. */
class InstallationTest extends OvenBench {
  private static final Gains MILD = new Gains(1, 0.1, 0);

  private GainChange install() {
    return live().install(plan().withWrites(), OptionalInt.empty());
  }

  private GainChange uninstall() {
    return live().uninstall(plan().withWrites());
  }

  @Test
  void installsTheAnswerAtThePresentSetpointAndTakesItBack() throws IOException {
    Result result = tune(BRISK);
    oven.set(SimulatedOven.SETPOINT, 97);
    String journal = Files.readString(file);

    GainChange preview = live().install(plan(), OptionalInt.empty());
    assertThat(preview.written()).isFalse();
    assertThat(preview.after()).hasToString("kc 1.75, ti 8.75 s");
    assertThat(live().settings(problem, result.best().orElseThrow().gains()))
        .contains(preview.after());
    assertThat(file).hasContent(journal);

    GainChange change = install();
    assertThat(change).isEqualTo(new GainChange(preview.before(), preview.after(), true));
    assertThat(oven.settings()).startsWith(97.0, 1.75, 8.75);
    Status status = live().status(plan());
    assertThat(status.installed()).contains(change);
    assertThat(status.unrestored()).isEmpty();
    assertThat(status.ended()).contains(result.stop());
    assertThat(install().written()).isFalse();

    oven.set(SimulatedOven.SETPOINT, 98);
    assertThat(uninstall().after()).isEqualTo(change.before());
    assertThat(oven.settings()).startsWith(98.0, 0.5, 10.0);
    assertThatThrownBy(this::uninstall).hasMessageContaining("nothing to undo");
  }

  /** At once, four times the ki would take the output from 50 to its limit. */
  @Test
  void aPidThatIsNotBumplessIsChangedInStepsBothWays() {
    oven.bumpless = false;
    plant("period", 0.7);
    tune(BRISK);
    double[] worst = {0};
    oven.sleep(600);
    oven.eachScan =
        () -> worst[0] = Math.max(worst[0], Math.abs(oven.get(SimulatedOven.MEASUREMENT) - 100));

    install();
    assertThat(oven.get(SimulatedOven.KC)).isEqualTo(1.75);
    uninstall();
    oven.sleep(600);

    assertThat(notices).noneMatch(line -> line.startsWith("Going back at once"));
    assertThat(worst[0]).isBetween(0.5, 5.0);
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @Test
  void undoGoesBackPastSeveralInstallationsAndALaterRun() {
    tune(MILD, BRISK);
    live().install(plan().withWrites(), OptionalInt.of(2));
    assertThat(oven.get(SimulatedOven.KC)).isEqualTo(1);
    install();
    tune(MILD, BRISK, new Gains(1.5, 0.1, 0));
    assertThat(oven.get(SimulatedOven.KC)).isEqualTo(1.75);

    uninstall();
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @Test
  void aLoopThatMisbehavesUnderNewGainsGetsItsOwnBack() {
    tune(BRISK);
    oven.eachScan = () -> oven.load = oven.get(SimulatedOven.KC) == 1.75 ? 20 : 0;

    assertThatThrownBy(this::install).isInstanceOf(Halt.class).hasMessageContaining("band");
    assertThat(oven.settings()).isEqualTo(originals);
    assertThat(live().status(plan()).installed()).isEmpty();
  }

  @Test
  void undoDoesNotWaitForALoopThatIsOutsideItsLimits() {
    tune(BRISK);
    install();
    oven.load = 70;
    oven.sleep(30);
    double start = oven.now();

    uninstall();
    assertThat(oven.now() - start).isLessThan(2);
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @Test
  void undoLeavesGainsThatSomebodyHasSetSince() {
    tune(BRISK);
    install();
    oven.set(SimulatedOven.KC, 1.5);

    assertThatThrownBy(this::uninstall).hasMessageContainingAll("kc 1.5,", "had kc 0.5, ti 10 s");
    assertThat(oven.settings()).startsWith(100.0, 1.5, 8.75);
  }

  @Test
  void refusesATrialThatFailedOrIsNotThere() {
    problem = problem.with("region", "kp", Map.of("min", 0.1, "max", 12));
    tune(new Gains(11, 0.3, 0));

    for (int trial : List.of(0, 2, 3)) {
      assertThatThrownBy(() -> live().install(plan().withWrites(), OptionalInt.of(trial)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("trial " + trial);
    }
    assertThat(oven.settings()).isEqualTo(originals);
  }

  /** A kill leaves the journal cut after some line, and a write that it announces made or not. */
  @Test
  void afterAKillAtAnyMomentUndoLeadsToTheOriginalGains() throws IOException {
    tune(BRISK);
    int tuned = Files.readAllLines(file).size();
    install();
    uninstall();
    List<String> lines = Files.readAllLines(file);
    assertThat(lines.size() - tuned).isGreaterThan(15);

    Map<?, ?> held = Map.of("kc", 0.5, "ti", 10.0);
    for (int kept = tuned + 1; !lines.get(kept - 1).contains("\"restored\""); kept++) {
      Map<String, Object> last = Json.read(lines.get(kept - 1));
      Map<?, ?> before = held;
      held = last.get("values") instanceof Map<?, ?> values ? values : held;
      for (Map<?, ?> gains : List.of(before, held)) {
        if (gains == held || last.get("event").equals("write")) {
          Files.write(file, lines.subList(0, kept));
          oven.set(SimulatedOven.KC, ((Number) gains.get("kc")).doubleValue());
          oven.set(SimulatedOven.TI, ((Number) gains.get("ti")).doubleValue());
          uninstall();
          assertThat(oven.settings()).as("killed after %s", last).isEqualTo(originals);
          assertThat(journal().plc().isRestored()).isTrue();
        }
      }
    }
  }
}
