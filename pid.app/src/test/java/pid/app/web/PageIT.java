package pid.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import pid.app.LoggedStep;
import pid.app.Pid;
import pid.app.report.Browser;

/** The page in real Chromium, as a person uses it. One server and one browser serve all tests. */
@EnabledIfEnvironmentVariable(named = "PID_SLOW_TESTS", matches = ".+")
class PageIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final String EXPORTED = "$('#tune-export').ariaBusy == 'false'";

  @TempDir static Path served;
  @TempDir static Path elsewhere;
  @TempDir static Path plugins;

  private static ServedPage page;

  @BeforeAll
  static void serve() throws Exception {
    assumeTrue(Browser.onPath().isPresent(), "chromium is not installed");
    page = new ServedPage(pid().env("PID_PLUGINS", plugins.toString()));
    page.inspect("start");
  }

  @AfterAll
  static void aSignalEndsItCleanly() throws Exception {
    if (page == null) {
      return;
    }
    try (ServedPage ending = page) {
      // A build in the background ignores SIGINT, and passes that on. Both take the same way out.
      ending.server.signal("TERM");
      Pid.Run run = ending.server.await();
      assertThat(run.status()).isEqualTo(130);
      assertThat(run.out()).matches("http://127\\.0\\.0\\.1:\\d+/\\?token=\\w+\n");
      assertThat(run.err()).doesNotContain("error", "Exception");
    }
  }

  @BeforeEach
  void goToTheStart() throws IOException {
    page.click("[data-view=start]");
  }

  @AfterEach
  void nothingReachedTheConsoleOrLeftTheServer() throws IOException {
    assertThat(page.text("#page-error")).isEmpty();
    assertThat(page.complaints()).isEmpty();
  }

  @Test
  void goesFromADroppedLogToExportedSettings() throws IOException {
    String oven = Files.readString(Pid.ROOT.resolve("examples/oven-step.csv"));
    page.drop(
        Files.writeString(
            elsewhere.resolve("oven.csv"), oven.replace("Heater", "Heater " + MARKUP)));
    page.untilText("#fit-figures", "181 rows");
    assertThat(page.text("#signal-plots")).contains(MARKUP);
    page.drag("#signal-plots .plot", 0.96, 0.4, 0.8, 0.4);
    page.until("$('#fit').ariaBusy == 'false' && !$('#fit').innerText.includes('181 rows')");
    // The log was made from 1.8 exp(-25 s) / (120 s + 1).
    assertThat(number("#fit-figures td")).isCloseTo(1.8, withinPercentage(3));
    page.inspect("log");

    page.click("#use-model");
    page.untilText("#slider-value", "1.6");
    double tuned = number("#tuned-gains dd");
    page.value("$('#slider').focus()");
    page.press("ArrowLeft", 37);
    page.press("ArrowLeft", 37);
    page.untilText("#slider-value", "1.4");
    page.untilText("#slider-note", "best gains");
    page.value("$('#tune-stop').click()");
    page.until(EXPORTED);
    double gentle = number("#tuned-gains dd");
    assertThat(gentle).isLessThan(tuned);

    page.until("$('#region-plot figure').ariaBusy == 'false'");
    page.drag("#region-plot .plot", 0.5, 0.5, 0.8, 0.3);
    page.untilText("#typed-warnings", "outside the region, which needs Ms");
    assertThat(page.text("#figures")).containsPattern("Linear model\\s+stable\\s+stable");
    page.untilText("#frequency-plots", "yours");
    assertThat(page.value("$('#frequency-plots').querySelectorAll('canvas').length")).isEqualTo(4L);
    page.inspect("tune");
    page.type("#typed-form [name=kp]", "100");
    page.untilText("#typed-warnings", "unstable");
    page.choose("#tune-export [name=target]", "band");
    page.reload();
    page.untilText("#typed-warnings", "unstable");
    page.until(EXPORTED);
    assertThat(page.text("#slider-value")).contains("1.4");
    // A proportional band is 100 / Kc.
    assertThat(number("#tune-export dd")).isCloseTo(100 / gentle, withinPercentage(0.1));
    assertThat(page.text("#frequency-plots")).contains("tuned").doesNotContain("yours");
    page.inspect("unstable");

    page.click("#save");
    page.untilText("#file-status", "Saved");
    assertThat(pid().run("tune", "oven.toml", "--json").number("gains", "kp"))
        .isCloseTo(gentle, withinPercentage(0.05));
  }

  @Test
  void theFirstExampleEndsInALoopThatIsFitForService() throws IOException {
    page.click("[data-example]");
    page.untilText("#log-title", "oven-step.csv");
    page.click("#use-model");
    page.untilText("#verdict", "proved stable from any state while the output limits are active");
    page.value("$('#tune-stop').click()");
    page.type("#typed-form [name=kp]", "0.6");
    page.type("#typed-form [name=ki]", "0.004");
    page.untilText("#figures", "0.004");
    page.until(EXPORTED);

    assertThat(page.text("#law")).contains("Sample time 1.");
    assertThat(page.value("$('#verdict .warning')")).isNull();
    page.inspect("example");
  }

  @Test
  void goesFromAnEquationToAProof() throws Exception {
    page.type("#equation-form [name=equation]", "-2*sin(y) - dy + u +");
    page.click("#equation-form button");
    page.untilText("#equation-form .error", "equation");
    page.type("#equation-form [name=equation]", "-2*sin(y) - dy + u");
    page.click("#equation-form button");
    page.untilText("#verdict", "Proved stable.");
    page.value("$('#tune-stop').click()");
    page.until(EXPORTED);
    page.inspect("proof");

    Path downloads = Files.createDirectory(elsewhere.resolve("downloads"));
    page.browser.call(
        "Page.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads));
    page.click("#tune-report");
    page.server.until(() -> Files.exists(downloads.resolve("equation.html")));
    assertThat(downloads.resolve("equation.html")).content().contains("Guarantee: proved");

    page.type("[name='requirements.settling_time']", "-3");
    page.untilText("[name='requirements.settling_time'] + .error", "above 0");
    assertThat(page.value("$('#text').value")).asString().contains("settling_time = -3");
    assertThat(page.value("$('#tune-stale').hidden")).isEqualTo(false);
    page.inspect("error");
  }

  @Test
  void showsTheProofAtTheLimitsAndASimulationThatFails() throws IOException {
    page.drop(
        Files.writeString(
            elsewhere.resolve("tank.toml"),
            """
            experiment = { setpoint = 2, initial = { y = 1 }, horizon = 60 }
            controller = { sample_time = 1, output_limits = { min = 0, max = 2 } }
            cost = { type = "quadratic", effort = 0.1 }
            [plant]
            type = "first-order"
            equation = "(u - 0.5*sqrt(y))/2"
            operating = { y = { min = 0.4, max = 2.3 } }
            """));
    page.untilText("#verdict", "while the output limits are active");
    page.value("$('#tune-stop').click()");
    page.until(EXPORTED);
    page.type("#typed-form [name=ki]", "1");
    page.type("#typed-form [name=kp]", "0.3");
    page.untilText("#figures", "fails: y leaves its operating range");
    page.untilText("#figures", "The setpoint step (yours) fails");
    page.inspect("failure");
  }

  @Test
  void guidesThroughTwoLiveTrials() throws IOException {
    Map<String, String> loop =
        Map.of("kp", "0.5", "ki", "0.05", "from", "20", "to", "21", "horizon", "80");
    for (Map.Entry<String, String> entry : loop.entrySet()) {
      page.type("#loop-form [name=" + entry.getKey() + "]", entry.getValue());
    }
    page.click("#loop-form button");
    page.click("#journal-form button");
    for (int trial = 1; trial <= 2; trial++) {
      page.untilText("#trial-title", "Trial " + trial);
      page.until("$('#trials').ariaBusy == 'false'");
      double kp = number("#trial-gains div:nth-child(1) dd");
      double ki = number("#trial-gains div:nth-child(2) dd");
      page.drop(Files.write(elsewhere.resolve("trial.csv"), response(kp, ki)));
    }
    page.untilText("#trial-title", "Trial 3");
    page.untilText("#trial-advice", "if the measurement leaves");
    page.untilText("#trial-band", "Where the measurement should stay");
    page.reload();
    page.untilText("#trial-title", "Trial 3");
    page.until("$('#trials').ariaBusy == 'false'");

    // Without overshoot, the IAE of a unit step is 1 / (gain ki).
    assertThat(number("#trial-table tbody tr:last-child td:last-child"))
        .isCloseTo(1 / (2 * 0.05), withinPercentage(3));
    assertThat(served.resolve("loop.jsonl")).isNotEmptyFile();
    page.inspect("live");
  }

  @Test
  void plotsAndExportsTheFilterThatItTunedForANoisySensor() throws IOException {
    page.type("#transfer-form [name=scan_time]", "0.2");
    page.type("#transfer-form [name=noise]", "0.02");
    page.click("#transfer-form button");
    page.untilText("#law", "Filter time");
    page.value("$('#tune-stop').click()");
    page.choose("#tune-export [name=target]", "standard");
    page.until(EXPORTED);

    assertThat(page.text("#figures")).contains("Input noise");
    assertThat(page.text("#tune-export .error")).isEmpty();
    assertThat(page.value("$('#text').value")).asString().contains("filter = \"tune\"");
    page.inspect("noise");
  }

  @Test
  void tunesTheCascadeAndExportsEachLoop() throws Exception {
    page.click("[data-example='cascade.toml']");
    page.untilText("#sections", "Loop flow");
    page.until("$('#sections-export').ariaBusy == 'false'");
    assertThat(page.value("$('.wiring').ariaLabel"))
        .asString()
        .contains("temperature measures outlet and drives flow");
    page.choose("#sections-export [name=source]", "all together");
    page.choose("#sections-export [name=target]", "c");
    page.untilText("#sections-export pre", "LOOP_TEMPERATURE");
    page.choose("#sections-export [name=source]", "flow");
    page.choose("#sections-export [name=target]", "band");
    page.untilText("#sections-export dt", "band");
    // A proportional band is 100 / Kc.
    assertThat(number("#sections-export dd"))
        .isCloseTo(100 / number("#sections tbody tr:nth-child(2) td"), withinPercentage(0.1));
    page.inspect("cascade");

    page.choose("[aria-label='kp of temperature']", "20");
    page.choose("[aria-label='ki of temperature']", "0.25");
    page.choose("[aria-label='kd of flow']", "1");
    page.untilText("#parts-error", "flow: the controller is PI");
    page.choose("[aria-label='kd of flow']", "");
    page.until("$('#sections-export [name=source]').textContent.includes('yours: temperature')");
    page.choose("#sections-export [name=source]", "yours: temperature");
    page.until("parseFloat($('#sections-export dd').textContent) == 5");
    page.inspect("cascade-typed");

    page.type("[name='loops.flow.ms']", "0.5");
    page.untilText("[name='loops.flow.ms'] + .error", "above 1");
    page.type("[name='loops.flow.ms']", "1.3");
    page.until("$('#text').value.includes('ms = 1.3')");
    assertThat(page.value("$('#text').value")).asString().startsWith("# A steam heater.");
    page.click("#tune-start");
    page.untilText("#sections", "\u2264 1.3");
    page.reload();
    page.untilText("#sections", "\u2264 1.3");
  }

  @Test
  void tunesASchedule() throws IOException {
    page.drop(
        Files.writeString(
            elsewhere.resolve("valve.toml"),
            """
            plant = { type = "first-order", equation = "y*(u - log(y))", delay = 0.5 }
            controller = { terms = "pi", sample_time = 0.1 }
            schedule = { at = [1, 2] }
            experiment = { initial = { y = 1, u = "steady" }, setpoint = 1.05, horizon = 20 }
            cost = { type = "iae" }
            """));
    page.untilText("#sections", "Between the points");
    page.choose("#sections-export [name=target]", "standard");
    page.untilText("#sections-export .sheet thead", "At\t1\t2");
    // At 2 the plant is 2 exp(-0.5 s) / (s + 1), whose ultimate gain is 1.9.
    page.choose("[aria-label='kp at 2']", "4.5");
    page.untilText("#parts-verdict", "UNSTABLE");
    page.untilText("#section-cards thead", "Yours");
    page.inspect("schedule");
  }

  @Test
  void offersAPluginThatIsDroppedInWithoutAReload() throws IOException {
    page.click("[data-example='dead-time.toml']");
    page.until("$('#name').value == 'dead-time.toml' && $('[name=\"cost.type\"]')");
    page.value("$('#tune-stop').click()");
    assertThat(page.value("$('#settings').textContent")).asString().doesNotContain("comfort");

    Files.copy(
        Pid.ROOT.resolve("pid.app/src/test/resources/release-1/example.plugin.jar"),
        plugins.resolve("example.jar"));

    page.until("$('[name=\"cost.type\"]').textContent.includes('comfort')");
  }

  private static Pid pid() {
    return Pid.in(served).env("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
  }

  private static double number(String css) throws IOException {
    return Double.parseDouble(page.text(css).split(" ")[0]);
  }

  /** Logs 2 exp(-s) / (10 s + 1) under PI, through a step from 20 to 21. */
  private static List<String> response(double kp, double ki) {
    return new LoggedStep("time,setpoint,PV,OP", 0.1, 20, 40, 1).under(kp, ki, 100, 920);
  }
}
