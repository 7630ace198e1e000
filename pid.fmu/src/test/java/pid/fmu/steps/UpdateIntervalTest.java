package pid.fmu.steps;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The plants integrate their first input, so that their outputs are known exactly. */
class UpdateIntervalTest {
  private int runs;

  @Test
  void aHoldThatWasFoundServesEveryOtherStep() {
    UpdateInterval probe = probe(time -> 0.25 * Math.floor(time / 0.25));
    assertEquals(0.25, probe.longerThan(0.01));
    int before = runs;
    assertEquals(0.25, probe.longerThan(1e-6));
    assertEquals(0.25, probe.longerThan(0.1));
    assertEquals(0, probe.longerThan(0.5));
    assertEquals(before, runs);
  }

  @Test
  void aPlantThatFollowsAStepIsProbedAgainOnlyAtAShorterOne() {
    UpdateInterval probe = probe(time -> 0.001 * Math.floor(time / 0.001));
    assertEquals(0, probe.longerThan(0.01));
    assertEquals(0, probe.longerThan(0.04));
    assertEquals(1, runs);
    assertEquals(0.001, probe.longerThan(1e-4));
  }

  @Test
  void aRunTooShortToShowAHoldSettlesNothing() {
    UpdateInterval probe = probe(Math::floor);
    assertEquals(0, probe.longerThan(1e-5));
    assertEquals(1, probe.longerThan(0.01));
  }

  private UpdateInterval probe(DoubleUnaryOperator lastUpdate) {
    return new UpdateInterval(
        (step, inputs) -> {
          runs++;
          return IntStream.range(0, inputs.length)
              .mapToDouble(k -> inputs[0] * lastUpdate.applyAsDouble(k * step))
              .toArray();
        },
        0,
        List.of());
  }
}
