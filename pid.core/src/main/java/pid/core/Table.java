package pid.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One table of a problem as it was written, not yet checked against any declaration.
 *
 * @param name its dotted path, such as {@code plant}
 * @param values each a Long, Double, Boolean, String, or a List or Map of those
 * @param origin where it came from, for messages
 */
public record Table(String name, Map<String, Object> values, Origin origin) {
  public Table {
    values = freezeAll(values);
  }

  /** Makes a table that comes from no file. */
  public static Table of(String name, Map<String, ?> values) {
    return new Table(name, freezeAll(values), Origin.named("problem"));
  }

  /** Returns a copy with one key set. {@link Gains} and {@link Range} are taken as tables. */
  public Table with(String key, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(values);
    changed.put(key, value);
    return new Table(name, changed, origin.overriding(name + "." + key));
  }

  /** Returns an error that points at one key. */
  public BadInputException invalid(String key, String causeAndFix) {
    String path = name + "." + key;
    return new BadInputException(origin.locate(path) + ": " + path + ": " + causeAndFix);
  }

  /** Returns an error that points at the whole table. */
  public BadInputException invalid(String causeAndFix) {
    return new BadInputException(origin.locate(name) + ": [" + name + "]: " + causeAndFix);
  }

  private static Map<String, Object> freezeAll(Map<?, ?> values) {
    Map<String, Object> frozen = new LinkedHashMap<>();
    values.forEach((key, value) -> frozen.put(String.valueOf(key), freeze(value)));
    return Collections.unmodifiableMap(frozen);
  }

  private static Object freeze(Object value) {
    if (value instanceof Map<?, ?> map) {
      return freezeAll(map);
    } else if (value instanceof List<?> list) {
      return list.stream().map(Table::freeze).toList();
    } else if (value instanceof Gains gains) {
      return freezeAll(gains.toMap());
    } else if (value instanceof Range range) {
      return freezeAll(new TreeMap<>(Map.of("min", range.min(), "max", range.max())));
    } else if (value instanceof Integer || value instanceof Long) {
      return ((Number) value).longValue();
    } else if (value instanceof Number number) {
      return number.doubleValue();
    }
    return value instanceof Boolean ? value : value.toString();
  }
}
