package pid.workbench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.network.NetworkReview;
import pid.core.search.Estimate;
import pid.core.tuning.Problem;

class NetworkOfOneTest {
  /** The second plant is unstable, so both must also choose the same Ms and a horizon. */
  @ParameterizedTest
  @ValueSource(strings = {"12.8*exp(-s)/(16.7*s + 1)", "exp(-0.2*s)/(s - 1)"})
  void aNetworkOfOneHasTheAnswerOfItsPlainTwin(String path) {
    Map<String, Object> controller = Map.of("terms", "pi", "sample_time", 0.02);
    Map<String, Object> loop = new HashMap<>(controller);
    // A weight has no plain form, so the joint search tunes this loop.
    loop.putAll(Map.of("measures", "y", "drives", "u", "weight", 2));
    Problem costed = Problem.named("twin").with("cost", "type", "iae");
    Problem plain =
        costed
            .with("plant", Map.of("type", "transfer-function", "expression", path))
            .with("controller", controller)
            .with("experiment", "setpoint", 1);
    Problem network =
        costed
            .with(
                "plant",
                Map.of(
                    "type",
                    "transfer-matrix",
                    "inputs",
                    "u",
                    "outputs",
                    Map.of("y", Map.of("u", path))))
            .with("loops", "only", loop)
            .with("experiment", "setpoint", Map.of("only", 1));
    Estimate expected = Cases.TUNER.tune(plain).await().best().orElseThrow();
    NetworkReview found = Cases.TUNER.network(network).tune(trial -> {}).best().orElseThrow();
    Gains gains = found.controllers().get(0).gains();
    assertThat(found.outcome().cost()).isCloseTo(2 * expected.cost(), withinPercentage(0.3));
    assertThat(gains.kp()).isCloseTo(expected.gains().kp(), withinPercentage(1));
    assertThat(gains.ki()).isCloseTo(expected.gains().ki(), withinPercentage(1));
  }
}
