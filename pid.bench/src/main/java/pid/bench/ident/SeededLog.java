package pid.bench.ident;

import static pid.bench.Draws.between;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import pid.core.Gains;
import pid.core.ident.Column;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;

/** A simulated test of a process, with one kind of trouble. */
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
    /** A PI loop with disturbances and coarse rows. One in four has no setpoint move. */
    FEEDBACK
  }

  private static final double STEP = 10;
  private static final double REST = 50;
  private static final int STEPS_TO_DEAD_TIME = 40;

  final Kind kind;
  final TrueProcess process;

  /** The seconds between rows. */
  final double row;

  private final SplittableRandom random;
  private final double step;
  private final double response;
  private final double start;
  private final double length;
  private final double noise;
  private final double disturbance;
  private final double setpointStep;

  SeededLog(int seed) {
    random = new SplittableRandom(seed);
    kind = Kind.values()[seed % Kind.values().length];
    process = TrueProcess.draw(random);
    step = process.delay() / STEPS_TO_DEAD_TIME;
    double rowsToDeadTime =
        switch (kind) {
          case CLEAN -> between(random, 10, 20);
          case NOISE, DRIFT -> between(random, 2, 10);
          case COARSE -> between(random, Math.max(0.25, 2 * process.delay() / process.pace()), 2.5);
          case FEEDBACK -> between(random, 0.5, 5);
        };
    row = step * Math.rint(STEPS_TO_DEAD_TIME / rowsToDeadTime);
    response = STEP * process.reach();
    double pace = process.pace() * (kind == Kind.FEEDBACK ? 6 : 1);
    start =
        row
            * (Math.ceil(pace * between(random, 0.5, 2) / row)
                + (kind == Kind.CLEAN ? 0 : random.nextDouble()));
    length = start + pace * between(random, 4, 7);
    noise =
        response
            * (kind == Kind.CLEAN
                ? between(random, 0.001, 0.005)
                : between(random, 0.005, kind == Kind.NOISE ? 0.15 : 0.03));
    disturbance = kind == Kind.NOISE || kind == Kind.FEEDBACK ? between(random, 0.01, 0.15) : 0;
    setpointStep =
        kind == Kind.FEEDBACK && random.nextInt(4) > 0 ? response * between(random, 0.1, 1) : 0;
  }

  /** Tells whether the log holds no test, so that the one right answer is to refuse it. */
  boolean isFeedbackAlone() {
    return kind == Kind.FEEDBACK && setpointStep == 0;
  }

  /** Runs the test. Call it once. */
  Recording record() {
    int every = (int) Math.rint(row / step);
    int rows = (int) (length / row);
    double[] outputs = new double[rows * every];
    double[] inputs = new double[rows * every];
    double[] states = new double[process.lags().size() + 1];
    double drift = kind == Kind.DRIFT ? response * random.nextDouble(-0.6, 0.6) : 0;
    boolean warming = random.nextBoolean();
    Gains inService = gainsInService();
    double keep = Math.exp(-step / (process.pace() * between(random, 0.2, 3)));
    double load = 0;
    double clean = 0;
    double integral = 0;
    for (int i = 0; i < inputs.length; i++) {
      double time = i * step;
      double trend = warming ? -Math.expm1(-time / process.pace()) : time / length;
      double output = clean + drift * trend + noise * random.nextGaussian();
      double error = setpoint(time) - output;
      integral += inService.ki() * error * step;
      inputs[i] =
          kind == Kind.FEEDBACK
              ? inService.kp() * error + integral
              : time >= start - step / 2 ? STEP : 0;
      outputs[i] = output;
      load = keep * load + Math.sqrt(1 - keep * keep) * STEP * disturbance * random.nextGaussian();
      clean =
          process.advance(
              states, load + (i < STEPS_TO_DEAD_TIME ? 0 : inputs[i - STEPS_TO_DEAD_TIME]), step);
    }
    Map<Role, Column> named = new EnumMap<>(Role.class);
    named.put(Role.TIME, column(1, rows, every, i -> i * step));
    named.put(Role.INPUT, column(2, rows, every, i -> REST + inputs[i]));
    named.put(Role.OUTPUT, column(3, rows, every, i -> REST + outputs[i]));
    named.put(Role.SETPOINT, column(4, rows, every, i -> REST + setpoint(i * step)));
    if (kind != Kind.FEEDBACK || random.nextInt(4) == 0) {
      named.remove(Role.SETPOINT);
    }
    return new Recording("seeded.csv", named, OptionalDouble.empty(), List.of(), List.of());
  }

  /** Returns SIMC's PI, detuned as gains in service are. */
  private Gains gainsInService() {
    double lags = process.lags().stream().mapToDouble(lag -> lag).sum();
    double dominant = process.integrating() ? 0 : process.lags().get(0);
    double slowness = between(random, 1.5, 6) * (process.delay() + lags - 0.9 * dominant);
    double kp = (process.integrating() ? 1 : dominant) / (2 * process.gain() * slowness);
    double integralTime = process.integrating() ? 8 * slowness : Math.min(dominant, 8 * slowness);
    return new Gains(kp, kp / integralTime, 0);
  }

  private double setpoint(double time) {
    return time >= start ? setpointStep : 0;
  }

  private static Column column(int number, int rows, int every, IntToDoubleFunction signal) {
    double[] values =
        IntStream.range(0, rows).map(row -> row * every).mapToDouble(signal).toArray();
    return new Column(number, "column " + number, Series.of(values));
  }
}
