package pid.regions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pid.regions.Fixtures.stated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Range;
import pid.core.region.Box;
import pid.core.region.GainSet;

class GeometryTest {
  private final RandomGenerator random = new SplittableRandom(1);

  static Stream<GainSet> sets() {
    return Stream.of(
        stated(new ScalarRegion(), 2, 1, 1, 20),
        stated(new ScalarRegion(), -1, -1, 1, 20),
        stated(new ScalarRegion(), -3, -1, new Range(0.5, 4), 30),
        stated(new ScalarRegion(), 3, -1, new Range(-4, -0.5), 30),
        stated(new ZhaoGuoRegion(), 0, 0, 1, 40),
        stated(new ZhaoGuoRegion(), 1.6, 0.2, 1, 40),
        stated(new LyapunovRegion(), 0, 1, 2, 40),
        stated(new LyapunovRegion(), 1.6, 0.2, 1, 40));
  }

  /** The reference is rejection from a cube by the limits alone, so it also tests the box. */
  @ParameterizedTest
  @MethodSource("sets")
  void samplesLikeRejectionFromTheWholeCube(GainSet set) {
    double radius = (Double) set.facts().get("radius");
    Range whole = new Range(-radius, radius);
    Box cube = new Box(whole, whole, whole);
    int count = 1500;
    List<Gains> reference =
        Stream.generate(() -> cube.sample(random))
            .filter(k -> set.limits().stream().allMatch(limit -> limit.at(k) >= 0))
            .limit(count)
            .toList();
    List<Gains> samples = Stream.generate(() -> set.sample(random)).limit(count).toList();
    assertThat(reference).allMatch(set::contains);
    for (ToDoubleFunction<Gains> view :
        List.<ToDoubleFunction<Gains>>of(Gains::kp, Gains::ki, Gains::kd, Gains::norm)) {
      // The two-sample Kolmogorov-Smirnov limit at a level of 1e-4.
      assertThat(largestGap(reference, samples, view)).isLessThan(2.23 * Math.sqrt(2.0 / count));
    }
  }

  private static double largestGap(List<Gains> a, List<Gains> b, ToDoubleFunction<Gains> view) {
    double[] first = a.stream().mapToDouble(view).sorted().toArray();
    double[] second = b.stream().mapToDouble(view).sorted().toArray();
    return IntStream.range(0, first.length)
            .map(i -> Math.abs(i + Arrays.binarySearch(second, first[i]) + 1))
            .max()
            .orElseThrow()
        / (double) first.length;
  }

  @ParameterizedTest
  @MethodSource("sets")
  void projectsToAMemberThatNoOtherMemberBeats(GainSet set) {
    List<Gains> targets =
        Stream.generate(() -> gaussian().times(Fixtures.between(random, 0.1, 200)))
            .limit(25)
            .toList();
    List<Gains> nearest = targets.stream().map(set::project).toList();
    List<Gains> rivals = new ArrayList<>(nearest);
    Stream.generate(() -> set.sample(random)).limit(300).forEach(rivals::add);
    for (Gains point : nearest) {
      Stream.generate(() -> point.plus(gaussian().times(Fixtures.between(random, 1e-4, 1))))
          .limit(60)
          .filter(set::contains)
          .forEach(rivals::add);
    }
    assertThat(nearest).allMatch(set::contains);
    for (int i = 0; i < targets.size(); i++) {
      Gains target = targets.get(i);
      double best = rivals.stream().mapToDouble(k -> k.minus(target).norm()).min().orElseThrow();
      assertThat(nearest.get(i).minus(target).norm()).isLessThanOrEqualTo(best * (1 + 1e-7));
    }
  }

  /** A short step along the normal of ki = xy - margin, at x = 2 and y = 3, must be undone. */
  @Test
  void projectsAlongTheNormal() {
    Gains foot = new Gains(4, 5.999, 4);
    Gains nearest =
        stated(new ScalarRegion(), 2, 1, 1, 20).project(foot.plus(new Gains(-3, 1, -2).times(0.1)));
    assertThat(nearest.minus(foot).norm()).isLessThan(1e-8);
  }

  @Test
  void projectsAnythingIntoTheSet() {
    GainSet set = stated(new LyapunovRegion(), 1, 1, 1, 30);
    assertThat(Stream.of(1e300, -1e300, 0.0, Double.NaN).map(x -> set.project(new Gains(x, x, x))))
        .allMatch(set::contains);
  }

  @Test
  void samplesASliver() {
    double least = stated(new ScalarRegion(), 2, 1, 1, 20).project(new Gains(0, 0, 0)).norm();
    GainSet sliver = stated(new ScalarRegion(), 2, 1, 1, least * (1 + 1e-8));
    assertThat(Stream.generate(() -> sliver.sample(random)).limit(500).distinct())
        .hasSize(500)
        .allMatch(sliver::contains);
    assertThat(sliver.box().kp().width()).isLessThan(0.01);
  }

  @Test
  void refusesAnEmptySetWithTheInequalityAndGainsThatPass() {
    assertThatThrownBy(() -> stated(new ScalarRegion(), 2, 1, 1, 2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "empty", "kp >= L1 + margin", "{ kp = 2.032, ki = 0.001, kd = 1.062 }");
  }

  private Gains gaussian() {
    return new Gains(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }
}
