package pid.core.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.CombinatoricsUtils;
import org.hipparchus.util.Precision;
import pid.core.linear.Phasor;

/**
 * Bristol's relative gains of a square plant, and the pairing that they favour. A pairing is the
 * input for each output.
 */
public final class RelativeGains {
  /** A relative gain beyond this is a singular matrix's. */
  private static final double SINGULAR = 1e5;

  /** Another pairing is better if its distance from no interaction is below this share of ours. */
  private static final double CLEARLY = 0.9;

  /** What lies beyond so many decimals comes from the frequency, which is not quite 0. */
  private static final int DECIMALS = 6;

  private final FieldMatrix<Complex> gains;
  private final double[][] relative;
  private double largest;

  private RelativeGains(FieldMatrix<Complex> gains, FieldMatrix<Complex> inverse) {
    this.gains = gains;
    int size = gains.getRowDimension();
    relative = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        Complex entry = gains.getEntry(i, j).multiply(inverse.getEntry(j, i));
        relative[i][j] = Precision.round(entry.getReal(), DECIMALS) + 0.0;
        largest = Math.max(largest, entry.norm());
      }
    }
  }

  /**
   * Returns them, unless the plant is singular.
   *
   * @param gains a row for each output, at a frequency so low that all are steady, and an
   *     integrator's is still finite
   */
  public static Optional<RelativeGains> of(Phasor[][] gains) {
    FieldMatrix<Complex> matrix =
        MatrixUtils.createFieldMatrix(
            Arrays.stream(gains)
                .map(
                    row ->
                        Arrays.stream(row)
                            .map(each -> new Complex(each.re(), each.im()))
                            .toArray(Complex[]::new))
                .toArray(Complex[][]::new));
    return Optional.of(new FieldLUDecomposition<>(matrix).getSolver())
        .filter(solver -> solver.isNonSingular())
        .map(solver -> new RelativeGains(matrix, solver.getInverse()))
        .filter(each -> each.largest < SINGULAR);
  }

  /** Returns a row for each output. */
  public List<List<Double>> array() {
    return Arrays.stream(relative).map(row -> Arrays.stream(row).boxed().toList()).toList();
  }

  /**
   * Returns the pairing with the least interaction, of those in which any loop may be in manual.
   * The diagonal is kept unless another is clearly better.
   */
  public Optional<List<Integer>> pairing() {
    List<Integer> diagonal = IntStream.range(0, relative.length).boxed().toList();
    return CombinatoricsUtils.permutations(diagonal)
        .filter(this::isWorkable)
        .min(
            Comparator.comparingDouble(
                each -> (each.equals(diagonal) ? CLEARLY : 1) * distance(each)));
  }

  /** With a relative gain or Niederlinski's index below 0, some loop in manual upsets the rest. */
  private boolean isWorkable(List<Integer> pairing) {
    int[] rows = IntStream.range(0, pairing.size()).toArray();
    FieldMatrix<Complex> paired =
        gains.getSubMatrix(rows, pairing.stream().mapToInt(j -> j).toArray());
    Complex index = new FieldLUDecomposition<>(paired).getDeterminant();
    for (int i : rows) {
      index = index.divide(paired.getEntry(i, i));
    }
    return index.getReal() > 0
        && Arrays.stream(rows).allMatch(i -> relative[i][pairing.get(i)] > 0);
  }

  /**
   * Returns the RGA number: the sum of the array's distances from that of loops that do not meet.
   */
  private double distance(List<Integer> pairing) {
    double sum = 0;
    for (int i = 0; i < relative.length; i++) {
      for (int j = 0; j < relative.length; j++) {
        sum += Math.abs(relative[i][j] - (pairing.get(i) == j ? 1 : 0));
      }
    }
    return sum;
  }
}
