package pid.regions.theorem;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleFunction;
import pid.core.region.Certificate;

/**
 * Checks P &gt; 0 and M &gt; 2 decay P with no rounding at all, where N is the shift matrix, k the
 * last column of P, and
 *
 * <pre>
 * M = 2 b (1 - mu) k k' - P N - N'P - diag(0, L1^2 / (2 b mu rho), L2^2 / (2 b mu (1 - rho)))
 * </pre>
 */
final class ExactCheck {
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private ExactCheck() {}

  /** The numbers must pass both as the doubles that they are and as the decimals that are shown. */
  static boolean passes(Certificate c) {
    boolean finite = c.p().stream().flatMap(List::stream).allMatch(Double::isFinite);
    boolean weights =
        0 < c.mu() && c.mu() < 1 && 0 < c.rho() && (c.p().size() == 2 ? c.rho() <= 1 : c.rho() < 1);
    return finite
        && weights
        && c.decay() > 0
        && passes(c, BigDecimal::new)
        && passes(c, BigDecimal::valueOf);
  }

  private static boolean passes(Certificate c, DoubleFunction<BigDecimal> exact) {
    int n = c.p().size();
    BigDecimal[][] p =
        c.p().stream()
            .map(row -> row.stream().map(exact::apply).toArray(BigDecimal[]::new))
            .toArray(BigDecimal[][]::new);
    BigDecimal twoB = TWO.multiply(exact.apply(c.b()));
    BigDecimal mu = exact.apply(c.mu());
    BigDecimal rho = exact.apply(c.rho());
    BigDecimal rest = n == 2 ? BigDecimal.ONE : BigDecimal.ONE.subtract(rho);
    // Everything is multiplied by this positive common denominator.
    BigDecimal common = twoB.multiply(mu).multiply(rho).multiply(rest);
    BigDecimal[] diagonal = {
      BigDecimal.ZERO,
      exact.apply(c.l1()).pow(2).multiply(rest),
      exact.apply(c.l2()).pow(2).multiply(rho)
    };
    BigDecimal twoBeta = twoB.multiply(BigDecimal.ONE.subtract(mu));
    BigDecimal twoDecay = TWO.multiply(exact.apply(c.decay()));
    BigDecimal[][] surplus = new BigDecimal[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        surplus[i][j] =
            twoBeta
                .multiply(p[i][n - 1])
                .multiply(p[j][n - 1])
                .subtract(j > 0 ? p[i][j - 1] : BigDecimal.ZERO)
                .subtract(i > 0 ? p[i - 1][j] : BigDecimal.ZERO)
                .subtract(twoDecay.multiply(p[i][j]))
                .multiply(common)
                .subtract(i == j ? diagonal[i] : BigDecimal.ZERO);
      }
    }
    return isPositiveDefinite(p) && isPositiveDefinite(surplus);
  }

  /** Eliminates without dividing, which scales each pivot by a positive factor. Overwrites m. */
  private static boolean isPositiveDefinite(BigDecimal[][] m) {
    for (int pivot = 0; pivot < m.length; pivot++) {
      if (m[pivot][pivot].signum() <= 0) {
        return false;
      }
      for (int i = pivot + 1; i < m.length; i++) {
        for (int j = pivot + 1; j < m.length; j++) {
          m[i][j] = m[i][j].multiply(m[pivot][pivot]).subtract(m[i][pivot].multiply(m[pivot][j]));
        }
      }
    }
    return true;
  }
}
