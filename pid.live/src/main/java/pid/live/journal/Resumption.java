package pid.live.journal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.text.Json;
import pid.core.tuning.Problem;

/** Decides whether a problem is the one that a journal was started with. */
final class Resumption {
  private Resumption() {}

  /**
   * Fills in the keys of {@code [search]} that were given, perhaps as options, only the first time.
   */
  static Problem inherit(Problem given, Problem recorded) {
    Problem merged = given;
    for (Map.Entry<String, Object> key : recorded.table("search").values().entrySet()) {
      if (!given.table("search").values().containsKey(key.getKey())) {
        merged = merged.with("search", key.getKey(), key.getValue());
      }
    }
    return merged;
  }

  /** Words the first difference. The budget may differ, and so may the way a number is written. */
  static Optional<String> difference(Problem given, Problem recorded) {
    Map<String, String> here = leaves(given);
    Map<String, String> there = leaves(recorded);
    return Stream.concat(here.keySet().stream(), there.keySet().stream())
        .filter(
            key -> !key.equals("search.budget") && !Objects.equals(here.get(key), there.get(key)))
        .findFirst()
        .map(
            key ->
                "%s is %s there and %s here"
                    .formatted(
                        key,
                        there.getOrDefault(key, "not set"),
                        here.getOrDefault(key, "not set")));
  }

  private static Map<String, String> leaves(Problem problem) {
    Map<String, String> leaves = new LinkedHashMap<>();
    Json.read(Json.write(problem.toMap()))
        .forEach((table, values) -> collect(table, values, leaves));
    return leaves;
  }

  private static void collect(String path, Object value, Map<String, String> leaves) {
    if (value instanceof Map<?, ?> table) {
      table.forEach((key, item) -> collect(path + "." + key, item, leaves));
    } else if (value instanceof List<?> items) {
      for (int i = 0; i < items.size(); i++) {
        collect(path + "[" + (i + 1) + "]", items.get(i), leaves);
      }
    } else if (value instanceof Number number) {
      leaves.put(path, number.toString().replaceFirst("\\.0$", ""));
    } else {
      leaves.put(path, value instanceof String ? "\"" + value + "\"" : value.toString());
    }
  }
}
