package pid.ident.model;

/**
 * What lies between the input and the plant's linear part: a dead band, a lag, stops, and then a
 * curve.
 */
final class Valve {
  private final ModelCurves curves;
  private final boolean straight;
  private final double play;
  private final double restingFlow;

  /** The shares of the stem's distance from its aim that are left after a step, and on average. */
  private final double left;

  private final double leftOnAverage;
  private double position;
  private double stem;

  Valve(ParametricModel model, ModelCurves curves, double rest, double step) {
    this.curves = curves;
    straight = !model.isCurved() && curves.valve.isStraight();
    play = model.deadBand() / 2;
    double lags = step / model.time(Coefficient.VALVE_LAG);
    left = Math.exp(-lags);
    leftOnAverage = (1 - left) / lags;
    position = rest;
    stem = rest;
    restingFlow = curves.flow(rest);
  }

  /** Follows a series of inputs, and returns the flows with a load added. */
  double[] flows(double[] inputs, double[] loads) {
    double[] flows = new double[inputs.length];
    if (play == 0 && leftOnAverage == 0 && straight) {
      // Most fits come this way, which is several times quicker.
      double rest = position;
      for (int k = 0; k < flows.length; k++) {
        flows[k] = inputs[k] - rest + loads[k];
      }
    } else {
      for (int k = 0; k < flows.length; k++) {
        flows[k] = follow(inputs[k]) + loads[k];
      }
    }
    return flows;
  }

  /** Follows the input for a step, and returns the flow less that at rest. */
  double follow(double input) {
    if (play == 0) {
      position = input;
    } else if (input - play > position) {
      position = input - play;
    } else if (input + play < position) {
      position = input + play;
    }
    if (leftOnAverage == 0) {
      return curves.flow(position) - restingFlow;
    }
    double distance = stem - position + DiscretePlant.TINY;
    stem = position + left * distance;
    return curves.flow(position + leftOnAverage * distance) - restingFlow;
  }
}
