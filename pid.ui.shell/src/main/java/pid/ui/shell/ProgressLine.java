package pid.ui.shell;

import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import pid.core.text.Numbers;
import pid.core.tuning.Progress;

/** One line on stderr that rewrites itself. It is silent unless stderr is a terminal. */
public final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  private static final long PERIOD_NANOS = 100_000_000;

  private final Invocation call;
  private long shownAt = System.nanoTime();
  private boolean closed;

  public ProgressLine(Invocation call) {
    this.call = call;
  }

  /** Shows a line, unless one was shown a moment ago. Any thread may call this. */
  public synchronized void show(Supplier<String> line) {
    long now = System.nanoTime();
    if (closed || now - shownAt < PERIOD_NANOS) {
      return;
    }
    shownAt = now;
    OptionalInt width = call.width(2, SessionKeys.ERR_COLUMNS);
    if (width.isPresent()) {
      String text = line.get();
      int room = Math.max(0, width.getAsInt() - 1);
      call.output().status(text.substring(0, Math.min(text.length(), room)));
    }
  }

  @Override
  public void accept(Progress progress) {
    show(
        () ->
            progress.trial().number()
                + " of at most "
                + progress.budget()
                + progress
                    .best()
                    .map(best -> ", best " + Numbers.brief(best.cost()) + " at " + best.gains())
                    .orElse(""));
  }

  @Override
  public synchronized void close() {
    closed = true;
    call.output().eraseStatus();
  }
}
