package pid.ident;

import pid.core.tuning.Tuner;
import pid.costs.IaeCost;
import pid.fixtures.UnknownPlant;
import pid.ident.learning.Learning;
import pid.optimizers.HrsTr;
import pid.plants.OdePlant;
import pid.plants.TransferFunctionPlant;
import pid.plants.TransferMatrixPlant;
import pid.regions.AutoRegion;
import pid.regions.BoxRegion;
import pid.regions.robust.RobustRegion;
import pid.sim.ClosedLoopSimulator;
import pid.tuner.DefaultTuner;

/** The tuner of the tests that go the user's whole way. */
public final class Tuners {
  /** Its threads end when they are idle, so the tests share it and never close it. */
  public static final Tuner TUNER =
      DefaultTuner.standalone(
          new ClosedLoopSimulator(),
          new UnknownPlant(),
          new TransferFunctionPlant(),
          new TransferMatrixPlant(),
          new OdePlant(),
          new IaeCost(),
          new AutoRegion(),
          new BoxRegion(),
          new RobustRegion(),
          new HrsTr(),
          new Learning());

  private Tuners() {}
}
