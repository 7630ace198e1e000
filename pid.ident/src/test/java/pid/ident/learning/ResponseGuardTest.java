package pid.ident.learning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import pid.core.Gains;

/** Stability and Ms are those of the true transfer function, of which the guard knows nothing. */
class ResponseGuardTest {
  private static final Gains GENTLE = new Gains(1, 0.1, 0);
  private static final Gains FAST = new Gains(4, 0.4, 0);
  private static final Gains UNSTABLE = new Gains(9, 0.9, 0);
  private static final TestLoop LOOP = TestLoop.stable(GENTLE);
  private static final ResponseGuard GUARD =
      new Evidence(LOOP, List.of(LOOP.trial(1, GENTLE), LOOP.trial(2, FAST))).guard();

  @Test
  void hasNoSayBeforeTheFirstResponse() {
    assertThat(new ResponseGuard(List.of()).stability().at(UNSTABLE)).isPositive();
  }

  @Test
  void passesWhatAnyOneResponseShowsToBeStable() {
    assertThat(LOOP.truth(UNSTABLE).stable()).isFalse();
    assertThat(GUARD.stability().at(UNSTABLE)).isNegative();
    assertThat(GUARD.stability().at(GENTLE)).isPositive();
    assertThat(GUARD.stability().at(FAST)).isPositive();
  }

  @Test
  void proposesNoMsAboveBothTheLimitAndThatOfATrial() {
    Gains faster = FAST.times(1.3);
    assertThat(LOOP.truth(FAST).ms()).isGreaterThan(1.6);
    assertThat(GUARD.stability().at(faster)).isPositive();
    assertThat(GUARD.limit(1.6).at(faster)).isNegative();
    assertThat(GUARD.limit(1.6).at(FAST)).isPositive();
  }
}
