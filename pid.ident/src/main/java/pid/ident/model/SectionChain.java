package pid.ident.model;

import java.util.Arrays;
import java.util.OptionalDouble;
import pid.core.linear.MatrixExponential;
import pid.core.linear.StateSpace;

/**
 * The linear part of a {@link ParametricModel} as sections in a row: the tail, the lesser lags, the
 * valve's and then the slow poles. The input is one more state, the last, which never changes.
 */
final class SectionChain {
  final int order;
  final double[] output;

  private final double[][] rates;
  private int built;

  SectionChain(ParametricModel model) {
    double[] slow = model.slowPoles();
    boolean tail = model.has(Coefficient.TAIL);
    boolean rings = model.has(Coefficient.INERTIA);
    boolean valve = model.has(Coefficient.VALVE_LAG);
    order = (tail ? 1 : 0) + (valve ? 1 : 0) + (rings ? 2 : model.equalLags()) + slow.length;
    rates = new double[order + 1][order + 1];
    double[] signal = unit(order);
    if (tail) {
      signal = lag(signal, 1 / model.tailTime(), 1 / model.tailTime());
      signal[0] = model.tailShare();
      signal[order] = 1;
    }
    if (rings) {
      double rate = 1 / model.time(Coefficient.INERTIA);
      signal = lag(lag(signal, model.time(Coefficient.LAG) * rate * rate, rate), 0, rate);
      rates[built - 2][built - 1] = -rate;
    }
    for (int i = 0; i < model.equalLags(); i++) {
      signal = lag(signal, 1 / model.eachLag(), 1 / model.eachLag());
    }
    if (valve) {
      double rate = 1 / model.time(Coefficient.VALVE_LAG);
      signal = lag(signal, rate, rate);
    }
    double gain = model.rateGain();
    for (double pole : slow) {
      double intake = Math.abs(pole) + model.scales().frequency();
      signal = lag(signal, pole, intake);
      gain /= intake;
    }
    output = new double[order];
    for (int i = 0; i < order; i++) {
      output[i] = gain * (signal[i] + model.time(Coefficient.ZERO) * rates[order - 1][i]);
    }
  }

  StateSpace stateSpace(double delay) {
    double[][] a = new double[order][];
    double[][] b = new double[order][];
    Arrays.setAll(a, i -> Arrays.copyOf(rates[i], order));
    Arrays.setAll(b, i -> new double[] {rates[i][order]});
    return new StateSpace(
        a, b, new double[][] {output}, new double[1][1], delay, OptionalDouble.empty());
  }

  /** Returns the exponential of the rates over a time. */
  double[][] transition(double time) {
    double[][] transition = MatrixExponential.lessIdentity(rates, time);
    for (int i = 0; i <= order; i++) {
      transition[i][i] += 1;
    }
    return transition;
  }

  private double[] lag(double[] signal, double pole, double intake) {
    Arrays.setAll(rates[built], i -> intake * signal[i]);
    rates[built][built] = -pole;
    return unit(built++);
  }

  private double[] unit(int index) {
    double[] unit = new double[order + 1];
    unit[index] = 1;
    return unit;
  }
}
