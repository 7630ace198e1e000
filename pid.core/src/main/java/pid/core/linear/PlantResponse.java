package pid.core.linear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A plant's response at one frequency.
 *
 * @param denominator the direction of det(sI - A)
 * @param matrix the response by rows, dead time included
 * @param loci its eigenvalues, the largest first
 * @param spinning whether the dead time turns it round several times before its size changes, so
 *     that only the worst phase matters
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record PlantResponse(
    double frequency, Phasor denominator, Phasor[] matrix, Phasor[] loci, boolean spinning) {

  /** Takes a system whose A is a Hessenberg matrix. */
  static PlantResponse of(
      double[][] system, int order, double frequency, double lag, boolean spinning) {
    int channels = system.length - order;
    HessenbergResponse response = new HessenbergResponse(system, order, frequency);
    Phasor denominator = Phasor.ONE;
    for (Phasor pivot : response.pivots) {
      denominator = denominator.times(pivot).times(1 / Math.sqrt(pivot.squared()));
    }
    Phasor delay = lag == 0 ? Phasor.ONE : Phasor.lag(lag);
    Phasor[] matrix = new Phasor[channels * channels];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = response.at(i / channels, i % channels).times(delay);
    }
    Phasor[] loci = channels == 1 ? matrix : eigenvalues(matrix, channels);
    return new PlantResponse(frequency, denominator, matrix, loci, spinning);
  }

  /** Returns the square of Frobenius's norm, which no singular value passes. */
  double squaredNorm() {
    return sumOfSquares(matrix);
  }

  /** Returns Henrici's departure from normality, by which singular values may differ from loci. */
  double departure() {
    return Math.sqrt(Math.max(0, squaredNorm() - sumOfSquares(loci)));
  }

  /** Returns the least singular value of I + controller &middot; response. */
  double returnDifference(Phasor controller) {
    return new SingularValueDecomposition(returnMatrix(controller))
        .getSingularValues()[2 * loci.length - 1];
  }

  /** Returns I + controller &middot; response in its real form, with two rows for each channel. */
  RealMatrix returnMatrix(Phasor controller) {
    return real(matrix, loci.length, controller, Phasor.ONE);
  }

  /** The real form has each eigenvalue and its conjugate; a shift upwards tells them apart. */
  private static Phasor[] eigenvalues(Phasor[] matrix, int size) {
    List<Phasor> loci = new ArrayList<>();
    if (size == 2) {
      // The commonest case has a closed form, which is far quicker.
      Phasor half = matrix[0].plus(matrix[3].times(-1)).times(0.5);
      Phasor square = half.times(half).plus(matrix[1].times(matrix[2]));
      Phasor spread = Phasor.lag(-square.phase() / 2).times(Math.sqrt(square.magnitude()));
      loci.add(matrix[3].plus(half).plus(spread));
      loci.add(matrix[3].plus(half).plus(spread.times(-1)));
    } else {
      double shift = 2 * Math.sqrt(sumOfSquares(matrix));
      Roots.eigenvalues(real(matrix, size, Phasor.ONE, new Phasor(0, shift)), 0).stream()
          .sorted(Comparator.comparingDouble(root -> -root.getImaginary()))
          .limit(size)
          .forEach(root -> loci.add(new Phasor(root.getReal(), root.getImaginary() - shift)));
    }
    loci.sort(Comparator.comparingDouble(locus -> -locus.squared()));
    return loci.toArray(Phasor[]::new);
  }

  /** Returns factor &middot; matrix + shift &middot; I as [re -im; im re]. */
  private static RealMatrix real(Phasor[] matrix, int size, Phasor factor, Phasor shift) {
    RealMatrix real = MatrixUtils.createRealMatrix(2 * size, 2 * size);
    for (int k = 0; k < matrix.length; k++) {
      Phasor entry = matrix[k].times(factor).plus(shift.times(k / size == k % size ? 1 : 0));
      double[][] block = {{entry.re(), -entry.im()}, {entry.im(), entry.re()}};
      real.setSubMatrix(block, k / size * 2, k % size * 2);
    }
    return real;
  }

  private static double sumOfSquares(Phasor[] values) {
    double sum = 0;
    for (Phasor value : values) {
      sum += value.squared();
    }
    return sum;
  }
}
