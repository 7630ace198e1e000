package pid.ui.shell;

/** Text as a CSV cell that a spreadsheet shows, and does not run. */
public final class CsvText {
  private CsvText() {}

  public static String cell(String text) {
    if (text.isEmpty()) {
      return text;
    }
    boolean formula =
        "=+-@\t\r".indexOf(text.charAt(0)) >= 0
            && Double.isNaN(Decimals.parse(text.replace(',', '.')));
    String inert = formula ? "'" + text : text;
    for (int i = 0; i < inert.length(); i++) {
      if (",;\t\"\r\n".indexOf(inert.charAt(i)) >= 0) {
        return '"' + inert.replace("\"", "\"\"") + '"';
      }
    }
    return inert;
  }
}
