package pid.live.modbus;

/**
 * A Modbus TCP server.
 *
 * @param timeout the seconds to wait for one answer
 * @param reconnect the seconds to keep trying to restore it
 */
record Endpoint(String host, int port, int unit, double timeout, double reconnect) {
  @Override
  public String toString() {
    return host + ":" + port + " unit " + unit;
  }
}
