package pid.ident.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static pid.fixtures.logs.LoggedRig.Tag.AMBIENT;
import static pid.fixtures.logs.LoggedRig.Tag.IDLE;
import static pid.fixtures.logs.LoggedRig.Tag.INPUT;
import static pid.fixtures.logs.LoggedRig.Tag.OUTPUT;
import static pid.fixtures.logs.LoggedRig.Tag.SETPOINT;
import static pid.fixtures.logs.LoggedRig.Tag.TIME;
import static pid.fixtures.logs.LoggedRig.steps;
import static pid.ident.Tuners.TUNER;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import pid.core.Gains;
import pid.core.Range;
import pid.core.ident.Fit;
import pid.core.ident.Fitter;
import pid.core.ident.ModelType;
import pid.core.ident.TuningOptions;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.fixtures.logs.LogVerdict;
import pid.fixtures.logs.LoggedRig;
import pid.fixtures.logs.LoggedRig.Tag;
import pid.fixtures.logs.TrueProcess;
import pid.logs.table.FileLogReader;

/** One log of each kind that is easy to get wrong. Every expected value is one of its rig's. */
@EnabledIfEnvironmentVariable(named = "PID_SLOW_TESTS", matches = ".+")
class LogCasesTest {

  private static List<String> lines(LoggedRig rig, String header, Tag... columns) {
    List<String> lines = new ArrayList<>(rig.rows(List.of(columns), new SplittableRandom(1)));
    lines.add(0, header);
    return lines;
  }

  private static LogVerdict verdict(List<String> lines) {
    return new LogVerdict(TUNER, new LeastSquaresFitter(), new FileLogReader(), lines);
  }

  /** Takes a log the whole way, and checks the gains on the true process. */
  private static LogVerdict tuned(LoggedRig rig, String header, Tag... columns) {
    LogVerdict verdict = verdict(lines(rig, header, columns));
    assertThat(verdict.ms(rig.process.transferFunction(0))).isLessThan(1.85);
    return verdict;
  }

  private static LogVerdict tuned(LoggedRig rig) {
    return rig.gains.norm() > 0
        ? tuned(rig, "time,SP,PV,OP", TIME, SETPOINT, OUTPUT, INPUT)
        : tuned(rig, "time,heater,temperature", TIME, INPUT, OUTPUT);
  }

  private static LoggedRig oven() {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(0.6, 10, 100), 1, 600);
    rig.byHand = steps(20, 50);
    rig.restingOutput = 22;
    rig.noise = 0.1;
    return rig;
  }

  @Test
  void aDoubleIntegratorGetsADerivative() {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(4.4, 0.1).over(0, 0, 1), 0.1, 100);
    rig.gains = new Gains(0.1, 0, 0.15);
    rig.filter = 0.3;
    double[] pushes = new SplittableRandom(3).doubles(101, -0.02, 0.02).toArray();
    rig.byHand = time -> pushes[(int) time];
    rig.load = 0.002;
    rig.noise = 0.0005;
    LogVerdict verdict = tuned(rig, "time,input,output", TIME, INPUT, OUTPUT);
    assertThat(verdict.fit().model().type()).isEqualTo(ModelType.DOUBLE_INTEGRATING);
    assertThat(verdict.fit().model().gain()).isCloseTo(4.4, withinPercentage(5));
  }

  @Test
  void aSlowTailLeavesTheDeadTime() {
    TrueProcess process = TrueProcess.lags(1.95, 0.125, 0.6, 0.14).plus(0.33, 7).plus(0.17, 70);
    LoggedRig rig = new LoggedRig(process, 0.025, 160);
    rig.byHand = steps(5, 4);
    rig.noise = 0.02;
    assertThat(tuned(rig).fit().model().delay()).isCloseTo(0.125, withinPercentage(10));
  }

  @Test
  void anUnstablePlantIsFoundFromSetpointSteps() {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(-1500, 0).over(-2100, 0, 1), 0.003, 6);
    rig.gains = new Gains(-3, -12, -0.05);
    rig.restingInput = 3.5;
    rig.limits = new Range(0, 10);
    rig.setpoint = steps(1.5, -1, 3, 0, 4.5, 1);
    rig.noise = 0.015;
    Fit fit = tuned(rig).fit();
    assertThat(fit.model().factors().get("growth"))
        .isCloseTo(1 / Math.sqrt(2100), withinPercentage(3));
    assertThat(fit.model().gain()).isCloseTo(-1500.0 / 2100, withinPercentage(3));
    assertThat(fit.allNotes()).noneMatch(note -> note.contains("steps of the input"));
  }

  @Test
  void aRoutineWeekGetsNoGainsAndItsJumpIsNamed() {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(2.2, 0, 100), 300, 604_800);
    rig.restingInput = 34;
    rig.byHand = time -> 0.4 * Math.sin(time / 7000) + steps(590_000, 2.5).applyAsDouble(time);
    rig.drift = steps(400_200, 20);
    rig.load = 0.3;
    rig.loadTime = 3000;
    rig.noise = 0.15;
    assertThat(verdict(lines(rig, "time,valve,flow", TIME, INPUT, OUTPUT)).refusal())
        .contains("no test", "jumps by", "at 400200 s");
  }

  @Test
  void aHeaterThatIsOnAtTheFirstRowWasStepped() {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(300, 2, 400, 40), 1, 1500);
    rig.byHand = steps(0, 1, 150, 0, 170, 1, 260, 0, 280, 1, 500, 0);
    rig.noise = 0.3;
    LogVerdict verdict = tuned(rig);
    assertThat(verdict.fit().model().gain()).isCloseTo(300, withinPercentage(1));
    assertThat(verdict.fit().allWarnings()).isEmpty();
    assertThat(verdict.gains().orElseThrow().kp()).isCloseTo(0.023, withinPercentage(10));
  }

  @Test
  void aWarmUpIsNamedWithTheWindowThatAvoidsIt() {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(0.2355, 0, 58), 1, 820);
    rig.restingInput = 30;
    rig.byHand = steps(250, 10);
    rig.drift = time -> -5.3 * Math.exp(-time / 45);
    rig.noise = 0.1;
    Fit fit = tuned(rig).fit();
    assertThat(fit.model().gain()).isCloseTo(0.2355, withinPercentage(3));
    assertThat(fit.allWarnings()).singleElement().asString().contains("warming up", "--from");
  }

  @Test
  void theGainsInServiceSurviveAFilterAndSaturation() {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(2.2, 0.11, 0.6, 0.14), 0.01, 30);
    rig.gains = new Gains(1, 2, 0.2);
    rig.filter = 0.02;
    rig.restingInput = 2.2;
    rig.limits = new Range(0, 6);
    rig.setpoint = steps(5.7, 5);
    rig.noise = 0.02;
    Fit fit = tuned(rig).fit();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("saturated"));
    assertThat(fit.inService().orElseThrow().minus(rig.gains).norm()).isLessThan(0.05);
  }

  @Test
  void twoLikeLagsWithAWobbleAreNotTunedTimidly() {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(5, 0, 170, 180), 0.5, 720);
    rig.byHand = steps(30, 30);
    rig.drift = time -> 0.8 * Math.sin(time / 30);
    rig.sensor = output -> Math.rint(4 * output) / 4;
    rig.noise = 0.15;
    LogVerdict verdict = tuned(rig);
    assertThat(verdict.gains().orElseThrow().kp()).isGreaterThan(0.4);
    assertThat(verdict.fit().findings().resolution()).isEqualTo(0.25);
    assertThat(verdict.fit().findings().noise()).isCloseTo(0.15, withinPercentage(10));
  }

  @Test
  void aFlowThatSettlesWithinARowIsAllowedTwoRowsAtMost() {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(2.2, 0, 8), 60, 60_000);
    SplittableRandom random = new SplittableRandom(2);
    rig.byHand = time -> 2 * Math.sin(time / 9000) + 0.5 * random.nextGaussian();
    rig.noise = 0.4;
    Fit fit = tuned(rig).fit();
    assertThat(fit.model().gain()).isCloseTo(2.2, withinPercentage(3));
    assertThat(fit.ranges().get("delay").max()).isLessThan(120);
    assertThat(fit.notes())
        .anyMatch(note -> note.contains("times gentler") && note.contains("rows"));
  }

  @Test
  void aRisingGainIsNamedWithItsValues() {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(1, 0.01).over(1, 0.07, 0.01), 0.01, 9.5);
    rig.byHand = steps(0.3, 15, 3, 27, 6, 20);
    rig.valve = input -> input == 15 ? 7 : input == 20 ? 18 : input == 27 ? 45 : 0;
    rig.noise = 0.02;
    Fit fit = verdict(lines(rig, "time,motor,angle", TIME, INPUT, OUTPUT)).fit();
    assertThat(fit.model().damping()).isCloseTo(0.35, withinPercentage(5));
    assertThat(fit.warnings()).singleElement().asString().contains("7 at 15, 18 at 20, 45 at 27");
    assertThat(fit.ranges().get("gain").max()).isGreaterThanOrEqualTo(3.85);
  }

  @Test
  void anAngleWrapsAndItsLoggerPauses() {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(1, 0).over(0, 1), 0.01, 15);
    rig.byHand = steps(0, 800, 5, 60, 8, -30, 11, 0);
    rig.sensor = angle -> angle - 360 * Math.floor(angle / 360);
    rig.noise = 0.03;
    List<String> lines = lines(rig, "time_s,input_deg_s,angle_deg", TIME, INPUT, OUTPUT);
    lines.removeIf(line -> line.matches("(2|5|8|11)[.,].*"));
    LogVerdict verdict = verdict(lines);
    assertThat(verdict.fit().model().type()).isEqualTo(ModelType.INTEGRATING);
    assertThat(verdict.fit().model().gain()).isCloseTo(1, withinPercentage(1));
    assertThat(verdict.ms(rig.process.transferFunction(0))).isLessThan(1.85);
  }

  @Test
  void anAmbientAndAnIdleColumnAreLeftAlone() {
    Fit fit =
        tuned(
                oven(),
                "Zeit,Raumtemperatur,Solltemperatur,Temperatur Ofen,Heizung",
                TIME,
                AMBIENT,
                IDLE,
                OUTPUT,
                INPUT)
            .fit();
    assertThat(fit.model().gain()).isCloseTo(0.6, withinPercentage(1));
    assertThat(fit.model().lag()).isCloseTo(100, withinPercentage(1));
    assertThat(fit.model().delay()).isCloseTo(10, withinPercentage(5));
  }

  /** Under PI, an integrator k/s has a damping of kp sqrt(k / ki) / 2. */
  @Test
  void averagingControlUsesItsBandAndDoesNotCycle() {
    LoggedRig tank = new LoggedRig(TrueProcess.lags(0.02, 5, 4).over(0, 1), 1, 200);
    tank.byHand = steps(30, 10);
    tank.noise = 0.05;
    Fitter fitter = new LeastSquaresFitter();
    double band = 100;
    TuningOptions averaging =
        new TuningOptions(
            1.6, OptionalDouble.empty(), Optional.empty(), true, OptionalDouble.of(band));
    Result result =
        TUNER.tune(Problem.parse("tank", fitter.problemFile(tuned(tank).fit(), averaging))).await();
    Gains gains = result.best().orElseThrow().gains();
    assertThat(result.requirements()).isNotEmpty().allMatch(check -> check.met());
    assertThat(gains.kp()).isCloseTo(0.8 * 10 / band, withinPercentage(10));
    assertThat(gains.kp() * Math.sqrt(0.02 / gains.ki()) / 2).isBetween(0.7, 1.1);
  }
}
