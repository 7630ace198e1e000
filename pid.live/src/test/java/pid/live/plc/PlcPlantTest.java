package pid.live.plc;

import java.util.HashMap;
import java.util.Map;
import pid.core.plant.Plant;
import pid.fixtures.Problems;
import pid.link.modbus.ModbusLink;
import pid.live.Bench;
import pid.testkit.PlantContract;

class PlcPlantTest extends PlantContract {
  @Override
  protected Plant service() {
    return new Bench.ModbusPlant(new ModbusLink(), Clock.SYSTEM);
  }

  @Override
  protected Map<String, ?> values() {
    Map<String, Object> values =
        new HashMap<>(Problems.example("live/soft-plc").table("plant").values());
    values.remove("type");
    return values;
  }
}
