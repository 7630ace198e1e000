package pid.core.internal.sim.ideal;

import java.util.Arrays;

/** Watches the guards of one run, to tell whether a step came near a kink or crossed it. */
final class Guards {
  /**
   * A parabola that dips to 0 between two nodes is below this share of its height at one of them.
   */
  private static final double NEAR = 0.1;

  /** A guard that has shrunk so far from its peak changes sign by rounding alone. */
  private static final double NOISE = 1e-10;

  private final double[] peaks;
  private boolean near;
  private double crossing;

  Guards(Block block) {
    peaks = new double[block.plant.guards() + block.cost.guards()];
  }

  void reset() {
    Arrays.fill(peaks, 0);
  }

  /** Tells whether the last step may have held a kink. */
  boolean near() {
    return near;
  }

  /** Returns where in the last step a guard first changed sign: above 1 if none did. */
  double crossing() {
    return crossing;
  }

  void scan(Block block, int lane, Method method) {
    near = false;
    crossing = Double.POSITIVE_INFINITY;
    if (peaks.length == 0) {
      return;
    }
    int ofPlant = block.plant.guards();
    for (int guard = 0; guard < peaks.length; guard++) {
      if (guard < ofPlant) {
        scan(guard, block.stages, block.span + guard * block.lanes + lane, method);
      } else {
        scan(guard, block.running, (1 + guard - ofPlant) * block.lanes + lane, method);
      }
    }
  }

  private void scan(int guard, double[][] stages, int at, Method method) {
    int[] nodes = method.nodes();
    double first = stages[nodes[0]][at];
    double side = Math.copySign(1, first);
    double low = first * side;
    double high = low;
    peaks[guard] = high > peaks[guard] ? high : peaks[guard];
    for (int i = 1; i < nodes.length; i++) {
      double value = stages[nodes[i]][at] * side;
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    near |= low < NEAR * high;
    if (low < 0 && high - low > NOISE * peaks[guard]) {
      locate(stages, at, method);
    }
  }

  private void locate(double[][] stages, int at, Method method) {
    int[] nodes = method.nodes();
    for (int i = 1; i < nodes.length; i++) {
      double before = stages[nodes[i - 1]][at];
      double after = stages[nodes[i]][at];
      if ((before > 0 && after <= 0) || (before < 0 && after >= 0)) {
        double from = method.timeOf(nodes[i - 1]);
        double fraction = from + (method.timeOf(nodes[i]) - from) * before / (before - after);
        crossing = fraction < crossing ? fraction : crossing;
        return;
      }
    }
  }
}
