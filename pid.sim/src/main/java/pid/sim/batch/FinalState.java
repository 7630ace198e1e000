package pid.sim.batch;

import pid.core.cost.Signals;

/** The cost of a run that has reached its horizon, in a block of one lane, and how firm it is. */
final class FinalState {
  private static final double NUDGE = 1e-6;

  /** The rate of a plain step response rises and falls, and so travels about twice its peak. */
  private static final double ONE_SWING = 2.3;

  private final StateBlock block;
  private final Signals signals;

  FinalState(StateBlock block) {
    this.block = block;
    signals = new Signals(block.setup.channels);
  }

  double cost() {
    return block.state[block.costAt] + terminal();
  }

  /**
   * Returns how far the cost would move if each part of the state were wrong by its own peak. This
   * is far above the cost if terms cancel in it, or if it hangs on a tiny final error.
   */
  double leverage(ErrorNorm norm) {
    double terminal = terminal();
    double change = 0;
    for (int i = 0; i < block.costAt; i++) {
      double value = block.state[i];
      double peak = i < block.rateAt ? norm.peakX() : norm.peakRate();
      block.state[i] += NUDGE * (i < block.xAt ? Math.abs(value) : peak);
      change += Math.abs(terminal() - terminal);
      block.state[i] = value;
    }
    return norm.peakCost() + change / NUDGE;
  }

  /** Tells whether the run has grown or swung, and is not dying away. */
  boolean keepsSwinging(ErrorNorm norm) {
    boolean moving = false;
    boolean far = false;
    double start = 0;
    for (int i = 0; i < block.span; i++) {
      moving |= Math.abs(block.state[block.rateAt + i]) > norm.peakRate() / 2;
      far |= Math.abs(block.state[block.xAt + i]) > norm.peakX() / 2;
      start = Math.max(start, Math.abs(block.setup.initialY[i] - block.setup.setpoint[i]));
    }
    boolean grown = norm.peakX() > 2 * start;
    // A load moves x away from rest in any loop, so only a loop that started away can be too far.
    return (moving && (grown || norm.swings() > 2 * ONE_SWING))
        || (far && ((grown && start > 0) || norm.swings() > ONE_SWING));
  }

  private double terminal() {
    block.observe(signals);
    return block.setup.cost.terminal(signals);
  }
}
