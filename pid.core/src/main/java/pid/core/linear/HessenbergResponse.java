package pid.core.linear;

import java.util.Arrays;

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
        if (carried.at(k).squared() > pivot.at(k).squared()) {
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
      pivots[k] = pivot.at(k).times(sign);
    }
  }

  Phasor at(int output, int input) {
    return outputs[output].at(pivots.length + input);
  }

  /** A row of [A - sI, B; C, D]. Hipparchus has no solver that exploits the Hessenberg form. */
  private static final class Row {
    private final double[] re;
    private final double[] im;

    Row(double[] entries, int diagonal, double frequency) {
      re = Arrays.copyOf(entries, entries.length);
      im = new double[re.length];
      im[diagonal] = -frequency;
    }

    Phasor at(int column) {
      return new Phasor(re[column], im[column]);
    }

    void eliminate(Row pivot, int column) {
      Phasor factor = at(column).over(pivot.at(column));
      for (int j = column + 1; j < re.length; j++) {
        re[j] -= factor.re() * pivot.re[j] - factor.im() * pivot.im[j];
        im[j] -= factor.re() * pivot.im[j] + factor.im() * pivot.re[j];
      }
    }
  }
}
