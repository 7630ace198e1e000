package pid.live.plc;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** Serves an oven's words on loopback, as the Modbus specifications frame them, with bad habits. */
final class ModbusServer implements AutoCloseable {
  /** Besides these, a habit may return an exception's code. */
  static final int ANSWER = 0;

  static final int LOSE_REQUEST = -1;
  static final int LOSE_REPLY = -2;
  static final int HANG_UP = -3;
  static final int GARBLE = -4;

  /** Decides what becomes of a request. */
  interface Habit {
    int on(int function, int address);
  }

  final AtomicInteger writes = new AtomicInteger();
  volatile Habit habit = (function, address) -> ANSWER;
  volatile Runnable afterWrite = () -> {};

  private final ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
  private final SimulatedOven oven;
  private final boolean rtu;

  ModbusServer(SimulatedOven oven, boolean rtu) throws IOException {
    this.oven = oven;
    this.rtu = rtu;
    new Thread(this::accept, "modbus-server").start();
  }

  int port() {
    return server.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private void accept() {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        client.setTcpNoDelay(true);
        while (serve(client)) {
          // One request after another.
        }
      } catch (IOException ignored) {
        // The client has left, or the server is closed.
      }
    }
  }

  private boolean serve(Socket client) throws IOException {
    DataInputStream in = new DataInputStream(client.getInputStream());
    byte[] header = in.readNBytes(rtu ? 0 : 6);
    ByteBuffer request = ByteBuffer.allocate(260).put(in.readByte()).put(in.readNBytes(5));
    int function = request.get(1);
    if (function == 16) {
      byte length = in.readByte();
      request.put(length).put(in.readNBytes(length));
    }
    if (rtu && !Arrays.equals(in.readNBytes(2), crc(request))) {
      return false;
    }
    int fate = habit.on(function, request.getChar(2));
    if (fate == HANG_UP || fate == LOSE_REQUEST) {
      return fate == LOSE_REQUEST;
    }
    ByteBuffer reply = ByteBuffer.allocate(260).put(request.get(0));
    if (fate > 0) {
      reply.put((byte) (function | 0x80)).put((byte) fate);
    } else {
      perform(request, reply.put((byte) function));
    }
    byte[] check = rtu ? crc(reply) : new byte[0];
    if (fate == GARBLE) {
      reply.put(3, (byte) (reply.get(3) ^ 0x10));
    }
    ByteBuffer frame = ByteBuffer.allocate(header.length + reply.position() + check.length);
    if (!rtu) {
      frame.put(header, 0, 4).putShort((short) reply.position());
    }
    if (fate != LOSE_REPLY) {
      client.getOutputStream().write(frame.put(reply.flip()).put(check).array());
    }
    return true;
  }

  private void perform(ByteBuffer request, ByteBuffer reply) {
    int function = request.get(1);
    int address = request.getChar(2);
    int count = request.getChar(4);
    synchronized (oven) {
      switch (function) {
        case 1, 2 -> reply.put((byte) 1).put((byte) oven.words[address]);
        case 3, 4 -> {
          reply.put((byte) (2 * count));
          Arrays.stream(oven.words, address, address + count).forEach(w -> reply.putChar((char) w));
        }
        default -> {
          if (function == 16) {
            for (int i = 0; i < count; i++) {
              oven.words[address + i] = request.getChar(7 + 2 * i);
            }
          } else {
            oven.words[address] = function == 5 ? count >> 15 : count;
          }
          reply.put(request.array(), 2, 4);
          writes.incrementAndGet();
          afterWrite.run();
          oven.held.add(oven.gains());
        }
      }
    }
  }

  /** Modbus over Serial Line 1.02, section 6.2.2, bit by bit. */
  private static byte[] crc(ByteBuffer frame) {
    int crc = 0xFFFF;
    for (int i = 0; i < frame.position(); i++) {
      crc ^= frame.get(i) & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
      }
    }
    return ByteBuffer.allocate(2).order(ByteOrder.LITTLE_ENDIAN).putChar((char) crc).array();
  }
}
