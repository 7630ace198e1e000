package pid.ident.model;

import java.util.Arrays;
import java.util.Random;
import pid.core.Range;

/**
 * Noise and slow disturbances, by the steady Kalman filter that sees through them: a load that
 * shakes the slow poles, a level that wanders, and noise that may have passed a filter.
 *
 * @param load the bandwidth, in radians a cell, below which the load outweighs the noise
 * @param wander the share of each innovation by which the level moves for good
 * @param memory the correlation of what is left from one cell to the next
 * @param deviation that of the innovations
 */
public record NoiseModel(double load, double wander, double memory, double deviation) {
  private static final double MOST_MEMORY = 0.9;

  /** The variance of a second difference of white noise, over that of the noise. */
  private static final double SECOND_DIFFERENCE = 6;

  /** The median size of a standard normal variable. */
  private static final double MEDIAN_SIZE = 0.6745;

  /** Estimates the white noise on a smooth signal. */
  public static double whiteDeviation(double[] values) {
    double[] bends = new double[Math.max(0, values.length - 2)];
    Arrays.setAll(bends, i -> Math.abs(values[i + 2] - 2 * values[i + 1] + values[i]));
    Arrays.sort(bends);
    return bends.length == 0
        ? 0
        : bends[bends.length / 2] / MEDIAN_SIZE / Math.sqrt(SECOND_DIFFERENCE);
  }

  /**
   * Takes the memory and the deviation from the innovations that it leaves without a memory.
   *
   * @param floor white noise that is assumed on top, since no model is right in every digit
   */
  NoiseModel fittedTo(double[] innovations, int count, double floor) {
    double floorVariance = 2 * floor * floor / (2 - wander) * Math.exp(load);
    double squares = Sums.dot(innovations, innovations);
    double products = 0;
    for (int i = 1; i < innovations.length; i++) {
      products += innovations[i] * innovations[i - 1];
    }
    double scale = deviation * deviation / count;
    double variance = scale * squares + floorVariance;
    double covariance = scale * products - wander / 2 * floorVariance;
    double found = new Range(0, MOST_MEMORY).clamp(covariance / variance);
    double left = variance * (1 + found * found) - 2 * found * covariance;
    return new NoiseModel(load, wander, found, Math.sqrt(left));
  }

  /**
   * Returns the filter's poles in z for a plant's slow poles. It mirrors an unstable pole, so the
   * prediction of any plant is stable.
   */
  double[] filterPoles(ParametricModel model, double step) {
    double[] poles = new double[2];
    double[] slow = model.slowPoles();
    for (int i = 0; i < slow.length; i++) {
      poles[i] = Math.exp(-Math.sqrt(slow[i] * slow[i] * step * step + load * load));
    }
    return poles;
  }

  /** Returns the first of them for each of some factors on the main pole's speed. */
  double[] filterPoles(ParametricModel model, double step, double[] speeds) {
    double[] poles = new double[speeds.length];
    double rate = model.pole() * step;
    double intake =
        poles.length == 0 ? 0 : (1 - filterPoles(model, step)[0]) / Math.hypot(rate, load);
    for (int i = 0; i < poles.length; i++) {
      poles[i] =
          Math.max(0, 1 - intake * Math.sqrt(rate * rate * speeds[i] * speeds[i] + load * load));
    }
    return poles;
  }

  /**
   * Turns an error in what drives the slow poles into innovations, in deviations.
   *
   * @param localPoles none, or one for each cell in place of the first pole
   */
  double[] whiten(double[] drive, double[] poles, double[] localPoles, int length) {
    double[] innovations = new double[length];
    double weight = 1 / deviation;
    double innerPole = poles[0];
    double outerPole = poles[1];
    double kept = 1 - wander;
    double inner = 0;
    double outer = 0;
    double level = 0;
    double last = 0;
    for (int i = 0; i < drive.length; i++) {
      inner =
          (localPoles.length == 0 ? innerPole : localPoles[i]) * inner
              + (drive[i] + DiscretePlant.TINY);
      outer = outerPole * outer + inner;
      double surprise = outer - level;
      innovations[i] = weight * (surprise - memory * last);
      level = kept * level + wander * outer;
      last = surprise;
    }
    return innovations;
  }

  /** Draws what they add to a plant's output. An unstable pole counts as an integrator. */
  double[] draw(ParametricModel model, double step, int size, Random random) {
    double[] series = new double[size];
    double level = 0;
    double surprise = 0;
    for (int i = 0; i < size; i++) {
      surprise = memory * surprise + deviation * random.nextGaussian();
      series[i] = level + surprise;
      level += wander * surprise;
    }
    double[] filter = filterPoles(model, step);
    double[] slow = model.slowPoles();
    for (int k = 0; k < slow.length; k++) {
      double pole = Math.exp(-Math.max(0, slow[k]) * step);
      double slowMode = 0;
      for (int i = 0; i < size; i++) {
        double white = series[i];
        series[i] += slowMode;
        slowMode = pole * slowMode + (pole - filter[k]) * white;
      }
    }
    return series;
  }
}
