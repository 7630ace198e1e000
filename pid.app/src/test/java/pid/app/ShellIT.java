package pid.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Arguments, statuses, pipes and scripts, with no terminal. */
class ShellIT {
  private static final String GAINS = " --kp 8 --ki 8 --kd 8";

  @TempDir Path folder;

  @BeforeEach
  void copyAProblem() throws IOException {
    Files.copy(Pid.example("sine"), folder.resolve("sine.toml"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tuen sine.toml            | did you mean "tune"
          tune sine.toml --budgt 3  | did you mean "--budget"
          --plugin . list           | did you mean "--plugins"
          --plugins missing list    | is no folder
          """)
  void aSlipGetsOneLineAndStatus2(String command, String message) {
    Pid.Run run = Pid.in(folder).run((Object[]) command.split(" "));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines()).singleElement().asString().contains(message);
  }

  @Test
  void gogoRewritesNoArgument() throws IOException {
    String syntax = "a (1) > $b *.toml";
    for (String name : List.of("1.10", "010", syntax)) {
      Files.copy(Pid.example("sine"), folder.resolve(name));
    }

    Pid.Run once = Pid.in(folder).run("cost", syntax, "--kp", 8, "--ki", 8, "--kd", 8);
    Pid.Run typed = Pid.in(folder).stdin("cost 1.10" + GAINS + "\ncost 010" + GAINS).run();

    assertThat(once.status()).isZero();
    assertThat(typed).isEqualTo(new Pid.Run(0, once.out().repeat(2), ""));
  }

  @Test
  void theShellGoesOnAfterAFailureAndRemembersIt() {
    Pid.Run run = Pid.in(folder).stdin("tune missing.toml | cat\nlist | grep hrs-kw\n").run();

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).matches("optimizer +hrs-kw +pid.optimizers \\S+\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuen x", "cd missing", "tune missing.toml | cat"})
  void aScriptStopsAtItsFirstFailure(String failing) throws IOException {
    Files.writeString(folder.resolve("s.gosh"), "# note\necho $1\n" + failing + "\necho after\n");

    Pid.Run run = Pid.in(folder).run("script", "s.gosh", "1.10");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEqualTo("1.10\n");
    assertThat(run.err()).contains("s.gosh:3");
  }

  @Test
  void aReaderThatLeavesEarlyCausesNoMessage() throws IOException {
    Files.writeString(folder.resolve("g.csv"), "kp,ki,kd\n" + "8,8,8\n".repeat(100_000));

    Pid.Run run = inSh("{ pid cost sine.toml --gains g.csv; echo $? >&2; } | head -n 1");

    assertThat(run).isEqualTo(new Pid.Run(0, "kp,ki,kd,cost\n", "141\n"));
  }

  @Test
  void closedDescriptorsAreNoInputAndNoSuccess() {
    assertThat(inSh("pid <&-")).isEqualTo(new Pid.Run(0, "", ""));

    Pid.Run unheard = inSh("pid list >&-");
    assertThat(unheard.status()).isEqualTo(1);
    assertThat(unheard.err()).startsWith("error: cannot write the output");
  }

  @Test
  void aBinaryFileIsNotRunAsCommands() {
    Pid.Run run = Pid.in(folder).stdin("echo \0 > made\n").run();

    assertThat(run.status()).isEqualTo(2);
    assertThat(folder.resolve("made")).doesNotExist();
  }

  private Pid.Run inSh(String line) {
    return Pid.in(folder)
        .env("PID", Pid.SCRIPT.toString())
        .through("sh", "-c", "pid() { sh \"$PID\" \"$@\"; }; " + line)
        .run();
  }
}
