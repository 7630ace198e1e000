package pid.live.journal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.Values;
import pid.core.loop.Outcome;
import pid.core.tuning.Stop;

/**
 * The fields of one line. A getter throws {@link IllegalArgumentException} if its field is wrong.
 */
record Entry(Map<String, Object> fields) {
  <T> Optional<T> find(String key, Function<Object, T> reader) {
    try {
      return Optional.ofNullable(fields.get(key)).map(reader);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(key + " " + e.getMessage(), e);
    }
  }

  <T> T get(String key, Function<Object, T> reader) {
    return find(key, reader).orElseThrow(() -> new IllegalArgumentException(key + " is missing"));
  }

  /** The numbering is what shows that a line was lost or doubled. */
  int trial(int min, int max) {
    long number = get("trial", Values::integer);
    if (number < min || number > max) {
      throw new IllegalArgumentException("trial " + number + " is out of sequence");
    }
    return (int) number;
  }

  Gains gains() {
    return get("gains", Values::gains);
  }

  Outcome outcome() {
    return find("failure", Values::text)
        .map(Outcome::failed)
        .orElseGet(() -> Outcome.of(get("cost", Values::number)));
  }

  /** A reason that a later release has added reads as a pause. */
  Stop stop() {
    String word = get("reason", Values::text);
    return new Stop(
        Stream.of(Stop.Reason.values())
            .filter(reason -> reason.toString().equals(word))
            .findAny()
            .orElse(Stop.Reason.PAUSED),
        get("detail", Values::text));
  }

  Map<String, List<Integer>> registers() {
    Map<String, List<Integer>> registers = new LinkedHashMap<>();
    get("registers", Values::table)
        .forEach((name, words) -> registers.put(name, Values.list(words, Entry::word)));
    return Collections.unmodifiableMap(registers);
  }

  static double positive(Object value) {
    if (Values.number(value) <= 0) {
      throw new IllegalArgumentException("must be above 0");
    }
    return Values.number(value);
  }

  private static int word(Object value) {
    long word = Values.integer(value);
    if (word < 0 || word > 0xFFFF) {
      throw new IllegalArgumentException(word + " is no 16-bit word");
    }
    return (int) word;
  }
}
