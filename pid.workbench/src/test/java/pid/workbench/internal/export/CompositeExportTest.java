package pid.workbench.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static pid.workbench.internal.export.ExportServices.EXPORTER;
import static pid.workbench.internal.export.ExportServices.TUNER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.loop.Experiment;
import pid.core.loop.Response;
import pid.core.text.Json;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Problem;
import pid.core.tuning.ScheduleStudy;
import pid.core.tuning.SetpointSweep;
import pid.workbench.Documents;
import pid.workbench.export.CompositeDesign;
import pid.workbench.export.NetworkDesign;
import pid.workbench.export.Notation;
import pid.workbench.export.ScheduleDesign;
import pid.workbench.export.Sheet;
import pid.workbench.export.SheetSet;

/** The compiled C is given each sample of a simulation, and must answer as the simulator did. */
class CompositeExportTest {
  private static final String SCHEDULE_DRIVER =
      """
      #include <stdio.h>
      #include "pid.c"
      int main(void) {
          struct pid pid;
          double r, rate, y, u;
          int started = 0;
          while (scanf("%lf %lf %lf %lf", &r, &rate, &y, &u) == 4) {
              if (!started++) pid_start(&pid, y, u);
              pid.setpoint_rate = rate;
              printf("%.17g\\n", pid_update(&pid, r, y));
              fflush(stdout);
          }
          return 0;
      }
      """;

  private static final String CASCADE_DRIVER =
      """
      #include <stdio.h>
      #include "pid.c"
      int main(void) {
          struct loops loops;
          double r[2], y[2], load[1], u[2], manual;
          int started = 0;
          u[LOOP_FLOW] = 40;
          while (scanf("%lf %lf %lf %lf %lf", r, y, y + 1, load, &manual) == 5) {
              if (!started++) loops_start(&loops, y, load, u);
              loops.manual[LOOP_FLOW] = manual > 0;
              if (manual > 0) u[LOOP_FLOW] = manual;
              loops_update(&loops, r, y, load, u);
              printf("%.17g %.17g\\n", u[LOOP_OUTLET___T], u[LOOP_FLOW]);
              fflush(stdout);
          }
          return 0;
      }
      """;

  private static final String CONE =
      """
      [plant]
      type = "ode"
      states = { h = "(q - 10*sqrt(h))/(pi*(0.3*h)^2)", q = "(u - q)/3" }
      output = "h"
      delay = 2
      units = { time = "min" }
      [schedule]
      at = [10, 20, 30]
      gains = [{ kp = 3, ki = 0.2, kd = KD }, { kp = 10, ki = 0.4, kd = KD }, { kp = 23, ki = 0.8 }]
      move_time = 20
      [experiment]
      horizon = 100
      initial = { h = 10, u = "steady" }
      setpoint = 10.5
      [cost]
      type = "iae"
      [controller]
      sample_time = 0.5
      """;

  /** The valve saturates, so the outer loop must be held back. */
  private static final String CASCADE =
      """
      [plant]
      type = "transfer-matrix"
      inputs = ["valve", "pressure"]
      operating_point = { u = { valve = 40 }, y = { steam = 500, outlet = 80 } }
      units = { time = "min" }
      outputs.steam = { valve = "12*exp(-0.5*s)/(3*s + 1)", pressure = "90/(2*s + 1)" }
      outputs.outlet = { steam = "0.08*exp(-8*s)/((60*s + 1)*(12*s + 1))" }
      [experiment]
      horizon = 400
      setpoint = { outlet_-_t = 85 }
      changes = [{ at = 200, load = { pressure = -0.5 } }]
      [cost]
      type = "iae"
      [loops.outlet_-_t]
      measures = "outlet"
      drives = "flow"
      sample_time = 1
      filter_ratio = 5
      setpoint_weight = 0.8
      gains = { kp = 30, ki = 0.4, kd = 100 }
      [loops.flow]
      measures = "steam"
      drives = "valve"
      terms = "pi"
      sample_time = 0.25
      output_limits = { min = 0, max = 50 }
      gains = { kp = 0.1, ki = 0.05 }
      """;

  private static final String FEEDFORWARD =
      "feedforward = { setpoint = 0.01, pressure = { gain = -7, lead = 3, lag = 2 } }";

  @TempDir Path folder;

  private static NetworkDesign design(Problem problem) {
    NetworkStudy study = TUNER.network(problem);
    return NetworkDesign.of(study.review(study.stated()), problem);
  }

  private static ScheduleDesign design(ScheduleStudy study) {
    return ScheduleDesign.of(study.review(study.stated()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0 | terms='pi';output_limits={min=20,max=70}
      4 | filter_ratio=4;setpoint_weight=0.6;output_limits={min=20,max=70};rate_limit=5
      4 | filter=2;derivative='error';output_limits={min=20,max=70};tracking_time=9;feedforward={setpoint=1,setpoint_rate=20}
      0 | output_limits={min=20,max=70};anti_windup=false
      """)
  void aScheduleInCFollowsTheSweep(String kd, String keys) throws Exception {
    ScheduleStudy study =
        TUNER.schedule(Problem.parse("cone", CONE.replace("KD", kd) + keys.replace(';', '\n')));
    SetpointSweep sweep = study.sweep(study.stated(), 2 * 580 + 1);
    Experiment experiment = sweep.experiment();
    String source = EXPORTER.export(design(study), Notation.of("c")).code();
    assertThat(sweep.response().samples()).hasSize(1161);
    try (CompiledController law = new CompiledController(source, SCHEDULE_DRIVER, folder)) {
      for (Response.Sample sample : sweep.response().samples().subList(0, 1160)) {
        double perSecond =
            (experiment.ramped(sample.t(), 0) - experiment.ramped(sample.t() - 0.5, 0)) / 30;
        double setpoint = experiment.at(sample.t()).setpoint().get(0);
        assertThat(law.call(List.of(setpoint, perSecond, sample.y().get(0), 10 * Math.sqrt(10)))[0])
            .as("at %s", sample.t())
            .isCloseTo(sample.u().get(0), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void aCascadeInCFollowsTheSimulation(boolean feedsForward) throws Exception {
    Problem problem = Problem.parse("cascade", CASCADE + (feedsForward ? FEEDFORWARD : ""));
    NetworkStudy study = TUNER.network(problem);
    List<Response.Sample> samples = study.simulate(study.stated(), 1601).samples();
    assertThat(samples).hasSize(1601).anyMatch(sample -> sample.u().get(1) == 50);
    String source = EXPORTER.export(design(problem), Notation.of("c")).code();
    try (CompiledController law = new CompiledController(source, CASCADE_DRIVER, folder)) {
      for (Response.Sample sample : samples.subList(0, 1600)) {
        double pressure = sample.t() < 200 ? 6 : 5.5;
        assertThat(law.call(List.of(85.0, sample.y().get(0), sample.y().get(1), pressure, 0.0)))
            .as("at %s", sample.t())
            .containsExactly(new double[] {sample.u().get(0), sample.u().get(1)}, within(1e-6));
      }
    }
  }

  @Test
  void aCascadeInCComesBackFromManualWithoutABump() throws Exception {
    String source =
        EXPORTER
            .export(design(Problem.parse("cascade", CASCADE + FEEDFORWARD)), Notation.of("c"))
            .code();
    try (CompiledController law = new CompiledController(source, CASCADE_DRIVER, folder)) {
      law.call(List.of(80.0, 80.0, 500.0, 6.0, 0.0));
      for (int i = 0; i < 400; i++) {
        assertThat(law.call(List.of(70.0, 75.0, 420.0, 5.0, 33.0))[1]).isEqualTo(33);
      }
      for (int i = 0; i < 8; i++) {
        assertThat(law.call(List.of(75.0, 75.0, 420.0, 5.0, 0.0)))
            .containsExactly(new double[] {420, 33}, within(1e-9));
      }
    }
  }

  /** In minutes, kp / ki is 75 and 2, and the lead is 3. */
  @Test
  void eachLoopIsWrittenInSecondsWithItsWiringAndTheOrderOfClosing() {
    NetworkDesign design = design(Problem.parse("cascade", CASCADE + FEEDFORWARD));
    SheetSet set = EXPORTER.export(design, Notation.of("standard"));
    assertThat((Double) ExportServices.json(set.sheets().get("outlet_-_t")).get("ti"))
        .isCloseTo(4500, within(1e-9));
    assertThat((Double) ExportServices.json(set.sheets().get("flow")).get("ti"))
        .isCloseTo(120, within(1e-9));
    assertThat(set.notes()).singleElement().asString().endsWith("flow, then outlet_-_t");
    assertThat(EXPORTER.export(design, "flow", Notation.of("siemens")).differences())
        .anyMatch(
            text -> text.contains("-7 (180 s + 1) / (120 s + 1) times the change of pressure"));
    assertThatThrownBy(() -> EXPORTER.export(design, "flw", Notation.of("siemens")))
        .hasMessageContaining("flow");
    Notation withSpans =
        new Notation("siemens", Optional.empty(), List.of(400.0, 100.0), Optional.empty());
    assertThatThrownBy(() -> EXPORTER.export(design, withSpans)).hasMessageContaining("--loop");
  }

  /** With no limit active, simple-pid's law is the simulator's. */
  @Test
  void aDeviceThatHasTheTunedLawFollowsTheCascade() {
    NetworkDesign design = design(inPi(CASCADE.replace("max = 50", "max = 100")));
    SheetSet set = EXPORTER.export(design, Notation.of("simple-pid"));
    assertThat(set.warnings()).noneMatch(text -> text.startsWith("On the model"));
    assertThat(set.notes()).first().asString().contains("outlet_-_t keeps within 0.1%");
    for (Sheet sheet :
        List.of(
            set.sheets().get("flow"), EXPORTER.export(design, "flow", Notation.of("simple-pid")))) {
      assertThat(sheet.trial().orElseThrow().departure()).isLessThan(1e-9);
      assertThat(sheet.trial().orElseThrow().reachesSetpoint()).isTrue();
    }
  }

  /** A valve of 46% gives 85.76 degrees at most, so it stays open for long. */
  @Test
  void aDeviceThatWindsUpBehindItsInnerLoopIsFoundOut() {
    Problem tight =
        inPi(CASCADE.replace("max = 50", "max = 46"))
            .with(
                "experiment",
                "changes",
                List.of(Map.of("at", 200, "setpoint", Map.of("outlet_-_t", 82))))
            .with("experiment", "setpoint", Map.of("outlet_-_t", 90));
    assertThat(EXPORTER.export(design(tight), Notation.of("simple-pid")).warnings())
        .anyMatch(text -> text.contains("While flow is at a limit, outlet_-_t winds up"));
  }

  private static Problem inPi(String cascade) {
    return Problem.parse(
        "cascade",
        cascade
            .replace("filter_ratio = 5\nsetpoint_weight = 0.8", "")
            .replace("kp = 30, ki = 0.4, kd = 100", "kp = 20, ki = 0.3"));
  }

  @Test
  void eachPointIsTriedOnTheModelThere() {
    ScheduleStudy study =
        TUNER.schedule(
            Problem.parse(
                "cone",
                CONE.replace("KD", "0") + "terms = 'pi'\noutput_limits = { min = 0, max = 100 }"));
    SheetSet set = EXPORTER.export(design(study), Notation.of("simple-pid"));
    assertThat(set.sheets()).containsOnlyKeys("10", "20", "30");
    assertThat(set.sheets().get("30").gains()).isEqualTo(new Gains(23, 0.8 / 60, 0));
    assertThat(set.sheets().values())
        .allMatch(sheet -> sheet.trial().orElseThrow().departure() < 0.01);
  }

  @Test
  void anUnstableScheduleIsNeverWrittenInSilence() throws IOException {
    ScheduleStudy study =
        TUNER.schedule(
            Problem.parse("cone", CONE.replace("KD", "0"))
                .with("schedule", "gains", new Gains(42, 1.3, 0)));
    Path saved =
        Files.writeString(
            folder.resolve("cone.json"), Json.write(Documents.of(study.review(study.stated()))));
    assertThat(
            EXPORTER.export(CompositeDesign.read(saved).orElseThrow(), Notation.of("c")).warnings())
        .first()
        .asString()
        .contains("UNSTABLE");
  }
}
