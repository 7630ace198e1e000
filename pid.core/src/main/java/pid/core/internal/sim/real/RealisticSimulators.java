package pid.core.internal.sim.real;

import pid.core.BadInputException;
import pid.core.internal.sim.Rig;
import pid.core.internal.sim.Simulator;

/** Simulates loops with dead time, filters, limits or sampling. */
public final class RealisticSimulators {
  private RealisticSimulators() {}

  public static Simulator of(Rig rig) {
    throw new BadInputException("no simulator handles " + rig.plant());
  }
}
