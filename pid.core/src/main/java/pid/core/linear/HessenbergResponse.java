package pid.core.linear;

/**
 * The response at one frequency of a system [A B; C D] whose A is a Hessenberg matrix, by
 * eliminating its states (Laub, 1981).
 */
final class HessenbergResponse {
  /** Their product is det(sI - A). */
  final Phasor[] pivots;

  private final Row[] outputs;

  HessenbergResponse(double[][] system, int order, double frequency) {
    pivots = new Phasor[order];
    outputs = new Row[system.length - order];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = new Row(system[order + i], 0, 0);
    }
    Row carried = new Row(system[0], 0, frequency);
    for (int k = 0; k < order; k++) {
      Row pivot = carried;
      double sign = -1;
      if (k + 1 < order) {
        carried = new Row(system[k + 1], k + 1, frequency);
        if (carried.squared(k) > pivot.squared(k)) {
          Row larger = carried;
          carried = pivot;
          pivot = larger;
          sign = 1;
        }
        carried.eliminate(pivot, k);
      }
      for (Row output : outputs) {
        output.eliminate(pivot, k);
      }
      pivots[k] = new Phasor(sign * pivot.re(k), sign * pivot.im(k));
    }
  }

  Phasor at(int output, int input) {
    int column = pivots.length + input;
    return new Phasor(outputs[output].re(column), outputs[output].im(column));
  }

  /** A row of [A - sI, B; C, D]. Hipparchus has no solver that exploits the Hessenberg form. */
  private static final class Row {
    /** Real and imaginary parts in turn. */
    private final double[] parts;

    Row(double[] entries, int diagonal, double frequency) {
      parts = new double[2 * entries.length];
      for (int j = 0; j < entries.length; j++) {
        parts[2 * j] = entries[j];
      }
      parts[2 * diagonal + 1] = -frequency;
    }

    double re(int column) {
      return parts[2 * column];
    }

    double im(int column) {
      return parts[2 * column + 1];
    }

    double squared(int column) {
      return re(column) * re(column) + im(column) * im(column);
    }

    void eliminate(Row pivot, int column) {
      Phasor factor = Phasor.quotient(re(column), im(column), pivot.re(column), pivot.im(column));
      double[] other = pivot.parts;
      for (int j = 2 * column + 2; j < parts.length; j += 2) {
        parts[j] -= factor.re() * other[j] - factor.im() * other[j + 1];
        parts[j + 1] -= factor.re() * other[j + 1] + factor.im() * other[j];
      }
    }
  }
}
