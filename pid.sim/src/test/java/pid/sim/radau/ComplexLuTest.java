package pid.sim.radau;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComplexLuTest {
  /** The right side is made from a known solution, whose units lie twelve decades apart. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7})
  void solvesABadlyScaledSystemWithAZeroInTheCorner(int size) {
    Random random = new Random(size);
    double[] scales = IntStream.range(0, size).mapToDouble(i -> i % 2 == 0 ? 1e-6 : 1e6).toArray();
    ComplexLu lu = new ComplexLu(size);
    double[] re = new double[size];
    double[] im = new double[size];
    for (int row = 0; row < size; row++) {
      for (int i = row == 0 ? 1 : 0; i < size; i++) {
        Complex entry =
            new Complex(random.nextGaussian(), random.nextGaussian())
                .multiply(scales[row] / scales[i]);
        lu.real[row][i] = entry.getReal();
        lu.imaginary[row][i] = entry.getImaginary();
        Complex term = entry.multiply(new Complex(1, i)).multiply(scales[i]);
        re[row] += term.getReal();
        im[row] += term.getImaginary();
      }
    }

    lu.factor(scales);
    lu.solve(re, im);

    for (int i = 0; i < size; i++) {
      assertEquals(1, re[i] / scales[i], 1e-11);
      assertEquals(i, im[i] / scales[i], 1e-11);
    }
  }
}
