package pid.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One number, name or symbol of an equation.
 *
 * @param column where it begins, counted from 1
 */
record Token(Token.Kind kind, String text, int column) {
  private static final Pattern NEXT =
      Pattern.compile(
          "(?<number>(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)|(?<name>[\\p{L}_][\\p{L}\\d_]*)|\\*\\*|[^\\s\\p{Z}]");

  /** What a word processor makes of the operators. */
  private static final Map<String, String> SPELLINGS =
      Map.of("**", "^", "\u2212", "-", "\u2013", "-", "\u00d7", "*", "\u00b7", "*");

  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  /** Splits a text. The last token is its end. */
  static List<Token> split(String text) {
    List<Token> tokens = new ArrayList<>();
    Matcher next = NEXT.matcher(text);
    while (next.find()) {
      Kind kind =
          next.group("number") != null
              ? Kind.NUMBER
              : next.group("name") != null ? Kind.NAME : Kind.SYMBOL;
      tokens.add(
          new Token(kind, SPELLINGS.getOrDefault(next.group(), next.group()), next.start() + 1));
    }
    tokens.add(new Token(Kind.END, "", text.length() + 1));
    return tokens;
  }
}
