package pid.core.linear;

/**
 * Computes exp(M) - I by scaling and squaring (Moler and Van Loan, SIAM Review 45, 2003, method 3).
 * Hipparchus gives exp(M) itself, in which squaring loses the slow modes of a stiff plant to the 1s
 * of the diagonal, and would be most of the cost of a fit.
 *
 * <p>A matrix is given by its first rows. The others, those of the held inputs, are 0.
 */
public final class MatrixExponential {
  /** The norm is scaled below 2 to this power, where so many terms leave no digit wrong. */
  private static final int SMALL = -4;

  private static final int TERMS = 9;

  private MatrixExponential() {}

  /** Returns exp(M t) - I. */
  public static double[][] lessIdentity(double[][] matrix, double time) {
    double norm = 0;
    for (double[] row : matrix) {
      double sum = 0;
      for (int i = 0; i < matrix.length; i++) {
        sum += Math.abs(row[i] * time);
      }
      norm = Math.max(norm, sum);
    }
    int squarings = Math.max(0, Math.getExponent(norm) + 1 - SMALL);
    double brief = Math.scalb(time, -squarings);
    double[][] sum = new double[matrix.length][matrix.length == 0 ? 0 : matrix[0].length];
    for (int term = TERMS; term > 0; term--) {
      sum = combine(matrix, sum, 1, brief / term);
    }
    for (int i = 0; i < squarings; i++) {
      sum = combine(sum, sum, 2, 1);
    }
    return sum;
  }

  /** Returns factor A (shift I + B). */
  private static double[][] combine(double[][] a, double[][] b, double shift, double factor) {
    double[][] result = new double[a.length][];
    for (int row = 0; row < a.length; row++) {
      double[] sum = new double[a[row].length];
      for (int i = 0; i < sum.length; i++) {
        sum[i] = factor * shift * a[row][i];
      }
      for (int inner = 0; inner < b.length; inner++) {
        double weight = factor * a[row][inner];
        // Separate paths leave most entries 0.
        for (int i = 0; weight != 0 && i < sum.length; i++) {
          sum[i] += weight * b[inner][i];
        }
      }
      result[row] = sum;
    }
    return result;
  }
}
