package pid.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.region.GainSet;
import pid.core.search.Estimate;
import pid.core.search.Trial;
import pid.core.tuning.Evaluator;
import pid.core.tuning.Result;

/** A bowl whose least cost is 10, measured with 2% of Gaussian noise. */
class HrsTrNoiseTest {
  private static final GainSet CUBE = PlainSet.cube(0, 10);
  private static final Gains POOR = new Gains(8, 8, 8);

  @Test
  void endsNearTheOptimumWithAnEstimateThatIsNotItsLuckiestDraw() {
    int runs = 20;
    int covered = 0;
    double bias = 0;
    double excess = 0;
    for (int seed = 0; seed < runs; seed++) {
      Result result = Runs.of(CUBE, Map.of("seed", seed, "budget", 60), noisy(seed));
      Estimate answer = result.best().orElseThrow();
      double truth = trueCost(answer.gains());
      covered += answer.interval().contains(truth) ? 1 : 0;
      bias += (answer.cost() / truth - 1) / runs;
      excess += (truth / 10 - 1) / runs;
      assertThat(result.notes()).anyMatch(note -> note.contains("after the gains were chosen"));
    }
    // Fewer than 16 of 20 has a chance of 0.3%; the bias has a standard error of 0.0018.
    assertThat(covered).isGreaterThanOrEqualTo(16);
    assertThat(bias).isCloseTo(0, within(0.006));
    assertThat(excess).isLessThan(0.02);
  }

  @Test
  void halvesAPoorCostThoughProposalsAreRoundedAndShortened() {
    Evaluator measure = noisy(1);
    Evaluator controller =
        new Evaluator() {
          @Override
          public Outcome evaluate(int trial, Gains gains) throws InterruptedException {
            return measure.evaluate(trial, gains);
          }

          @Override
          public Gains adjust(Gains proposed, Optional<Trial> best, GainSet set) {
            Gains from = best.map(Trial::gains).orElse(proposed);
            Gains move = proposed.minus(from);
            Gains to = from.plus(move.times(1 / Math.max(1, move.norm())));
            return Gains.of(Arrays.stream(to.toArray()).map(k -> Math.rint(10 * k) / 10).toArray());
          }
        };
    Result result = Runs.of(CUBE, Map.of("start", POOR, "budget", 40), controller);
    assertThat(trueCost(result.best().orElseThrow().gains())).isLessThan(trueCost(POOR) / 2);
  }

  @Test
  void saysSoWhenNoFreshTrialConfirmedTheAnswer() {
    Result result = Runs.of(CUBE, Map.of("budget", 9), noisy(1));
    assertThat(result.best().orElseThrow().interval().width()).isPositive();
    assertThat(result.notes()).anyMatch(note -> note.contains("no fresh trial"));
  }

  private static Evaluator noisy(int seed) {
    Random noise = new Random(new SplittableRandom(~seed).nextLong());
    return (n, gains) -> Outcome.of(trueCost(gains) * (1 + 0.02 * noise.nextGaussian()));
  }

  private static double trueCost(Gains gains) {
    return 9 + Runs.bowl(new Gains(2, 3, 1)).applyAsDouble(gains);
  }
}
