package pid.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs {@link CostBenchmark} on problem files, and prints a Markdown table beside a peer's times.
 */
public final class Speed {
  private static final List<String> COLUMNS =
      List.of(
          "Peer",
          "Single",
          "Batch",
          "Two cores",
          "Single / peer",
          "Peer / batch",
          "One core / two");

  private Speed() {}

  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    List<String> words = List.of(args);
    int dashes = words.contains("--") ? words.indexOf("--") : words.size();
    List<String> files = words.subList(0, dashes);
    if (files.isEmpty()) {
      System.err.println("usage: Speed PROBLEM.toml... [-- PEER COMMAND...]");
      System.exit(2);
    }
    Map<String, Double> peer =
        Peer.times(words.subList(Math.min(dashes + 1, words.size()), words.size()));
    System.out.println("| Problem | " + String.join(" | ", COLUMNS) + " |");
    System.out.println("|---".repeat(COLUMNS.size() + 1) + "|");
    double[] means = new double[COLUMNS.size()];
    Arrays.fill(means, 1);
    for (String file : files) {
      String name = Path.of(file).getFileName().toString().replaceFirst("\\.toml$", "");
      double theirs = peer.getOrDefault(name, Double.NaN);
      double single = time("single", file);
      double batch = time("batch", file);
      double two = time("batchOnTwoCores", file);
      double[] row = {theirs, single, batch, two, single / theirs, theirs / batch, batch / two};
      print(name, row);
      Arrays.setAll(means, i -> means[i] * Math.pow(row[i], 1.0 / files.size()));
    }
    print("geometric mean", means);
  }

  /** Returns the quickest iteration, the one that other processes disturbed least. */
  private static double time(String method, String file) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(CostBenchmark.class.getName() + "." + method + "$")
            .param("problem", file)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true)
            .build();
    return new Runner(options).runSingle().getPrimaryResult().getStatistics().getMin();
  }

  private static void print(String name, double[] row) {
    StringBuilder line = new StringBuilder("| " + name + " |");
    for (double value : row) {
      line.append(Double.isNaN(value) ? " |" : String.format(Locale.ROOT, " %.2f |", value));
    }
    System.out.println(line);
  }
}
