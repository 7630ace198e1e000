package pid.bench;

import java.util.random.RandomGenerator;

/** Random values for generated problems. */
public final class Draws {
  private Draws() {}

  /** Draws evenly on a logarithmic scale, and the same on every machine. */
  public static double between(RandomGenerator random, double least, double most) {
    return least * StrictMath.pow(most / least, random.nextDouble());
  }
}
