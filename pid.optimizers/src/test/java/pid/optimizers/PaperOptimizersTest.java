package pid.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.region.GainSet;
import pid.core.region.Inequality;
import pid.core.search.Trial;
import pid.core.tuning.Result;

/** Expected values are closed forms on a bowl, whose gradient is twice the way from its bottom. */
class PaperOptimizersTest {
  private static final Gains START = new Gains(8, 6, 4);
  private static final Gains BOTTOM = new Gains(2, 3, 1);
  private static final GainSet CUBE = PlainSet.cube(0, 10);

  @ParameterizedTest
  @CsvSource({"4, 4.5, 2", "4.5, 4, 3", "4, 4, 2", "9.5, 20, 2", "9.6, 9.6, 1", "Infinity, 9, 3"})
  void updateLawMovesOnlyForHalfOfEpsilonAndPrefersTheSampleOnATie(double eta, double w, int next) {
    assertEquals(next, HrsKw.update(trial(1, 10), trial(2, eta), trial(3, w), 1).number());
  }

  @Test
  void gradientStepFollowsSixProbesWithThePapersLearningRate() {
    List<Trial> trials = run("kw", CUBE, START, 8).trials();
    assertThat(trials.get(1).gains()).isEqualTo(new Gains(8.001, 6, 4));
    Gains expected = START.minus(START.minus(BOTTOM).times(2 * 0.01));
    assertThat(trials.get(7).gains().minus(expected).norm()).isLessThan(1e-9);
  }

  @Test
  void probesShrinkRatherThanLeaveTheStableSet() {
    GainSet set = PlainSet.cube(0, 10, new Inequality("ki > 6", k -> k.ki() - 6));
    List<Trial> trials = run("hrs-kw", set, new Gains(8, 6.0003, 4), 7).trials();
    assertThat(trials.get(4).gains().ki()).isCloseTo(6.00005, within(1e-12));
  }

  @Test
  void hysteresisStallsWhereAStepGainsLessThanHalfOfEpsilon() {
    // A step gains 1 - 0.98^2 of the excess cost, which is 5e-5 at an excess of 1.26e-3.
    assertThat(Runs.cost(run("hrs-kw", CUBE, START, 2400)) - 1).isBetween(1.1e-3, 1.27e-3);
    assertThat(Runs.cost(run("kw", CUBE, START, 4000)) - 1).isLessThan(1e-6);
  }

  @Test
  void randomSearchClaimsOnlyAShareOfTheVolume() {
    // 1 - 0.05^(1/100) is 2.95%.
    assertThat(run("rs", CUBE, START, 101).notes())
        .anyMatch(note -> note.contains("100 uniform samples") && note.contains("3.0%"));
  }

  private static Result run(String optimizer, GainSet set, Gains start, int budget) {
    return Runs.of(
        set,
        Map.of("optimizer", optimizer, "start", start, "budget", budget),
        (n, gains) -> Outcome.of(Runs.bowl(BOTTOM).applyAsDouble(gains)));
  }

  private static Trial trial(int number, double cost) {
    return new Trial(number, START, Outcome.of(cost));
  }
}
