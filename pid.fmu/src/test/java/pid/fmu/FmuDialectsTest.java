package pid.fmu;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static pid.fmu.FmuRunTest.last;
import static pid.fmu.FmuRunTest.linearise;
import static pid.fmu.FmuRunTest.underLoad;
import static pid.fmu.TestFmus.CO_SIMULATION;
import static pid.fmu.TestFmus.MODEL_EXCHANGE;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.BadInputException;
import pid.core.linear.Phasor;
import pid.core.plant.CoSimulationModel;

/** What exporters do beyond the plain case. Expected values are closed forms of plant.c. */
class FmuDialectsTest extends WithCompiledFmu {
  private static final String VARIABLES = "<ModelVariables>";
  private static final String ALSO_EXCHANGE = "<ModelExchange modelIdentifier='plant'/>";

  /** The unit step response of 2 / ((s + 1) (s + 2)) at t = 1. */
  private static final double LAGS_AT_1 = Math.pow(1 - Math.exp(-1), 2);

  @ParameterizedTest
  @CsvSource({"<DefaultExperiment stepSize='0.01'/>, ''", "'', ''", "'', step = 0.001"})
  void takesTheStepAtWhichItUpdates(String declaration, String keys) throws IOException {
    CoSimulationModel model =
        model(2, CO_SIMULATION, VARIABLES, declaration, "parameters.own_step = 0.01\n" + keys);
    assertEquals(0.01, model.step(10), 1e-15);
    assertThat(model.canHalveStep(10)).isFalse();
    assertThat(linearise(model, 1).model().poles().stream().map(Phasor::re).sorted())
        .satisfiesExactly(
            pole -> assertEquals(-2, pole, 1e-4), pole -> assertEquals(-1, pole, 1e-4));
  }

  @Test
  void goesBelowASuggestedStepThatItOnlySuggests() throws IOException {
    CoSimulationModel model =
        model(2, CO_SIMULATION, VARIABLES, "<DefaultExperiment stepSize='0.1'/>", "");
    assertEquals(0.002, model.step(10), 1e-15);
    assertThat(model.canHalveStep(10)).isTrue();
  }

  @Test
  void advisesNoShorterStepThanItsOwn() throws IOException {
    CoSimulationModel model =
        model(3, CO_SIMULATION, "modelIdentifier", "fixedInternalStepSize='1' ", "");
    assertThatThrownBy(() -> underLoad(model, 1, 5))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("updates only every 1, so the horizon must be at least 10");
  }

  @ParameterizedTest
  @CsvSource({"parameters.fault = 5", "parameters.own_step = 0.15"})
  void fallsBackToModelExchange(String keys) throws IOException {
    CoSimulationModel model = model(2, CO_SIMULATION, VARIABLES, ALSO_EXCHANGE, keys);
    assertEquals(LAGS_AT_1, last(underLoad(model, 1, 1)), 1e-6);
  }

  /** The integrator reads its input of 1 at the first tick after time 0. */
  @ParameterizedTest
  @CsvSource({
    "CoSimulation, intervalVariability='constant' intervalDecimal='0.25', 0.25",
    "ModelExchange, intervalVariability='constant' intervalDecimal='0.25' shiftDecimal='0.07', 0.07",
    "CoSimulation, intervalVariability='fixed', 0.1",
    "CoSimulation, intervalVariability='changing', 0.3"
  })
  void ticksItsClocks(String way, String timing, double firstTick) throws IOException {
    String clock = "<Clock name='c' valueReference='9' causality='input' " + timing + "/>";
    CoSimulationModel model =
        model(3, way, "</ModelVariables>", clock, "parameters.kind = 8\nstep = 0.125");
    assertEquals(3 - firstTick, last(underLoad(model, 1, 3)), 1e-6);
  }

  @Test
  void actsOnceInEachIntervalOfAClockThatReadsItsInput() throws IOException {
    String clock =
        "<Clock name='c' valueReference='9' causality='input' intervalVariability='constant' intervalDecimal='0.25'/>";
    assertEquals(
        0.25, model(3, CO_SIMULATION, "</ModelVariables>", clock, "parameters.kind = 8").step(10));
  }

  @ParameterizedTest
  @CsvSource({
    "2, <ScalarVariable name='same' valueReference='0' causality='input'><Real start='0'/></ScalarVariable>",
    "3, <Float64 name='v' valueReference='0' causality='input' start='0'><Alias name='w'/></Float64>"
  })
  void countsAnInputAndItsAliasesOnce(int version, String alias) throws IOException {
    CoSimulationModel model = model(version, CO_SIMULATION, "</ModelVariables>", alias, "");
    assertEquals(LAGS_AT_1, last(underLoad(model, 1, 1)), 1e-9);
  }

  /** The plant's input is pair[1] + 10 pair[2]. */
  @ParameterizedTest
  @CsvSource({"'', 13", "parameters.\"pair[1]\" = 5, 15"})
  void drivesOneElementAndKeepsTheOthers(String keys, double gain) throws IOException {
    String pair =
        "<Float64 name='pair' valueReference='8' causality='input' start='3 4'><Dimension start='2'/></Float64>";
    CoSimulationModel model =
        model(3, CO_SIMULATION, "</ModelVariables>", pair, "input = 'pair[2]'\n" + keys);
    assertEquals(gain * LAGS_AT_1, last(underLoad(model, 1, 1)), 1e-9);
  }

  @Test
  void setsAText() throws IOException {
    String text =
        "<ScalarVariable name='gain' valueReference='2'><String start='1'/></ScalarVariable>";
    CoSimulationModel model =
        model(2, CO_SIMULATION, "</ModelVariables>", text, "parameters.gain = '3'");
    assertEquals(3 * LAGS_AT_1, last(underLoad(model, 1, 1)), 1e-9);
  }

  @Test
  void shortensAStepThatIsDiscarded() throws IOException {
    String keys = "step = 0.1\nparameters = { kind = 7, y0 = 1 }";
    assertEquals(0.02, last(underLoad(model(2, MODEL_EXCHANGE, VARIABLES, "", keys), 2, 1)), 1e-7);
  }

  @Test
  void failsARunThatCrawlsBesideItsPeers() throws IOException {
    CoSimulationModel model =
        model(2, CO_SIMULATION, VARIABLES, "", "parameters.fault = 4\nstep = 0.0001");
    for (int peer = 0; peer < 10; peer++) {
      assertEquals(LAGS_AT_1, last(underLoad(model, 1, 1)), 1e-9);
    }
    assertThat(underLoad(model, 200, 1).outcome().failure()).contains("the FMU's solver crawls");
    assertEquals(LAGS_AT_1, last(underLoad(model, 1, 1)), 1e-9);
  }

  /** Makes the test FMU with more text before a place in its description. */
  private CoSimulationModel model(int version, String way, String place, String text, String keys)
      throws IOException {
    String description =
        new String(TestFmus.description(version, way), UTF_8).replace(place, text + place);
    Path file = file(description.getBytes(UTF_8));
    return TestFmus.create(plant, TestFmus.problem(file, keys).trusted());
  }
}
