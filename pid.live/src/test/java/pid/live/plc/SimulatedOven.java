package pid.live.plc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntToDoubleFunction;
import pid.core.Gains;

/**
 * A panel controller on the process 2 exp(-s) / ((10 s + 1) (s + 1)), in simulated time. It rests
 * at 100 with an output of 50. Its memory is 16-bit words, and a number takes two.
 */
final class SimulatedOven implements Clock {
  static final int SETPOINT = 0;
  static final int KC = 2;
  static final int TI = 4;
  static final int TD = 6;
  static final int MODE = 8;
  static final int MANUAL_OUTPUT = 10;
  static final int MEASUREMENT = 12;
  static final int OUTPUT = 14;
  static final int AUTO = 1;
  static final int MANUAL = 0;
  private static final double SCAN = 0.1;

  final int[] words = new int[16];
  final DoubleSummaryStatistics temperatures = new DoubleSummaryStatistics();
  final List<Gains> held = new ArrayList<>();
  boolean bumpless = true;
  double load;
  Runnable eachScan = () -> {};

  private final DoubleToIntFunction toBits;
  private final IntToDoubleFunction fromBits;
  private final Random noise = new Random(1);
  private final Deque<Double> pipe = new ArrayDeque<>(Collections.nCopies(10, 50.0));
  private double inner = 100;
  private double level = 100;
  private double reset = 50;
  private double lastKi;
  private double time;
  private double scanned;

  SimulatedOven() {
    this(x -> Float.floatToIntBits((float) x), Float::intBitsToFloat);
  }

  SimulatedOven(DoubleToIntFunction toBits, IntToDoubleFunction fromBits) {
    this.toBits = toBits;
    this.fromBits = fromBits;
    set(SETPOINT, 100);
    set(KC, 0.5);
    set(TI, 10);
    set(MANUAL_OUTPUT, 50);
    words[MODE] = AUTO;
    scan();
  }

  synchronized double get(int address) {
    return fromBits.applyAsDouble(words[address] << 16 | words[address + 1]);
  }

  synchronized void set(int address, double value) {
    int bits = toBits.applyAsInt(value);
    words[address] = bits >>> 16;
    words[address + 1] = bits & 0xFFFF;
  }

  synchronized List<Double> settings() {
    return List.of(
        get(SETPOINT), get(KC), get(TI), get(TD), (double) words[MODE], get(MANUAL_OUTPUT));
  }

  synchronized Gains gains() {
    return new Gains(get(KC), get(TI) == 0 ? 0 : get(KC) / get(TI), get(KC) * get(TD));
  }

  @Override
  public synchronized double now() {
    return time;
  }

  @Override
  public synchronized void sleep(double seconds) {
    time += seconds;
    while (scanned + SCAN <= time) {
      scanned += SCAN;
      scan();
    }
  }

  private void scan() {
    eachScan.run();
    Gains gains = gains();
    double measurement = level + 0.03 * noise.nextGaussian();
    double error = get(SETPOINT) - measurement;
    if (!bumpless && lastKi != 0) {
      // As in a PID that keeps the integral of the error, and multiplies it by ki in every scan.
      reset *= gains.ki() / lastKi;
    }
    lastKi = gains.ki();
    reset += SCAN * gains.ki() * error;
    double output = Math.max(0, Math.min(100, gains.kp() * error + reset));
    if (words[MODE] == MANUAL) {
      output = get(MANUAL_OUTPUT);
      reset = output - gains.kp() * error;
    }
    pipe.add(output);
    inner += SCAN / 10 * (2 * (pipe.remove() + load) - inner);
    level += SCAN * (inner - level);
    temperatures.accept(level);
    set(MEASUREMENT, measurement);
    set(OUTPUT, output);
  }
}
