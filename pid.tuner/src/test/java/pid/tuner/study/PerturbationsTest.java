package pid.tuner.study;

import static org.assertj.core.api.Assertions.assertThat;
import static pid.fixtures.Problems.transferFunction;
import static pid.tuner.LinearTuners.TUNER;

import org.junit.jupiter.api.Test;
import pid.core.Gains;
import pid.core.tuning.Study;

class PerturbationsTest {
  /** Under P control, 1/(s (s + 1)) overshoots by 1.8% at kp = 0.403, and by 2.4% at 5% more. */
  @Test
  void aFigureThatJumpsIsWarnedOf() {
    Study study =
        TUNER.study(
            transferFunction("1/(s*(s + 1))")
                .with("controller", "terms", "p")
                .with("experiment", "setpoint", 1)
                .with("cost", "type", "iae"));
    assertThat(study.warnings(new Gains(0.403, 0, 0)))
        .singleElement()
        .asString()
        .contains("5% more gain, the settling time jumps");
    assertThat(study.warnings(new Gains(0.3, 0, 0))).isEmpty();
  }
}
