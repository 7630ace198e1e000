package pid.live.modbus;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The wire to a PLC, and the clock by which it is sampled. */
interface Link {
  List<Integer> read(boolean input, int address, int count) throws IOException;

  void write(int address, List<Integer> words) throws IOException;

  /** Drops the connection. The next request makes a new one. */
  void disconnect();

  /** Returns seconds since some fixed moment. */
  default double now() {
    return System.nanoTime() / 1e9;
  }

  default void sleep(double seconds) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    TimeUnit.NANOSECONDS.sleep((long) (seconds * 1e9));
  }
}
