package pid.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ThinningTest {
  @Test
  void keepsBothEndsAndASingleSpike() {
    assertThat(Thinning.extremes(1_000_000, i -> i, i -> i == 654_321 ? 9 : 0, 100))
        .hasSizeLessThan(203)
        .contains(new Point(0, 0), new Point(654_321, 9), new Point(999_999, 0));
  }
}
