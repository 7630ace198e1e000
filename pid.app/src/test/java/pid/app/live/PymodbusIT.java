package pid.app.live;

import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** An independent Modbus server, which .ci/pymodbus.sh starts. */
@EnabledIfEnvironmentVariable(named = "PID_PYMODBUS_PORT", matches = "\\d+")
class PymodbusIT extends PlcChecks {
  @Override
  Server server() {
    return new Server(
        Integer.parseInt(System.getenv("PID_PYMODBUS_PORT")),
        7,
        Path.of("src/test/resources/pymodbus.toml"),
        31,
        30,
        40,
        150);
  }
}
