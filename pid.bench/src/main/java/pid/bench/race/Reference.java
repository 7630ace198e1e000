package pid.bench.race;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import pid.core.compare.Comparison;

/**
 * What independent tools found for one problem; docs/optimizers.md says how.
 *
 * @param optimum the least cost in the search set
 * @param peer the median evaluations of the best of SLSQP, COBYLA and differential evolution
 */
record Reference(double optimum, double peer) {
  /** Reads a resource with the columns problem, optimum and then one for each peer. */
  static Map<String, Reference> read(String resource) throws IOException {
    try (InputStream in = Objects.requireNonNull(Reference.class.getResourceAsStream(resource))) {
      Map<String, Reference> references = new LinkedHashMap<>();
      for (String row :
          new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(1).toList()) {
        String[] cells = row.split(",", -1);
        double peer = Stream.of(cells).skip(2).mapToDouble(Double::parseDouble).min().orElseThrow();
        references.put(cells[0], new Reference(Double.parseDouble(cells[1]), peer));
      }
      return references;
    }
  }

  double target() {
    return optimum * (1 + Comparison.TOLERANCE);
  }
}
