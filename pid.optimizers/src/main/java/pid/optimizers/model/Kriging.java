package pid.optimizers.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A Gaussian process with a constant mean and a rational quadratic kernel, conditioned on
 * observations (Rasmussen and Williams, Gaussian Processes for Machine Learning, chapters 2, 4 and
 * 5).
 */
public final class Kriging {
  private final InputWarping warping;
  private final List<Observation> data;
  private final double nugget;
  private final double[][] bent;
  private final double[][] points;
  private final boolean[] sides;
  private final boolean creased;
  private final Cholesky factor;
  private final double[] weights;
  private final double level;
  private final double variance;

  /** The nugget is the variance of one measurement's noise, as a share of the process's. */
  Kriging(InputWarping warping, double nugget, List<Observation> data) {
    this.warping = warping;
    this.nugget = nugget;
    this.data = data;
    int n = data.size();
    bent = new double[n][];
    points = new double[n][];
    sides = new boolean[n];
    boolean anyOtherSide = false;
    double[][] correlations = new double[n][];
    double[] values = new double[n];
    double[] ones = new double[n];
    for (int i = 0; i < n; i++) {
      bent[i] = warping.bend(data.get(i).fractions());
      points[i] = warping.stretch(bent[i]);
      sides[i] = data.get(i).side();
      anyOtherSide |= sides[i];
      correlations[i] = correlate(i);
      values[i] = data.get(i).value();
      ones[i] = 1;
    }
    creased = anyOtherSide;
    factor = new Cholesky(correlations, nugget / n);
    factor.forward(values);
    factor.forward(ones);
    level = Vectors.dot(ones, values) / Vectors.dot(ones, ones);
    double[] residuals = Vectors.plus(values, -level, ones);
    variance = Math.max(Double.MIN_NORMAL, Vectors.dot(residuals, residuals) / Math.max(1, n - 1));
    weights = factor.backward(residuals);
  }

  private double[] correlate(int i) {
    double[] row = new double[i + 1];
    for (int j = 0; j < i; j++) {
      row[j] = correlation(i, j);
    }
    row[i] = 1 + nugget;
    return row;
  }

  private double correlation(int i, int j) {
    return sides[i] == sides[j] ? correlation(points[i], points[j]) : 0;
  }

  private static double correlation(double[] a, double[] b) {
    return 1 / (1 + Vectors.squaredDistance(a, b));
  }

  public InputWarping warping() {
    return warping;
  }

  List<Observation> data() {
    return data;
  }

  /** Returns the same process, conditioned on other data. */
  Kriging with(List<Observation> others) {
    return new Kriging(warping, nugget, others);
  }

  /** Returns the expected value at a warped point. */
  public double mean(double[] point, boolean side) {
    double sum = 0;
    for (int i = 0; i < points.length; i++) {
      sum += sides[i] == side ? correlation(point, points[i]) * weights[i] : 0;
    }
    return level + sum;
  }

  KrigingPrediction predict(double[] point, boolean side) {
    double[] row = correlations(point, side);
    double mean = level + Vectors.dot(row, weights);
    factor.forward(row);
    double unexplained = Math.max(nugget / points.length, 1 - Vectors.dot(row, row));
    return new KrigingPrediction(mean, Math.sqrt(variance * unexplained));
  }

  /** Returns the expected cost less so many deviations: the greater, if there are two sides. */
  public double bound(double[] point, double optimism) {
    double bound = predict(point, false).bound(optimism);
    return creased ? Math.max(bound, predict(point, true).bound(optimism)) : bound;
  }

  /** Returns the function that is zero along the crease of {@link #bound}, if there is one. */
  public Optional<ToDoubleFunction<double[]>> crease(double optimism) {
    return creased
        ? Optional.of(x -> predict(x, true).bound(optimism) - predict(x, false).bound(optimism))
        : Optional.empty();
  }

  private double[] correlations(double[] point, boolean side) {
    double[] row = new double[points.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = sides[i] == side ? correlation(point, points[i]) : 0;
    }
    return row;
  }

  /** Predicts each observation from the others. */
  List<KrigingPrediction> leaveOneOut() {
    double[][] inverse = factor.inverse();
    List<KrigingPrediction> predictions = new ArrayList<>();
    for (int i = 0; i < points.length; i++) {
      double mean = data.get(i).value() - weights[i] / inverse[i][i];
      predictions.add(new KrigingPrediction(mean, Math.sqrt(variance / inverse[i][i])));
    }
    return predictions;
  }

  /** Returns the log likelihood of the data, but for a constant. */
  double likelihood() {
    return -(points.length * StrictMath.log(variance) + factor.logDeterminant()) / 2;
  }

  /**
   * The log likelihood's derivatives by the matrix, and by the logarithms of knees and nugget. The
   * variance counts with n - 1 degrees of freedom.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Slope(double[][] matrix, double[] knees, double nugget) {}

  Slope slope() {
    int size = points[0].length;
    double[][] inverse = factor.inverse();
    double[][] pulls = new double[points.length][size];
    double byNugget = 0;
    for (int i = 0; i < points.length; i++) {
      pull(i, inverse[i], pulls);
      byNugget += weights[i] * weights[i] / variance - inverse[i][i];
    }
    double[][] byMatrix = new double[size][size];
    double[] byKnee = new double[size];
    for (int i = 0; i < points.length; i++) {
      for (int b = 0; b < size; b++) {
        double bendByKnee = warping.knee(b) / (data.get(i).fractions()[b] + warping.knee(b));
        for (int a = b; a < size; a++) {
          byMatrix[a][b] += pulls[i][a] * (bent[i][b] - bent[0][b]);
          byKnee[b] += pulls[i][a] * warping.entry(a, b) * bendByKnee;
        }
      }
    }
    return new Slope(byMatrix, byKnee, byNugget * nugget / 2);
  }

  /** Adds what the pairs of point i and earlier ones give to the derivative by each point. */
  private void pull(int i, double[] inverse, double[][] pulls) {
    double weight = weights[i] / variance;
    for (int j = 0; j < i; j++) {
      double correlation = correlation(i, j);
      double strength = -2 * correlation * correlation * (weight * weights[j] - inverse[j]);
      for (int a = 0; a < pulls[i].length; a++) {
        double pull = strength * (points[i][a] - points[j][a]);
        pulls[i][a] += pull;
        pulls[j][a] -= pull;
      }
    }
  }
}
