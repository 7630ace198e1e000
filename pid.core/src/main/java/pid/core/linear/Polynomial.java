package pid.core.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** A real polynomial, with the lowest power first. */
final class Polynomial {
  private final double[] terms;

  Polynomial(double... terms) {
    int length = terms.length;
    while (length > 1 && terms[length - 1] == 0) {
      length--;
    }
    this.terms = Arrays.copyOf(terms, length);
  }

  static Polynomial ofHighestFirst(List<Double> terms) {
    return new Polynomial(
        IntStream.range(0, terms.size())
            .mapToDouble(i -> terms.get(terms.size() - 1 - i))
            .toArray());
  }

  int degree() {
    return terms.length - 1;
  }

  double term(int power) {
    return power < terms.length ? terms[power] : 0;
  }

  double leading() {
    return terms[degree()];
  }

  /** Returns how many roots lie at 0. */
  int rootsAtZero() {
    int count = 0;
    while (count < degree() && terms[count] == 0) {
      count++;
    }
    return count;
  }

  Polynomial times(Polynomial other) {
    double[] product = new double[terms.length + other.degree()];
    for (int i = 0; i < terms.length; i++) {
      for (int j = 0; j < other.terms.length; j++) {
        product[i + j] += terms[i] * other.terms[j];
      }
    }
    return new Polynomial(product);
  }

  Polynomial minus(Polynomial other) {
    double[] difference = new double[Math.max(terms.length, other.terms.length)];
    Arrays.setAll(difference, i -> term(i) - other.term(i));
    return new Polynomial(difference);
  }

  /** Returns the value at j omega. */
  Phasor onAxis(double omega) {
    double re = 0;
    double im = 0;
    for (int i = degree(); i >= 0; i--) {
      double next = terms[i] - im * omega;
      im = re * omega;
      re = next;
    }
    return new Phasor(re, im);
  }

  /** Returns the squared magnitude at j omega, as a polynomial in omega squared. */
  Polynomial squaredMagnitude() {
    double[] square = new double[terms.length];
    for (int i = 0; i < terms.length; i++) {
      for (int j = i % 2; j < terms.length; j += 2) {
        square[(i + j) / 2] += ((i - j) / 2 % 2 == 0 ? 1 : -1) * terms[i] * terms[j];
      }
    }
    return new Polynomial(square);
  }

  /** Returns every x above 0 at which the sign changes. At most one lies between two extrema. */
  List<Double> signChanges() {
    List<Double> changes = new ArrayList<>();
    if (degree() == 0) {
      return changes;
    }
    double[] slope = new double[degree()];
    Arrays.setAll(slope, i -> (i + 1) * terms[i + 1]);
    List<Double> ends = new Polynomial(slope).signChanges();
    ends.add(1e200);
    double from = 1e-200;
    for (double to : ends) {
      if (isPositive(from) != isPositive(to)) {
        changes.add(bisect(from, to));
      }
      from = to;
    }
    return changes;
  }

  /** Returns the roots other than 0, as the eigenvalues of a scaled companion matrix. */
  List<Complex> roots() {
    int skipped = rootsAtZero();
    int count = degree() - skipped;
    if (count < 2) {
      return count == 0 ? List.of() : List.of(new Complex(-terms[skipped] / leading()));
    }
    double scale = StrictMath.pow(Math.abs(terms[skipped] / leading()), 1.0 / count);
    RealMatrix companion = MatrixUtils.createRealMatrix(count, count);
    for (int i = 0; i < count; i++) {
      companion.setEntry(0, i, -terms[degree() - 1 - i] / leading() / StrictMath.pow(scale, i + 1));
      if (i > 0) {
        companion.setEntry(i, i - 1, 1);
      }
    }
    return Arrays.stream(new EigenDecompositionNonSymmetric(companion).getEigenvalues())
        .map(root -> root.multiply(scale))
        .toList();
  }

  private boolean isPositive(double x) {
    double value = 0;
    for (int i = degree(), last = rootsAtZero(); i >= last; i--) {
      value = value * x + terms[i];
    }
    return value > 0;
  }

  /** Halves the bits and not the values, so that any scale takes the same 64 steps at most. */
  private double bisect(double from, double to) {
    boolean first = isPositive(from);
    long low = Double.doubleToLongBits(from);
    long high = Double.doubleToLongBits(to);
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      if (isPositive(Double.longBitsToDouble(middle)) == first) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Double.longBitsToDouble(low);
  }
}
