package pid.ui.shell;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** A command's two streams, and the one status line that may stand at the end of stderr. */
final class Output {
  /** The results can no longer be written, so the command should end. */
  static final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream out;
  private final PrintStream err;
  private final Interruption interruption;
  private volatile boolean statusShown;

  Output(PrintStream out, PrintStream err, Interruption interruption) {
    this.out = out;
    this.err = err;
    this.interruption = interruption;
  }

  void result(String text) {
    eraseStatus();
    send(out, text);
    interruption.shield(
        () -> {
          if (out.checkError()) {
            throw new Lost();
          }
        });
  }

  void message(String line) {
    eraseStatus();
    send(err, printable(line) + "\n");
  }

  void status(String line) {
    statusShown = true;
    send(err, ERASE_LINE + printable(line));
  }

  void eraseStatus() {
    if (statusShown) {
      statusShown = false;
      send(err, ERASE_LINE);
    }
  }

  /** Text from a file must not drive the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }

  private void send(PrintStream stream, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    interruption.shield(
        () -> {
          stream.write(bytes, 0, bytes.length);
          stream.flush();
        });
  }
}
