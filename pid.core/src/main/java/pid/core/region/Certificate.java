package pid.core.region;

import java.util.List;

/**
 * A Lyapunov certificate that has been verified in exact arithmetic.
 *
 * @param p the rows of the matrix P
 * @param decay the guaranteed exponential rate, per unit of time
 */
public record Certificate(List<List<Double>> p, double mu, double rho, double decay) {
  public Certificate {
    p = p.stream().map(List::copyOf).toList();
  }
}
