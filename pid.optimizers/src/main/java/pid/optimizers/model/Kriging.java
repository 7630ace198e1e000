package pid.optimizers.model;

import java.util.List;

/**
 * A Gaussian process with a constant mean and a Matern kernel, conditioned on observations
 * (Rasmussen and Williams, Gaussian Processes for Machine Learning, chapters 2, 4 and 5).
 */
public final class Kriging {
  static final int KERNEL = (int) T.p("kernel", 0);
  private final Chart chart;
  private final List<Observation> data;
  private final double nugget;
  private final double[][] bent;
  private final double[][] points;
  private final double[][] slopes;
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
    slopes = new double[n][];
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
    slopes[i] = new double[i];
    for (int j = 0; j < i; j++) {
      double r = Vectors.distance(points[i], points[j]);
      if (KERNEL == 1) {
        double q = 1 / (1 + r * r / 6);
        row[j] = q;
        slopes[i][j] = -q * q / 3;
        continue;
      }
      double decay = StrictMath.exp(-r);
      if (KERNEL == 2) {
        row[j] = (1 + r + r * r * (0.4 + r / 15)) * decay;
        slopes[i][j] = -(3 + 3 * r + r * r) * decay / 15;
        continue;
      }
      row[j] = (1 + r + r * r / 3) * decay;
      slopes[i][j] = -(1 + r) * decay / 3;
    }
    row[i] = 1 + nugget / data.get(i).count();
    return row;
  }

  public Chart chart() {
    return chart;
  }

  /** Returns the standard deviation of one measurement's noise. */
  public double noise() {
    return Math.sqrt(nugget * variance);
  }

  /** Returns the expected value at a point of the chart, less so many standard deviations. */
  public double bound(double[] point, double deviations) {
    double[] row = new double[points.length];
    for (int i = 0; i < row.length; i++) {
      double r = Vectors.distance(point, points[i]);
      row[i] =
          KERNEL == 1
              ? 1 / (1 + r * r / 6)
              : KERNEL == 2
                  ? (1 + r + r * r * (0.4 + r / 15)) * StrictMath.exp(-r)
                  : (1 + r + r * r / 3) * StrictMath.exp(-r);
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
      byNugget += (weights[i] * weights[i] / variance - inverse[i][i]) / data.get(i).count();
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
      double strength = (weight * weights[j] - inverse[j]) * slopes[i][j];
      for (int a = 0; a < pulls[i].length; a++) {
        double pull = strength * (points[i][a] - points[j][a]);
        pulls[i][a] += pull;
        pulls[j][a] -= pull;
      }
    }
  }
}
