package pid.core.network;

import pid.core.linear.Phasor;

/**
 * A small square complex matrix that is changed in place. A search works through millions of them,
 * for which Hipparchus's matrices of objects are too slow.
 */
final class PhasorMatrix {
  private final int size;
  private final double[] re;
  private final double[] im;

  PhasorMatrix(int size) {
    this.size = size;
    re = new double[size * size];
    im = new double[size * size];
  }

  Phasor at(int row, int column) {
    return new Phasor(re[row * size + column], im[row * size + column]);
  }

  double magnitude(int row, int column) {
    int k = row * size + column;
    return Math.sqrt(re[k] * re[k] + im[k] * im[k]);
  }

  void set(int row, int column, Phasor value) {
    re[row * size + column] = value.re();
    im[row * size + column] = value.im();
  }

  /** Adds the product of two numbers to an entry. */
  void add(int row, int column, Phasor a, Phasor b) {
    re[row * size + column] += a.re() * b.re() - a.im() * b.im();
    im[row * size + column] += a.re() * b.im() + a.im() * b.re();
  }

  /** Adds a multiple of another matrix. */
  void add(PhasorMatrix other, double factor) {
    for (int k = 0; k < re.length; k++) {
      re[k] += factor * other.re[k];
      im[k] += factor * other.im[k];
    }
  }

  /** Returns the covariance of this matrix times a vector, given that of the vector. */
  PhasorMatrix transform(PhasorMatrix covariance) {
    return times(times(covariance).adjoint());
  }

  PhasorMatrix times(PhasorMatrix other) {
    PhasorMatrix product = new PhasorMatrix(size);
    for (int row = 0; row < re.length; row += size) {
      for (int k = 0; k < size; k++) {
        double real = re[row + k];
        double imaginary = im[row + k];
        for (int j = 0, n = k * size; j < size && (real != 0 || imaginary != 0); j++, n++) {
          product.re[row + j] += real * other.re[n] - imaginary * other.im[n];
          product.im[row + j] += real * other.im[n] + imaginary * other.re[n];
        }
      }
    }
    return product;
  }

  private PhasorMatrix adjoint() {
    PhasorMatrix adjoint = new PhasorMatrix(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        adjoint.re[j * size + i] = re[i * size + j];
        adjoint.im[j * size + i] = -im[i * size + j];
      }
    }
    return adjoint;
  }

  /**
   * Adds 1 to an entry of the diagonal, and takes a step of Gauss-Jordan inversion on it. The rows
   * and columns that have had no step then hold the Schur complement.
   *
   * @return the pivot
   */
  Phasor close(int index) {
    int first = index * size;
    Phasor pivot = at(index, index).plus(Phasor.ONE);
    Phasor inverse = Phasor.ONE.over(pivot);
    set(index, index, Phasor.ONE);
    for (int k = first; k < first + size; k++) {
      double real = re[k] * inverse.re() - im[k] * inverse.im();
      im[k] = re[k] * inverse.im() + im[k] * inverse.re();
      re[k] = real;
    }
    for (int row = 0; row < re.length; row += size) {
      double factorRe = re[row + index];
      double factorIm = im[row + index];
      if (row != first && (factorRe != 0 || factorIm != 0)) {
        re[row + index] = 0;
        im[row + index] = 0;
        for (int j = 0; j < size; j++) {
          re[row + j] -= factorRe * re[first + j] - factorIm * im[first + j];
          im[row + j] -= factorRe * im[first + j] + factorIm * re[first + j];
        }
      }
    }
    return pivot;
  }
}
