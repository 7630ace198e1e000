package pid.live.modbus;

import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Modbus TCP through j2mod. A request is made once: what follows a failure is decided above. */
final class TcpLink implements Link {
  private final Endpoint endpoint;
  private @Nullable ModbusTCPMaster master;

  private interface Exchange<T> {
    T with(ModbusTCPMaster master) throws Exception;
  }

  TcpLink(Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  @Override
  public List<Integer> read(boolean input, int address, int count) throws IOException {
    InputRegister[] words =
        exchange(
            "read " + (input ? "input" : "holding") + " register " + address,
            plc ->
                input
                    ? plc.readInputRegisters(endpoint.unit(), address, count)
                    : plc.readMultipleRegisters(endpoint.unit(), address, count));
    if (words.length != count) {
      disconnect();
      throw new IOException("it sent " + words.length + " words in place of " + count);
    }
    return Stream.of(words).map(InputRegister::toUnsignedShort).toList();
  }

  @Override
  public void write(int address, List<Integer> words) throws IOException {
    SimpleRegister[] values =
        words.stream().map(SimpleRegister::new).toArray(SimpleRegister[]::new);
    exchange(
        "write register " + address,
        plc ->
            values.length == 1
                ? plc.writeSingleRegister(endpoint.unit(), address, values[0])
                : plc.writeMultipleRegisters(endpoint.unit(), address, values));
  }

  @Override
  public void disconnect() {
    if (master != null) {
      master.disconnect();
      master = null;
    }
  }

  private <T> T exchange(String purpose, Exchange<T> exchange) throws IOException {
    try {
      if (master == null) {
        // Resolved here, since j2mod would wrap an unknown host in an unchecked exception.
        master =
            new ModbusTCPMaster(
                InetAddress.getByName(endpoint.host()).getHostAddress(),
                endpoint.port(),
                (int) Math.ceil(endpoint.timeout() * 1000),
                false);
        master.connect();
        master.setRetries(1);
      }
      return exchange.with(master);
    } catch (ModbusSlaveException e) {
      throw new IOException("it refused to " + purpose + " (" + e.getMessage() + ")", e);
    } catch (UnknownHostException e) {
      throw new IOException("its host is unknown", e);
    } catch (Exception e) {
      // A late answer on this connection could be taken for that of the next request.
      disconnect();
      throw new IOException(
          e instanceof IOException
              ? "no connection (" + e.getMessage() + ")"
              : "no answer to a request to " + purpose,
          e);
    }
  }
}
