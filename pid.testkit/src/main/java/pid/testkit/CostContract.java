package pid.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import pid.core.cost.Cost;
import pid.core.cost.CostFunction;
import pid.core.cost.Signals;

/** The contract of a {@link Cost}: finite, never negative, and a function of the signals alone. */
@ConsumerType
public abstract class CostContract extends ProviderContract<Cost> {
  private static final int STATES = 300;

  protected CostContract() {}

  /** Returns the number of channels that {@link #values} suits. */
  protected int channels() {
    return 1;
  }

  @Test
  public final void isFiniteAndNotNegative() {
    CostFunction cost = service().create(settings(), channels());
    for (int seed = 0; seed < STATES; seed++) {
      for (double value :
          new double[] {cost.running(signals(seed)), cost.terminal(signals(seed))}) {
        assertTrue(value >= 0 && Double.isFinite(value), "it gave " + value);
      }
    }
  }

  @Test
  public final void keepsNoStateAndLeavesTheSignalsAlone() {
    CostFunction used = service().create(settings(), channels());
    for (int seed = 0; seed < STATES / 10; seed++) {
      CostFunction fresh = service().create(settings(), channels());
      Signals signals = signals(seed);
      assertEquals(fresh.running(signals(seed)), used.running(signals), "running");
      assertEquals(fresh.terminal(signals(seed)), used.terminal(signals), "terminal");
      assertArrayEquals(parts(signals(seed)), parts(signals), "it changed the signals");
    }
  }

  private Signals signals(int seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Signals signals = new Signals(channels());
    signals.t = random.nextDouble(10);
    for (double[] part : parts(signals)) {
      Arrays.setAll(part, i -> random.nextDouble(-5, 5));
    }
    return signals;
  }

  private static double[][] parts(Signals signals) {
    return new double[][] {signals.e, signals.u, signals.y, signals.dy};
  }
}
