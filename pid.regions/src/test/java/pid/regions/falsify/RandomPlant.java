package pid.regions.falsify;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import pid.core.Range;
import pid.core.bounds.Slopes;

/**
 * A plant that uses all the room of its class, at rest at 0. Its stiffness is a broken line with
 * the extreme slopes. Its damping and input gain are at either end of their ranges, and stay there,
 * switch at random, or switch so as to pump energy in. With two channels, each departure from the
 * centre is also turned by an angle.
 */
final class RandomPlant {
  private static final double SWITCHES_PER_STEP = 0.03;
  private static final List<Switching> SWITCHINGS = List.of(Switching.values());

  private final Slope stiffness;
  private final Slope damping;
  private final Slope inputGain;
  private final int channels;
  private final int shape;
  private final RandomGenerator random;

  private enum Switching {
    NEVER,
    AT_RANDOM,
    TO_PUMP
  }

  private final class Slope {
    final double middle;
    final double cos;
    final double sin;
    final Switching switching = SWITCHINGS.get(random.nextInt(SWITCHINGS.size()));
    double radius;

    Slope(Range range, boolean turned) {
      double angle = turned ? random.nextDouble(2 * Math.PI) : 0;
      middle = range.at(0.5);
      radius = range.width() / (random.nextBoolean() ? 2 : -2);
      cos = Math.cos(angle);
      sin = Math.sin(angle);
    }

    /** Returns the departure of one channel, from its own signal and the other channel's. */
    double departure(int channel, double own, double other) {
      return radius * (cos * own + (channel == 0 ? -sin : sin) * other);
    }

    void update(double[] signal, double[] motion) {
      boolean flip = switching == Switching.AT_RANDOM && random.nextDouble() < SWITCHES_PER_STEP;
      if (switching == Switching.TO_PUMP) {
        flip =
            departure(0, signal[0], signal[1]) * motion[0]
                    + departure(1, signal[1], signal[0]) * motion[1]
                < 0;
      }
      radius = flip ? -radius : radius;
    }
  }

  RandomPlant(Slopes slopes, int channels, long seed) {
    this.channels = channels;
    random = new SplittableRandom(seed);
    stiffness = new Slope(slopes.stiffness(), !slopes.gradient());
    damping = new Slope(slopes.damping(), channels > 1);
    inputGain = new Slope(slopes.inputGain(), channels > 1);
    shape = random.nextInt(4);
  }

  /** Lets the slopes switch. Each array has two channels, of which the second may stay 0. */
  void update(double[] dy, double[] u, double[] motion) {
    damping.update(dy, motion);
    inputGain.update(u, motion);
  }

  /** Writes f. */
  void evaluate(double[] y, double[] dy, double[] u, double[] f) {
    for (int i = 0; i < channels; i++) {
      f[i] =
          stiffness.middle * y[i]
              + damping.middle * dy[i]
              + inputGain.middle * u[i]
              + stiffness.departure(i, brokenLine(y[i]), brokenLine(y[1 - i]))
              + damping.departure(i, dy[i], dy[1 - i])
              + inputGain.departure(i, u[i], u[1 - i]);
    }
  }

  /** Has a slope of 1 or -1 everywhere. */
  private double brokenLine(double y) {
    return switch (shape) {
      case 0 -> y;
      case 1 -> Math.abs(y);
      case 2 -> y > 1 ? 2 - y : y < -1 ? -2 - y : y;
      default -> Math.abs(y - 4 * Math.floor((y + 3) / 4) + 1) - 1;
    };
  }
}
