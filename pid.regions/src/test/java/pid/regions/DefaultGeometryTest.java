package pid.regions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pid.core.Gains;
import pid.core.Range;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;

/** A third party's set that writes only its inequalities: the ball of radius 1 about (2, 2, 2). */
class DefaultGeometryTest implements GainSet {
  private static final Gains CENTRE = new Gains(2, 2, 2);

  @Test
  void projectsTowardsTheCentre() {
    Gains nearest = project(CENTRE.plus(new Gains(1, 2, 2)));
    assertTrue(contains(nearest));
    assertThat(nearest.minus(CENTRE).minus(new Gains(1, 2, 2).times(1 / 3.0)).norm())
        .isLessThan(0.01);
  }

  /** The inner half of the radius holds an eighth of the volume. */
  @Test
  void samplesUniformly() {
    RandomGenerator random = new SplittableRandom(1);
    assertThat(
            Stream.generate(() -> sample(random))
                .limit(8000)
                .filter(k -> k.minus(CENTRE).norm() < 0.5)
                .count())
        .isBetween(900L, 1100L);
  }

  @Override
  public List<Inequality> stability() {
    return List.of(new Inequality("kp > 0", Gains::kp));
  }

  @Override
  public List<Inequality> limits() {
    return List.of(new Inequality("in the ball", k -> 1 - k.minus(CENTRE).norm()));
  }

  @Override
  public Box box() {
    Range side = new Range(1, 3);
    return new Box(side, side, side);
  }

  @Override
  public Guarantee guarantee() {
    return new Guarantee(Guarantee.Level.NONE, "Nothing.");
  }
}
