package pid.bench.ident;

import static pid.bench.Draws.between;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import pid.core.linear.TransferFunction;

/**
 * A chain of lags with dead time, which may end in an integrator. Many are of higher order than any
 * model that is fitted.
 */
record TrueProcess(double gain, List<Double> lags, boolean integrating, double delay) {
  static TrueProcess draw(SplittableRandom random) {
    double lag = between(random, 5, 500);
    double gain = between(random, 0.2, 5) * (random.nextInt(5) == 0 ? -1 : 1);
    double delay = lag * between(random, 0.05, 1.5);
    return switch (random.nextInt(6)) {
      case 0 -> new TrueProcess(gain, List.of(lag, lag * between(random, 0.1, 1)), false, delay);
      case 1 -> new TrueProcess(gain, List.of(lag, lag / 2, lag / 4), false, delay);
      case 2 ->
          new TrueProcess(
              gain / (20 * delay), List.of(delay * between(random, 0.1, 2)), true, delay);
      default -> new TrueProcess(gain, List.of(lag), false, delay);
    };
  }

  /** Returns the time in which a step has done most of its work, or a ramp is well under way. */
  double pace() {
    return (delay + lags.stream().mapToDouble(lag -> lag).sum()) * (integrating ? 2 : 1);
  }

  /** Returns how far a unit step moves the output in a test. */
  double reach() {
    return Math.abs(gain) * (integrating ? 3 * pace() : 1);
  }

  TransferFunction transferFunction(double moreDelay) {
    PolynomialFunction denominator =
        integrating ? new PolynomialFunction(0, 1) : new PolynomialFunction(1);
    for (double lag : lags) {
      denominator = denominator.multiply(new PolynomialFunction(1, lag));
    }
    List<Double> highestFirst = new ArrayList<>();
    DoubleStream.of(denominator.getCoefficients()).forEach(each -> highestFirst.add(0, each));
    return new TransferFunction(List.of(gain), highestFirst, delay + moreDelay);
  }

  /** Advances the lags and the integrator by a short step under a delayed input, and returns y. */
  double advance(double[] states, double input, double step) {
    double signal = gain * input;
    for (int i = 0; i < lags.size(); i++) {
      double before = states[i];
      states[i] += (signal - before) * -Math.expm1(-step / lags.get(i));
      signal = (before + states[i]) / 2;
    }
    states[lags.size()] += signal * step;
    return states[integrating ? lags.size() : lags.size() - 1];
  }
}
