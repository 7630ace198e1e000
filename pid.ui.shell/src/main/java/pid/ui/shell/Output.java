package pid.ui.shell;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;

/**
 * A command's two streams, and the one status line that may stand at the end of stderr.
 *
 * <p>Gogo's streams are channels, which close for good if a thread is interrupted as it writes.
 * Ctrl-C interrupts both the command and its job, so each write has a thread of its own.
 */
final class Output {
  /** The results can no longer be written, so the command should end. */
  static final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream out;
  private final PrintStream err;
  private volatile boolean statusShown;

  Output(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  void result(String text) {
    eraseStatus();
    if (!send(out, text)) {
      throw new Lost();
    }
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

  /** Waits for the write, keeps the caller's interrupt, and tells whether the stream works. */
  private boolean send(PrintStream stream, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return CompletableFuture.supplyAsync(
            () -> {
              stream.write(bytes, 0, bytes.length);
              return !stream.checkError();
            },
            Output::startWriter)
        .join();
  }

  private static void startWriter(Runnable write) {
    Thread writer = new Thread(write, "pid-output");
    writer.setDaemon(true);
    writer.start();
  }
}
