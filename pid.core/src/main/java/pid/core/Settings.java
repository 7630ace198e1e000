package pid.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.text.Suggestions;

/** A table that has been checked against its declared parameters. */
public final class Settings {
  private final Table table;

  private Settings(Table table) {
    this.table = table;
  }

  /**
   * Checks a table.
   *
   * @throws BadInputException for an unknown key, a missing one, or a value of the wrong kind
   */
  public static Settings of(Table table, List<Parameter<?>> declared) {
    List<String> names = declared.stream().map(Parameter::name).toList();
    for (String key : table.values().keySet()) {
      if (!names.contains(key)) {
        throw table.invalid(key, Suggestions.unknown("key", key, names));
      }
    }
    Settings settings = new Settings(table);
    for (Parameter<?> parameter : declared) {
      if (settings.find(parameter).isEmpty() && parameter.required()) {
        throw settings.missing(parameter);
      }
    }
    return settings;
  }

  /** Checks values for a service that is used directly, as in a test. */
  public static Settings of(Provider provider, Map<String, ?> values) {
    return of(Table.of("settings", values), provider.description().parameters());
  }

  /** Returns the value given, or else the default. */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter).orElseThrow(() -> missing(parameter));
  }

  /** Returns the value given, or else the default if there is one. */
  public <T> Optional<T> find(Parameter<T> parameter) {
    Object raw = table.values().get(parameter.name());
    try {
      return raw == null ? parameter.defaultValue() : Optional.of(parameter.read(raw));
    } catch (IllegalArgumentException e) {
      throw invalid(parameter, String.valueOf(e.getMessage()));
    }
  }

  /** Tells whether the user gave this key. */
  public boolean has(Parameter<?> parameter) {
    return table.values().containsKey(parameter.name());
  }

  /** Checks a table within this one. One that was left out counts as empty. */
  public Settings nested(Parameter<Map<String, Object>> parameter, List<Parameter<?>> declared) {
    String path = table.name() + "." + parameter.name();
    return of(new Table(path, find(parameter).orElse(Map.of()), table.origin()), declared);
  }

  /** Returns an error that names the file, the line and the key. */
  public BadInputException invalid(Parameter<?> parameter, String causeAndFix) {
    return table.invalid(parameter.name(), causeAndFix);
  }

  /** Returns the table as it was written. */
  public Table table() {
    return table;
  }

  private BadInputException missing(Parameter<?> parameter) {
    return table.invalid(
        "the key %s is missing; add it (%s: %s)"
            .formatted(parameter.name(), parameter.type(), parameter.meaning()));
  }
}
