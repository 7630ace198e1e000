package pid.core.plant;

import java.util.Optional;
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

  /** Promises that f has no kink or jump. Without the promise, the simulator takes short steps. */
  default boolean isSmooth() {
    return false;
  }

  /** Returns f as a kernel whose inputs are y, dy, u and the uncertain parameters. */
  default Optional<Kernel> kernel() {
    return Optional.empty();
  }

  /** Returns f with the promise of {@link #isSmooth}. */
  static Dynamics smooth(Dynamics f) {
    return new Dynamics() {
      @Override
      public void evaluate(double[] y, double[] dy, double[] u, double[] uncertain, double[] out) {
        f.evaluate(y, dy, u, uncertain, out);
      }

      @Override
      public boolean isSmooth() {
        return true;
      }
    };
  }
}
