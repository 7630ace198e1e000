package pid.core.internal.sim.ideal;

import java.util.Optional;
import pid.core.internal.sim.Rig;
import pid.core.internal.sim.Simulator;
import pid.core.plant.OdeModel;

/** Simulates an equation under the ideal controller. */
public final class IdealSimulators {
  private IdealSimulators() {}

  /** Returns the simulator of a rig whose plant is an {@link OdeModel}. */
  public static Simulator of(Rig rig) {
    return create(rig);
  }

  /** Returns a simulator that uses lanes without waiting for the JIT, if it can use them at all. */
  public static Optional<Simulator> inLanes(Rig rig) {
    IdealSimulator simulator = create(rig);
    return simulator.warmUp.force() ? Optional.of(simulator) : Optional.empty();
  }

  private static IdealSimulator create(Rig rig) {
    Setup setup = new Setup((OdeModel) rig.plant(), rig.experiment(), rig.cost());
    return new IdealSimulator(setup, rig.workers());
  }
}
