package pid.core.form;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.text.Suggestions;

/** Finds a constant by the name that users type. */
final class Names {
  private Names() {}

  static <T> T choose(String kind, String typed, T[] choices) {
    List<String> known = Stream.of(choices).map(String::valueOf).toList();
    int index = known.indexOf(typed.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new BadInputException(Suggestions.unknown(kind, typed, known));
    }
    return choices[index];
  }
}
