package pid.optimizers.model;

import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** Arithmetic on short arrays, for loops too hot for Hipparchus's vectors. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double distance(double[] a, double[] b) {
    return Math.sqrt(squaredDistance(a, b));
  }

  static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /** Returns a + factor b. */
  static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  /** Returns the point at a fraction of the way from a to b. */
  public static double[] between(double[] a, double[] b, double fraction) {
    return plus(a, fraction, plus(b, -1, a));
  }

  /** Returns the forward differences of a function whose value at the point is known. */
  static double[] gradient(
      ToDoubleFunction<double[]> f, double[] point, double value, double nudge) {
    double[] gradient = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      double[] beside = point.clone();
      beside[i] += nudge;
      gradient[i] = (f.applyAsDouble(beside) - value) / nudge;
    }
    return gradient;
  }

  /** Draws a vector of length 1. */
  static double[] direction(int size, RandomGenerator random) {
    double[] draw = new double[size];
    double squared;
    do {
      for (int i = 0; i < size; i++) {
        draw[i] = 2 * random.nextDouble() - 1;
      }
      squared = dot(draw, draw);
    } while (squared > 1 || squared == 0);
    return plus(new double[size], 1 / Math.sqrt(squared), draw);
  }
}
