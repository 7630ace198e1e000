package pid.core.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import pid.core.Gains;
import pid.core.loop.Controller;

class OpenLoopTest {
  private static final Controller PI = Controller.ideal(false);
  private static final Controller PID = Controller.ideal(true);

  /** Skogestad (2003) gives these margins for SIMC; the Ms of the integrator is 1.70. */
  @Test
  void givesThePublishedMarginsOfSimc() {
    assertSimc(plant(1, 1, 8, 1), 3.14, 61.4, 1.59, 2.14);
    assertSimc(plant(1, 1, 1, 0), 2.96, 46.9, 1.70, 1.59);
    assertSimc(plant(-3, 0.01, 0.05, 1), 3.14, 61.4, 1.59, 0.0214);
  }

  /** MATLAB's documentation of pidtune gives these gains a phase margin of 60 degrees. */
  @Test
  void agreesWithMatlab() {
    Margins margins = new OpenLoop(plant(1, 0, 1, 3, 3, 1), PI).margins(new Gains(1.14, 0.454, 0));
    assertEquals(60, margins.phaseMarginDegrees(), 0.1);
    assertEquals(1.629, margins.ms(), 1e-3);
  }

  /**
   * 1 / (s + 1)^3 has the ultimate gain 8 at the frequency sqrt 3. AMIGO is its formula by hand.
   */
  @Test
  void appliesTheRules() {
    Gains ultimate = TuningRules.of(plant(1, 0, 1, 3, 3, 1), PID).get("Ziegler-Nichols");
    assertEquals(4.8, ultimate.kp(), 1e-9);
    assertEquals(2 * Math.PI / Math.sqrt(3) / 8, ultimate.kd() / ultimate.kp(), 1e-9);
    Gains amigo = TuningRules.of(plant(2, 1, 8, 1), PID).get("AMIGO");
    assertArrayEquals(new double[] {1.9, 1.9 * 1.8 / 6.8, 1.9 * 4 / 8.3}, amigo.toArray(), 1e-12);
    assertThat(TuningRules.of(plant(1, 0.1, 1, -1), PI)).isEmpty();
  }

  /** s + k exp(-s) is stable exactly for k below pi / 2. */
  @Test
  void findsTheEdgeThatADelaySets() {
    OpenLoop loop = new OpenLoop(plant(1, 1, 1), PI);
    assertTrue(loop.clearance(new Gains(0, Math.PI / 2 - 1e-9, 0)) > 0);
    assertTrue(loop.clearance(new Gains(0, Math.PI / 2 + 1e-9, 0)) < 0);
    assertTrue(loop.clearance(new Gains(1.01, 0.01, 0)) < 0);
  }

  /**
   * Far beyond the crossover the loop's gain is small, until a resonance lifts it again amid the
   * turns of the dead time. The reference is the least of |1 + L| on a dense grid.
   */
  @Test
  void seesAResonanceBeyondTurnsThatDoNotMatter() {
    Gains gains = new Gains(0.7, 0.4, 0);
    for (double delay = 1; delay < 1.6; delay += 0.05) {
      OpenLoop loop =
          new OpenLoop(
              new TransferFunction(List.of(100.0), List.of(1.0, 1.4, 100.4, 100.0), delay), PI);
      double least = 1;
      for (double omega = 0.01; omega < 15; omega += 0.001) {
        least = Math.min(least, loop.at(gains, omega).distanceFromCritical());
      }
      assertEquals(least, Math.abs(loop.clearance(gains)), 1e-4);
    }
  }

  @Test
  void seesAnUnstablePoleThatAZeroHides() {
    TransferFunction hidden =
        new TransferFunction(List.of(1.0, 0.0, 1.0), List.of(1.0, 1.0, 1.0, 1.0), 0);
    assertFalse(new OpenLoop(hidden, PI).margins(new Gains(1, 1, 0)).stable());
  }

  /** The reference follows the characteristic function, and |1 + L|, along a dense grid. */
  @Test
  void agreesWithBruteForceOnRandomLoops() {
    SplittableRandom random = new SplittableRandom(1);
    int stable = 0;
    for (int i = 0; i < 400; i++) {
      double[] below = {
        1,
        random.nextDouble(0.05, 3),
        random.nextInt(4) * random.nextDouble(-0.2, 2),
        random.nextInt(3) * random.nextDouble(-0.05, 0.3)
      };
      double[] above = {random.nextInt(2) * random.nextDouble(-1, 1), 1};
      double delay = random.nextInt(3) * random.nextDouble(0.6);
      double sign = random.nextBoolean() ? 1 : -1;
      Gains gains =
          new Gains(
                  random.nextDouble(-0.1, 1),
                  random.nextDouble(-0.01, 0.1),
                  random.nextDouble(-0.1, 0.9))
              .times(Math.exp(random.nextDouble(-2, 0)));
      TransferFunction plant =
          new TransferFunction(
              List.of(sign * above[0], sign), Arrays.stream(below).boxed().toList(), delay);
      double clearance = new OpenLoop(plant, PID).clearance(gains.times(sign));
      double turned = 0;
      double least = 1;
      Complex last = new Complex(gains.ki());
      for (double omega = 1e-5; omega < 1e4; omega *= 1.001) {
        Complex s = new Complex(0, omega);
        Complex open =
            s.multiply(s.multiply(s.multiply(s.add(below[1])).add(below[2])).add(below[3]));
        Complex fed =
            s.multiply(above[0])
                .add(1)
                .multiply(s.multiply(s.multiply(gains.kd()).add(gains.kp())).add(gains.ki()));
        Complex closed = open.add(fed.multiply(s.multiply(-delay).exp()));
        turned += closed.divide(last).getArgument();
        least = Math.min(least, closed.divide(open).norm());
        last = closed;
      }
      assertEquals(Math.abs(turned - 2 * Math.PI) < 1, clearance > 0, plant + " " + gains);
      assertThat(Math.abs(clearance)).as(plant + " " + gains).isBetween(least - 5e-3, least + 1e-9);
      stable += clearance > 0 ? 1 : 0;
    }
    assertThat(stable).isBetween(100, 300);
  }

  private static void assertSimc(
      TransferFunction plant, double gain, double phase, double ms, double delay) {
    Margins margins = new OpenLoop(plant, PI).margins(TuningRules.of(plant, PI).get("SIMC"));
    assertEquals(gain, margins.gainMargin(), 0.005);
    assertEquals(phase, margins.phaseMarginDegrees(), 0.05);
    assertEquals(ms, margins.ms(), 0.005);
    assertEquals(1, margins.delayMargin() / delay, 0.005);
  }

  private static TransferFunction plant(double gain, double delay, double... denominator) {
    return new TransferFunction(List.of(gain), Arrays.stream(denominator).boxed().toList(), delay);
  }
}
