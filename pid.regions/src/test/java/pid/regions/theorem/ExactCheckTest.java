package pid.regions.theorem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.region.Certificate;

class ExactCheckTest {
  /** By hand: M = diag(1, 2) and P = [[2, 1], [1, 2]], so 2 decay is below 1 - 1 / sqrt(3). */
  @ParameterizedTest
  @CsvSource({"0.2113248654051, true", "0.2113248654052, false"})
  void decidesAtTheLastDigit(double decay, boolean passes) {
    List<List<Double>> p = List.of(List.of(2.0, 1.0), List.of(1.0, 2.0));
    assertEquals(passes, ExactCheck.passes(new Certificate(p, 0.5, 1, decay, 0, 0, 1)));
  }

  @Test
  void rejectsACertificateForAWiderClass() {
    Certificate c =
        new Certifier(new NormBounds(2, 1, 1, 1)).certify(new Gains(8, 2, 8)).orElseThrow();
    assertTrue(ExactCheck.passes(c));
    assertFalse(ExactCheck.passes(new Certificate(c.p(), c.mu(), c.rho(), c.decay(), 1.1, 1, 1)));
    assertFalse(ExactCheck.passes(new Certificate(c.p(), c.mu(), c.rho(), c.decay(), 1, 1, 0.9)));
  }
}
