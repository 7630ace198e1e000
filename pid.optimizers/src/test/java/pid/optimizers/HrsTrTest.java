package pid.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Outcome;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.region.Inequality;
import pid.core.search.Trial;
import pid.core.tuning.Evaluator;
import pid.core.tuning.Options;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;

/** Exact costs. Each expected optimum is a closed form, mostly a distance to a set. */
class HrsTrTest {
  private static final GainSet CUBE = PlainSet.cube(0, 10);
  private static final ToDoubleFunction<Gains> BOWL = Runs.bowl(new Gains(2, 3, 1));

  @Test
  void findsAnOptimumOnACurvedEdge() {
    GainSet ball = PlainSet.cube(0, 10, new Inequality("|K| < 4", k -> 4 - k.norm()));
    assertSolves(ball, Runs.bowl(new Gains(2, 3, 6)), 1 + 3 * 3);
  }

  @Test
  void findsAnOptimumOnTheRidgeOfAKinkedInequality() {
    Inequality roof = new Inequality("roof", k -> 5 - k.kp() - Math.abs(k.ki() - k.kd()));
    assertSolves(PlainSet.cube(0, 10, roof), Runs.bowl(new Gains(7, 3, 3)), 1 + 2 * 2);
  }

  @Test
  void followsACurvedCreaseOfTheCost() {
    // The penalty is steep enough to hold the optimum on the sphere, 3 from the bottom.
    ToDoubleFunction<Gains> bowl = Runs.bowl(new Gains(2, 3, 6));
    assertSolves(CUBE, k -> bowl.applyAsDouble(k) + 50 * Math.abs(k.norm() - 4), 1 + 3 * 3);
  }

  @Test
  void copesWithAnInequalityThatOnlySaysYesOrNo() {
    Inequality wall = new Inequality("kp > 4", k -> k.kp() > 4 ? 1 : -1);
    assertSolves(PlainSet.cube(0, 10, wall), BOWL, 1 + 2 * 2);
  }

  @Test
  void tunesNegativeGainsAndRangesThatSpanZero() {
    assertSolves(PlainSet.cube(-10, 0), Runs.bowl(new Gains(-2, -3, 1)), 2);
    assertSolves(PlainSet.cube(-10, 10), Runs.bowl(new Gains(2, 3, -1)), 1);
  }

  @Test
  void leavesFixedGainsAlone() {
    Range free = new Range(0, 10);
    Range zero = Range.exactly(0);
    assertSolves(new PlainSet(new Box(free, free, zero), List.of()), BOWL, 1 + 1);
    assertSolves(new PlainSet(new Box(free, zero, zero), List.of()), BOWL, 1 + 9 + 1);
    assertSolves(new PlainSet(new Box(zero, zero, zero), List.of()), BOWL, 1 + 4 + 9 + 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e6})
  void doesNotCareAboutTheScaleOfGainsOrCost(double scale) {
    assertSolves(
        PlainSet.cube(0, 10 * scale), k -> scale * BOWL.applyAsDouble(k.times(1 / scale)), scale);
  }

  @Test
  void findsSmallGainsInAHugeSet() {
    assertSolves(PlainSet.cube(0, 1e5), BOWL, 1);
  }

  @Test
  void takesCostsThatAreNegativeZeroOrAllTheSame() {
    assertSolves(CUBE, k -> BOWL.applyAsDouble(k) - 11, -10);
    assertSolves(CUBE, k -> Math.max(0, BOWL.applyAsDouble(k) - 2), 0);
    assertSolves(CUBE, k -> 0, 0);
    assertThat(Runs.cost(Runs.exact(CUBE, k -> BOWL.applyAsDouble(k) - 1))).isLessThan(1e-6);
  }

  @Test
  void leavesTheBasinOfItsStart() {
    Gains trap = new Gains(0.5, 0.5, 0.5);
    ToDoubleFunction<Gains> far = Runs.bowl(new Gains(7, 2, 6));
    Evaluator wells =
        (n, k) -> Outcome.of(Math.min(1 + Runs.bowl(trap).applyAsDouble(k), far.applyAsDouble(k)));
    assertThat(Runs.cost(Runs.of(CUBE, Map.of("start", trap, "budget", 300), wells)))
        .isCloseTo(1, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void survivesFivePercentEachOfNanInfinityAndExceptions(int seed) {
    RandomGenerator mishaps = new SplittableRandom(seed);
    Evaluator unreliable =
        (n, gains) ->
            switch (mishaps.nextInt(20)) {
              case 0 -> Outcome.of(Double.NaN);
              case 1 -> Outcome.of(Double.POSITIVE_INFINITY);
              case 2 -> throw new IllegalStateException("the rig tripped");
              default -> Outcome.of(BOWL.applyAsDouble(gains));
            };
    Result result = Runs.of(CUBE, Map.of("seed", seed, "budget", 300), unreliable);
    assertThat(result.trials()).anyMatch(trial -> !trial.outcome().succeeded());
    assertThat(Runs.cost(result)).isCloseTo(1, within(1e-4));
  }

  @Test
  void worksAroundGainsThatAlwaysFail() {
    assertSolves(CUBE, k -> k.kp() > 2.5 || k.kd() < 0.5 ? Double.NaN : BOWL.applyAsDouble(k), 1);
  }

  @Test
  void spendsTwoRepeatsOnLearningThatOutsideCostsAreExact() {
    Result result = Runs.exact(CUBE, BOWL);
    assertThat(result.trials().stream().map(Trial::gains).distinct())
        .hasSize(result.trials().size() - 2);
    assertThat(result.best().orElseThrow().interval().width()).isZero();
    assertThat(result.notes()).anyMatch(note -> note.contains("cannot prove a global optimum"));
  }

  @Test
  void resumesAsIfUnbrokenWhateverTheFirstBudgetWas() {
    Evaluator bowl = (n, gains) -> Outcome.of(BOWL.applyAsDouble(gains));
    List<Trial> first = Runs.of(CUBE, Map.of("budget", 17), bowl).trials();
    Options resumed = Options.defaults().withEvaluator(bowl).withHistory(first);
    assertThat(Runs.of(CUBE, Map.of("budget", 40), resumed).trials())
        .isEqualTo(Runs.of(CUBE, Map.of("budget", 40), bowl).trials());
  }

  @Test
  void keepsSamplingForAsLongAsItsPatienceLasts() {
    Evaluator bowl = (n, gains) -> Outcome.of(BOWL.applyAsDouble(gains));
    Result result = Runs.of(CUBE, Map.of("budget", 550, "patience", 1000), bowl);
    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.BUDGET);
    assertThat(Runs.cost(result)).isCloseTo(1, within(1e-4));
  }

  private static void assertSolves(GainSet set, ToDoubleFunction<Gains> cost, double optimum) {
    Result result = Runs.exact(set, cost);
    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.CONVERGED);
    assertThat(Runs.cost(result)).isCloseTo(optimum, within(1e-4 * Math.abs(optimum)));
  }
}
