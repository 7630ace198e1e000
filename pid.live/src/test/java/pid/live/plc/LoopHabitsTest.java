package pid.live.plc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.loop.Trace;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;

/** What real loops do: they bump, they are left in manual, and they have no usable gains. */
class LoopHabitsTest extends OvenBench {
  @Test
  void aTrialBringsItsResponseAndFigures() {
    Result result = tune(BRISK);
    Trace trace = result.trials().get(0).outcome().trace().orElseThrow();
    int step = trace.time().indexOf(0.0);

    assertThat(trace.time().get(0)).isLessThanOrEqualTo(-15);
    assertThat(trace.setpoint().subList(step - 1, step + 1)).containsExactly(100.0, 105.0);
    // The process gain is 2.
    assertThat(trace.input().get(trace.time().size() - 1)).isCloseTo(52.5, within(0.1));
    assertThat(result.trials().get(0).outcome().figures().get(0).overshoot().orElseThrow())
        .isLessThan(0.03);
    assertThat(live().status(plan()).result().trials()).isEqualTo(result.trials());
    assertThat(result.measured()).isPresent().isEqualTo(journal().measured());
  }

  @Test
  void saysHowLongItWillTakeBeforeTheFirstWrite() {
    problem = problem.with("search", "budget", 2);
    server.afterWrite = () -> notices.add("written");
    double start = oven.now();

    assertThat(live().preview(problem, plan())).anyMatch(line -> line.contains("4.5 min if"));
    tune(BRISK);
    assertThat(notices.get(0)).contains("4.5 min if");
    assertThat(oven.now() - start).isCloseTo(4.5 * 60, withinPercentage(50));
  }

  @Test
  void aNoisyLoopInManualIsNotTuned() {
    oven.words[SimulatedOven.MODE] = SimulatedOven.MANUAL;
    Result result = tune(BRISK);

    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.ABORTED);
    assertThat(result.stop().detail()).contains("did not follow", "in manual");
    assertThat(result.trials()).isEmpty();
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @ParameterizedTest
  @ValueSource(strings = {"register", "coil", "bit"})
  void aModeThatSaysManualKeepsARunFromStarting(String kind) {
    plant(
        "mode",
        at(
            SimulatedOven.MODE,
            switch (kind) {
              case "coil" -> Map.of("table", "coil", "auto", true);
              case "bit" -> Map.of("bit", 0, "auto", 1);
              default -> Map.of("type", "int16", "auto", 1);
            }));
    assertThat(live().preview(problem, plan())).isNotEmpty();
    oven.words[SimulatedOven.MODE] = SimulatedOven.MANUAL;

    assertThatThrownBy(this::tune)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not in automatic");
    assertThat(server.writes).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOperatorWhoTakesTheLoopToManualKeepsIt(boolean withTest) {
    if (withTest) {
      addTest("step", 2);
    }
    addMode();
    oven.eachScan =
        () -> {
          if (oven.get(SimulatedOven.KC) == BRISK.kp() && oven.get(SimulatedOven.SETPOINT) == 105) {
            oven.words[SimulatedOven.MODE] = SimulatedOven.MANUAL;
            oven.set(SimulatedOven.MANUAL_OUTPUT, 48);
          }
        };

    assertThat(tune(BRISK).stop().reason()).isEqualTo(Stop.Reason.ABORTED);
    assertThat(oven.settings()).containsExactly(100.0, 0.5, 10.0, 0.0, 0.0, 48.0);
  }

  /** At once, four times the integral gain would take the output from 50 to its limit of 100. */
  @Test
  void aPidThatBumpsStaysWithinItsLimitsAndCostsTheSame() throws IOException {
    double bumpless = tune(BRISK).trials().get(1).cost();
    assertThat(notices).noneMatch(text -> text.contains("not bumpless"));
    Files.delete(file);
    oven.sleep(300);
    oven.bumpless = false;
    Result result = tune(BRISK);
    oven.sleep(300);

    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.CONVERGED);
    assertThat(result.trials().get(1).cost()).isCloseTo(bumpless, withinPercentage(5));
    assertThat(notices).anyMatch(text -> text.contains("not bumpless"));
    assertThat(oven.temperatures.getMin()).isGreaterThan(95);
    assertThat(oven.temperatures.getMax()).isLessThan(107);
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @Test
  void gainsThatDoNotSettleFailWithoutAStepAndTheRunGoesOn() {
    problem = problem.with("region", "kp", Map.of("min", 0.1, "max", 30));
    plant("limits", Map.of("min", 0, "max", 200));
    Result result = tune(new Gains(30, 0.5, 0), BRISK);

    assertThat(result.trials().get(1).outcome().failure()).contains("did not settle");
    assertThat(result.trials().get(2).outcome().succeeded()).isTrue();
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @Test
  void aLoopInManualBeginsWithAStepTestAndEndsInManual() {
    addTest("step", 2);
    oven.words[SimulatedOven.MODE] = SimulatedOven.MANUAL;
    oven.set(SimulatedOven.KC, 0);
    assertThat(live().preview(problem, plan())).anyMatch(line -> line.contains("step the output"));
    Result result = tune();
    Trace test = journal().openLoopTest().orElseThrow();

    assertThat(test.setpoint()).isEmpty();
    assertThat(test.input().get(0)).isEqualTo(50);
    // The process gain is 2, and six time constants have passed.
    assertThat(test.output().get(test.time().size() - 1)).isCloseTo(104, within(0.15));
    assertThat(result.trials()).singleElement().matches(trial -> trial.outcome().succeeded());
    assertThat(oven.settings()).isEqualTo(originals);

    assertThat(tune(new Gains(1, 0.1, 0)).trials()).hasSize(2);
    assertThat(journal().openLoopTest()).contains(test);
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @Test
  void aStepThatIsTooLargeIsTakenBackInTime() {
    addTest("step", 15);
    tune();

    assertThat(journal().openLoopTest()).isPresent();
    assertThat(oven.temperatures.getMax()).isLessThan(113);
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @Test
  void aRelayTestOscillatesAboutTheRestingPoint() {
    addTest("relay", -5);
    oven.set(SimulatedOven.MANUAL_OUTPUT, 0);
    Result result = tune();
    List<Double> input = journal().openLoopTest().orElseThrow().input();

    assertThat(
            IntStream.range(1, input.size())
                .filter(i -> Math.abs(input.get(i) - input.get(i - 1)) > 9))
        .hasSizeGreaterThan(6);
    assertThat(oven.temperatures.getMin()).isGreaterThan(97);
    assertThat(result.trials()).singleElement().matches(trial -> trial.outcome().succeeded());
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @Test
  void aBreachInTheTestRestoresTheMode() {
    addTest("step", 2);
    oven.eachScan = () -> oven.load = oven.get(SimulatedOven.MANUAL_OUTPUT) > 51 ? 30 : oven.load;

    assertThat(tune().stop().detail()).contains("in the open-loop test", "outside the limits");
    assertThat(journal().openLoopTest()).isEmpty();
    assertThat(oven.settings()).isEqualTo(originals);
  }

  @ParameterizedTest
  @ValueSource(ints = {SimulatedOven.AUTO, SimulatedOven.MANUAL})
  void aLinkThatIsLostAtAnyWriteOfATestIsMendedByTheNextStart(int mode) throws IOException {
    addTest("step", 2);
    plant("period", 3);
    oven.words[SimulatedOven.MODE] = mode;
    tune();
    // A later run may find the output where it wants it, and so save a write.
    for (int writes = server.writes.get() - 1; writes > 0; writes--) {
      Files.delete(file);
      oven.sleep(200);
      server.writes.set(0);
      int last = writes;
      server.habit = (function, address) -> server.writes.get() < last ? 0 : 0x0B;
      assertThat(tune().stop().detail()).contains("NOT restored");
      // The next start restores, and is then refused.
      server.habit = (function, address) -> journal().plc().isRestored() ? 2 : 0;
      assertThatThrownBy(this::tune).hasMessageContaining("exception 02");
      server.habit = (function, address) -> 0;

      assertThat(oven.settings()).as("lost after write %s", last).isEqualTo(originals);
    }
  }

  @Test
  void aTestMustStayWithinTheOutputsLimits() {
    addTest("relay", 20);
    problem = problem.with("controller", "output_limits", Map.of("min", 40, "max", 100));

    assertThatThrownBy(this::tune).hasMessageContaining("out of its range");
    assertThat(server.writes).hasValue(0);
  }
}
