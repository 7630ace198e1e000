package pid.core.internal.sim.ideal;

/**
 * A step of DOP853. The sums are written out for scalars here and for vectors in a subclass, and
 * the two must round alike.
 */
class Explicit implements Method {
  final Block block;

  Explicit(Block block) {
    this.block = block;
  }

  @Override
  public final void attempt() {
    Block b = block;
    for (int stage = 0; stage < Tableau.STAGES; stage++) {
      prepare(stage);
      b.evaluatePlant(stage);
      if (Tableau.isNode(stage)) {
        b.evaluateCost(stage);
      }
    }
    conclude(b.stages, b.stageXAt, 0, b.span);
    conclude(b.stages, b.slopeAt, b.xAt, b.span);
    if (!b.setup.firstOrder) {
      conclude(b.stages, 0, b.rateAt, b.span);
    }
    conclude(b.running, 0, b.costAt, b.lanes);
  }

  @Override
  public final int[] nodes() {
    return Tableau.NODES;
  }

  @Override
  public final double timeOf(int stage) {
    return Tableau.TIMES[stage];
  }

  /** Sets the signals of a stage from the stages before it. */
  void prepare(int stage) {
    Block b = block;
    int[] sources = Tableau.SOURCES[stage];
    double[] weights = Tableau.WEIGHTS[stage];
    double h = b.step[0];
    b.t[0] = b.time[0] + h * Tableau.TIMES[stage];
    for (int i = 0; i < b.span; i++) {
      double x = 0;
      double slope = 0;
      double f = 0;
      for (int j = 0; j < sources.length; j++) {
        double[] earlier = b.stages[sources[j]];
        x += earlier[b.stageXAt + i] * weights[j];
        slope += earlier[b.slopeAt + i] * weights[j];
        f += earlier[i] * weights[j];
      }
      double[] s = b.state;
      b.setSignals(stage, i, 0, s[i] + h * x, s[b.xAt + i] + h * slope, s[b.rateAt + i] + h * f);
    }
  }

  /**
   * Integrates rates that begin at {@code from} into the part of the state that begins at {@code
   * to}.
   */
  void conclude(double[][] rates, int from, int to, int length) {
    Block b = block;
    double h = b.step[0];
    for (int i = 0; i < length; i++) {
      double result = 0;
      double fine = 0;
      double coarse = 0;
      for (int j = 0; j < Tableau.NODES.length; j++) {
        double rate = rates[Tableau.NODES[j]][from + i];
        result += rate * Tableau.RESULT[j];
        fine += rate * Tableau.FINE[j];
        coarse += rate * Tableau.COARSE[j];
      }
      b.next[to + i] = b.state[to + i] + h * result;
      b.fine[to + i] = h * fine;
      b.coarse[to + i] = h * coarse;
    }
  }
}
