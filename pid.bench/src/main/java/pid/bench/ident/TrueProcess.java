package pid.bench.ident;

import static pid.fixtures.Draws.between;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import pid.core.linear.TransferFunction;

/**
 * The process that makes a log. It shares no code with the models that are fitted, and is often of
 * higher order.
 *
 * @param pace the time in which a step has done most of its work, or a ramp is well under way
 */
record TrueProcess(PolynomialFunction above, PolynomialFunction below, double delay, double pace) {
  /** Returns a gain with dead time and lags in a row. */
  static TrueProcess lags(double gain, double delay, double... lags) {
    PolynomialFunction below = new PolynomialFunction(1);
    for (double lag : lags) {
      below = below.multiply(new PolynomialFunction(1, lag));
    }
    return new TrueProcess(
        new PolynomialFunction(gain), below, delay, delay + DoubleStream.of(lags).sum());
  }

  /** Draws a chain of lags, which may end in an integrator. */
  static TrueProcess draw(SplittableRandom random, double gain, double lag) {
    double delay = lag * between(random, 0.05, 1.5);
    return switch (random.nextInt(6)) {
      case 0 -> lags(gain, delay, lag, lag * between(random, 0.1, 1));
      case 1 -> lags(gain, delay, lag, lag / 2, lag / 4);
      case 2 -> lags(gain / (20 * delay), delay, delay * between(random, 0.1, 2)).over(0, 1);
      default -> lags(gain, delay, lag);
    };
  }

  /** Divides it by a polynomial in s, given from its lowest power. */
  TrueProcess over(double... coefficients) {
    double slower =
        coefficients[0] == 0
            ? pace
            : Math.pow(coefficients[coefficients.length - 1], 1.0 / (coefficients.length - 1));
    return new TrueProcess(
        above, below.multiply(new PolynomialFunction(coefficients)), delay, pace + slower);
  }

  TrueProcess withZero(double time) {
    return new TrueProcess(above.multiply(new PolynomialFunction(1, time)), below, delay, pace);
  }

  /** Adds a lag beside it, behind the same dead time. */
  TrueProcess plus(double gain, double lag) {
    PolynomialFunction slow = new PolynomialFunction(1, lag);
    return new TrueProcess(
        above.multiply(slow).add(below.multiply(new PolynomialFunction(gain))),
        below.multiply(slow),
        delay,
        pace);
  }

  boolean integrates() {
    return below.value(0) == 0;
  }

  /** Returns how far a unit step moves the output in a test. */
  double reach() {
    return Math.abs(integrates() ? above.value(0) * 3 * pace : above.value(0) / below.value(0));
  }

  TransferFunction transferFunction(double moreDelay) {
    return new TransferFunction(highestFirst(above), highestFirst(below), delay + moreDelay);
  }

  private static List<Double> highestFirst(PolynomialFunction polynomial) {
    List<Double> coefficients = new ArrayList<>();
    DoubleStream.of(polynomial.getCoefficients()).forEach(each -> coefficients.add(0, each));
    return coefficients;
  }

  /**
   * Starts it at rest, in controllable form and exactly discretised. What is returned takes the
   * input for one step, which should divide the dead time, and gives the output at its end.
   */
  DoubleUnaryOperator start(double step) {
    int order = below.degree();
    double[] lower = inUnits(below, pace + step);
    double[] upper = inUnits(above, pace + step);
    RealMatrix rates = MatrixUtils.createRealMatrix(order + 1, order + 1);
    for (int i = 0; i < order; i++) {
      rates.setEntry(i, i + 1, 1);
      rates.setEntry(order - 1, i, rates.getEntry(order - 1, i) - lower[i] / lower[order]);
    }
    RealMatrix transition =
        MatrixUtils.matrixExponential(rates.scalarMultiply(step / (pace + step)));
    double[] state = new double[order + 1];
    double[] line = new double[(int) Math.rint(delay / step) + 1];
    int[] now = {0};
    return input -> {
      line[now[0]] = input;
      now[0] = (now[0] + 1) % line.length;
      state[order] = line[now[0]];
      System.arraycopy(transition.operate(state), 0, state, 0, order);
      double output = 0;
      for (int i = 0; i < upper.length; i++) {
        output += upper[i] / lower[order] * state[i];
      }
      return output;
    };
  }

  private static double[] inUnits(PolynomialFunction polynomial, double time) {
    double[] coefficients = polynomial.getCoefficients();
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] /= Math.pow(time, i);
    }
    return coefficients;
  }
}
