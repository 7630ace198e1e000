package pid.plants;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pid.core.Values;
import pid.expr.Expr;
import pid.expr.Parser;

/** Reads a matrix from a list of rows, or from text as MATLAB and NumPy write or print it. */
final class MatrixText {
  private static final Pattern COMMENT = Pattern.compile("[%#].*");
  private static final Pattern CONTINUATION =
      Pattern.compile("(?<=\\d|\\s|;|,)\\.\\.\\.\\h*\\R(?=\\h*[^\\s\\[])");
  private static final Pattern LEFT_SIDE = Pattern.compile("^\\s*[\\w.]+\\s*=");
  private static final Pattern CALL =
      Pattern.compile("(?s)(?:\\w+\\.)?(?:array|asarray|matrix|mat)\\((.*)\\)");
  private static final Pattern TYPE = Pattern.compile(",\\s*dtype\\s*=\\s*[\\w.'\"]+\\s*$");
  private static final Pattern TRANSPOSED = Pattern.compile("(?<=[])])(?:\\.?'|\\.T)$");
  private static final Pattern COMMON_FACTOR = Pattern.compile("^(\\d\\.\\d+e[-+]\\d+) \\*\\h*\\R");
  private static final Pattern NEXT_INNER_ROW = Pattern.compile("]\\s*[,;]?\\s*\\[");
  private static final String OPERATORS = "+-*/^";

  private MatrixText() {}

  /**
   * Reads a key's value. A flat list is one row, and a number is one entry.
   *
   * @param names the parameters that an entry may use
   * @throws IllegalArgumentException with the cause and the fix
   */
  static List<List<Expr>> read(Object value, Map<String, Expr> names) {
    return entries(cells(value), names);
  }

  /** Returns the rows of a key's value, with each entry as a number or as text. */
  static List<List<Object>> cells(Object value) {
    if (value instanceof String text) {
      return parse(text);
    }
    List<Object> items = Values.list(value, item -> item);
    List<Object> rows = items.stream().anyMatch(List.class::isInstance) ? items : List.of(items);
    return rectangular(rows.stream().map(row -> Values.list(row, item -> item)).toList());
  }

  static <T> List<List<T>> transpose(List<List<T>> rows) {
    List<List<T>> columns = new ArrayList<>();
    for (int j = 0; j < rows.get(0).size(); j++) {
      int column = j;
      columns.add(rows.stream().map(row -> row.get(column)).toList());
    }
    return columns;
  }

  private static List<List<Object>> parse(String pasted) {
    String text = COMMENT.matcher(pasted.replace('\u2212', '-')).replaceAll("");
    text = CONTINUATION.matcher(text).replaceAll(" ");
    text = LEFT_SIDE.matcher(text).replaceFirst("").strip();
    if (text.contains("...") || text.contains("Column")) {
      throw new IllegalArgumentException(
          "it was printed in parts or with gaps; paste all of it, from mat2str(A) or A.tolist()");
    }
    text = text.endsWith(";") ? text.substring(0, text.length() - 1).strip() : text;
    Matcher transposed = TRANSPOSED.matcher(text);
    if (transposed.find()) {
      return transpose(split(text.substring(0, transposed.start())));
    }
    Matcher factor = COMMON_FACTOR.matcher(text);
    if (factor.find()) {
      return split(text.substring(factor.end())).stream()
          .map(
              row ->
                  row.stream().<Object>map(entry -> factor.group(1) + "*(" + entry + ")").toList())
          .toList();
    }
    return split(text);
  }

  private static List<List<Object>> split(String matrix) {
    Matcher call = CALL.matcher(matrix);
    String text = call.matches() ? TYPE.matcher(call.group(1)).replaceFirst("") : matrix;
    text = text.replaceAll("[\"']", "").strip();
    if (text.chars().filter(c -> c == '[').count() != text.chars().filter(c -> c == ']').count()) {
      throw new IllegalArgumentException("its brackets do not pair up; paste the whole matrix");
    }
    // Where each row has brackets of its own, a line may end anywhere, as NumPy's long rows do.
    boolean nested = text.matches("(?s)\\[\\s*\\[.*");
    String[] rows = nested ? NEXT_INNER_ROW.split(text) : text.split(";|\\R");
    return rectangular(
        Arrays.stream(rows)
            .map(row -> splitRow(row.replaceAll("[\\[\\]\\s]+", " ").strip()))
            .filter(row -> !row.isEmpty())
            .toList());
  }

  /** Splits as MATLAB does: "1 -2" is two entries, and "1 - 2" is one. */
  private static List<Object> splitRow(String row) {
    List<Object> cells = new ArrayList<>();
    int depth = 0;
    int from = 0;
    for (int i = 0; i <= row.length(); i++) {
      char here = i < row.length() ? row.charAt(i) : ',';
      depth += here == '(' ? 1 : here == ')' ? -1 : 0;
      boolean separates = here == ',' || (here == ' ' && isGap(row, i));
      if (i == row.length() || (depth == 0 && separates)) {
        String cell = row.substring(from, i).strip();
        if (!cell.isEmpty()) {
          cells.add(cell);
        }
        from = i + 1;
      }
    }
    return cells;
  }

  private static boolean isGap(String row, int blank) {
    char next = row.charAt(blank + 1);
    boolean sign = (next == '-' || next == '+') && !row.startsWith(" ", blank + 2);
    return OPERATORS.indexOf(row.charAt(blank - 1)) < 0 && (sign || OPERATORS.indexOf(next) < 0);
  }

  private static List<List<Object>> rectangular(List<List<Object>> cells) {
    if (cells.isEmpty()) {
      throw new IllegalArgumentException("it is empty; write a matrix such as \"[0 1; -2 -3]\"");
    }
    for (int i = 1; i < cells.size(); i++) {
      if (cells.get(i).size() != cells.get(0).size()) {
        throw new IllegalArgumentException(
            "row %s has %s entries, but row 1 has %s"
                .formatted(i + 1, cells.get(i).size(), cells.get(0).size()));
      }
    }
    return cells;
  }

  private static List<List<Expr>> entries(List<List<Object>> cells, Map<String, Expr> names) {
    List<List<Expr>> rows = new ArrayList<>();
    for (List<Object> written : cells) {
      List<Expr> row = new ArrayList<>();
      for (Object cell : written) {
        try {
          row.add(
              cell instanceof String text
                  ? Parser.parse(text, names)
                  : new Expr.Constant(Values.number(cell)));
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException(
              "row %s, entry %s: %s".formatted(rows.size() + 1, row.size() + 1, e.getMessage()), e);
        }
      }
      rows.add(row);
    }
    return rows;
  }
}
