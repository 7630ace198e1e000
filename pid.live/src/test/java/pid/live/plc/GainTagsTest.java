package pid.live.plc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import pid.core.Gains;
import pid.core.region.GainSet;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;
import pid.live.Bench;
import pid.live.external.MoveLimiter;
import pid.tuner.DefaultTuner;

class GainTagsTest {
  private static Map<String, Object> int16(int address, double scale) {
    return Map.of("address", address, "type", "int16", "scale", scale);
  }

  @Test
  void coarseOrNarrowRegistersNeverLeaveTheStableSet() {
    Problem coarse =
        Problems.example("live/soft-plc")
            .with(
                "plant",
                "gains",
                Map.of("kc", int16(2, 0.5), "ti", int16(3, 0.001), "td", int16(4, 0.1)));
    try (DefaultTuner tuner = Bench.tuner()) {
      PlcModel plc = (PlcModel) tuner.study(coarse).loop().plant();
      MoveLimiter limiter =
          new MoveLimiter(
              gains -> plc.round(gains, false),
              OptionalDouble.empty(),
              Optional.of(new Gains(8, 8, 8)));
      GainSet set = tuner.study(Problems.example("live/bench")).gainSet();
      RandomGenerator random = new SplittableRandom(1);
      int rescued = 0;
      for (int i = 0; i < 300; i++) {
        Gains edge =
            set.project(
                new Gains(random.nextDouble(6), random.nextDouble(-2, 6), random.nextDouble(6)));
        Gains held = limiter.adjust(edge, Optional.empty(), set);
        rescued += plc.round(edge, false).filter(set::isStable).isEmpty() ? 1 : 0;

        assertThat(set.isStable(held)).as("%s", held).isTrue();
        assertThat(plc.round(held, false)).contains(held);
      }
      assertThat(rescued).isPositive();
    }
  }
}
