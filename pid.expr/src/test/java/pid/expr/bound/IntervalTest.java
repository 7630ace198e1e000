package pid.expr.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IntervalTest {
  /** BigDecimal is exact for sums and products of doubles. */
  @Test
  void enclosesExactResultsAtEveryScale() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 3000; i++) {
      double a = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-600, 600) * (i % 2));
      double b = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-600, 600) * (i % 2));
      BigDecimal x = new BigDecimal(a);
      BigDecimal y = new BigDecimal(b);
      assertEncloses(x.add(y), Interval.of(a).plus(Interval.of(b)));
      assertEncloses(x.multiply(y), Interval.of(a).times(Interval.of(b)));
      assertEncloses(x.divide(y, new MathContext(60)), Interval.of(a).over(Interval.of(b)));
      assertEncloses(x.pow(3), Interval.of(a).power(3));
      assertEncloses(x.abs().sqrt(new MathContext(60)), Interval.of(a).abs().sqrt());
    }
  }

  @Test
  void leavesExactResultsAlone() {
    assertEquals(
        Interval.of(2),
        Interval.of(3).times(Interval.of(3)).minus(Interval.ONE).over(Interval.of(2)).sqrt());
  }

  private static void assertEncloses(BigDecimal exact, Interval interval) {
    assertTrue(
        interval.lo() == -Interval.INF || new BigDecimal(interval.lo()).compareTo(exact) <= 0,
        "" + interval);
    assertTrue(
        interval.hi() == Interval.INF || new BigDecimal(interval.hi()).compareTo(exact) >= 0,
        "" + interval);
  }
}
