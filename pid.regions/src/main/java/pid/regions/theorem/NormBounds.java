package pid.regions.theorem;

import pid.core.Gains;

/**
 * The plants with |df/dy| &le; l1, |df/dy'| &le; l2 and Sym(df/du) &ge; b &gt; 0.
 *
 * @param order 2, or 1 with l2 = 0
 */
public record NormBounds(int order, double l1, double l2, double b) {
  /** Returns the ratios of a triple pole at this frequency, or of two real poles for PI. */
  public Gains typical(double frequency) {
    double squared = frequency * frequency;
    Gains gains =
        order == 1
            ? new Gains(3 * frequency, 2 * squared, 0)
            : new Gains(3 * squared, squared * frequency, 3 * frequency);
    return gains.times(1 / b);
  }
}
