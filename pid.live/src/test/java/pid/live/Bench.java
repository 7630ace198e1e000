package pid.live;

import java.util.stream.Stream;
import pid.core.Provider;
import pid.core.TypeName;
import pid.core.link.Link;
import pid.costs.IaeCost;
import pid.costs.QuadraticCost;
import pid.link.modbus.ModbusLink;
import pid.live.external.ExternalPlant;
import pid.live.plc.Clock;
import pid.live.plc.PlcPlant;
import pid.optimizers.HrsTr;
import pid.regions.BoxRegion;
import pid.regions.ScalarRegion;
import pid.sim.ClosedLoopSimulator;
import pid.tuner.DefaultTuner;

/** The services that the tests share. */
public final class Bench {
  private Bench() {}

  /** The plant that a framework would offer for the Modbus link. */
  @TypeName("modbus")
  public static final class ModbusPlant extends PlcPlant {
    public ModbusPlant(Link link, Clock clock) {
      super(link, clock);
    }
  }

  public static DefaultTuner tuner() {
    return tuner(new ModbusLink(), Clock.SYSTEM);
  }

  public static DefaultTuner tuner(Link link, Clock clock, Provider... more) {
    Stream<Provider> usual =
        Stream.of(
            new ExternalPlant(),
            new ModbusPlant(link, clock),
            new IaeCost(),
            new QuadraticCost(),
            new BoxRegion(),
            new ScalarRegion(),
            new HrsTr());
    return DefaultTuner.standalone(
        new ClosedLoopSimulator(), Stream.concat(usual, Stream.of(more)).toArray(Provider[]::new));
  }
}
