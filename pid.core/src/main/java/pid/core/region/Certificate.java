package pid.core.region;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A Lyapunov certificate that has been verified in exact arithmetic. It covers every plant with
 * |df/dy| &le; l1, |df/dy'| &le; l2 and an input gain of at least b. For a negative input gain it
 * is stated for the negated input and gains.
 *
 * @param p the rows of the matrix P, whose last column is (ki, kp, kd), or (ki, kp) for a plant of
 *     first order
 * @param decay the guaranteed exponential rate, per unit of time
 */
public record Certificate(
    List<List<Double>> p, double mu, double rho, double decay, double l1, double l2, double b) {
  public Certificate {
    p = p.stream().map(List::copyOf).toList();
  }

  /** Returns the numbers by name, as JSON holds them. */
  public Map<String, Object> toMap() {
    Map<String, Object> named = new LinkedHashMap<>();
    named.put("P", p);
    named.put("mu", mu);
    named.put("rho", rho);
    named.put("decay", decay);
    named.put("L1", l1);
    named.put("L2", l2);
    named.put("b", b);
    return named;
  }
}
