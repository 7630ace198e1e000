package pid.core.internal.sim.ideal;

/** Gaussian elimination in place. Hipparchus's allocates, and this runs in every stiff step. */
final class LinearSystem {
  final double[][] matrix;
  private final int[] pivots;

  LinearSystem(int size) {
    matrix = new double[size][size];
    pivots = new int[size];
  }

  /** Replaces the matrix by its factors. A singular one leads to solutions that are not finite. */
  void factor() {
    for (int column = 0; column < pivots.length; column++) {
      int best = column;
      for (int row = column + 1; row < pivots.length; row++) {
        best = Math.abs(matrix[row][column]) > Math.abs(matrix[best][column]) ? row : best;
      }
      double[] pivot = matrix[best];
      matrix[best] = matrix[column];
      matrix[column] = pivot;
      pivots[column] = best;
      for (int row = column + 1; row < pivots.length; row++) {
        double[] target = matrix[row];
        if (target[column] != 0) {
          target[column] /= pivot[column];
          for (int i = column + 1; i < pivots.length; i++) {
            target[i] -= target[column] * pivot[i];
          }
        }
      }
    }
  }

  /** Replaces a right-hand side by its solution. */
  void solve(double[] x) {
    for (int row = 0; row < pivots.length; row++) {
      double sum = x[pivots[row]];
      x[pivots[row]] = x[row];
      for (int i = 0; i < row; i++) {
        sum -= matrix[row][i] * x[i];
      }
      x[row] = sum;
    }
    for (int row = pivots.length - 1; row >= 0; row--) {
      double sum = x[row];
      for (int i = row + 1; i < pivots.length; i++) {
        sum -= matrix[row][i] * x[i];
      }
      x[row] = sum / matrix[row][row];
    }
  }
}
