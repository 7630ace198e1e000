package pid.ident.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import pid.core.Gains;

/** The region around a single trial of kp 1, ki 0.1, which may grow or shrink five times. */
class TrustRegionTest {
  private static final TrustRegion REGION = new TrustRegion(0.2, new Gains(5, 0.5, 0), 2);

  @Test
  void endsAtTheGainThatGoesFurthest() {
    assertEquals(0.5, REGION.slack(new Gains(1, 0.25, 0)), 1e-12);
    assertEquals(0, REGION.slack(new Gains(5, 0.1, 0)), 1e-12);
    assertThat(REGION.slack(new Gains(1, 0.6, 0))).isNegative();
  }

  @Test
  void countsLoweringKpAsAMove() {
    assertThat(REGION.slack(new Gains(0.19, 0.01, 0))).isNegative();
  }

  @Test
  void hasNoRoomForATermThatTheControllerLacks() {
    assertThat(REGION.slack(new Gains(1, 0.1, 1e-9))).isNegative();
  }

  @Test
  void doubtsTheModelOnlyFarFromTheTrials() {
    assertEquals(1, REGION.doubt(new Gains(1.2, 0.1, 0)));
    assertEquals(1.25, REGION.doubt(new Gains(5, 0.1, 0)), 0.005);
  }

  @Test
  void measuresDistanceAlikeInAnyUnitOfTime() {
    TrustRegion inMinutes = new TrustRegion(0.2, new Gains(5, 30, 0), 2 / 60.0);
    assertEquals(
        REGION.distance(new Gains(1, 0.1, 3), new Gains(2, 0.3, 0)),
        inMinutes.distance(new Gains(1, 6, 0.05), new Gains(2, 18, 0)),
        1e-12);
  }
}
