package pid.tuner.network;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pid.fixtures.network.GeneratedNetwork;
import pid.fixtures.network.NetworkVerdict;

class GeneratedNetworksTest {
  @ParameterizedTest
  @EnumSource(names = {"TWO_RATES", "UNSTABLE"})
  void noTrialIsUnstableByAnIndependentDiscretisation(GeneratedNetwork.Kind kind) {
    NetworkVerdict verdict =
        NetworkVerdict.of(NetworkProblems.TUNER, GeneratedNetwork.of(1, kind.ordinal()));
    assertThat(verdict.trials()).isPositive();
    assertThat(verdict.unstable() + verdict.denied()).as(verdict.text()).isZero();
    assertThat(verdict.keepsMs()).isTrue();
  }
}
