package pid.report.chart;

import java.util.List;

/** The colours, which colour-blind readers can tell apart too. */
public final class Ink {
  public static final String BLUE = "#0b62b0";
  public static final String ORANGE = "#d97706";
  public static final String GREEN = "#009e73";
  public static final String RED = "#c2283c";
  public static final String GREY = "#7d8896";
  public static final String PALE = "#e3e7ec";
  public static final String BLACK = "#1c2430";

  private static final List<String> CYCLE =
      List.of(BLUE, ORANGE, GREEN, "#b5539c", "#56b4e9", RED, GREY);

  private Ink() {}

  public static String nth(int index) {
    return CYCLE.get(index % CYCLE.size());
  }
}
