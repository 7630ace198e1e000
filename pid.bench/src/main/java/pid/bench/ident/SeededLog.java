package pid.bench.ident;

import static pid.bench.ident.LoggedRig.steps;
import static pid.fixtures.Draws.between;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pid.bench.ident.LoggedRig.Tag;
import pid.core.Gains;
import pid.core.Range;

/** A simulated test of a process, with one kind of trouble, and columns as they come. */
final class SeededLog {
  /** Seeds take the kinds in turn. */
  enum Kind {
    /** A step on a row, ten rows or more to the dead time, and noise of 0.1 to 0.5%. */
    CLEAN,
    /** White noise and a disturbance, each of up to 15% of the response. */
    NOISE,
    /** A warm-up or a ramp, of up to 60% of the response. */
    DRIFT,
    /** Rows up to four dead times apart, with the step between two. */
    COARSE,
    /** A PI loop with disturbances, coarse rows and a setpoint step. */
    FEEDBACK,
    /** The same with no step, so that the one right answer is to refuse it. */
    FEEDBACK_ALONE,
    /** A filtered PID whose output stays at a limit for a while. */
    SATURATED,
    DOUBLE_INTEGRATOR,
    UNSTABLE,
    INVERSE_RESPONSE,
    SLOW_TAIL,
    RINGING,
    ON_AT_FIRST_ROW,
    /** Three steps through a valve whose slope grows up to threefold. */
    VARYING_GAIN,
    SECOND_INPUT,
    /** Nobody moves the valve, which wanders a little, and the meter jumps. No test. */
    ROUTINE
  }

  private static final double STEP = 10;
  private static final int STEPS_TO_DEAD_TIME = 40;

  private static final List<Map<Tag, String>> HEADINGS =
      List.of(
          names("time", "OP", "PV", "SP", "fan", "ambient", "spare"),
          names(
              "Time (s)",
              "heater",
              "temperature",
              "setpoint",
              "heater 2",
              "room temperature",
              "heater 3"),
          names("Aika", "Ohjaus", "Mittaus", "Asetus", "Puhallin", "Huone", "Vara"),
          Map.of());

  final Kind kind;
  final LoggedRig rig;

  /** The greatest factor on the process's gain, and the reciprocal of the least. */
  double steepest = 1;

  private final SplittableRandom random;
  private final double gain;
  private final double lag;
  private double start;

  SeededLog(int seed) {
    random = new SplittableRandom(seed);
    kind = Kind.values()[seed % Kind.values().length];
    lag = between(random, 5, 500);
    gain = between(random, 0.2, 5) * (random.nextInt(5) == 0 ? -1 : 1);
    rig = rig(process());
    addTrouble(STEP * rig.process.reach());
  }

  private static Map<Tag, String> names(String... inOrder) {
    Iterator<String> names = List.of(inOrder).iterator();
    return Stream.of(Tag.values()).collect(Collectors.toMap(tag -> tag, tag -> names.next()));
  }

  boolean holdsTest() {
    return kind != Kind.FEEDBACK_ALONE && kind != Kind.ROUTINE;
  }

  private TrueProcess process() {
    double brief = lag * between(random, 0.05, 0.3);
    return switch (kind) {
      case DOUBLE_INTEGRATOR ->
          TrueProcess.lags(gain / (400 * brief * brief), brief, brief / 2).over(0, 0, 1);
      case UNSTABLE -> TrueProcess.lags(gain, brief / 3, brief / 6).over(-1, lag);
      case INVERSE_RESPONSE ->
          TrueProcess.lags(gain, brief, lag, lag / 2).withZero(-lag * between(random, 0.2, 1));
      case SLOW_TAIL ->
          TrueProcess.lags(gain, brief, lag, lag / 4)
              .plus(gain * between(random, 0.1, 0.4), lag * between(random, 8, 30));
      case RINGING ->
          TrueProcess.lags(gain, brief).over(1, 2 * lag * between(random, 0.1, 0.5), lag * lag);
      case ON_AT_FIRST_ROW, VARYING_GAIN, SECOND_INPUT, SATURATED, ROUTINE ->
          TrueProcess.lags(gain, brief, lag, lag * between(random, 0.05, 0.5));
      default -> TrueProcess.draw(random, gain, lag);
    };
  }

  private LoggedRig rig(TrueProcess process) {
    double rowsToDeadTime =
        switch (kind) {
          case CLEAN -> between(random, 10, 20);
          case COARSE -> between(random, Math.max(0.25, 2 * process.delay() / process.pace()), 2.5);
          case FEEDBACK, FEEDBACK_ALONE, ROUTINE -> between(random, 0.5, 5);
          default -> between(random, 2, 10);
        };
    int scans = (int) Math.rint(STEPS_TO_DEAD_TIME / rowsToDeadTime);
    double row = scans * process.delay() / STEPS_TO_DEAD_TIME;
    double pace =
        switch (kind) {
          case FEEDBACK, FEEDBACK_ALONE, ROUTINE -> 6 * process.pace();
          case DOUBLE_INTEGRATOR, UNSTABLE -> 40 * process.delay();
          case SATURATED, VARYING_GAIN, SECOND_INPUT, RINGING -> 3 * process.pace();
          default -> process.pace();
        };
    double between = kind == Kind.CLEAN ? 0 : random.nextDouble();
    start = row * (Math.ceil(pace * between(random, 0.5, 2) / row) + between);
    double length =
        start
            + pace * between(random, 4, 7) * (kind == Kind.SLOW_TAIL ? between(random, 1, 15) : 1);
    LoggedRig made = new LoggedRig(process, row, length);
    made.scans = scans;
    made.restingInput = 40;
    made.restingOutput = 150;
    made.byHand = steps(start, STEP);
    made.loadTime = process.pace() * between(random, 0.2, 3);
    return made;
  }

  private void addTrouble(double response) {
    double span = rig.length - start;
    rig.noise =
        response
            * (kind == Kind.CLEAN ? between(random, 0.001, 0.005) : between(random, 0.003, 0.03));
    switch (kind) {
      case NOISE -> {
        rig.noise = response * between(random, 0.005, 0.15);
        rig.load = STEP * between(random, 0.01, 0.15);
      }
      case DRIFT -> {
        double size = response * random.nextDouble(-0.6, 0.6);
        double pace = rig.process.pace();
        rig.drift =
            random.nextBoolean()
                ? time -> -size * Math.expm1(-time / pace)
                : time -> size * time / rig.length;
      }
      case FEEDBACK, FEEDBACK_ALONE, SATURATED, DOUBLE_INTEGRATOR, UNSTABLE -> closeLoop(response);
      case ON_AT_FIRST_ROW -> {
        rig.restingInput = 0;
        rig.byHand = random.nextBoolean() ? steps(0, STEP) : steps(0, STEP, rig.length / 2, 0);
      }
      case VARYING_GAIN -> {
        steepest = Math.sqrt(between(random, 1.3, 3));
        double rate = 2 * Math.log(steepest) / (3 * STEP);
        rig.valve = input -> Math.expm1(rate * input) / rate / steepest;
        rig.byHand = steps(start, STEP, start + span / 3, 2 * STEP, start + 2 * span / 3, 3 * STEP);
      }
      case SECOND_INPUT -> {
        rig.crossing =
            TrueProcess.lags(gain * random.nextDouble(-1, 1), 0, lag * between(random, 0.5, 2));
        rig.byHand = steps(start, STEP, start + span / 2, 0);
        rig.other = steps(start + span * between(random, 0.02, 0.4), STEP, start + 0.8 * span, 0);
      }
      case ROUTINE -> {
        double pace = rig.process.pace();
        rig.byHand = time -> 0.02 * (Math.sin(time / pace) + Math.sin(time / (2.7 * pace)));
        rig.load = 1;
        rig.drift = steps(rig.length * between(random, 0.2, 0.8), response);
      }
      default -> {}
    }
  }

  /** The gains are SIMC's, detuned as gains in service are. */
  private void closeLoop(double response) {
    TrueProcess process = rig.process;
    double delay = process.delay();
    double move = response * between(random, 0.1, 1);
    rig.byHand = time -> 0;
    rig.load =
        STEP
            * between(
                random, 0.01, kind == Kind.FEEDBACK || kind == Kind.FEEDBACK_ALONE ? 0.15 : 0.02);
    if (kind == Kind.DOUBLE_INTEGRATOR) {
      double crossover = 1 / (delay * between(random, 6, 12));
      double kd = crossover / process.above().value(0);
      rig.gains = new Gains(kd * crossover / 3, kd * crossover * crossover / 40, kd);
      rig.filter = delay / 2;
      move = STEP / Math.abs(rig.gains.kp());
      rig.noise = move * between(random, 0.001, 0.005);
    } else if (kind == Kind.UNSTABLE) {
      double kp = lag / (gain * delay * between(random, 3, 4));
      rig.gains = new Gains(kp, kp / (25 * delay), 0);
      rig.noise = move * between(random, 0.002, 0.01);
    } else {
      double dominant = process.integrates() ? 0 : lag;
      double rest = process.integrates() ? process.pace() / 2 : process.pace() - 0.9 * lag;
      double slowness = between(random, 1.5, kind == Kind.SATURATED ? 2 : 6) * rest;
      double kp = (process.integrates() ? 1 : dominant) / (2 * process.above().value(0) * slowness);
      double integralTime = process.integrates() ? 8 * slowness : Math.min(dominant, 8 * slowness);
      rig.gains = new Gains(kp, kp / integralTime, 0);
    }
    if (kind == Kind.SATURATED) {
      move = response;
      rig.gains = new Gains(3 * rig.gains.kp(), 2 * rig.gains.ki(), 3 * rig.gains.kp() * delay);
      rig.filter = delay / 4;
      rig.noise /= 10;
      rig.limits = new Range(40 - 1.3 * STEP, 40 + 1.3 * STEP);
    }
    double back = kind == Kind.FEEDBACK ? rig.length : (start + rig.length) / 2;
    rig.setpoint = kind == Kind.FEEDBACK_ALONE ? time -> 0 : steps(start, move, back, 0);
  }

  /** Runs the test, and returns the file's lines. Call it once. */
  List<String> lines() {
    List<Tag> columns = new ArrayList<>(List.of(Tag.TIME, Tag.INPUT, Tag.OUTPUT));
    if (rig.gains.norm() > 0 && random.nextInt(4) > 0) {
      columns.add(Tag.SETPOINT);
    }
    if (kind == Kind.SECOND_INPUT) {
      columns.add(Tag.OTHER);
    }
    List.of(Tag.AMBIENT, Tag.IDLE).stream()
        .filter(any -> random.nextBoolean())
        .forEach(columns::add);
    Collections.shuffle(columns, new Random(random.nextLong()));
    // Of two inputs that both step, only the names can tell which one a controller will drive.
    Map<Tag, String> names =
        HEADINGS.get(random.nextInt(kind == Kind.SECOND_INPUT ? 1 : HEADINGS.size()));
    List<String> lines = new ArrayList<>(rig.rows(columns, random));
    if (!names.isEmpty()) {
      lines.add(0, columns.stream().map(names::get).collect(Collectors.joining(",")));
    }
    return lines;
  }
}
