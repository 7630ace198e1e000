package pid.core.plant;

import org.osgi.annotation.versioning.ConsumerType;

/** The right-hand side f of an {@link OdeModel}. It keeps no state and should not allocate. */
@ConsumerType
@FunctionalInterface
public interface Dynamics {
  /**
   * Writes f into {@code out}, one entry for each channel.
   *
   * @param dy meaningless for a first-order plant
   * @param uncertain this scenario's values of {@link OdeModel#uncertain}
   */
  void evaluate(double[] y, double[] dy, double[] u, double[] uncertain, double[] out);
}
