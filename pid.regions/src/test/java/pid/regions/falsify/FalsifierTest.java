package pid.regions.falsify;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FalsifierTest {
  @Test
  void findsNoPlantThatBreaksTheProof() {
    assertThat(Falsifier.failures(300, 1, false)).isEmpty();
  }

  @Test
  void findsNoLoopThatFailsAtItsLimitsWhereThatIsProvedSafe() {
    assertThat(new SaturationFalsifier(1, true).failures(4)).isEmpty();
  }

  @Test
  void breaksThatProofWithoutAntiWindup() {
    assertThat(new SaturationFalsifier(1, false).failures(4)).isNotEmpty();
  }

  @Test
  void breaksAProofThatIgnoresTheDelay() {
    assertThat(Falsifier.failures(100, 1, true)).hasSizeGreaterThan(5);
  }
}
