package pid.core.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** The references are closed forms. */
class MatrixExponentialTest {
  @Test
  void turnsAnOscillatorAndIntegratesItsInput() {
    double[][] change = MatrixExponential.lessIdentity(new double[][] {{0, 1, 0}, {-1, 0, 1}}, 40);
    double cos = Math.cos(40);
    double sin = Math.sin(40);
    assertArrayEquals(new double[] {cos - 1, sin, 1 - cos}, change[0], 1e-13);
    assertArrayEquals(new double[] {-sin, cos - 1, sin}, change[1], 1e-13);
  }

  @Test
  void keepsEveryDigitOfASlowModeBesideAFastOne() {
    double[][] change = MatrixExponential.lessIdentity(new double[][] {{-1e12, 0}, {1, -1e-6}}, 1);
    assertEquals(-1, change[0][0]);
    assertEquals(1, change[1][1] / Math.expm1(-1e-6), 1e-14);
  }
}
