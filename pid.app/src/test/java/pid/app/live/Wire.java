package pid.app.live;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A loopback relay to a PLC, which a test can cut, and a way to reach that PLC past the relay. */
final class Wire implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 8, InetAddress.getByName("127.0.0.1"));
  private final int plcPort;
  private final int unit;
  private final AtomicInteger writes = new AtomicInteger();
  private volatile Predicate<Integer> passes = function -> true;

  Wire(int plcPort, int unit) throws IOException {
    this.plcPort = plcPort;
    this.unit = unit;
    new Thread(this::accept, "wire").start();
  }

  int port() {
    return server.getLocalPort();
  }

  int writes() {
    return writes.get();
  }

  /** Asks this before each request, with its function code. A no drops the connection. */
  void gate(Predicate<Integer> rule) {
    passes = rule;
  }

  List<Integer> read(int address, int count) {
    ByteBuffer reply = ByteBuffer.wrap(request(3, address, count));
    return IntStream.range(0, count).mapToObj(i -> (int) reply.getChar(9 + 2 * i)).toList();
  }

  void write(int address, int word) {
    request(6, address, word);
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private byte[] request(int function, int address, int value) {
    try (Socket plc = new Socket(server.getInetAddress(), plcPort)) {
      plc.getOutputStream()
          .write(
              ByteBuffer.allocate(12)
                  .putInt(0)
                  .putChar((char) 6)
                  .put((byte) unit)
                  .put((byte) function)
                  .putChar((char) address)
                  .putChar((char) value)
                  .array());
      return frame(plc);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void accept() {
    while (!server.isClosed()) {
      try (Socket client = server.accept();
          Socket plc = new Socket(server.getInetAddress(), plcPort)) {
        for (byte[] request = frame(client);
            passes.test((int) request[7]);
            request = frame(client)) {
          writes.addAndGet(request[7] > 4 ? 1 : 0);
          plc.getOutputStream().write(request);
          client.getOutputStream().write(frame(plc));
        }
      } catch (IOException ignored) {
        // The client has gone, or the wire is closed.
      }
    }
  }

  private static byte[] frame(Socket socket) throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    int ids = in.readInt();
    char length = in.readChar();
    return ByteBuffer.allocate(6 + length)
        .putInt(ids)
        .putChar(length)
        .put(in.readNBytes(length))
        .array();
  }
}
