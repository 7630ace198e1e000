package pid.sim.batch;

import static pid.sim.model.LoopModel.unboxed;

import pid.core.cost.CostFunction;
import pid.core.loop.Experiment;
import pid.core.plant.Dynamics;
import pid.core.plant.OdeModel;
import pid.sim.model.LoopModel;
import pid.sim.model.PlainKernel;
import pid.sim.model.Stimulus;

/** A loop in the form that the inner loops read. It is never changed. */
final class BatchSetup {
  /** With so many samples in the horizon, a step of low order usually spans a whole one. */
  private static final int MANY_SAMPLES = 150;

  final int channels;
  final int parameters;
  final boolean firstOrder;
  final double horizon;

  /** Whether the runs have events, and so each follows a {@link pid.sim.course.Course}. */
  final boolean eventful;

  /** That at time 0. */
  final double[] setpoint;

  /** The largest size of any setpoint. */
  final double largestSetpoint;

  final double[] initialY;
  final double[] initialDy;
  final Dynamics dynamics;
  final CostFunction cost;

  /** Whether the plant or the cost may have a kink of which no guard tells. */
  final boolean opaque;

  final boolean sampled;
  final ButcherTableau tableau;
  final LoopModel model;

  BatchSetup(OdeModel plant, LoopModel model) {
    this.model = model;
    Experiment experiment = model.experiment;
    cost = model.cost;
    sampled = model.sampled;
    channels = plant.channels();
    parameters = plant.uncertain().size();
    firstOrder = plant.order() == 1;
    dynamics = plant.dynamics();
    horizon = experiment.horizon();
    double period = sampled ? model.periods[0] : horizon;
    tableau = horizon > MANY_SAMPLES * period ? ButcherTableau.CASH_KARP : ButcherTableau.DOP853;
    setpoint = unboxed(experiment.setpoint());

    eventful = sampled || model.stimuli.length > 1;
    double largest = 0;
    for (Stimulus stimulus : model.stimuli) {
      for (int i = 0; i < channels; i++) {
        largest = Math.max(largest, Math.abs(stimulus.setpoint(i, stimulus.time)));
      }
    }
    largestSetpoint = largest;
    initialY = unboxed(experiment.initialY());
    initialDy = firstOrder ? new double[channels] : unboxed(experiment.initialDy());
    opaque =
        (dynamics.kernel().isEmpty() && !dynamics.isSmooth())
            || (cost.kernel().isEmpty() && !cost.isSmooth());
  }

  /** Returns a block of one lane, for use on one thread. */
  StateBlock scalarBlock() {
    return new StateBlock(
        this, 1, PlainKernel.of(dynamics, channels), PlainKernel.of(cost, channels));
  }
}
