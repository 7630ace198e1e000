package pid.live.plc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.linear.OpenLoop;
import pid.core.linear.TransferFunction;
import pid.core.loop.Controller;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;

/** The default optimizer on a PLC, with no region. Ms is found on the oven's true process. */
class LearningOnPlcTest extends OvenBench {
  @Test
  void tunesFromTheGainsInService() {
    problem =
        problem
            .without("region")
            .without("search")
            .with("search", "start", new Gains(0.5, 0.05, 0));

    assertTuned(tune());
  }

  @ParameterizedTest
  @ValueSource(strings = {"step", "relay"})
  void tunesALoopInManualFromAnOpenLoopTest(String type) {
    addTest(type, 2);
    oven.words[SimulatedOven.MODE] = SimulatedOven.MANUAL;
    problem = problem.without("region").without("search");

    assertTuned(tune());
  }

  /** Release 2 wrote this journal until the middle of trial 2, when the oven held these values. */
  @Test
  void resumesARunOfReleaseTwoThatWasKilled() throws IOException {
    originals = oven.settings();
    oven.set(SimulatedOven.SETPOINT, 105);
    oven.set(SimulatedOven.KC, 1.35);
    oven.set(SimulatedOven.TI, 10.360706329345703);
    String saved =
        Files.readString(Path.of("src/test/resources/version-2-killed.jsonl"))
            .replace("\"port\":34531", "\"port\":" + server.port());
    Files.writeString(file, saved);
    problem = problem.without("region").without("search");

    Result result = tune();
    assertTuned(result);
    assertThat(result.trials().get(0).cost()).isEqualTo(50.7774658203125);
    assertThat(file).content().startsWith(saved);
  }

  private void assertTuned(Result result) {
    assertThat(result.stop().reason()).as("%s", result.stop()).isEqualTo(Stop.Reason.CONVERGED);
    assertThat(result.trials())
        .hasSizeLessThanOrEqualTo(5)
        .allMatch(trial -> trial.outcome().succeeded() && trueMs(trial.gains()) < 2);
    assertThat(trueMs(result.best().orElseThrow().gains())).isBetween(1.4, 1.7);
    assertThat(oven.settings()).isEqualTo(originals);
  }

  /** Half a scan adds to the dead time. */
  private static double trueMs(Gains gains) {
    TransferFunction process = new TransferFunction(List.of(2.0), List.of(10.0, 11.0, 1.0), 1.05);
    return new OpenLoop(process, Controller.ideal(false)).margins(gains).ms();
  }
}
