package pid.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import pid.core.Gains;
import pid.core.Range;
import pid.core.bounds.Bounds;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.Loop;
import pid.core.plant.OdeModel;
import pid.core.region.GainSet;
import pid.core.region.Region;

/**
 * The contract of a {@link Region}: whatever it hands out lies in its search set, which is stable.
 */
@ConsumerType
public abstract class RegionContract extends ProviderContract<Region> {
  private static final int DRAWS = 100;

  protected RegionContract() {}

  /** Returns a loop that the region covers; by default y'' = sin y - y' / 2 + u under PID. */
  protected Loop loop() {
    Bounds bounds = Bounds.scalarForm(new Range(-1, 1), Range.exactly(-0.5), 1);
    OdeModel plant = OdeModel.secondOrder((y, dy, u) -> Math.sin(y) - dy / 2 + u, bounds);
    return new Loop(plant, Controller.ideal(true), Optional.of(Experiment.step(1, 5)));
  }

  @Test
  public final void samplesItsSearchSetRepeatably() {
    GainSet set = set();
    List<Gains> samples = samples(set);
    assertEquals(samples, samples(set), "the same seed gave other samples");
    assertEquals(DRAWS, new HashSet<>(samples).size(), "samples repeat");
    samples.forEach(gains -> assertInside(set, gains));
    set.start().ifPresent(gains -> assertInside(set, gains));
  }

  @Test
  public final void projectsIntoItsSearchSetAndMovesNoMember() {
    GainSet set = set();
    List<Gains> samples = samples(set);
    RandomGenerator random = new SplittableRandom(2);
    for (Gains member : samples.subList(0, DRAWS / 20)) {
      assertEquals(member, set.project(member));
      Gains target = set.box().sample(random).times(2).minus(member);
      Gains nearest = set.project(target);
      assertInside(set, nearest);
      double bySampling =
          samples.stream().mapToDouble(other -> other.minus(target).norm()).min().orElseThrow();
      assertTrue(
          nearest.minus(target).norm() <= bySampling * (1 + 1e-9),
          "a sample is nearer to " + target);
    }
  }

  @Test
  public final void refusesGainsThatAreNotNumbers() {
    assertFalse(set().isStable(new Gains(Double.NaN, Double.NaN, Double.NaN)));
  }

  @Test
  public final void saysWhatItPromises() {
    assertFalse(set().guarantee().statement().isBlank());
    assertFalse(set().limits().isEmpty(), "a compact set has limits");
  }

  private GainSet set() {
    return service().create(settings(), loop());
  }

  private static List<Gains> samples(GainSet set) {
    RandomGenerator random = new SplittableRandom(1);
    return Stream.generate(() -> set.sample(random)).limit(DRAWS).toList();
  }

  private static void assertInside(GainSet set, Gains gains) {
    assertTrue(
        set.contains(gains) && set.isStable(gains) && set.box().contains(gains),
        gains + " is outside");
  }
}
