package pid.workbench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.network.NetworkReview;
import pid.core.tuning.NetworkResult;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Study;

/** Each file holds a problem with one named loop, and below a rule the same with [controller]. */
class PlainTwinTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "bandwidth",
        "gentlest",
        "through-an-output",
        "pendulum",
        "tank",
        "state-space",
        "noisy"
      })
  void aNetworkOfOneGetsTheAnswerOfThePlainProblem(String name) throws IOException {
    List<Problem> both = read(name);
    NetworkStudy study = Cases.TUNER.network(both.get(0));
    NetworkResult named = study.tune(trial -> {});
    Result plain = Cases.tune(both.get(1));

    NetworkReview best = named.best().orElseThrow();
    Gains gains = best.controllers().get(0).gains();
    Gains expected = Cases.gains(plain);
    assertThat(gains.kp()).isCloseTo(expected.kp(), withinPercentage(0.1));
    assertThat(gains.ki()).isCloseTo(expected.ki(), withinPercentage(0.1));
    assertThat(gains.kd()).isCloseTo(expected.kd(), withinPercentage(0.1));
    assertThat(best.guarantee()).isEqualTo(plain.guarantee());
    assertThat(best.passed()).isTrue();

    NetworkReview checked = study.review(best.controllers());
    assertThat(checked.passed()).isTrue();
    assertThat(checked.guarantee().level()).isEqualTo(plain.guarantee().level());
    assertThat(checked.outcome().cost()).isCloseTo(best.outcome().cost(), withinPercentage(1e-3));

    // The network's own simulation shows that the two files say the same.
    Problem brief = both.get(0).with("experiment", "horizon", 200);
    Problem plainBrief = plain.problem().with("experiment", "horizon", 200);
    double y =
        Cases.TUNER.network(brief).simulate(best.controllers(), 201).samples().get(3).y().get(0);
    Study twin = Cases.TUNER.study(plainBrief);
    assertThat(y)
        .isCloseTo(
            twin.simulate(gains, twin.worstScenario(gains), 201).samples().get(3).y().get(0),
            withinPercentage(1e-3));
  }

  @Test
  void adviceNamesTheTablesOfTheFile() throws IOException {
    NetworkReview best =
        Cases.TUNER.network(read("noisy").get(0)).tune(trial -> {}).best().orElseThrow();
    assertThat(best.notes()).anyMatch(note -> note.contains("[loops.oven.requirements]"));
  }

  @Test
  void aLoopWithTwoLoadsHasNoTwinAndSoNoRegion() throws IOException {
    Problem two = read("through-an-output").get(0).with("experiment", "load", Map.of("valve", 1));
    assertThat(Cases.TUNER.network(two).tune(trial -> {}).best().orElseThrow().passed()).isTrue();
    assertThatThrownBy(() -> Cases.TUNER.network(two.with("region", "ms", 1.4)))
        .hasMessageContaining("set ms in [loops.NAME]");
  }

  private static List<Problem> read(String name) throws IOException {
    String text = Files.readString(Path.of("src/test/resources/twins", name + ".toml"));
    return List.of(text.split("(?m)^# -{3,}$")).stream()
        .map(part -> Problem.parse(name, part))
        .toList();
  }
}
