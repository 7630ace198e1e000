package pid.regions.falsify;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import pid.core.Gains;
import pid.fixtures.Draws;
import pid.regions.frequency.LoopClass;

/**
 * One random plant of a class from one far state, by fixed Runge-Kutta steps. The setpoint is 0.
 */
final class LoopRun {
  private static final int Y = 0;
  private static final int DY = 1;
  private static final int INTEGRAL = 2;
  private static final int LAGGED_Y = 3;
  private static final int STATES = 4;

  /** Both channels are always there, and an unused one stays at 0. */
  private static final int CHANNELS = 2;

  private final LoopClass plants;
  private final Gains gains;
  private final RandomPlant plant;
  private final double rate;
  private final double filter;
  private final double delay;
  private final double longestStep;
  private final double[][] state = new double[STATES][CHANNELS];
  private final double[][] stage = new double[STATES][CHANNELS];
  private final double[][][] slopes = new double[4][STATES][CHANNELS];
  private final double[] input = new double[CHANNELS];

  /** The controller's last outputs, in a ring: one for each sample, or else for each step. */
  private final double[][] outputs;

  private final double tick;
  private final double[] derivative = new double[CHANNELS];
  private int newest;
  private long steps;

  /** Prepares a run whose steps turn the loop's fastest motion by so many radians. */
  LoopRun(RandomLoop loop, Gains gains, long seed, double radiansPerStep) {
    RandomGenerator random = new SplittableRandom(seed);
    this.gains = gains;
    plants = loop.plants();
    rate = loop.rate();
    plant = new RandomPlant(plants.slopes(), loop.channels(), random.nextLong());
    filter = plants.controller().filterTime(gains);
    delay = plants.delay().at(random.nextDouble(-0.5, 1.5));
    longestStep = radiansPerStep / fastest();
    tick =
        plants.period() > 0
            ? plants.period()
            : delay > 0 ? delay / Math.max(2, Math.ceil(delay / longestStep)) : longestStep;
    outputs = new double[(int) (delay / tick) + 3][CHANNELS];
    double far = Draws.between(random, 0.3, 1e4);
    for (int i = 0; i < loop.channels(); i++) {
      state[Y][i] = far * random.nextGaussian();
      state[DY][i] = plants.order() == 2 ? far * rate * random.nextGaussian() : 0;
      state[INTEGRAL][i] = gains.ki() == 0 ? 0 : far * gains.kp() * random.nextGaussian();
      state[LAGGED_Y][i] = state[Y][i];
    }
  }

  /** Runs on for about so many steps, and returns the greatest size of the motion in them. */
  double peakOver(long count) {
    double peak = 0;
    for (long end = steps + count; steps < end; ) {
      newest = (newest + 1) % outputs.length;
      if (plants.period() > 0) {
        sample();
      } else {
        control(state, output(0));
        step(tick);
      }
      for (int i = 0; i < CHANNELS; i++) {
        peak =
            Math.max(
                peak,
                Math.abs(state[Y][i])
                    + Math.abs(state[DY][i]) / rate
                    + Math.abs(state[INTEGRAL][i] / gains.kp()));
      }
    }
    return peak;
  }

  private double[] output(int age) {
    return outputs[(newest - age + outputs.length) % outputs.length];
  }

  /** The input changes within a sample, where the output that was sent long ago arrives. */
  private void sample() {
    for (int i = 0; i < CHANNELS; i++) {
      double y = state[Y][i];
      derivative[i] =
          (filter * derivative[i] - gains.kd() * (y - state[LAGGED_Y][i])) / (filter + tick);
      state[LAGGED_Y][i] = y;
      state[INTEGRAL][i] -= gains.ki() * tick * y;
      output(0)[i] = state[INTEGRAL][i] + derivative[i] - gains.kp() * y;
    }
    int whole = (int) (delay / tick);
    hold(output(whole + 1), delay - whole * tick);
    hold(output(whole), (whole + 1) * tick - delay);
  }

  private void hold(double[] value, double duration) {
    System.arraycopy(value, 0, input, 0, CHANNELS);
    int count = (int) Math.ceil(duration / longestStep);
    for (int n = 0; n < count; n++) {
      step(duration / count);
    }
  }

  private void step(double h) {
    plant.update(state[DY], input, state[plants.order() == 2 ? DY : Y]);
    int moving = plants.period() > 0 ? plants.order() : STATES;
    evaluate(state, 0, slopes[0]);
    for (int n = 1; n < slopes.length; n++) {
      double share = n < 3 ? 0.5 : 1;
      for (int s = 0; s < moving; s++) {
        for (int i = 0; i < CHANNELS; i++) {
          stage[s][i] = state[s][i] + share * h * slopes[n - 1][s][i];
        }
      }
      evaluate(stage, share, slopes[n]);
    }
    for (int s = 0; s < moving; s++) {
      for (int i = 0; i < CHANNELS; i++) {
        state[s][i] +=
            h / 6 * (slopes[0][s][i] + 2 * slopes[1][s][i] + 2 * slopes[2][s][i] + slopes[3][s][i]);
      }
    }
    steps++;
  }

  private void evaluate(double[][] at, double share, double[][] slope) {
    if (plants.period() == 0) {
      continuousInput(at, share);
      for (int i = 0; i < CHANNELS; i++) {
        slope[INTEGRAL][i] = -gains.ki() * at[Y][i];
        slope[LAGGED_Y][i] = filter > 0 ? (at[Y][i] - at[LAGGED_Y][i]) / filter : 0;
      }
    }
    plant.evaluate(at[Y], at[DY], input, slope[plants.order() == 2 ? DY : Y]);
    if (plants.order() == 2) {
      System.arraycopy(at[DY], 0, slope[Y], 0, CHANNELS);
    }
  }

  /** Reads the delayed output off a parabola through three stored ones. */
  private void continuousInput(double[][] at, double share) {
    if (delay == 0) {
      control(at, input);
      return;
    }
    int back = (int) Math.round(delay / tick);
    for (int i = 0; i < CHANNELS; i++) {
      double rise = output(back - 1)[i] - output(back)[i];
      double bend = output(back - 2)[i] - output(back - 1)[i] - rise;
      input[i] = output(back)[i] + share * rise + share * (share - 1) / 2 * bend;
    }
  }

  private void control(double[][] at, double[] output) {
    for (int i = 0; i < CHANNELS; i++) {
      double speed = filter > 0 ? (at[Y][i] - at[LAGGED_Y][i]) / filter : at[DY][i];
      output[i] = at[INTEGRAL][i] - gains.kp() * at[Y][i] - gains.kd() * speed;
    }
  }

  private double fastest() {
    double fastest = Math.max(rate, plants.fastest());
    if (plants.period() > 0) {
      return fastest;
    }
    Gains loop = gains.times(plants.slopes().inputGain().at(0.5));
    double feedback =
        plants.order() == 1
            ? loop.kp() + Math.sqrt(loop.ki()) + (filter > 0 ? loop.kd() / filter : 0)
            : Math.sqrt(loop.kp()) + loop.kd();
    return Math.max(fastest + feedback, filter > 0 ? 0.25 / filter : 0);
  }
}
