package pid.optimizers.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Expected values come from Hipparchus's general inverse. */
class CholeskyTest {
  @Test
  void solvesAndInverts() {
    RealMatrix matrix =
        MatrixUtils.createRealMatrix(new double[][] {{4, 2, -1}, {2, 5, 1}, {-1, 1, 3}});
    RealMatrix expected = MatrixUtils.inverse(matrix);
    Cholesky factor = new Cholesky(matrix.getData(), 0);

    double[] b = {1, -2, 3};
    assertArrayEquals(expected.operate(b), factor.backward(factor.forward(b.clone())), 1e-14);
    for (int i = 0; i < 3; i++) {
      assertArrayEquals(Arrays.copyOf(expected.getRow(i), i + 1), factor.inverse()[i], 1e-14);
    }
  }
}
