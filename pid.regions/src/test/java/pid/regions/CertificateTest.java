package pid.regions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pid.regions.Fixtures.between;
import static pid.regions.Fixtures.create;
import static pid.regions.Fixtures.loop;
import static pid.regions.Fixtures.norms;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.loop.Loop;
import pid.core.region.Certificate;
import pid.core.region.GainSet;

class CertificateTest {
  private final RandomGenerator random = new SplittableRandom(1);

  @Test
  void lyapunovContainsZhaoGuoAndAgreesWithTheFrequencyTest() {
    int inside = 0;
    int insideBoth = 0;
    for (int plant = 0; plant < 40; plant++) {
      double l1 = plant % 7 == 0 ? 0 : between(random, 0.05, 10);
      double l2 = plant % 5 == 0 ? 0 : between(random, 0.05, 5);
      double b = between(random, 0.3, 3);
      GainSet lyapunov = create(new LyapunovRegion(), loop(2, 2, norms(l1, l2, b)), Map.of());
      GainSet zhaoGuo = create(new ZhaoGuoRegion(), loop(2, 2, norms(l1, l2, b)), Map.of());
      for (int i = 0; i < 50; i++) {
        Gains k =
            new Gains(
                between(random, 0.5, 60), between(random, 0.01, 60), between(random, 0.5, 60));
        assertEquals(
            passesFrequencyTest(k, l1, l2, b),
            lyapunov.isStable(k),
            k + " for " + lyapunov.facts());
        assertEquals(lyapunov.isStable(k), lyapunov.certify(k).isPresent(), k.toString());
        assertTrue(lyapunov.isStable(k) || !zhaoGuo.isStable(k));
        inside += lyapunov.isStable(k) ? 1 : 0;
        insideBoth += zhaoGuo.isStable(k) ? 1 : 0;
      }
    }
    assertThat(insideBoth).isGreaterThan(100);
    assertThat(inside).isBetween(insideBoth + 100, 1800);
  }

  /** The circle-like test, which has no mu, rho or P, on a fine grid. */
  private static boolean passesFrequencyTest(Gains k, double l1, double l2, double b) {
    for (double s = 1e-3; s < 1e4; s *= 1.002) {
      double real = k.ki() - k.kd() * s * s;
      double c = real * real + k.kp() * k.kp() * s * s;
      if (b * c - k.kp() * s * s * s * s <= (l1 * s + l2 * s * s) * Math.sqrt(c)) {
        return false;
      }
    }
    return true;
  }

  @ParameterizedTest
  @CsvSource({"2, 1.6, 0.2, 1", "2, 0, 0, 2", "2, 9.81, 0, 0.5", "1, 2, 0, 0.5", "1, 0, 0, 1"})
  void statesTheRateThatEigenvaluesGive(int order, double l1, double l2, double b) {
    GainSet set = create(new AutoRegion(), loop(order, 2, norms(l1, l2, b)), Map.of());
    for (int i = 0; i < 10; i++) {
      Gains k = set.sample(random);
      Certificate certificate = set.certify(k).orElseThrow();
      assertEquals(
          List.of(k.ki(), k.kp(), k.kd()).subList(0, order + 1), certificate.p().get(order));
      assertThat(rate(certificate))
          .isBetween(certificate.decay() * (1 - 1e-6), certificate.decay() * 1.01);
    }
  }

  /** Returns half the least eigenvalue of inv(P) M, by Hipparchus. */
  private static double rate(Certificate c) {
    int n = c.p().size();
    RealMatrix p = MatrixUtils.createRealMatrix(n, n);
    RealMatrix shift = MatrixUtils.createRealMatrix(n, n);
    for (int i = 0; i < n * n; i++) {
      p.setEntry(i / n, i % n, c.p().get(i / n).get(i % n));
      shift.setEntry(i / n, i % n, i % n == i / n + 1 ? 1 : 0);
    }
    RealMatrix k = p.getColumnMatrix(n - 1);
    RealMatrix m =
        k.multiplyTransposed(k)
            .scalarMultiply(2 * c.b() * (1 - c.mu()))
            .subtract(p.multiply(shift))
            .subtract(shift.transposeMultiply(p));
    m.addToEntry(1, 1, -c.l1() * c.l1() / (2 * c.b() * c.mu() * c.rho()));
    if (n == 3) {
      m.addToEntry(2, 2, -c.l2() * c.l2() / (2 * c.b() * c.mu() * (1 - c.rho())));
    }
    RealMatrix whiten = MatrixUtils.inverse(new CholeskyDecomposition(p).getL());
    RealMatrix similar = whiten.multiply(m).multiplyTransposed(whiten);
    return Arrays.stream(
                new EigenDecompositionSymmetric(similar.add(similar.transpose())).getEigenvalues())
            .min()
            .orElseThrow()
        / 4;
  }

  @ParameterizedTest
  @CsvSource({"2, 0.05", "2, 0.5", "2, 3", "1, 1"})
  void keepsTheSearchToTheDecayRate(int order, double decay) {
    GainSet set =
        create(new AutoRegion(), loop(order, 2, norms(1.6, 0.2, 1)), Map.of("decay", decay));
    Gains edge = set.project(new Gains(0, 0, 0));
    assertThat(set.certify(edge).orElseThrow().decay()).isBetween(decay, 1.01 * decay);
    for (int i = 0; i < 20; i++) {
      assertThat(set.certify(set.sample(random)).orElseThrow().decay())
          .isGreaterThanOrEqualTo(decay);
    }
  }

  @Test
  void certifiesScalarGainsOnlyWhereBothSidesAreBounded() {
    GainSet sine = create(new ScalarRegion(), Fixtures.scalar(-2, 2, 1, 1), Map.of());
    assertThat(sine.certify(new Gains(8, 2, 8))).isPresent();
    assertThat(sine.certify(new Gains(2.41, 1.1, 3.72))).isEmpty();
    Loop duffing = Fixtures.scalar(Double.NEGATIVE_INFINITY, 1, -0.2, 1);
    assertThat(create(new ScalarRegion(), duffing, Map.of()).certify(new Gains(8, 2, 8))).isEmpty();
    assertThatThrownBy(() -> create(new ScalarRegion(), duffing, Map.of("decay", 0.1)))
        .hasMessageContaining("no rate can be certified");
  }
}
