package pid.core.internal.sim.ideal;

import pid.core.internal.sim.Rig;
import pid.core.internal.sim.Simulator;
import pid.core.plant.OdeModel;

/** Simulates an equation under the ideal controller. */
public final class IdealSimulators {
  private IdealSimulators() {}

  /** Returns the simulator of a rig whose plant is an {@link OdeModel}. */
  public static Simulator of(Rig rig) {
    Setup setup = new Setup((OdeModel) rig.plant(), rig.experiment(), rig.cost());
    return new IdealSimulator(setup, rig.workers());
  }
}
