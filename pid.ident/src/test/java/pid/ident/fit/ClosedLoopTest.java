package pid.ident.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.ident.Fit;
import pid.core.ident.FitOptions;
import pid.core.ident.Fitter;
import pid.core.ident.Recording;
import pid.core.ident.Role;

/** Every expected value is a parameter of the difference equations that made the log. */
class ClosedLoopTest {
  private static final int ROWS = 900;

  private final Fitter fitter = new LeastSquaresFitter();

  /** The process 2 exp(-3 s) / (lag s + 1) under PID, both updated each second. */
  private static final class Rig {
    Gains gains = new Gains(0.8, 0.04, 0);
    double lag = 20;
    double stiction;
    double limit = Double.POSITIVE_INFINITY;
    DoubleUnaryOperator setpoint = t -> 0;
    DoubleUnaryOperator load = t -> 0;
    IntPredicate manual = row -> false;
    DoubleUnaryOperator byHand = t -> 0;

    Recording run(boolean logsSetpoint) {
      Random random = new Random(1);
      double[] u = new double[ROWS];
      double[] y = new double[ROWS];
      double[] r = new double[ROWS];
      double[] valve = new double[ROWS];
      double state = 0;
      for (int i = 2; i < ROWS; i++) {
        r[i] = setpoint.applyAsDouble(i);
        y[i] = state + 0.01 * random.nextGaussian();
        double error = r[i] - y[i];
        double change =
            gains.kp() * (error - r[i - 1] + y[i - 1])
                + gains.ki() * error
                - gains.kd() * (y[i] - 2 * y[i - 1] + y[i - 2]);
        u[i] = Math.min(limit, u[i - 1] + (manual.test(i) ? byHand.applyAsDouble(i) : change));
        valve[i] = Math.abs(u[i] - valve[i - 1]) > stiction ? u[i] : valve[i - 1];
        state +=
            -Math.expm1(-1 / lag)
                * (2 * (valve[Math.max(0, i - 3)] + load.applyAsDouble(i)) - state);
      }
      Recording log = Logs.of(Logs.seconds(ROWS), u, y);
      return logsSetpoint ? Logs.with(log, Role.SETPOINT, r) : log;
    }
  }

  private Fit fit(Recording log) {
    return fitter.fit(log, FitOptions.AUTO);
  }

  @ParameterizedTest
  @CsvSource({"true, 60", "false, 60", "true, 0", "false, 0"})
  void feedbackAloneIsRefusedWithTheTestToRun(boolean logsSetpoint, double period) {
    Rig rig = new Rig();
    rig.load = period > 0 ? t -> Math.sin(2 * Math.PI * t / period) : Logs.step(300, 2);
    assertThatThrownBy(() -> fit(rig.run(logsSetpoint)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "feedback alone", "kp 0.8, ki 0.04", "step the setpoint by about", "hold it for")
        .hasMessageNotContainingAny("sticky", "in manual");
  }

  @Test
  void aSetpointMoveThatDrownsInDisturbancesIsNoTest() {
    Rig rig = new Rig();
    rig.load = t -> Math.sin(t / 10);
    rig.setpoint = Logs.step(400, 0.05);
    assertThatThrownBy(() -> fit(rig.run(true))).hasMessageContaining("feedback alone");
  }

  @Test
  void theUserMayVouchForAnOpenLoop() {
    Rig rig = new Rig();
    rig.load = t -> Math.sin(t / 10);
    FitOptions vouched = new FitOptions(FitOptions.AUTO.type(), FitOptions.AUTO.pinned(), true);
    assertThat(fitter.fit(rig.run(false), vouched).inService()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5})
  void aSetpointStepGivesTheProcessAndTheGainsInService(double kd) {
    Rig rig = new Rig();
    rig.gains = new Gains(0.8, 0.04, kd);
    rig.setpoint = Logs.step(200, 3);
    Fit fit = fit(rig.run(true));
    assertThat(fit.model().gain()).isCloseTo(2, withinPercentage(2));
    assertThat(fit.inService().orElseThrow().minus(rig.gains).norm()).isLessThan(1e-6);
    assertThat(fit.warnings()).isEmpty();
    assertThat(fitter.problemFile(fit)).contains("in_service = { kp = 0.8, ki = 0.04, kd = ");
  }

  @ParameterizedTest
  @CsvSource({"-1, 1", "0, 1", "4, 2"})
  void aTestInManualIsFittedWithoutTheFeedbackAroundIt(double manualCode, double automaticCode) {
    Rig rig = new Rig();
    rig.load = t -> t < 250 || t > 650 ? 2 * Math.sin(t / 10) : 0;
    rig.manual = row -> row >= 400 && row < 600;
    rig.byHand = t -> t == 450 ? 1 : 0;
    double[] modes = new double[ROWS];
    Arrays.setAll(modes, row -> rig.manual.test(row) ? manualCode : automaticCode);
    Fit fit = fit(Logs.with(rig.run(true), Role.MODE, modes));
    assertThat(fit.log().size()).isEqualTo(200);
    assertThat(fit.model().gain()).isCloseTo(2, withinPercentage(2));
    assertThat(fit.inService().orElseThrow().kp()).isCloseTo(0.8, withinPercentage(1));
  }

  @Test
  void aStickyValvesLimitCycleIsNamed() {
    Rig rig = withStickyValve();
    rig.load = t -> 0.5;
    assertThatThrownBy(() -> fit(rig.run(true)))
        .hasMessageContainingAll("feedback alone", "sticky valve");
  }

  @Test
  void aStickyValveIsNamedInASetpointTestToo() {
    Rig rig = withStickyValve();
    rig.setpoint = Logs.step(100, 9);
    assertThat(fit(rig.run(true)).warnings()).anyMatch(warning -> warning.contains("sticky"));
  }

  private static Rig withStickyValve() {
    Rig rig = new Rig();
    rig.gains = new Gains(0.1, 0.02, 0);
    rig.lag = 2;
    rig.stiction = 1;
    return rig;
  }

  @Test
  void aSaturatedInputIsNamed() {
    Rig rig = new Rig();
    rig.setpoint = t -> t > 100 && t < 400 ? 5 : 0;
    rig.limit = 2;
    Fit fit = fit(rig.run(true));
    assertThat(fit.warnings())
        .anyMatch(warning -> warning.contains("saturated") && warning.contains("at 2;"));
    assertThat(fit.model().gain()).isCloseTo(2, withinPercentage(2));
  }

  @Test
  void anActuatorThatClipsTheLoggedInputIsNamed() {
    double[] times = Logs.seconds(600);
    DoubleUnaryOperator input = t -> 20 * Math.floor(t / 100);
    double[] output =
        Logs.respond(times, t -> Math.min(60, input.applyAsDouble(t)), Logs.firstOrder(1, 15, 4));
    assertThat(fit(Logs.of(times, input, Logs.noisy(output, 0.2, 0, 1))).warnings())
        .anyMatch(
            warning ->
                warning.contains("1 for inputs from 40 to 60")
                    && warning.contains("60 at 80, 60 at 100"));
  }

  @ParameterizedTest
  @CsvSource({"sine, 0.1", "chirp, 0", "chirp, 0.1", "stairs, 0.01", "random, 0.05", "ramp, 0.1"})
  void aBusyTestSignalIsNotTakenForFeedback(String signal, double noise) {
    double[] levels = new Random(2).doubles(600).toArray();
    DoubleUnaryOperator input =
        switch (signal) {
          case "sine" -> t -> Math.sin(t / 12);
          case "chirp" -> t -> Math.sin(t * t / 4000);
          case "stairs" -> t -> Math.abs(Math.floor(t / 10) % 20 - 10);
          case "ramp" -> t -> Math.max(0, t - 100) / 50;
          default -> t -> levels[(int) t];
        };
    double[] times = Logs.seconds(600);
    double[] output = Logs.noisy(Logs.respond(times, input, Logs.firstOrder(2, 3, 0)), noise, 0, 1);
    Fit fit = fit(Logs.with(Logs.of(times, input, output), Role.SETPOINT, new double[600]));
    assertThat(fit.inService()).isEmpty();
    assertThat(fit.rSquared()).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {360, 2 * Math.PI, 4096})
  void anAngleThatWrapsIsUnwrapped(double turn) {
    double[] times = Logs.seconds(300);
    double[] angle = Logs.respond(times, Logs.step(30, 10), Logs.ramp(turn / 500, 8, 2));
    Arrays.setAll(angle, i -> angle[i] % turn);
    Fit fit = fit(Logs.of(times, Logs.step(30, 10), angle));
    assertThat(fit.model().gain()).isCloseTo(turn / 500, withinPercentage(0.1));
    assertThat(fit.allWarnings()).anyMatch(warning -> warning.contains("wraps"));
  }

  @Test
  void anOutputThatOnlySwitchesIsNoAngle() {
    double[] times = Logs.seconds(300);
    DoubleUnaryOperator relay = t -> Math.floor(t / 25) % 2;
    double[] output =
        Logs.noisy(Logs.respond(times, relay, Logs.firstOrder(358, 0.01, 2.5)), 0.2, 0, 1);
    assertThat(fit(Logs.of(times, relay, output)).log().warnings()).isEmpty();
  }

  @Test
  void aProcessThatWasWarmingUpIsNamedAndKeepsItsModel() {
    double[] times = Logs.seconds(400);
    double[] output = Logs.respond(times, Logs.step(60, 10), Logs.firstOrder(2, 60, 5));
    Arrays.setAll(output, i -> output[i] - 15 * Math.exp(-i / 60.0));
    Fit fit = fit(Logs.of(times, Logs.step(60, 10), Logs.noisy(output, 0.05, 0, 1)));
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("warming up"));
    assertThat(fit.model().gain()).isCloseTo(2, withinPercentage(2));
  }
}
