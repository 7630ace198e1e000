package pid.core.internal.sim.ideal;

import pid.core.BadInputException;
import pid.core.internal.sim.Rig;
import pid.core.internal.sim.Simulator;

/** Simulates an equation under the ideal controller. */
public final class IdealSimulators {
  private IdealSimulators() {}

  public static Simulator of(Rig rig) {
    throw new BadInputException("no simulator handles " + rig.plant());
  }
}
