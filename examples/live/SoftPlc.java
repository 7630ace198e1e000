import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Random;

/**
 * A PLC to practise on: a PID controller and a noisy process, served over Modbus TCP on loopback.
 * Start it with {@code java SoftPlc.java [PORT]}. Port 0 picks a free one.
 *
 * <p>The process is exp(-0.005 s) / ((0.05 s + 1) (0.02 s + 1)), fast so that a run takes seconds.
 * The registers hold float32 values, high word first:
 *
 * <pre>
 * holding  0 setpoint, 2 kc, 4 ti, 6 td (standard form, seconds), 8 a load on the process
 * input    0 measurement, 2 output (0 to 100), 4 a count of scans (one word)
 * </pre>
 */
public final class SoftPlc {
  private static final double SCAN = 0.001;
  private static final double NOISE = 0.05;
  private static final double START = 40;

  private final ByteBuffer holding = ByteBuffer.allocate(20);
  private final ByteBuffer input = ByteBuffer.allocate(10);
  private final Random random = new Random(1);
  private final long born = System.nanoTime();
  private final double[] pipe = {START, START, START, START, START};
  private double inner = START;
  private double level = START;
  private double filtered = START;
  private double integral = START;
  private long scans;

  private SoftPlc() {
    holding.putFloat(0, (float) START).putFloat(4, 0.3f).putFloat(8, 0.06f);
    scan();
  }

  public static void main(String[] arguments) throws IOException {
    int port = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5020;
    SoftPlc plc = new SoftPlc();
    try (ServerSocket server = new ServerSocket(port, 8, InetAddress.getByName("127.0.0.1"))) {
      System.out.println("Soft PLC on 127.0.0.1:" + server.getLocalPort());
      while (true) {
        Socket client = server.accept();
        new Thread(() -> plc.serve(client)).start();
      }
    }
  }

  private void scan() {
    double measurement = level + NOISE * random.nextGaussian();
    double error = holding.getFloat(0) - measurement;
    double kc = holding.getFloat(4);
    double ti = holding.getFloat(8);
    double rate = (measurement - filtered) / (4 * SCAN);
    filtered += SCAN * rate;
    // The integral is kept in output units, so a change of gains gives no bump.
    integral = clamp(integral + (ti > 0 ? SCAN * kc * error / ti : 0));
    double output = clamp(kc * (error - holding.getFloat(12) * rate) + integral);

    int slot = (int) (scans++ % pipe.length);
    inner += SCAN / 0.05 * (pipe[slot] + holding.getFloat(16) - inner);
    level += SCAN / 0.02 * (inner - level);
    pipe[slot] = output;
    input.putFloat(0, (float) measurement).putFloat(4, (float) output).putShort(8, (short) scans);
  }

  private static double clamp(double percent) {
    return percent > 0 ? Math.min(percent, 100) : 0;
  }

  private void serve(Socket client) {
    try (client) {
      client.setTcpNoDelay(true);
      DataInputStream in = new DataInputStream(client.getInputStream());
      while (true) {
        int transactionAndProtocol = in.readInt();
        ByteBuffer request = ByteBuffer.wrap(in.readNBytes(in.readUnsignedShort()));
        ByteBuffer reply = ByteBuffer.allocate(260).putInt(transactionAndProtocol).position(6);
        answer(request, reply.put(request.get()));
        reply.putShort(4, (short) (reply.position() - 6));
        client.getOutputStream().write(reply.array(), 0, reply.position());
      }
    } catch (IOException | RuntimeException ignored) {
      // The client has left, or does not speak Modbus.
    }
  }

  /** Scans that are due run first, so the process keeps time however busy the computer is. */
  private synchronized void answer(ByteBuffer request, ByteBuffer reply) {
    while (scans * SCAN < (System.nanoTime() - born) / 1e9) {
      scan();
    }
    byte function = request.get();
    boolean reads = function == 3 || function == 4;
    if (!reads && function != 6 && function != 16) {
      reply.put((byte) (function | 0x80)).put((byte) 1);
      return;
    }
    ByteBuffer table = function == 4 ? input : holding;
    int offset = 2 * request.getChar();
    int length = function == 6 ? 2 : 2 * request.getChar();
    if (offset + length > table.capacity()) {
      reply.put((byte) (function | 0x80)).put((byte) 2);
    } else if (reads) {
      reply.put(function).put((byte) length).put(table.array(), offset, length);
    } else {
      table.put(offset, request, request.limit() - length, length);
      reply.put(request.array(), 1, 5);
    }
  }
}
