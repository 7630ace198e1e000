package pid.ident.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static pid.ident.Tuners.TUNER;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pid.core.Gains;
import pid.core.Range;
import pid.core.ident.Findings.LocalModel;
import pid.core.ident.Fit;
import pid.core.ident.FitOptions;
import pid.core.ident.Fitter;
import pid.core.ident.ModelType;
import pid.core.ident.ProcessModel;
import pid.core.ident.TuningOptions;
import pid.core.linear.OpenLoop;
import pid.core.loop.Controller;
import pid.core.tuning.Problem;

/** Steps at several levels. Each expected value is that of the linearised equation. */
class LocalModelsTest {
  private static final Fitter FITTER = new LeastSquaresFitter();
  private static final int TICKS = 50;

  /**
   * Logs y' = rate(y, u) each second, with the input at each level for a time.
   *
   * @param delay the dead time with which a step to an input arrives
   */
  private static Fit fit(
      DoubleBinaryOperator rate,
      double rest,
      DoubleUnaryOperator delay,
      int hold,
      double... levels) {
    double[] times = Logs.seconds(hold * levels.length);
    double[] output = new double[times.length];
    double y = rest;
    for (int row = 0; row < output.length; row++) {
      output[row] = y;
      int step = row / hold;
      for (int tick = 0; tick < TICKS; tick++) {
        boolean arrived = row % hold + (tick + 0.5) / TICKS > delay.applyAsDouble(levels[step]);
        y += rate.applyAsDouble(y, levels[arrived ? step : Math.max(0, step - 1)]) / TICKS;
      }
    }
    return FITTER.fit(
        Logs.of(times, t -> levels[(int) t / hold], Logs.noisy(output, 0.05, 0, 1)),
        FitOptions.AUTO);
  }

  @Test
  void aSphericalTankIsSlowestInItsMiddle() {
    DoubleUnaryOperator area = level -> level * (100 - level) / 200;
    Fit fit =
        fit(
            (y, u) -> (u - 8 * Math.sqrt(y)) / area.applyAsDouble(y),
            16,
            u -> 3,
            100,
            32,
            48,
            64,
            76,
            56,
            32);
    assertThat(fit.findings().localModels()).hasSizeGreaterThan(3);
    for (LocalModel point : fit.findings().localModels()) {
      double gain = Math.sqrt(point.output()) / 4;
      assertThat(point.input()).isCloseTo(8 * Math.sqrt(point.output()), withinPercentage(1));
      assertThat(point.model().gain()).isCloseTo(gain, withinPercentage(6));
      assertThat(point.model().lag())
          .isCloseTo(gain * area.applyAsDouble(point.output()), withinPercentage(8));
    }
    assertThat(fit.notes()).anyMatch(note -> note.contains("--schedule"));
  }

  /** The flow u sets the dead time 300 / u, the lag 600 / u and the rest 1500 / u. */
  @Test
  void aFlowThatCarriesTheSignalShortensTheDeadTime() {
    Fit fit = fit((y, u) -> (1500 - u * y) / 600, 60, u -> 300 / u, 130, 25, 40, 70, 100, 55, 25);
    assertThat(fit.findings().localModels()).hasSizeGreaterThan(3);
    for (LocalModel point : fit.findings().localModels()) {
      double flow = 1500 / point.output();
      assertThat(point.model().gain()).isCloseTo(-1500 / flow / flow, withinPercentage(8));
      assertThat(point.model().delay()).isCloseTo(300 / flow, within(0.7));
    }
  }

  @Test
  void aLinearProcessGetsNoSchedule() {
    Fit fit = fit((y, u) -> (u - y) / 15, 20, u -> 3, 80, 20, 40, 60, 80);
    assertThat(fit.findings().localModels()).isEmpty();
    assertThatThrownBy(() -> FITTER.scheduleFile(fit, TuningOptions.USUAL))
        .hasMessageContaining("does not show the process changing");
  }

  private static LocalModel point(double output, double doubt) {
    ProcessModel model = new ProcessModel(ModelType.FIRST_ORDER, 1, 10, 0, 1);
    return new LocalModel(0, output, model, new Range(1 / doubt, doubt), Range.exactly(1));
  }

  @Test
  void anUnsureEndIsLeftOutAndAnUnsureMiddleLeavesNoSchedule() {
    var end = new SchedulePoints(List.of(point(1, 3), point(2, 1.1), point(3, 1.1)));
    assertThat(end.objection()).isEmpty();
    assertThat(end.caveat()).contains("at an output of 1, so", "from 2 to 3 only");
    assertThat(new SchedulePoints(List.of(point(1, 1.1), point(2, 3), point(3, 1.1))).objection())
        .hasValueSatisfying(text -> assertThat(text).contains("at an output of 2;"));
  }

  /** The expected Ms is that of each model's own transfer function. */
  @Test
  void theEquationsActAsTheModelAtEachPoint() {
    List<LocalModel> points =
        List.of(inverse(10, -2, 12, 2), inverse(14, -1.2, 20, 3.5), inverse(20, -0.9, 25, 6));
    CurvedPlant plant = new CurvedPlant(points, 0);
    Gains gains = new Gains(-0.3, -0.012, 0);
    for (LocalModel point : points) {
      String text =
          """
          plant = { type = "ode", output = "y", delay = %s, parameters = { doubt = 0 }, states = { %s } }
          controller = { terms = "pi" }
          experiment = { initial = { y = %s, u = "steady" }, setpoint = %3$s, load = 0.1, horizon = 100 }
          cost = { type = "iae" }
          """
              .formatted(
                  plant.delay().max(), plant.states().strip().replace("\n", ", "), point.output());
      Optional<Double> ms =
          TUNER.study(Problem.parse("curved", text)).margins(gains).map(each -> each.ms());
      var own = new OpenLoop(point.model().transferFunction(), Controller.ideal(false));
      assertThat(ms.orElseThrow()).isCloseTo(own.margins(gains).ms(), withinPercentage(0.2));
    }
  }

  @Test
  void theLongestEquationsAreWithinTheLimitOnAFormula() {
    List<LocalModel> points =
        IntStream.range(0, 12)
            .mapToObj(i -> inverse(-12345 + 1111 * i, -77.7 * (2 + i % 3), 9 + i * i, 1 + i % 4))
            .map(
                each ->
                    new LocalModel(
                        each.input(),
                        each.output(),
                        each.model(),
                        new Range(
                            each.gain().min() * (1 + each.model().delay() / 9), each.gain().max()),
                        each.delay()))
            .toList();
    assertThat(new CurvedPlant(points, 0).states().lines()).allMatch(line -> line.length() < 2000);
  }

  private static LocalModel inverse(double output, double gain, double lag, double delay) {
    var factors = Map.of("zero", -lag / 4, "lag2", 2.0);
    ProcessModel model = new ProcessModel(ModelType.SECOND_ORDER, gain, lag, 1.3, delay, factors);
    return new LocalModel(50 - output, output, model, Range.exactly(gain), Range.exactly(delay));
  }
}
