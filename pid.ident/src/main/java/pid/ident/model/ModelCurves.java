package pid.ident.model;

import java.util.Arrays;
import pid.core.Range;

/**
 * A model's nonlinear parts as functions: its {@link Nonlinearity nonlinearities}, and the
 * coefficients that bend it.
 */
final class ModelCurves {
  /** A series is followed in so many pieces. */
  private static final int PIECES = 32;

  /** Where a pole is much quicker than a cell, it leaves no less than this share after one. */
  private static final double LEAST_LEFT = 0.05;

  /** From the input to the flow that drives the linear part. */
  final GainCurve valve;

  /** From the output to what the main pole moves evenly, such as a tank's volume. */
  final GainCurve storage;

  /** From the output to what pulls it back, such as a tank's outflow. */
  final GainCurve outflow;

  /** The slopes of these are factors on speeds. */
  final GainCurve speedByInput;

  /** The inputs between the stops. */
  final Range stroke;

  private final GainCurve transportByInput;
  private final GainCurve transportByOutput;
  private final ParametricModel model;

  ModelCurves(ParametricModel model) {
    this.model = model;
    Scales scales = model.scales();
    valve =
        new GainCurve(
            scales.rest(),
            scales.travel(),
            bent(logarithms(Nonlinearity.GAIN_BY_INPUT), model.get(Coefficient.INPUT_CURVE)),
            model.get(Coefficient.OVERTRAVEL));
    double[] capacity = logarithms(Nonlinearity.CAPACITY_BY_OUTPUT);
    double[] speed =
        bent(logarithms(Nonlinearity.SPEED_BY_OUTPUT), model.get(Coefficient.OUTPUT_CURVE));
    outflow = byOutput(capacity);
    double[] stored = new double[speed.length];
    Arrays.setAll(stored, knot -> capacity[knot] - speed[knot]);
    storage = byOutput(stored);
    speedByInput = byInput(logarithms(Nonlinearity.SPEED_BY_INPUT));
    transportByInput = byInput(logarithms(Nonlinearity.TRANSPORT_BY_INPUT));
    transportByOutput = byOutput(logarithms(Nonlinearity.TRANSPORT_BY_OUTPUT));
    double lowest = stop(Nonlinearity.LOWER_STOP, scales.rest(), 1);
    stroke =
        new Range(
            lowest,
            Math.max(lowest, stop(Nonlinearity.UPPER_STOP, scales.rest() + scales.travel(), -1)));
  }

  private double stop(Nonlinearity which, double end, int inwards) {
    double[] share = model.isCurved() ? model.curveTerms().of(which) : new double[0];
    return share.length == 0
        ? -inwards * Double.MAX_VALUE
        : end + inwards * share[0] * model.scales().travel();
  }

  /** Returns the flow that a steady input gives. */
  double flow(double input) {
    return valve.at(stroke.clamp(input));
  }

  private double[] logarithms(Nonlinearity curve) {
    return model.isCurved() && curve.suits(model)
        ? model.curveTerms().logarithms(curve, PIECES)
        : new double[model.isCurved() ? PIECES + 1 : 2];
  }

  private static double[] bent(double[] logarithms, double curvature) {
    int pieces = logarithms.length - 1;
    Arrays.setAll(
        logarithms, knot -> logarithms[knot] + curvature * ((double) knot / pieces - 0.5));
    return logarithms;
  }

  private GainCurve byInput(double[] logarithms) {
    return new GainCurve(model.scales().rest(), model.scales().travel(), logarithms, 0);
  }

  private GainCurve byOutput(double[] logarithms) {
    return new GainCurve(model.scales().level(), model.scales().move(), logarithms, 0);
  }

  boolean variesTransport() {
    return !transportByInput.isStraight() || !transportByOutput.isStraight();
  }

  /** Returns the factor on the speed of the dead time and the lesser lags. */
  double transport(double input, double output) {
    return transportByInput.slope(input) * transportByOutput.slope(output);
  }

  /** Returns the linear model near an input and an output, for cells of a length. */
  ParametricModel linearAt(double input, double output, double step) {
    double speed = speedByInput.slope(input) * outflow.slope(output) / storage.slope(output);
    double gain = model.gain() * valve.slope(input) / outflow.slope(output);
    ParametricModel linear = model.straightened();
    if (model.pole() == 0) {
      gain *= speed;
    } else {
      // The speed was fitted as a factor on what the pole takes in one cell.
      double plain = Math.exp(-model.pole() * step);
      double left = Math.max(Math.min(plain, LEAST_LEFT), 1 - speed * (1 - plain));
      linear = left > 0 ? linear.withPole(-Math.log(left) / step) : linear;
    }
    double transport = transport(input, output);
    for (Coefficient time :
        new Coefficient[] {
          Coefficient.DELAY, Coefficient.LAG, Coefficient.INERTIA, Coefficient.ZERO
        }) {
      linear = model.has(time) ? linear.with(time, model.get(time) / transport) : linear;
    }
    if (model.has(Coefficient.TAIL)) {
      linear =
          linear.with(
              Coefficient.TAIL_TIME, model.get(Coefficient.TAIL_TIME) - Math.log(transport));
    }
    return linear.withGain(gain);
  }
}
