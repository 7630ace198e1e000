package pid.core.plant;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A compiled form of a plant's or a cost's function, which the simulator prefers to the plain one.
 * It tells where the function is not smooth, and may serve many runs in one call. It keeps no
 * state.
 *
 * <p>Each array is made of rows, and a row has one entry for each lane: entry {@code row * lanes +
 * lane}. A kernel has one lane unless it came from {@link #widen}.
 */
@ConsumerType
public interface Kernel {
  /**
   * Writes the function's values into the first rows of {@code out}, and the guards into the next.
   */
  void evaluate(double[][] in, double[] out);

  /**
   * Returns the number of guards. The function is smooth wherever no guard is near 0: the guard of
   * {@code max(u, 1)} is {@code u - 1}.
   */
  int guards();

  /** Returns the rows that {@code out} needs: values, guards and any working space. */
  int rows();

  /**
   * Returns a kernel for so many lanes, if this host can run one. Each lane must give the same bits
   * as this kernel does, since the simulator moves runs between the two.
   */
  default Optional<Kernel> widen(int lanes) {
    return Optional.empty();
  }
}
