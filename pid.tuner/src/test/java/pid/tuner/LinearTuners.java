package pid.tuner;

import java.util.stream.Stream;
import pid.core.Provider;
import pid.core.tuning.Tuner;
import pid.costs.IaeCost;
import pid.costs.QuadraticCost;
import pid.plants.TransferFunctionPlant;
import pid.sim.ClosedLoopSimulator;

/** Tuners for linear plants, with any further services that a test brings. */
public final class LinearTuners {
  /** Its threads end when they are idle, so the tests share it and never close it. */
  public static final Tuner TUNER = with();

  private LinearTuners() {}

  public static DefaultTuner with(Provider... further) {
    Stream<Provider> usual =
        Stream.of(new TransferFunctionPlant(), new QuadraticCost(), new IaeCost());
    return DefaultTuner.standalone(
        new ClosedLoopSimulator(),
        Stream.concat(usual, Stream.of(further)).toArray(Provider[]::new));
  }
}
