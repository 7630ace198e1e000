package pid.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows the README and the walk-throughs in the unpacked distribution, as a reader would. A toml
 * block is the file that the text last named, an sh block is run, and a bare block holds lines that
 * the commands before it must print. A command that is quoted in a sentence is run too.
 */
@EnabledIfEnvironmentVariable(named = "PID_SLOW_TESTS", matches = ".+")
class ManualIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");
  private static final Pattern QUOTED_COMMAND = Pattern.compile("`(\\./pid[^`]*)`");
  private static final Pattern FILE_NAME = Pattern.compile("`([\\w/-]+\\.toml)`");
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?(e-?\\d+)?");

  /** The last digit of a search's answer may differ from one processor to another. */
  private static final double ROUNDING = 2e-3;

  private static Path home;

  @BeforeAll
  static void unpack(@TempDir Path folder) throws IOException {
    home = Distribution.unpack(folder);
    Files.write(home.resolve("trial-1.csv"), firstLiveTrial());
  }

  static Stream<String> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Pid.ROOT.resolve("docs"))) {
      List<String> names = docs.map(page -> "docs/" + page.getFileName()).sorted().toList();
      return Stream.concat(
          Stream.of("README.md"), names.stream().filter(name -> name.startsWith("docs/from-")));
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void printsWhatThePageShows(String page) throws IOException, InterruptedException {
    String text = Files.readString(home.resolve(page));
    String printed = "";
    for (MatchResult block : BLOCK.matcher(text).results().toList()) {
      switch (block.group(1)) {
        case "toml" -> provide(lastFileName(text.substring(0, block.start())), block.group(2));
        case "sh" -> printed = run(block.group(2));
        default -> assertShown(block.group(2), printed);
      }
    }
    assertThat(printed).as("the output of the last commands of %s", page).isNotEmpty();

    String prose = BLOCK.matcher(text).replaceAll("");
    assertThat(prose).as("a block that this test cannot read").doesNotContain("```", "\n\n    ");
    for (String command :
        QUOTED_COMMAND.matcher(prose).results().map(found -> found.group(1)).distinct().toList()) {
      run(command);
    }
  }

  private static String lastFileName(String text) {
    return FILE_NAME.matcher(text).results().reduce((first, last) -> last).orElseThrow().group(1);
  }

  /** An example that is quoted must say the same; any other file is the reader's to write. */
  private static void provide(String name, String content) throws IOException {
    if (name.startsWith("examples/")) {
      assertThat(keys(Files.readString(home.resolve(name)))).containsAll(keys(content));
    } else {
      Files.writeString(home.resolve(name), content);
    }
  }

  private static List<String> keys(String toml) {
    return toml.lines().map(line -> line.replaceFirst("#.*", "").strip()).toList();
  }

  private static String run(String commands) throws InterruptedException {
    StringBuilder printed = new StringBuilder();
    Pid shell = Distribution.pid(Path.of("sh"), home);
    for (String command : commands.lines().toList()) {
      if (command.startsWith("./pid serve")) {
        String unattended = command.replaceFirst("serve", "serve --port 0 --no-open");
        try (Pid.Running server = shell.start("-c", "exec " + unattended)) {
          server.until(() -> (server.out() + server.err()).contains("http://127.0.0.1"));
        }
      } else {
        Pid.Run run = shell.run("-c", command);
        assertThat(run.status()).as("%s: %s", command, run).isZero();
        printed.append(run.out()).append(run.err());
      }
    }
    return printed.toString();
  }

  private static void assertShown(String shown, String printed) {
    for (String line : shown.lines().filter(each -> !each.isBlank()).toList()) {
      assertThat(printed.lines().anyMatch(actual -> agree(line, actual)))
          .as("the page shows%n%s%nbut the command printed%n%s", line, printed)
          .isTrue();
    }
  }

  private static boolean agree(String shown, String actual) {
    if (!words(shown).equals(words(actual))) {
      return false;
    }
    Matcher theirs = NUMBER.matcher(actual);
    return NUMBER
        .matcher(shown)
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .allMatch(
            value ->
                theirs.find()
                    && Math.abs(Double.parseDouble(theirs.group()) - value) <= ROUNDING * value);
  }

  private static String words(String line) {
    return NUMBER.matcher(line).replaceAll("0").replaceAll("\\s+", " ").strip();
  }

  /** What the reader of the live walk-through logs: its step, on 2 exp(-10 s) / (100 s + 1). */
  private static List<String> firstLiveTrial() {
    return new LoggedStep("time,setpoint,measurement,controller output", 1, 60, 30, 5)
        .under(0.5, 0.004, 60, 700);
  }
}
