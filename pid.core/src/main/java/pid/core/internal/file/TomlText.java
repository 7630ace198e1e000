package pid.core.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import pid.core.Table;
import pid.core.tuning.Problem;

/** Writes a problem as TOML. */
public final class TomlText {
  private TomlText() {}

  public static String of(Problem problem) {
    List<String> sections = new ArrayList<>();
    for (Table table : problem.tables().values()) {
      StringBuilder section = new StringBuilder("[" + table.name() + "]\n");
      table.values().entrySet().forEach(entry -> section.append(pair(entry)).append('\n'));
      sections.add(section.toString());
    }
    return String.join("\n", sections);
  }

  private static String pair(Map.Entry<?, ?> entry) {
    String key = String.valueOf(entry.getKey());
    return (key.matches("[A-Za-z0-9_-]+") ? key : value(key)) + " = " + value(entry.getValue());
  }

  private static String value(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(TomlText::pair)
          .collect(Collectors.joining(", ", "{ ", " }"));
    } else if (value instanceof List<?> list) {
      return list.stream().map(TomlText::value).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof String text) {
      return "\"" + org.tomlj.Toml.tomlEscape(text) + "\"";
    }
    return value.toString().replace("Infinity", "inf").replace("NaN", "nan");
  }
}
