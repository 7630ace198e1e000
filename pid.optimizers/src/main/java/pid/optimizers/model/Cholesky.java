package pid.optimizers.model;

/**
 * The factor L of a matrix L L'. Hipparchus's decomposition offers no solve by L alone, which every
 * prediction needs, and gives up on a matrix that rounding has made singular.
 */
final class Cholesky {
  private final double[][] rows;

  /** Factors the lower triangle of a matrix in place. No squared pivot falls below the floor. */
  Cholesky(double[][] lower, double floor) {
    rows = lower;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] - Vectors.dot(row, rows[j], j)) / rows[j][j];
      }
      row[i] = Math.sqrt(Math.max(floor, row[i] - Vectors.dot(row, row, i)));
    }
  }

  /** Replaces b by the x of L x = b. */
  double[] forward(double[] b) {
    for (int i = 0; i < b.length; i++) {
      b[i] = (b[i] - Vectors.dot(rows[i], b, i)) / rows[i][i];
    }
    return b;
  }

  /** Replaces b by the x of L' x = b. */
  double[] backward(double[] b) {
    for (int i = b.length - 1; i >= 0; i--) {
      b[i] /= rows[i][i];
      subtract(b, b[i], rows[i], i);
    }
    return b;
  }

  double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += 2 * StrictMath.log(rows[i][i]);
    }
    return sum;
  }

  /** Returns the lower triangle of the inverse of L L'. */
  double[][] inverse() {
    int n = rows.length;
    double[][] inverseOfL = new double[n][];
    double[][] inverse = new double[n][];
    for (int i = 0; i < n; i++) {
      double[] row = new double[i + 1];
      row[i] = 1 / rows[i][i];
      for (int j = 0; j < i; j++) {
        subtract(row, rows[i][j] * row[i], inverseOfL[j], j + 1);
      }
      inverseOfL[i] = row;
      inverse[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        subtract(inverse[j], -row[j], row, j + 1);
      }
    }
    return inverse;
  }

  private static void subtract(double[] from, double factor, double[] row, int length) {
    for (int i = 0; i < length; i++) {
      from[i] -= factor * row[i];
    }
  }
}
