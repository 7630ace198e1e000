package pid.expr.bound;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** A square matrix of intervals, with verified bounds on its spectrum. */
final class Matrix {
  private final Interval[][] entries;

  /** Gives the entry at a row and a column. */
  @FunctionalInterface
  interface Entries {
    Interval at(int row, int column);
  }

  Matrix(int size, Entries source) {
    entries = new Interval[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        entries[i][j] = source.at(i, j);
      }
    }
  }

  int size() {
    return entries.length;
  }

  Interval at(int row, int column) {
    return entries[row][column];
  }

  boolean isBounded() {
    return Arrays.stream(entries).flatMap(Arrays::stream).allMatch(Interval::isBounded);
  }

  Matrix map(UnaryOperator<Interval> change) {
    return new Matrix(size(), (i, j) -> change.apply(at(i, j)));
  }

  Matrix plus(Matrix other) {
    return new Matrix(size(), (i, j) -> at(i, j).plus(other.at(i, j)));
  }

  Matrix symmetricPart() {
    return new Matrix(size(), (i, j) -> at(i, j).plus(at(j, i)).times(Interval.of(0.5)));
  }

  /** Returns the transpose times this. */
  Matrix gram() {
    return new Matrix(size(), (i, j) -> sum(k -> at(k, i).times(at(k, j))));
  }

  /** Returns a number that no eigenvalue of this symmetric matrix passes. */
  double eigenvalueCeiling() {
    double below = -Interval.INF;
    double above = -Interval.INF;
    for (int i = 0; i < size(); i++) {
      int row = i;
      below = Math.max(below, at(i, i).hi());
      // Gershgorin's disc of this row.
      above = Math.max(above, sum(j -> j == row ? at(row, j) : at(row, j).abs()).hi());
    }
    for (int step = 0; step < 52 && above - below > 1e-15 * Math.abs(above); step++) {
      double middle = below / 2 + above / 2;
      if (isBelow(middle)) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return above;
  }

  /** Returns a number that the greatest eigenvalue of this symmetric matrix reaches. */
  double eigenvalueFloor() {

    RealMatrix middle = MatrixUtils.createRealMatrix(size(), size());
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        middle.setEntry(i, j, at(Math.min(i, j), Math.max(i, j)).middle());
      }
    }
    // Any vector gives a sound Rayleigh quotient, so this one need not be exact.
    double[] v = new EigenDecompositionSymmetric(middle).getEigenvector(0).toArray();
    Interval form = sum(i -> sum(j -> at(i, j).times(Interval.of(v[j]))).times(Interval.of(v[i])));
    return form.over(sum(i -> Interval.of(v[i]).power(2))).lo();
  }

  /** Tells whether elimination proves that level I less this is positive definite. */
  private boolean isBelow(double level) {
    Interval[][] rest =
        new Matrix(size(), (i, j) -> Interval.of(i == j ? level : 0).minus(at(i, j))).entries;
    for (int k = 0; k < size(); k++) {
      if (rest[k][k].lo() <= 0) {
        return false;
      }
      for (int i = k + 1; i < size(); i++) {
        Interval ratio = rest[i][k].over(rest[k][k]);
        for (int j = k + 1; j <= i; j++) {
          rest[i][j] = rest[i][j].minus(ratio.times(rest[j][k]));
        }
      }
    }
    return true;
  }

  private Interval sum(IntFunction<Interval> term) {
    return IntStream.range(0, size()).mapToObj(term).reduce(Interval.ZERO, Interval::plus);
  }
}
