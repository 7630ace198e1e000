package pid.ui.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pid.core.text.Numbers;

/** Rows of text in aligned columns. The last column wraps at a fixed width. */
public final class TextTable {
  private static final int WIDTH = 100;
  private static final int NARROWEST_WRAP = 36;
  private static final String GAP = "  ";

  private final List<List<String>> rows = new ArrayList<>();

  /** Adds a row. Doubles are shown to six digits. */
  public TextTable row(Object... cells) {
    rows.add(
        Stream.of(cells)
            .map(cell -> cell instanceof Double number ? Numbers.brief(number) : cell.toString())
            .toList());
    return this;
  }

  /** Returns the lines, with no line break after the last. */
  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size() - 1; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size() - 1; i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length())).append(GAP);
      }
      String last = row.isEmpty() ? "" : wrap(row.get(row.size() - 1), line.length());
      lines.add((line + last).stripTrailing());
    }
    return String.join("\n", lines);
  }

  private static String wrap(String text, int indent) {
    int room = Math.max(NARROWEST_WRAP, WIDTH - indent);
    List<String> lines = new ArrayList<>();
    for (String paragraph : text.split("\n", -1)) {
      String rest = paragraph;
      while (rest.length() > room && rest.lastIndexOf(' ', room) > 0) {
        int cut = rest.lastIndexOf(' ', room);
        lines.add(rest.substring(0, cut));
        rest = rest.substring(cut + 1);
      }
      lines.add(rest);
    }
    return String.join("\n" + " ".repeat(indent), lines);
  }
}
