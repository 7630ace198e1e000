package pid.workbench.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import pid.core.BadInputException;
import pid.core.text.Json;
import pid.core.text.TextFiles;

/** Opens a file that holds the JSON of a result. */
final class SavedResult {
  private static final int MOST_CHARACTERS = 1 << 22;

  private SavedResult() {}

  /** The reader throws {@link IllegalArgumentException} for what it cannot use. */
  static <T> T read(Path file, Function<Map<String, Object>, T> reader) {
    String text = TextFiles.read(file, MOST_CHARACTERS);
    try {
      return reader.apply(Json.read(text));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          file + ": " + e.getMessage() + "; it must hold what `tune FILE --json` prints", e);
    }
  }

  static List<String> warnings(Map<String, Object> json) {
    return warnings(
        texts(json, "unmet"),
        !Boolean.FALSE.equals(json.get("stable")),
        json.get("failure") instanceof String cause ? cause : "",
        texts(json, "warnings"));
  }

  /** Returns a result's warnings, after any on what it fails. The failure may be empty. */
  static List<String> warnings(
      List<String> unmet, boolean stable, String failure, List<String> warnings) {
    List<String> all = new ArrayList<>();
    if (!stable) {
      all.add("These gains are UNSTABLE on the model. Do not install them.");
    } else if (!failure.isEmpty()) {
      all.add("With these gains the simulation fails: " + failure + ".");
    } else if (!unmet.isEmpty()) {
      all.add("These gains do not meet every limit: " + String.join(", ", unmet) + ".");
    }
    all.addAll(warnings);
    return all;
  }

  private static List<String> texts(Map<String, Object> json, String name) {
    return json.get(name) instanceof List<?> all
        ? all.stream().map(String::valueOf).toList()
        : List.of();
  }

  static Object field(Map<String, Object> json, String name) {
    Object value = json.get(name);
    if (value == null) {
      throw new IllegalArgumentException("it has no \"" + name + "\"");
    }
    return value;
  }
}
