package pid.workbench.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pid.workbench.internal.export.ExportServices.EXPORTER;
import static pid.workbench.internal.export.ExportServices.json;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;
import pid.workbench.export.Design;
import pid.workbench.export.Notation;
import pid.workbench.export.Sheet;

/** What an export learns from the problem's plant: its units, and how the device fares on it. */
class DeviceTrialTest {
  private static final String HOT_END =
      """
      [plant]
      type = "transfer-function"
      expression = "1.1*exp(-10*s)/(100*s+1)"
      operating_point = { u = 80, y = 110 }
      units = { u = "0..255", y = "degC" }
      [experiment]
      load = 10
      horizon = 400
      [controller]
      output_limits = { min = 0, max = 255 }
      """;

  private static Sheet export(Problem problem, Gains gains, String target) {
    return EXPORTER.export(
        new Design(gains, Optional.empty(), List.of()).in(problem), Notation.of(target));
  }

  /** The step saturates, so the independent laws' anti-windup decides how far they depart. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      arduino       | -2 | 0.5 | setpoint_weight=1
      arduino       |  2 | 0.5 | setpoint_weight=0
      simple-pid    |  2 | 0.5 | setpoint_weight=0
      wpilib        | -2 | 0.5 | derivative='error'
      openhab       | -2 | 1   | filter=2
      rockwell-pid  |  2 | 0.5 | setpoint_weight=1
      rockwell-pide | -2 | 0.5 | setpoint_weight=1
      """)
  void theDepartureIsThatOfTheDevicesOwnLaw(
      String target, double gain, double period, String keys) {
    Oven oven = Oven.of(gain, period, keys + ";output_limits={min=0,max=4}");
    Gains gains = new Gains(2, 0.3, 1).times(Math.signum(gain));
    Sheet sheet = export(oven.problem(), gains, target);
    DoubleBinaryOperator law = DeviceLaws.of(json(sheet), period);

    double[] own = oven.closedBy((r, y) -> Math.max(0, Math.min(4, law.applyAsDouble(r, y))));
    double[] tuned = oven.simulated(oven.problem(), gains);
    double distance =
        IntStream.range(0, own.length)
            .mapToDouble(i -> Math.abs(own[i] - tuned[i]))
            .max()
            .orElseThrow();

    assertThat(sheet.trial().orElseThrow().departure())
        .isCloseTo(distance / Oven.STEP, within(1e-3));
  }

  @Test
  void aCoolerReachesItsSetpointOnOpenHab() {
    Problem cooler = Problems.named("device-cooler");
    Sheet sheet = export(cooler, new Gains(-15, -0.03, 0), "openhab");

    assertThat(json(sheet))
        .containsEntry("integralMinValue", 100.0)
        .containsEntry("integralMaxValue", 0.0);
    assertThat(sheet.trial().orElseThrow().reachesSetpoint()).isTrue();
  }

  /** At 10 degrees short, P = 4 gives 40 of the 71 that would hold the temperature there. */
  @Test
  void marlinStallsAtTheEdgeOfItsRange() {
    Sheet sheet = export(Problem.parse("hot end", HOT_END), new Gains(4, 0.02, 0), "marlin");

    assertThat(sheet.trial().orElseThrow().reachesSetpoint()).isFalse();
    assertThat(sheet.warnings())
        .singleElement()
        .asString()
        .contains("will not reach", "PID_FUNCTIONAL_RANGE 64");
  }

  /** Without a bias, kp = 4 leaves 88 / (1 + 4.4) = 16.3 degrees of the way from 22. */
  @Test
  void aProportionalControllerLacksTheOperatingInput() {
    Sheet sheet = export(Problem.parse("hot end", HOT_END), new Gains(4, 0, 0), "arduino");

    assertThat(sheet.warnings())
        .anyMatch(text -> text.contains("stalls up to 16 degC away. It has no integral"));
  }

  @Test
  void aDepartureNamesTheKeysToTuneWith() {
    Problem fast =
        Problem.parse(
            "fast",
            HOT_END.replace("exp(-10*s)/(100*s+1)", "exp(-0.1*s)/(s+1)").replace("400", "8"));

    assertThat(export(fast, new Gains(3, 4, 0), "klipper").warnings())
        .anyMatch(
            text ->
                text.contains("departs") && text.endsWith("tune again with sample_time = 0.3."));
  }

  /** A tank that drains by Torricelli's law rests at 4 under an input of 2. */
  @Test
  void aNonlinearPlantIsTriedFromItsSteadyInput() {
    Problem tank =
        Problem.parse(
            "tank",
            """
            [plant]
            type = "first-order"
            equation = "(u - sqrt(abs(y)))/10"
            [experiment]
            initial = { y = 4, u = "steady" }
            setpoint = 4.1
            horizon = 100
            [controller]
            sample_time = 0.5
            """);

    Sheet.Trial trial = export(tank, new Gains(2, 0.2, 0), "simple-pid").trial().orElseThrow();

    assertThat(trial.departure()).isLessThan(1e-4);
    assertThat(trial.reachesSetpoint()).isTrue();
  }

  /** By hand: ki 6 per minute is 0.1 per second, and kd 0.05 minutes is 3 seconds. */
  @Test
  void aModelInMinutesExportsInSeconds() {
    Problem minutes =
        Problem.parse("minutes", HOT_END + "sample_time = 0.01\nfilter = 0.02\nrate_limit = 600")
            .with("plant", "expression", "1.1*exp(-0.1*s)/(2*s+1)")
            .with("plant", "units", Map.of("time", "min"))
            .with("experiment", "horizon", 6);
    Gains gains = new Gains(4, 6, 0.05);

    Map<String, Object> form = json(export(minutes, gains, "parallel"));
    Map.of("ki", 0.1, "kd", 3.0, "sample_time", 0.6, "filter", 1.2, "rate_limit", 10.0)
        .forEach(
            (key, value) ->
                assertThat((Double) form.get(key)).as(key).isCloseTo(value, within(1e-12)));
    assertThat(export(minutes, gains, "c").trial().orElseThrow().departure()).isLessThan(1e-4);
    assertThat(export(minutes, gains, "klipper").differences())
        .anyMatch(text -> text.endsWith("sample_time = 0.005"));
    Sheet typed =
        EXPORTER.convert(
            Map.of("kp", 4.0, "ki", 6.0),
            Notation.of(""),
            Optional.of(minutes),
            Notation.of("arduino"));
    assertThat(typed.gains().ki()).isCloseTo(0.1, within(1e-12));
  }

  /** Release 2 wrote the limits 0 and 100 so, for a log whose mean input was 45.68. */
  @Test
  void limitsThatCountFromAnUnstatedOperatingPointAreWarnedOf() {
    Problem fitted = Oven.of(2, 0.3, "output_limits={min=-45.68,max=54.32}").problem();

    Sheet sheet = export(fitted, new Gains(2, 0.1, 0), "klipper");

    assertThat((Double) json(sheet).get("pid_Kp")).isCloseTo(2 * 2.55, within(1e-12));
    assertThat(sheet.warnings()).anyMatch(text -> text.contains("may be relative"));
    assertThat(sheet.trial()).isEmpty();
    Problem stated = fitted.with("plant", "operating_point", Map.of("u", 0, "y", 0));
    assertThat(export(stated, new Gains(2, 0.1, 0), "standard").warnings()).isEmpty();
  }
}
