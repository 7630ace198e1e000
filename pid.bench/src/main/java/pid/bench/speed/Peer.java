package pid.bench.speed;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Another simulator's times, as printed by a command: a header, then {@code problem,microseconds}.
 */
final class Peer {
  private Peer() {}

  /** Runs the command, if there is one. Columns after the second are ignored. */
  static Map<String, Double> times(List<String> command) throws IOException, InterruptedException {
    Map<String, Double> times = new HashMap<>();
    if (command.isEmpty()) {
      return times;
    }
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
      lines
          .lines()
          .skip(1)
          .map(line -> line.split(",", -1))
          .filter(cells -> cells.length > 1)
          .forEach(cells -> times.put(cells[0], Double.valueOf(cells[1])));
    }
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " exited with " + process.exitValue());
    }
    return times;
  }
}
