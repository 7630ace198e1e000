package pid.core.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.BadInputException;
import pid.core.Origin;
import pid.core.text.Json;

class ProblemTest {
  private static final String TEXT =
      """
      # Ofen, 20 \u00B0C
      [plant]
      type = "second-order"
      equation = "-y + u"

      [search]
      start = { kp = 8, ki = 0.5, kd = 1e-3 }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void readsTheSameInEveryEncoding(String charset, boolean mark) throws IOException {
    String saved = (mark ? "\uFEFF" : "") + TEXT.replace("\n", "\r\n");
    Path file = Files.write(folder.resolve("p.toml"), saved.getBytes(Charset.forName(charset)));

    assertThat(Problem.read(file).toMap()).isEqualTo(Problem.parse("p", TEXT).toMap());
  }

  @Test
  void ignoresSpacesPastedFromAPage() {
    assertThat(Problem.parse("p", TEXT.replace(" = ", "\u00A0=\u00A0")).toMap())
        .isEqualTo(Problem.parse("p", TEXT).toMap());
  }

  @Test
  void survivesTomlAndJsonUnchanged() {
    Problem problem =
        Problem.parse("p", TEXT)
            .with("cost", "note", "\"quoted\"\n\\ \u00E9")
            .with("experiment", "setpoint", List.of(0.1 + 0.2, -1e-300));

    assertThat(Problem.parse("p", problem.toToml()).toMap()).isEqualTo(problem.toMap());
    assertThat(Problem.of(Origin.named("p"), Json.read(Json.write(problem.toMap()))).toMap())
        .isEqualTo(problem.toMap());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          horizon = 2,5        | decimal point
          horizon = .5         | both sides
          horizon = 5 s        | without its unit
          horizon: 5           | colon
          setpoint = pi/2      | formula
          type = iae           | double quotes
          type = \u201Ciae\u201D | straight quotes
          load = [1; 2]        | commas
          """)
  void namesTheLineAndTheFixOfASlip(String line, String fix) {
    assertThatThrownBy(() -> Problem.parse("p.toml", "[experiment]\n" + line + "\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("p.toml:2:")
        .hasMessageContaining(fix);
  }

  @Test
  void suggestsTheTableThatWasMeant() {
    assertThatThrownBy(() -> Problem.parse("p.toml", "\n[experimnet]\n"))
        .hasMessageContaining(
            "p.toml:2: unknown table \"experimnet\"; did you mean \"experiment\"?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[", "{a=", "[{a="})
  void refusesDeepNesting(String opening) {
    assertThatThrownBy(() -> Problem.parse("p.toml", "[plant]\nx = " + opening.repeat(10_000)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("p.toml:2:");
  }

  @Test
  void refusesWhatIsNoProblemFile() throws IOException {
    Path large = Files.writeString(folder.resolve("large.toml"), "# padding\n".repeat(10_000));
    Path binary =
        Files.write(folder.resolve("a.xlsx"), new byte[] {'P', 'K', 3, 4, 20, 0, 6, 1, 8, 8, 8, 8});

    assertThatThrownBy(() -> Problem.read(large)).hasMessageContaining("limit of 65536");
    assertThatThrownBy(() -> Problem.read(binary)).hasMessageContaining("not a text file");
    assertThatThrownBy(() -> Problem.read(folder)).hasMessageContaining("folder");
    assertThatThrownBy(() -> Problem.read(folder.resolve("none")))
        .hasMessageContaining("no such file");
  }
}
