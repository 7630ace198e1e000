package pid.core.internal.sim.real;

import java.util.stream.IntStream;

/**
 * Gaussian elimination with scaled pivots, in place. Hipparchus's LU copies its input and allocates
 * for each solution, and this runs several times in every step.
 */
final class Elimination {
  private final double[][] rows;
  private final int[] order;

  /** Takes over a matrix. If it is singular, solutions are not finite. */
  Elimination(double[][] matrix, double[] columnScales) {
    rows = matrix;
    int n = rows.length;
    order = IntStream.range(0, n).toArray();
    double[] sizes = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        sizes[i] = Math.max(sizes[i], Math.abs(rows[i][j]) * columnScales[j % columnScales.length]);
      }
    }
    for (int k = 0; k < n; k++) {
      int best = k;
      for (int i = k + 1; i < n; i++) {
        if (Math.abs(rows[order[i]][k]) / sizes[order[i]]
            > Math.abs(rows[order[best]][k]) / sizes[order[best]]) {
          best = i;
        }
      }
      int chosen = order[best];
      order[best] = order[k];
      order[k] = chosen;
      for (int i = k + 1; i < n; i++) {
        eliminate(rows[order[i]], rows[chosen], k);
      }
    }
  }

  void solve(double[] right, double[] solution) {
    int n = rows.length;
    for (int i = 0; i < n; i++) {
      double[] row = rows[order[i]];
      double sum = right[order[i]];
      for (int j = 0; j < i; j++) {
        sum -= row[j] * solution[j];
      }
      solution[i] = sum;
    }
    for (int i = n - 1; i >= 0; i--) {
      double[] row = rows[order[i]];
      double sum = solution[i];
      for (int j = i + 1; j < n; j++) {
        sum -= row[j] * solution[j];
      }
      solution[i] = sum / row[i];
    }
  }

  private static void eliminate(double[] row, double[] pivot, int k) {
    if (row[k] != 0) {
      double factor = row[k] / pivot[k];
      row[k] = factor;
      for (int j = k + 1; j < row.length; j++) {
        row[j] -= factor * pivot[j];
      }
    }
  }
}
