package pid.sim.batch;

import pid.core.Gains;
import pid.core.cost.Signals;
import pid.core.plant.Kernel;
import pid.core.sim.Run;
import pid.sim.model.Stimulus;

/**
 * The numbers of several runs side by side, laid out as {@link Kernel} describes.
 *
 * <p>The state of a run is x = y - setpoint, its integral, its rate and the cost so far. Holding x
 * in place of y keeps the digits of a small move about a large setpoint.
 */
final class StateBlock {

  private static final Gains NO_GAINS = new Gains(0, 0, 0);

  final BatchSetup setup;
  final int lanes;
  final Kernel plant;
  final Kernel cost;

  /** The length of one signal: a row for each channel. */
  final int span;

  /** Where the parts of a state begin. The integral of x begins at 0. */
  final int xAt;

  final int rateAt;
  final int costAt;

  /** The state at the start of the step, and as the step would leave it. */
  final double[] state;

  final double[] next;

  /** Two estimates of the error in {@link #next}. */
  final double[] fine;

  final double[] coarse;

  // One row each.
  final double[] time;
  final double[] step;
  final double[] kp;
  final double[] ki;
  final double[] kd;

  // What stands still between events. The bias is a digital controller's output, and the drive's
  // has the load too.
  final double[] setpoint;
  final double[] bias;
  final double[] driveBias;

  /** What one run's digital controllers read, at its sample. */
  final double[] measured;

  // The signals at the stage being evaluated. The drive is u plus the load.
  final double[] t;
  final double[] e;
  final double[] u;
  final double[] y;
  final double[] dy;
  final double[] drive;
  final double[] uncertain;

  /** For each stage: what the plant wrote, f first. */
  final double[][] stages;

  /** For each stage: what the cost wrote, the running cost first. */
  final double[][] running;

  private final double[][] plantInputs;
  private final double[][][] costInputs;

  StateBlock(BatchSetup setup, int lanes, Kernel plant, Kernel cost) {
    this.setup = setup;
    this.lanes = lanes;
    this.plant = plant;
    this.cost = cost;
    span = setup.channels * lanes;
    xAt = span;
    rateAt = 2 * span;
    costAt = 3 * span;
    state = new double[costAt + lanes];
    next = new double[state.length];
    fine = new double[state.length];
    coarse = new double[state.length];
    time = new double[lanes];
    step = new double[lanes];
    kp = new double[lanes];
    ki = new double[lanes];
    kd = new double[lanes];
    setpoint = new double[span];
    bias = new double[span];
    driveBias = new double[span];
    measured = new double[setup.channels];
    t = new double[lanes];
    e = new double[span];
    u = new double[span];
    y = new double[span];
    dy = new double[span];
    drive = new double[span];
    uncertain = new double[setup.parameters * lanes];
    stages = new double[setup.tableau.stages][];
    running = new double[setup.tableau.stages][];
    plantInputs = new double[][] {y, dy, drive, uncertain};
    costInputs = new double[setup.tableau.stages][][];
    for (int stage = 0; stage < setup.tableau.stages; stage++) {
      stages[stage] = new double[plant.rows() * lanes];
      running[stage] = new double[cost.rows() * lanes];
      costInputs[stage] = new double[][] {e, u, y, setup.firstOrder ? stages[stage] : dy, t};
    }
  }

  /** Puts a run in a lane, in its initial state. */
  void load(int lane, Run run) {
    Gains gains = setup.sampled ? NO_GAINS : run.gains();
    kp[lane] = gains.kp();
    ki[lane] = gains.ki();
    kd[lane] = gains.kd();
    for (int i = 0; i < setup.parameters; i++) {
      uncertain[i * lanes + lane] = run.uncertain().get(i);
    }
    for (int channel = 0; channel < setup.channels; channel++) {
      int i = channel * lanes + lane;
      setpoint[i] = 0;
      bias[i] = 0;
      state[i] = 0;
      state[xAt + i] = setup.initialY[channel];
      state[rateAt + i] = setup.initialDy[channel];
    }
    stimulate(lane, setup.model.stimuli[0]);
    state[costAt + lane] = 0;
    time[lane] = 0;
  }

  /** Puts a run that is under way in another block into a lane, as it stands there. */
  void copy(int lane, Run run, StateBlock source, int sourceLane) {
    load(lane, run);
    for (int row = 0; row * lanes < state.length; row++) {
      state[row * lanes + lane] = source.state[row * source.lanes + sourceLane];
    }
    for (int row = 0; row < setup.channels; row++) {
      setpoint[row * lanes + lane] = source.setpoint[row * source.lanes + sourceLane];
      bias[row * lanes + lane] = source.bias[row * source.lanes + sourceLane];
      driveBias[row * lanes + lane] = source.driveBias[row * source.lanes + sourceLane];
    }
    time[lane] = source.time[sourceLane];
    step[lane] = source.step[sourceLane];
  }

  /** Makes the end of a lane's step its state. */
  void accept(int lane) {
    double[] from = next;
    double[] to = state;
    int i = lane;
    do {
      to[i] = from[i];
      to[xAt + i] = from[xAt + i];
      to[rateAt + i] = from[rateAt + i];
      i += lanes;
    } while (i < span);
    to[costAt + lane] = from[costAt + lane];
  }

  /** Stills an idle lane. What a run leaves may be subnormal, which slows a whole vector. */
  void clear(int lane) {
    for (int i = lane; i < state.length; i += lanes) {
      state[i] = 0;
    }
    step[lane] = 0;
  }

  /** Gives a lane new setpoints and loads. Its outputs stay where they are. */
  void stimulate(int lane, Stimulus stimulus) {
    for (int channel = 0; channel < setup.channels; channel++) {
      int i = channel * lanes + lane;
      double moved = stimulus.setpoint(channel, stimulus.time);
      state[xAt + i] += setpoint[i] - moved;
      setpoint[i] = moved;
      driveBias[i] = stimulus.loads[channel];
    }
  }

  /** Sets the signals of one channel, in a block of one lane. The ideal law is part of the step. */
  void setSignals(int channel, double integral, double x, double rate) {
    double feedback = kp[0] * x + ki[0] * integral + kd[0] * rate;
    e[channel] = -x;
    y[channel] = x + setpoint[channel];
    dy[channel] = rate;
    u[channel] = bias[channel] - feedback;
    drive[channel] = driveBias[channel] - feedback;
  }

  void evaluatePlant(int stage) {
    plant.evaluate(plantInputs, stages[stage]);
  }

  void evaluateCost(int stage) {
    cost.evaluate(costInputs[stage], running[stage]);
  }

  /** Copies the signals of a block of one lane, at its state. */
  void observe(Signals into) {
    for (int i = 0; i < span; i++) {
      setSignals(i, state[i], state[xAt + i], state[rateAt + i]);
    }
    evaluatePlant(0);
    for (int i = 0; i < span; i++) {
      into.e[i] = e[i];
      into.u[i] = u[i];
      into.y[i] = y[i];
      into.dy[i] = setup.firstOrder ? stages[0][i] : dy[i];
    }
    into.t = time[0];
  }
}
