package pid.core.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import pid.core.tuning.Problem;

/** Expected values are counted by hand. */
class ComparisonTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Contender quick = new Contender("quick", List.of(run(5, 2), run(9, 2), run(7, 3)));
  private final Contender slow = new Contender("slow", List.of(run(50, 2), run(9, 3), run(7, 4)));
  private final Comparison comparison = Comparison.of(Problem.named("p"), List.of(quick, slow));

  @Test
  void theTargetLiesJustAboveTheBestAnswer() {
    assertThat(comparison.target()).isCloseTo(2.0002, within(1e-12));
    assertThat(comparison.gap(quick)).isZero();
    assertThat(comparison.gap(slow)).isEqualTo(0.5);
  }

  @Test
  void aRunThatMissesCountsAsInfinitelyLong() {
    assertThat(quick.evaluationsTo(2)).isEqualTo(new Spread(5, 9, NEVER));
    assertThat(slow.evaluationsTo(2)).isEqualTo(new Spread(50, NEVER, NEVER));
    assertThat(slow.successRate(3)).isEqualTo(2 / 3.0);
  }

  @Test
  void bandsFollowTheLeastCostSoFar() {
    assertThat(quick.costAfter(0).median()).isEqualTo(NEVER);
    assertThat(quick.costAfter(7)).isEqualTo(new Spread(2, 3, 10));
  }

  private static Curve run(int evaluation, double cost) {
    List<Curve.Step> steps = List.of(new Curve.Step(1, 10), new Curve.Step(evaluation, cost));
    return new Curve(1, steps, 100, cost, 0);
  }
}
