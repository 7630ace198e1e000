package pid.workbench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Values;
import pid.core.linear.OpenLoop;
import pid.core.loop.Controller;
import pid.core.region.Guarantee;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.fixtures.Problems;

class OptimaTest {
  /**
   * The first four are Grimholt and Skogestad's (2018) optimal PI, recomputed with SciPy to more
   * digits. The last beats the 2.203 of MATLAB's documented design at the same Ms.
   */
  @ParameterizedTest
  @CsvSource({
    "8 1, 1, setpoint, 1.59, 2.1694",
    "8 1, 1, load, 1.59, 1.1345",
    "1 1, 1, load, 1.59, 2.0184",
    "1 0, 1, load, 1.59, 15.094",
    "1 3 3 1, 0, load, 1.63, 2.118"
  })
  void findsThePublishedOptimumUnderMs(
      String below, double delay, String step, double ms, double iae) {
    Problem problem =
        Problems.linearStep("1", below, delay)
            .with("experiment", Map.of(step, 1, "horizon", 150))
            .with("controller", "terms", "pi")
            .with("region", "ms", ms);
    Result result = Cases.tune(problem);
    assertEquals(1, result.best().orElseThrow().cost() / iae, 5e-4);
    assertEquals(Guarantee.Level.LINEAR, result.guarantee().level());
    OpenLoop loop =
        new OpenLoop(
            Cases.TUNER.study(problem).loop().plant().linearModel().orElseThrow(),
            Controller.ideal(false));
    assertThat(result.trials()).allMatch(trial -> loop.margins(trial.gains()).ms() <= ms);
  }

  /** The bounds in the examples were worked out by hand. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "coupled",
        "duffing",
        "linear",
        "non-affine",
        "pendulum",
        "ripple",
        "sine",
        "stage"
      })
  void derivesTheBoundsOfEachExample(String name) {
    Map<String, Object> stated = Problems.example(name).table("region").values();
    Result result =
        Cases.tune(Problems.example(name).without("region").with("search", "budget", 30));
    assertEquals(Guarantee.Level.PROVED, result.guarantee().level());
    for (String key : List.of("L1", "L2", "b")) {
      assertEquals(
          Values.number(stated.getOrDefault(key, 1)),
          Values.number(result.region().get(key)),
          1e-9,
          key);
    }
  }

  @Test
  void refusesAFalseBoundAndLinearisesAPlantInNoClass() {
    assertThatThrownBy(
            () -> Cases.TUNER.study(Problems.example("sine").with("region", "L1", 1.5)).gainSet())
        .hasMessageContainingAll("1.5 is false", "at y = 0");
    Problem vanDerPol = Problems.step("(1 - y^2)*dy - y + u", "e^2", 5);
    assertEquals(Guarantee.Level.LINEAR, Cases.TUNER.study(vanDerPol).guarantee().level());
    assertThat(Cases.TUNER.study(vanDerPol).gainSet().choices())
        .anyMatch(note -> note.contains("(1 - y^2)*dy"));
  }

  @Test
  void warnsWhenTheGainsMakeNoDifference() {
    assertThat(
            Cases.tune(Problems.linearStep("1", "8 1", 1).with("experiment", "setpoint", 0))
                .warnings())
        .anyMatch(warning -> warning.contains("cost the same"));
  }

  @Test
  void aFilterIsCoveredAndALimitLowersTheGuarantee() {
    Problem filtered = Problems.example("sine").with("controller", "filter", 0.01);
    assertEquals(Guarantee.Level.PROVED, Cases.TUNER.study(filtered).guarantee().level());
    Guarantee limited = Cases.TUNER.study(filtered.with("controller", "rate_limit", 1)).guarantee();
    assertEquals(Guarantee.Level.LINEAR, limited.level());
    assertThat(limited.statement()).containsIgnoringCase("while no limit is active");
  }
}
