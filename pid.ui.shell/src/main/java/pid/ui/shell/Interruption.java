package pid.ui.shell;

/**
 * Delivers Ctrl-C to a command's thread, but never during a write: Gogo's streams are interruptible
 * channels, and one that is interrupted stays closed for the rest of the session.
 */
final class Interruption implements Runnable {
  private final Thread command = Thread.currentThread();
  private boolean requested;
  private boolean writing;
  private boolean pending;
  private boolean over;

  @Override
  public synchronized void run() {
    requested = true;
    if (writing) {
      pending = true;
    } else if (!over) {
      command.interrupt();
    }
  }

  synchronized boolean requested() {
    return requested || command.isInterrupted();
  }

  /** Runs a write, on any thread, with that thread's interrupt put off until it is done. */
  void shield(Runnable write) {
    boolean own = Thread.currentThread().equals(command);
    boolean flagged;
    synchronized (this) {
      writing |= own;
      flagged = Thread.interrupted();
    }
    try {
      write.run();
    } finally {
      synchronized (this) {
        if (own) {
          flagged |= pending;
          writing = false;
          pending = false;
        }
      }
      if (flagged) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Hands the thread back to Gogo, which flushes on it. */
  synchronized void end() {
    over = true;
    requested |= Thread.interrupted();
  }
}
