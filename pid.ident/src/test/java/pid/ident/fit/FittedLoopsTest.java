package pid.ident.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static pid.fixtures.logs.LoggedRig.steps;
import static pid.ident.Tuners.TUNER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import pid.core.ident.FitOptions;
import pid.core.ident.Fitter;
import pid.core.ident.LogOptions;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.TuningOptions;
import pid.core.linear.OpenLoop;
import pid.core.loop.Controller;
import pid.core.network.NetworkReview;
import pid.core.tuning.Problem;
import pid.fixtures.logs.LoggedRig;
import pid.fixtures.logs.LoggedRig.Tag;
import pid.fixtures.logs.TrueProcess;
import pid.logs.table.FileLogReader;

/** Fits networks and schedules, tunes the files as written, and tries the gains on the truth. */
@EnabledIfEnvironmentVariable(named = "PID_SLOW_TESTS", matches = ".+")
class FittedLoopsTest {
  private static final Fitter FITTER = new LeastSquaresFitter();

  @TempDir Path folder;

  private static List<String> rows(TrueProcess reflux, TrueProcess steam, int seed, Tag... tags) {
    LoggedRig rig = new LoggedRig(reflux, 1, 400);
    rig.crossing = steam;
    rig.byHand = steps(20, 1, 220, 0);
    rig.other = steps(120, 1, 320, 0);
    rig.noise = 0.05;
    return rig.rows(List.of(tags), new SplittableRandom(seed));
  }

  private Recording read(List<String> lines, String output, String... others) throws IOException {
    Map<Role, String> columns = Map.of(Role.INPUT, "2", Role.OUTPUT, output);
    LogOptions usual = LogOptions.needing(Role.INPUT);
    return new FileLogReader()
        .read(
            Files.write(folder.resolve("log.csv"), lines),
            new LogOptions(usual.needed(), usual.wanted(), columns, Map.of(), List.of(others)));
  }

  /** The column of Wood and Berry (1973). */
  @Test
  void theGainsForALoggedColumnKeepTheirLimitsOnTheTrueOne() throws IOException {
    List<String> top =
        rows(
            TrueProcess.lags(12.8, 1, 16.7),
            TrueProcess.lags(-18.9, 3, 21),
            1,
            Tag.TIME,
            Tag.INPUT,
            Tag.OTHER,
            Tag.OUTPUT);
    List<String> bottom =
        rows(TrueProcess.lags(6.6, 7, 10.9), TrueProcess.lags(-19.4, 3, 14.4), 2, Tag.OUTPUT);
    List<String> lines = new ArrayList<>(List.of("time,reflux,steam,top,bottom"));
    for (int i = 0; i < top.size(); i++) {
      lines.add(top.get(i) + "," + bottom.get(i));
    }
    List<Recording> logs = List.of(read(lines, "top", "steam"), read(lines, "bottom", "steam"));
    String file = FITTER.problemFile(FITTER.fitMatrix(logs, FitOptions.AUTO), TuningOptions.USUAL);
    Problem fitted = Problem.parse("fitted", file);
    NetworkReview tuned = TUNER.network(fitted).tune(trial -> {}).best().orElseThrow();
    Problem truth =
        Problem.parse("true", file.replace("ms = 1.6", "ms = 1.7"))
            .with(
                "plant",
                Map.of(
                    "type", "transfer-matrix",
                    "inputs", List.of("reflux", "steam"),
                    "outputs",
                        Map.of(
                            "top",
                                Map.of(
                                    "reflux",
                                    "12.8*exp(-s)/(16.7*s + 1)",
                                    "steam",
                                    "-18.9*exp(-3*s)/(21*s + 1)"),
                            "bottom",
                                Map.of(
                                    "reflux",
                                    "6.6*exp(-7*s)/(10.9*s + 1)",
                                    "steam",
                                    "-19.4*exp(-3*s)/(14.4*s + 1)"))));
    assertThat(tuned.passed()).isTrue();
    assertThat(TUNER.network(truth).review(tuned.controllers()).passed()).isTrue();
  }

  /** The output is 5 exp(u / 30), so the true gain at an output y is y / 30. */
  @Test
  void aScheduleForAnEqualPercentageValveKeepsItsMsAtEachPoint() throws IOException {
    LoggedRig rig = new LoggedRig(TrueProcess.lags(1, 4, 20), 1, 800);
    rig.byHand = steps(200, 20, 400, 40, 600, 60);
    rig.valve = input -> 5 * Math.expm1(input / 30);
    rig.restingOutput = 5;
    rig.noise = 0.03;
    List<String> rows = rig.rows(List.of(Tag.TIME, Tag.INPUT, Tag.OUTPUT), new SplittableRandom(1));
    var fit =
        FITTER.fit(
            read(Stream.concat(Stream.of("time,valve,flow"), rows.stream()).toList(), "flow"),
            FitOptions.AUTO);
    assertThat(fit.notes()).anyMatch(note -> note.contains("--schedule"));
    var study =
        TUNER.schedule(Problem.parse("fitted", FITTER.scheduleFile(fit, TuningOptions.USUAL)));
    var schedule = study.tune(progress -> {}).best().orElseThrow().schedule();
    for (double at : study.points()) {
      var truth =
          new OpenLoop(
              TrueProcess.lags(at / 30, 4, 20).transferFunction(0), Controller.ideal(false));
      assertThat(truth.margins(schedule.at(at)).ms()).isBetween(1.35, 1.7);
    }
  }

  /** Steps the inflow of the tank of examples/cone.toml, and logs its level every 2 s. */
  private Recording cone(int hold, double... inflows) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    DoubleUnaryOperator input = t -> inflows[(int) Math.max(0, t / hold)];
    List<String> lines = new ArrayList<>(List.of("time,inflow,level"));
    double flow = inflows[0];
    double level = flow * flow / 100;
    for (int tick = 0; tick < 20 * hold * inflows.length; tick++) {
      double t = tick / 20.0;
      if (tick % 40 == 0) {
        lines.add(t + "," + input.applyAsDouble(t) + "," + random.nextGaussian(level, 0.02));
      }
      level += (flow - 10 * Math.sqrt(level)) / area(level) / 20;
      flow += (input.applyAsDouble(t - 2) - flow) / 3 / 20;
    }
    return read(lines, "level");
  }

  private static double area(double level) {
    return Math.PI * Math.pow(0.3 * level, 2);
  }

  /** At a level h the tank's gain is sqrt(h) / 5, and its lag is that times the area. */
  @Test
  void aScheduleForAConicalTankKeepsItsMsOverTheRange() throws IOException {
    var fit = FITTER.fit(cone(1200, 56, 48, 40, 32), FitOptions.AUTO);
    var study =
        TUNER.schedule(Problem.parse("fitted", FITTER.scheduleFile(fit, TuningOptions.USUAL)));
    var schedule = study.tune(progress -> {}).best().orElseThrow().schedule();
    for (double level = 10.5; level < 31; level++) {
      double gain = Math.sqrt(level) / 5;
      var tank = TrueProcess.lags(gain, 2, gain * area(level), 3).transferFunction(0);
      assertThat(new OpenLoop(tank, Controller.ideal(false)).margins(schedule.at(level)).ms())
          .isBetween(1.3, 1.6);
    }
  }
}
