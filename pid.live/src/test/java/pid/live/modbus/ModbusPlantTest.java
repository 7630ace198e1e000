package pid.live.modbus;

import java.util.HashMap;
import java.util.Map;
import pid.core.plant.Plant;
import pid.live.Bench;
import pid.testkit.PlantContract;

class ModbusPlantTest extends PlantContract {
  @Override
  protected Plant service() {
    return new ModbusPlant();
  }

  @Override
  protected Map<String, ?> values() {
    Map<String, Object> values = new HashMap<>(Bench.example("soft-plc").table("plant").values());
    values.remove("type");
    return values;
  }
}
