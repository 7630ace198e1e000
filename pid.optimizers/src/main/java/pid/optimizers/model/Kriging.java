package pid.optimizers.model;

import java.util.List;

/**
 * A Gaussian process with a constant mean and a rational quadratic kernel, conditioned on
 * observations (Rasmussen and Williams, Gaussian Processes for Machine Learning, chapters 2, 4 and
 * 5).
 */
public final class Kriging {
  private final Chart chart;
  private final List<Observation> data;
  private final double nugget;
  private final double[][] bent;
  private final double[][] points;
  private final Cholesky factor;
  private final double[] weights;
  private final double level;
  private final double variance;

  /** The nugget is the variance of one measurement's noise, as a share of the process's. */
  Kriging(Chart chart, double nugget, List<Observation> data) {
    this.chart = chart;
    this.nugget = nugget;
    this.data = data;
    int n = data.size();
    bent = new double[n][];
    points = new double[n][];
    double[][] correlations = new double[n][];
    double[] values = new double[n];
    double[] ones = new double[n];
    for (int i = 0; i < n; i++) {
      bent[i] = chart.bend(data.get(i).fractions());
      points[i] = chart.stretch(bent[i]);
      correlations[i] = correlate(i);
      values[i] = data.get(i).value();
      ones[i] = 1;
    }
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
      row[j] = correlation(points[i], points[j]);
    }
    row[i] = 1 + nugget;
    return row;
  }

  private static double correlation(double[] a, double[] b) {
    return 1 / (1 + Vectors.squaredDistance(a, b));
  }

  public Chart chart() {
    return chart;
  }

  /** Returns the expected value at a point of the chart, less so many standard deviations. */
  public double bound(double[] point, double deviations) {
    double[] row = new double[points.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = correlation(point, points[i]);
    }
    double mean = level + Vectors.dot(row, weights);
    if (deviations == 0) {
      return mean;
    }
    factor.forward(row);
    return mean - deviations * Math.sqrt(variance * Math.max(0, 1 - Vectors.dot(row, row)));
  }

  /** The log likelihood's derivatives by the matrix, and by the logarithms of knees and nugget. */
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
        double bendByKnee = chart.knee(b) / (data.get(i).fractions()[b] + chart.knee(b));
        for (int a = b; a < size; a++) {
          byMatrix[a][b] += pulls[i][a] * (bent[i][b] - bent[0][b]);
          byKnee[b] += pulls[i][a] * chart.entry(a, b) * bendByKnee;
        }
      }
    }
    return new Slope(byMatrix, byKnee, byNugget * nugget / 2);
  }

  /** Adds what the pairs of point i and earlier ones give to the derivative by each point. */
  private void pull(int i, double[] inverse, double[][] pulls) {
    double weight = weights[i] / variance;
    for (int j = 0; j < i; j++) {
      double correlation = correlation(points[i], points[j]);
      double strength = -2 * correlation * correlation * (weight * weights[j] - inverse[j]);
      for (int a = 0; a < pulls[i].length; a++) {
        double pull = strength * (points[i][a] - points[j][a]);
        pulls[i][a] += pull;
        pulls[j][a] -= pull;
      }
    }
  }
}
