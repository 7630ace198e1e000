package pid.workbench.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.loop.Experiment;
import pid.core.loop.Response;
import pid.core.tuning.Problem;
import pid.core.tuning.Study;
import pid.workbench.export.Design;
import pid.workbench.export.Notation;

/** Compiles the exported C, and closes the loop through a pipe. */
class CSourceTest {
  private static final String LOAD_DRIVER =
      """
      #include <stdio.h>
      #include "pid.c"
      int main(void) {
          struct pid pid;
          double r, y, load;
          pid_start(&pid, 60.0, 30.0);
          while (scanf("%lf %lf %lf", &r, &y, &load) == 3) {
              pid_feed_load(&pid, load);
              printf("%.17g\\n", pid_update(&pid, r, y));
              fflush(stdout);
          }
          return 0;
      }
      """;

  @TempDir Path folder;

  /** The model is in minutes, and the lead's kick meets the lower limit. */
  @Test
  void theLoadIsFedForwardAsSimulated() throws Exception {
    Problem problem =
        Problem.parse(
            "heater",
            """
            [plant]
            type = "transfer-function"
            expression = "2*exp(-s)/(10*s + 1)"
            operating_point = { u = 30, y = 60 }
            units = { time = "min" }
            [controller]
            sample_time = 0.5
            output_limits = { min = 22, max = 100 }
            feedforward = { load = { gain = -0.8, lead = 6, lag = 2 } }
            [experiment]
            horizon = 50
            setpoint = 61
            changes = [{ at = 20, load = 5 }, { at = 35, load = -2 }]
            [cost]
            type = "iae"
            """);
    Gains gains = new Gains(1.5, 0.2, 0.3);
    Study study = ExportServices.TUNER.study(problem);
    Experiment experiment = study.loop().experiment().orElseThrow();
    List<Response.Sample> samples = study.simulate(gains, 0, 101).samples().subList(0, 100);
    assertThat(samples).anyMatch(sample -> sample.u().get(0) == 22);
    Design design = new Design(gains, Optional.empty(), List.of()).in(problem);
    String source = ExportServices.EXPORTER.export(design, Notation.of("c")).code();
    try (CompiledController law = new CompiledController(source, LOAD_DRIVER, folder)) {
      for (Response.Sample sample : samples) {
        double load = experiment.at(sample.t()).load().get(0);
        assertThat(law.call(List.of(61.0, sample.y().get(0), load))[0])
            .as("at %s", sample.t())
            .isCloseTo(sample.u().get(0), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
       2 | 0.4 | terms='pid'
       2 | 0.4 | filter_ratio=4;setpoint_weight=0.7;output_limits={min=0,max=3.5};rate_limit=0.8
      -2 | 0.4 | filter=1;derivative='error';output_limits={min=-1,max=3};tracking_time=2
       2 | 0.4 | output_limits={min=0.5,max=3};anti_windup=false
       2 | 0   | terms='pd';filter=1;output_limits={min=0,max=4}
      """)
  void theCompiledControllerGivesTheSimulatedResponse(double gain, double ki, String keys)
      throws Exception {
    Oven oven = Oven.of(gain, 0.5, keys);
    Gains gains = new Gains(3, ki, 2).times(Math.signum(gain));
    String source = ExportServices.EXPORTER.export(oven.design(gains), Notation.of("c")).code();

    try (CompiledController law = new CompiledController(source, folder)) {
      assertThat(oven.closedBy(law))
          .containsExactly(oven.simulated(oven.problem(), gains), within(1e-6));
    }
  }
}
