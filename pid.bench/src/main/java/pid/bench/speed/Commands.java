package pid.bench.speed;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import pid.core.compare.Spread;

/**
 * Times whole commands by the clock, in this checkout and in another, and prints a Markdown table.
 * The two take turns, so that a change in the machine's load meets both.
 */
public final class Commands {
  private static final int ROUNDS = 11;

  /** Stands for a file of 100,000 gains. */
  private static final String ROWS = "rows.csv";

  private static final List<String> COMMANDS =
      List.of(
          "list",
          "check sine.toml",
          "cost sine.toml --kp 3 --ki 1 --kd 4",
          "cost sine.toml --gains " + ROWS,
          "tune sine.toml",
          "tune sine.toml --optimizer hrs-kw --budget 2400",
          "tune uncertain.toml",
          "tune dead-time.toml",
          "tune valve.toml",
          "compare duffing.toml",
          "fit oven-step.csv");

  private Commands() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length != 1) {
      System.err.println("usage: Commands OTHER_CHECKOUT");
      System.exit(2);
    }
    Path other = Path.of(args[0]).toAbsolutePath();
    Path rows = Files.createTempFile("pid-gains-", ".csv");
    try {
      Files.writeString(rows, "kp,ki,kd\n" + "8,8,8\n5,1,6\n".repeat(50_000));
      System.out.println("| Command | Other | This | Ratio |\n|---|---|---|---|");
      for (String command : COMMANDS) {
        compare(other, command, rows);
      }
    } finally {
      Files.delete(rows);
    }
  }

  private static void compare(Path other, String command, Path rows)
      throws IOException, InterruptedException {
    List<String> words =
        Stream.of(command.split(" "))
            .map(word -> word.equals(ROWS) ? rows.toString() : word)
            .toList();
    Path here = Path.of("").toAbsolutePath();
    // The first run may build, and make the class archive.
    seconds(other, words);
    seconds(here, words);
    double[] theirs = new double[ROUNDS];
    double[] ours = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      theirs[round] = seconds(other, words);
      ours[round] = seconds(here, words);
    }
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %.2f | %.2f | %.2f |%n",
        command,
        median(theirs),
        median(ours),
        median(ours) / median(theirs));
  }

  private static double seconds(Path checkout, List<String> words)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(words);
    command.add(0, checkout.resolve("pid").toString());
    long began = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .directory(checkout.resolve("examples").toFile())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " exited with " + process.exitValue());
    }
    return (System.nanoTime() - began) / 1e9;
  }

  private static double median(double[] values) {
    return Spread.of(Arrays.stream(values)).median();
  }
}
