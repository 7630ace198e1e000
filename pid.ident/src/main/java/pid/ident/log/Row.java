package pid.ident.log;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The trimmed cells of one record, without the empty ones at its end.
 *
 * @param line where it starts in the file, from 1
 */
record Row(int line, List<String> cells) {
  /** A spreadsheet's errors start with the same sign as a comment. */
  private static final Pattern COMMENT =
      Pattern.compile("(?!#[A-Z/0]+[!?]?$|#+$)(#|//|%|```).*|#", Pattern.DOTALL);

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  int width() {
    return cells.size();
  }

  boolean isBlankOrComment() {
    if (cells.isEmpty()) {
      return true;
    }
    String first = cells.get(0);
    return !first.isEmpty()
        && "#/%`".indexOf(first.charAt(0)) >= 0
        && COMMENT.matcher(first).matches();
  }
}
