package pid.ui.shell;

/** Delivers Ctrl-C to a command's thread, for as long as the command runs. */
final class Interruption implements Runnable {
  private final Thread command = Thread.currentThread();
  private boolean requested;
  private boolean over;

  @Override
  public synchronized void run() {
    requested = true;
    if (!over) {
      command.interrupt();
    }
  }

  synchronized boolean requested() {
    return requested || command.isInterrupted();
  }

  /** Hands the thread back to Gogo, which flushes on it. */
  synchronized void end() {
    over = true;
    requested |= Thread.interrupted();
  }
}
