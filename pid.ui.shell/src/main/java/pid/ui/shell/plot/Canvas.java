package pid.ui.shell.plot;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import pid.core.Range;
import pid.core.text.Numbers;

/** Curves in Braille characters, each of which has two dots across and four down. */
final class Canvas {
  private static final int ROWS = 10;
  private static final int GUTTER = 11;
  private static final char BLANK = '\u2800';
  private static final int[][] BITS = {{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}};

  private final int[][] cells;
  private final int across;
  private final Range time;
  private final Range values;

  Canvas(int width, Range time, Range values) {
    this.time = time;
    this.values = values;
    cells = new int[ROWS][Math.max(20, Math.min(width, 90) - GUTTER - 2)];
    across = 2 * cells[0].length;
  }

  /** Draws a curve. A dotted one only marks every few columns. */
  void draw(int count, IntToDoubleFunction t, IntToDoubleFunction y, boolean dotted) {
    for (int i = 0; i < count; i++) {
      int before = Math.max(0, i - 1);
      int fromX = place(t.applyAsDouble(before), time, across);
      int fromY = place(y.applyAsDouble(before), values, 4 * ROWS);
      int runX = place(t.applyAsDouble(i), time, across) - fromX;
      int runY = place(y.applyAsDouble(i), values, 4 * ROWS) - fromY;
      int steps = Math.max(1, Math.max(Math.abs(runX), Math.abs(runY)));
      for (int step = 0; step <= steps; step++) {
        int x = fromX + Math.round((float) runX * step / steps);
        int down = 4 * ROWS - 1 - fromY - Math.round((float) runY * step / steps);
        if (!dotted || x % 4 == 0) {
          cells[down / 4][x / 2] |= BITS[x % 2][down % 4];
        }
      }
    }
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < ROWS; row++) {
      String label =
          row == 0
              ? Numbers.brief(values.max(), 3)
              : row == ROWS - 1 ? Numbers.brief(values.min(), 3) : "";
      text.append(" ".repeat(Math.max(0, GUTTER - 1 - label.length())))
          .append(label)
          .append(" \u2502");
      Arrays.stream(cells[row])
          .forEach(dots -> text.append(dots == 0 ? ' ' : (char) (BLANK + dots)));
      text.append('\n');
    }
    String first = Numbers.brief(time.min(), 4);
    String last = Numbers.brief(time.max(), 4);
    return text
        + " ".repeat(GUTTER + 1)
        + first
        + " ".repeat(Math.max(1, across / 2 - first.length() - last.length()))
        + last;
  }

  private static int place(double value, Range range, int dots) {
    return range.width() > 0
        ? (int) Math.round((range.clamp(value) - range.min()) / range.width() * (dots - 1))
        : dots / 2;
  }
}
