package pid.sim.exact;

import static pid.sim.step.Nodes.DEGREE;

import org.jspecify.annotations.Nullable;
import pid.core.linear.MatrixExponential;
import pid.sim.model.BalancedSystem;
import pid.sim.step.Nodes;

/**
 * What a linear plant does in a step of one length while its inputs are held. Each row is to be
 * multiplied by the point at the start of the step: the states, and then the inputs. Threads share
 * it.
 */
final class Transition {
  /** The coefficients of a polynomial. */
  static final int TERMS = DEGREE + 1;

  final double length;

  /** The change of each state. */
  final double[][] states;

  /**
   * For each output, and for its rate: the coefficients that each entry of the point gives in turn.
   */
  final double[][] outputs;

  final double[][] rates;

  private final BalancedSystem system;
  private volatile @Nullable Transition half;

  Transition(BalancedSystem system, double length) {
    this.system = system;
    this.length = length;
    int width = system.order + system.inputs;
    double[][] dynamics = rows(0, system.order, width);
    double[][][] changes = new double[TERMS][][];
    for (int node = 1; node <= DEGREE; node++) {
      changes[node] = MatrixExponential.lessIdentity(dynamics, length * Nodes.FRACTIONS[node]);
    }
    states = changes[DEGREE];
    outputs = new double[system.outputs][];
    rates = new double[outputs.length][];
    double[][] readings = rows(system.order, system.outputs, width);
    for (int i = 0; i < readings.length; i++) {
      outputs[i] = interpolate(readings[i], changes);
      rates[i] = interpolate(times(readings[i], dynamics), changes);
    }
  }

  /** Returns that for half the length. Threads that race to make it make the same. */
  Transition half() {
    Transition known = half;
    if (known == null) {
      known = new Transition(system, length / 2);
      half = known;
    }
    return known;
  }

  private double[][] rows(int first, int count, int width) {
    double[][] rows = new double[count][width];
    for (int row = 0; row < count; row++) {
      for (int i = 0; i < width; i++) {
        rows[row][i] = system.entry(first + row, i);
      }
    }
    return rows;
  }

  /** Returns the coefficients of the polynomial through a signal's exact values at the nodes. */
  private static double[] interpolate(double[] signal, double[][][] changes) {
    double[][] increments = new double[TERMS][signal.length];
    for (int node = 1; node <= DEGREE; node++) {
      increments[node] = times(signal, changes[node]);
    }
    double[] weights = new double[signal.length * TERMS];
    for (int i = 0; i < signal.length; i++) {
      weights[i * TERMS] = signal[i];
      for (int power = 1; power <= DEGREE; power++) {
        weights[i * TERMS + power] = Nodes.apply(Nodes.COEFFICIENTS[power - 1], increments, i);
      }
    }
    return weights;
  }

  private static double[] times(double[] row, double[][] matrix) {
    double[] product = new double[row.length];
    for (int state = 0; state < matrix.length; state++) {
      for (int i = 0; i < product.length; i++) {
        product[i] += row[state] * matrix[state][i];
      }
    }
    return product;
  }
}
