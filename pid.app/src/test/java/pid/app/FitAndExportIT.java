package pid.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a log to a controller's settings, through the real commands. */
class FitAndExportIT {
  private static final Path LOG = Pid.ROOT.resolve("examples/oven-step.csv");

  @TempDir Path folder;

  private Pid.Run export(String arguments) {
    return Pid.in(folder).run((Object[]) ("export " + arguments).split(" "));
  }

  /** The example was made from 1.8 exp(-25 s) / (120 s + 1). */
  @Test
  void fitFindsTheExamplesProcess() {
    Pid.Run fit = Pid.in(folder).run("fit", LOG, "--json");
    assertThat(fit.out()).contains("\"type\":\"first-order\",", "\"warnings\":[]");
    assertThat(fit.number("model", "gain")).isCloseTo(1.8, withinPercentage(1));
    assertThat(fit.number("model", "lag")).isCloseTo(120, withinPercentage(2));
    assertThat(fit.number("model", "delay")).isCloseTo(25, within(1.0));
  }

  @Test
  void aLogBecomesSettingsWithNoEditing() throws IOException {
    assertThat(Pid.in(folder).run("fit", LOG, "--out", "oven.toml").status()).isZero();
    Pid.Run tune = Pid.in(folder).run("tune", "oven.toml", "--json");
    assertThat(tune.json()).containsEntry("guarantee", "linear");
    assertThat(tune.number("margins", "ms")).isBetween(1.5, 1.6);
    Files.writeString(folder.resolve("oven.json"), tune.out());
    assertThat(export("oven.json --to standard --time-unit min --json").number("ti"))
        .isCloseTo(
            tune.number("gains", "kp") / tune.number("gains", "ki") / 60, withinPercentage(1e-9));
  }

  /** Each output is a lag of 10 s, with a gain of 2 from the other's input. */
  @Test
  void fitPairsSeveralSignalsAndWritesTheirPage() throws IOException {
    List<String> lines = new ArrayList<>(List.of("time,fuel,air,oxygen,heat"));
    for (int t = 0; t < 150; t++) {
      double heat = -2 * Math.expm1(-Math.max(0, t - 12) / 10.0);
      double oxygen = -2 * Math.expm1(-Math.max(0, t - 82) / 10.0);
      lines.add(t + "," + (t < 10 ? 0 : 1) + "," + (t < 80 ? 0 : 1) + "," + oxygen + "," + heat);
    }
    Files.write(folder.resolve("log.csv"), lines);
    String command = "fit log.csv --input fuel --input air --output oxygen --output heat ";
    Pid.Run fit = Pid.in(folder).run((Object[]) (command + "--json --report r.html").split(" "));
    assertThat(fit.out())
        .containsSubsequence("oxygen", "\"paired_with\":1", "heat", "\"paired_with\":0");
    assertThat(folder.resolve("r.html")).content().contains("air (paired)", "fuel (paired)");
    Pid.Run refused =
        Pid.in(folder).run((Object[]) (command + "--schedule --out p.toml").split(" "));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("--schedule needs --out, and is for one output");
    assertThat(folder.resolve("p.toml")).doesNotExist();
  }

  @Test
  void fitNeverOverwritesItsLog() throws IOException {
    Path log = Files.copy(LOG, folder.resolve("log.csv"));
    assertThat(Pid.in(folder).run("fit", log, "--out", "log.csv").status()).isEqualTo(2);
    assertThat(Pid.in(folder).run("fit", LOG, log, "--out", "log.csv").err())
        .contains("LOG and --out name the same file");
    assertThat(log).hasSameBinaryContentAs(LOG);
  }

  @Test
  void fitRefusesALogThatIsGivenTwiceAndAFifthLog() {
    assertThat(Pid.in(folder).run("fit", LOG, LOG).err()).contains("it is given twice");
    assertThat(Pid.in(folder).run("fit", "a", "b", "c", "d", "e").err())
        .contains("1 to 4 files, not 5");
  }

  /** By hand: 2 (1 + 1/(4s)) (1 + s) = 2.5 (1 + 1/(5s) + 0.8s). */
  @Test
  void exportConvertsFromOneFormToAnother() {
    assertThat(export("--from series --kc 2 --ti 4 --td 1 --to standard --json").json())
        .containsEntry("kc", 2.5)
        .containsEntry("ti", 5.0)
        .containsEntry("td", 0.8);
  }

  @Test
  void exportReadsASavedResultAndStatesTheAction() throws IOException {
    Files.writeString(
        folder.resolve("r.json"),
        "{\"gains\":{\"kp\":-2,\"ki\":-0.5,\"kd\":0}}\r\n",
        StandardCharsets.UTF_16);
    assertThat(export("r.json --to openhab --sample-time 60").out())
        .containsPattern("ki +-30\n")
        .containsPattern("loopTime +60000 ms")
        .contains("direct-acting controller");
  }

  @ParameterizedTest
  @CsvSource({
    "--kp 1 --ki 1 --kd 1 --to series, at least 4 td",
    "--kc 2 --ti 4 --td 1 --to parallel, --from standard or --from series"
  })
  void exportRefusesWhatIsImpossibleOrAmbiguous(String arguments, String reason) {
    Pid.Run run = export(arguments);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
  }
}
