package pid.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One declared key of a table. It is required until given a default or made optional.
 *
 * <pre>{@code
 * static final Parameter<Double> MASS = Parameter.positive("mass", "in kg").orElse(1.0);
 * double mass = settings.get(MASS);
 * }</pre>
 */
public final class Parameter<T> {
  private final String name;
  private final String type;
  private final String meaning;
  private final Function<Object, T> reader;
  private final boolean required;
  private final @Nullable T fallback;

  private Parameter(
      String name,
      String type,
      String meaning,
      Function<Object, T> reader,
      boolean required,
      @Nullable T fallback) {
    this.name = name;
    this.type = type;
    this.meaning = meaning;
    this.reader = reader;
    this.required = required;
    this.fallback = fallback;
  }

  /**
   * Declares a key of any type.
   *
   * @param reader converts a {@link Table}'s value, or throws {@link IllegalArgumentException} with
   *     the cause and the fix; {@link Values} has the usual ones
   */
  public static <T> Parameter<T> of(
      String name, String type, String meaning, Function<Object, T> reader) {
    return new Parameter<>(name, type, meaning, reader, true, null);
  }

  /** Declares a finite number. */
  public static Parameter<Double> number(String name, String meaning) {
    return of(name, "number", meaning, Values::number);
  }

  public static Parameter<Double> positive(String name, String meaning) {
    return of(name, "number > 0", meaning, Values::number).check(x -> x > 0, "must be above 0");
  }

  public static Parameter<Double> nonNegative(String name, String meaning) {
    return of(name, "number >= 0", meaning, Values::number).check(x -> x >= 0, "must be 0 or more");
  }

  /** Declares a whole number from min to max, both included. */
  public static Parameter<Long> integer(String name, String meaning, long min, long max) {
    return of(name, "integer", meaning, Values::integer)
        .check(n -> min <= n && n <= max, "must be from " + min + " to " + max);
  }

  public static Parameter<Boolean> flag(String name, String meaning) {
    return of(name, "true or false", meaning, Values::flag);
  }

  public static Parameter<String> text(String name, String meaning) {
    return of(name, "text", meaning, Values::text);
  }

  /** Declares one word out of several. */
  public static Parameter<String> choice(String name, String meaning, String... words) {
    List<String> choices = List.of(words);
    return of(name, String.join(" | ", choices), meaning, value -> Values.choice(value, choices));
  }

  /** Declares a list of numbers, for which a single number may stand. */
  public static Parameter<List<Double>> numbers(String name, String meaning) {
    return of(name, "number or list", meaning, value -> Values.list(value, Values::number));
  }

  /** Declares a number, or {@code { min, max }}. */
  public static Parameter<Range> range(String name, String meaning) {
    return of(name, "number or { min, max }", meaning, Values::range);
  }

  /** Declares a table within the table, to be read with {@link Settings#nested}. */
  public static Parameter<Map<String, Object>> table(String name, String meaning) {
    return of(name, "table", meaning, Values::table);
  }

  /** Returns this parameter with a default. */
  public Parameter<T> orElse(T value) {
    return new Parameter<>(name, type, meaning, reader, false, value);
  }

  /** Returns this parameter as one that may be left out, to be read with {@link Settings#find}. */
  public Parameter<T> optional() {
    return new Parameter<>(name, type, meaning, reader, false, null);
  }

  /** Returns this parameter with a further rule, worded like "must be above 1". */
  public Parameter<T> check(Predicate<T> rule, String demand) {
    Function<Object, T> checked =
        raw -> {
          T value = reader.apply(raw);
          if (!rule.test(value)) {
            throw new IllegalArgumentException(demand + ", not " + Values.show(raw));
          }
          return value;
        };
    return new Parameter<>(name, type, meaning, checked, required, fallback);
  }

  public String name() {
    return name;
  }

  /** Returns the type as help shows it. */
  public String type() {
    return type;
  }

  public String meaning() {
    return meaning;
  }

  public boolean required() {
    return required;
  }

  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  T read(Object raw) {
    return reader.apply(raw);
  }
}
