package pid.core.internal.file;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import pid.core.BadInputException;
import pid.core.Origin;
import pid.core.text.TextFiles;
import pid.core.tuning.Problem;

/** Reads TOML into a problem, keeping the line of every key. */
public final class ProblemFile {
  private static final int MOST_CHARACTERS = 256 * 1024;

  private final Map<String, Integer> lines = new HashMap<>();

  private ProblemFile() {}

  public static Problem read(Path file) {
    return parse(file.toString(), TextFiles.read(file, MOST_CHARACTERS));
  }

  public static Problem parse(String source, String text) {
    TomlParseResult toml = Toml.parse(text);
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      throw new BadInputException(
          source + ":" + error.position().line() + ": " + error.getMessage());
    }
    ProblemFile file = new ProblemFile();
    Map<String, Object> document = file.table("", toml);
    return Problem.of(new Origin(source, file.lines), document);
  }

  private Map<String, Object> table(String prefix, TomlTable table) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Map.Entry<String, Object> entry : table.entrySet()) {
      String path = prefix + entry.getKey();
      TomlPosition position = table.inputPositionOf(List.of(entry.getKey()));
      if (position != null) {
        lines.put(path, position.line());
      }
      values.put(entry.getKey(), value(path, entry.getValue()));
    }
    return values;
  }

  private Object value(String path, Object value) {
    if (value instanceof TomlTable table) {
      return table(path + ".", table);
    } else if (value instanceof TomlArray array) {
      return array.toList().stream().map(item -> value(path, item)).toList();
    }
    return value;
  }
}
