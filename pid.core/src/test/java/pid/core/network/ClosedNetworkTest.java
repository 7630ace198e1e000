package pid.core.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.Table;
import pid.core.linear.Margins;
import pid.core.linear.OpenLoop;
import pid.core.linear.StateSpace;
import pid.core.linear.TransferFunction;
import pid.core.loop.Controller;
import pid.core.loop.Requirements;
import pid.core.loop.Sensor;
import pid.core.plant.DelayedInput;
import pid.core.plant.ExternalModel;

class ClosedNetworkTest {
  private static final OptionalInt NONE = OptionalInt.empty();

  /** OpenLoop is tested against publications, and shares neither its grid nor its count. */
  @Test
  void aNetworkOfOneAgreesWithTheSingleLoop() {
    SplittableRandom random = new SplittableRandom(1);
    int stable = 0;
    for (int i = 0; i < 120; i++) {
      double lag = random.nextDouble(0.2, 5);
      List<Double> below =
          List.of(
                  List.of(lag, 1.0),
                  List.of(lag, 1.0, 0.0),
                  List.of(lag, 0.1, 1.0),
                  List.of(3 * lag, 3.0, -1.0))
              .get(i % 4);
      TransferFunction plant = new TransferFunction(List.of(1.0), below, random.nextDouble(0.6));
      Controller controller = controller(List.of(0.0, 0.13, 0.0).get(i % 3), i % 3 == 2 ? 0.1 : 0);
      double kp = random.nextDouble(0.1, 3);
      Gains gains = new Gains(kp, kp * random.nextDouble(0.3), kp * random.nextDouble(1.2));
      Margins expected = new OpenLoop(plant, controller).margins(gains);
      Margins found =
          new OpenNetwork(
                  List.of(loop(OptionalInt.of(0), NONE, controller)),
                  new LinearisedPlant(
                      StateSpace.of(plant), List.of(new DelayedInput(0, plant.delay()))))
              .close(List.of(new TunedController(controller, gains)))
              .margins(0);
      assertThat(found.stable()).as("%s, %s", plant, gains).isEqualTo(expected.stable());
      if (expected.stable()) {
        stable++;
        assertThat(found.ms())
            .as("%s, %s", plant, gains)
            .isCloseTo(expected.ms(), withinPercentage(0.05));
        assertThat(1 / found.gainMargin())
            .as("%s, %s", plant, gains)
            .isCloseTo(1 / expected.gainMargin(), within(1e-3));
        assertThat(1 / found.downwardGainMargin())
            .isCloseTo(1 / expected.downwardGainMargin(), within(1e-3));
        assertThat(found.phaseMarginDegrees())
            .isCloseTo(expected.phaseMarginDegrees(), within(1e-3));
      }
    }
    assertThat(stable).isBetween(40, 100);
  }

  /** k exp(-s) / s is stable below k = pi / 2. Two such loops turn the determinant a whole turn. */
  @Test
  void twoEqualLoopsDoNotHideEachOthersInstability() {
    OpenNetwork twins =
        sideBySide(new double[][] {{0, 0}, {0, 0}}, new double[][] {{1, 0}, {0, 1}}, 1);
    assertThat(close(twins, new Gains(1.5707, 0, 0), new Gains(1.5707, 0, 0)).unstablePoles())
        .isZero();
    assertThat(close(twins, new Gains(1.5709, 0, 0), new Gains(1.5709, 0, 0)).unstablePoles())
        .isEqualTo(4);
  }

  /** Under slow integrals, the slow poles are the eigenvalues of -ki times the steady gains. */
  @Test
  void integralsNeedASteadyGainWithAPositiveDeterminant() {
    double[][] lags = {{-1, 0}, {0, -1}};
    Gains slow = new Gains(0.01, 0.01, 0);
    Gains manual = new Gains(0, 0, 0);
    assertThat(
            close(sideBySide(lags, new double[][] {{1, 2}, {0.4, 1}}, 0.5), slow, slow).isStable())
        .isTrue();
    OpenNetwork reversed = sideBySide(lags, new double[][] {{1, 2}, {0.6, 1}}, 0.5);
    assertThat(close(reversed, slow, slow).unstablePoles()).isEqualTo(1);
    assertThat(close(reversed, slow, manual).isStable()).isTrue();
    assertThat(
            close(sideBySide(lags, new double[][] {{1, 2}, {0.5, 1}}, 0.5), slow, slow).isStable())
        .isFalse();
  }

  /**
   * Both loops measure an integrator. In two samples the inner one leaves a = (1 - k)^2 of its
   * error, so the outer one's pole is a - (1 - a) K.
   */
  @Test
  void aSlowerOuterLoopSeesTheInnerOneOverItsWholePeriod() {
    Controller slow = controller(2, 0);
    Controller fast = controller(1, 0);
    OpenNetwork cascade =
        new OpenNetwork(
            List.of(loop(NONE, NONE, slow), loop(OptionalInt.of(0), OptionalInt.of(0), fast)),
            plant(new double[][] {{0}}, new double[][] {{1}}, new double[][] {{1}, {1}}, 0));
    double a = 0.36;
    ClosedNetwork closed =
        cascade.close(
            List.of(
                new TunedController(slow, new Gains(1.25, 0, 0)),
                new TunedController(fast, new Gains(0.4, 0, 0))));
    assertThat(closed.margins(0).gainMargin()).isCloseTo((1 + a) / (1 - a) / 1.25, within(1e-6));
    assertThat(closed.margins(0).ms()).isCloseTo((1 + a) / (1 + a - 1.25 * (1 - a)), within(1e-6));
    // With K = 1.25 the pole is at -1 where a = 1 / 9, which is at k = 2 / 3.
    assertThat(closed.margins(1).gainMargin()).isCloseTo(2.0 / 3 / 0.4, within(1e-3));
  }

  /** A motor's angle integrates its speed. Nothing measures it, so it may drift. */
  @Test
  void anIntegratorThatNoLoopSeesIsNoInstability() {
    Controller controller = controller(0.01, 0);
    OpenNetwork motor =
        new OpenNetwork(
            List.of(loop(OptionalInt.of(0), NONE, controller)),
            plant(
                new double[][] {{-1, 0}, {1, 0}},
                new double[][] {{1}, {0}},
                new double[][] {{1, 0}},
                0));
    assertThat(motor.close(List.of(new TunedController(controller, new Gains(2, 2, 0)))).isStable())
        .isTrue();
    assertThat(
            motor.close(List.of(new TunedController(controller, new Gains(2, -2, 0)))).isStable())
        .isFalse();
  }

  /** s^3 + kd s^2 + (1 + kp) s + ki is stable if kd (1 + kp) is above ki (Routh). */
  @Test
  void anUndampedPlantIsPassedWithoutADetour() {
    Controller controller = controller(0, 0);
    OpenNetwork spring =
        new OpenNetwork(
            List.of(loop(OptionalInt.of(0), NONE, controller)),
            plant(
                new double[][] {{0, 1}, {-1, 0}},
                new double[][] {{0}, {1}},
                new double[][] {{1, 0}},
                0));
    assertThat(
            spring
                .close(List.of(new TunedController(controller, new Gains(1, 1, 0.501))))
                .isStable())
        .isTrue();
    assertThat(
            spring
                .close(List.of(new TunedController(controller, new Gains(1, 1, 0.499))))
                .isStable())
        .isFalse();
    assertThat(
            spring.close(List.of(new TunedController(controller, new Gains(1, 0, 0)))).isStable())
        .isFalse();
  }

  /**
   * A cascade beside a third loop. The expected variance is the sum of the squared responses to an
   * impulse in each sensor at each of its samples, which plain difference equations give.
   */
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "6, 1, 2", "1, 3, 6", "2, 6, 1", "3, 1, 3"})
  void noiseReachesEachOutputThroughEveryRate(int outer, int inner, int beside) {
    int[] periods = {outer, inner, beside};
    double[] noise = {0.3, 0.1, 0.5};
    List<OptionalInt> inputs = List.of(NONE, OptionalInt.of(0), OptionalInt.of(1));
    List<ControlLoop> loops = new ArrayList<>();
    List<TunedController> tuned = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Controller controller = controller(periods[i], 0);
      loops.add(
          loop(inputs.get(i), i == 1 ? OptionalInt.of(0) : NONE, controller)
              .withSensor(new Sensor(noise[i], 0)));
      tuned.add(new TunedController(controller, ThreeLags.GAINS));
    }
    double[][] a = {
      {-1 / ThreeLags.LAGS[0], 0, 0}, {0, -1 / ThreeLags.LAGS[1], 0}, {0, 0, -1 / ThreeLags.LAGS[2]}
    };
    double[][] c = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    ClosedNetwork closed =
        new OpenNetwork(loops, plant(a, ThreeLags.B, c, ThreeLags.DELAY)).close(tuned);

    assertThat(closed.isStable()).isTrue();
    for (int loop = 0; loop < 3; loop++) {
      double variance = 0;
      for (int sensor = 0; sensor < 3; sensor++) {
        for (int at = 0; at < 6; at += periods[sensor]) {
          variance +=
              Math.pow(noise[sensor], 2)
                  * ThreeLags.energy(periods, sensor, at)[loop]
                  * periods[loop]
                  / 6;
        }
      }
      assertThat(closed.margins(loop).inputNoise().orElseThrow())
          .isCloseTo(Math.sqrt(variance), withinPercentage(1e-3));
    }
  }

  /** Three lags behind a dead time, under a cascade and a third loop, in steps of 1. */
  private static final class ThreeLags {
    static final double[] LAGS = {60, 15, 30};
    static final double[][] B = {{0.02, 0.004}, {0.07, -0.02}, {0.015, 0.04}};
    static final int DELAY = 4;
    static final Gains GAINS = new Gains(0.9, 0.02, 0.7);

    /** Returns the sum of each controller's squared outputs, after an impulse in one sensor. */
    static double[] energy(int[] periods, int sensor, int at) {
      double[] x = new double[3];
      double[] last = new double[3];
      double[] integral = new double[3];
      double[] energy = new double[3];
      double[][] u = new double[5000][3];
      for (int t = 0; t + DELAY + 1 < u.length; t++) {
        double[] out = u[t + DELAY];
        for (int i = 0; i < 3; i++) {
          if (t % periods[i] == 0) {
            double y = x[i] + (i == sensor && t == at ? 1 : 0);
            double error = (i == 1 ? out[0] : 0) - y;
            integral[i] += GAINS.ki() * periods[i] * error;
            out[i] = GAINS.kp() * error + integral[i] - GAINS.kd() * (y - last[i]) / periods[i];
            last[i] = y;
            energy[i] += out[i] * out[i];
          }
          double decay = Math.exp(-1 / LAGS[i]);
          x[i] = decay * x[i] + (1 - decay) * LAGS[i] * (B[i][0] * u[t][1] + B[i][1] * u[t][2]);
        }
        u[t + DELAY + 1] = out.clone();
      }
      return energy;
    }
  }

  private static OpenNetwork sideBySide(double[][] a, double[][] b, double delay) {
    Controller controller = controller(0, 0);
    return new OpenNetwork(
        List.of(
            loop(OptionalInt.of(0), NONE, controller), loop(OptionalInt.of(1), NONE, controller)),
        plant(a, b, new double[][] {{1, 0}, {0, 1}}, delay));
  }

  private static ClosedNetwork close(OpenNetwork network, Gains... gains) {
    return network.close(
        Arrays.stream(gains).map(each -> new TunedController(controller(0, 0), each)).toList());
  }

  private static LinearisedPlant plant(double[][] a, double[][] b, double[][] c, double delay) {
    return new LinearisedPlant(
        new StateSpace(a, b, c, new double[c.length][b[0].length], 0, OptionalDouble.empty()),
        IntStream.range(0, b[0].length).mapToObj(input -> new DelayedInput(input, delay)).toList());
  }

  private static ControlLoop loop(OptionalInt input, OptionalInt outer, Controller controller) {
    return new ControlLoop(
        "loop", 0, input, outer, controller, Requirements.NONE, 1, Sensor.PERFECT);
  }

  private static Controller controller(double sampleTime, double filter) {
    Map<String, Double> keys = new HashMap<>(Map.of("sample_time", sampleTime, "filter", filter));
    keys.values().removeIf(value -> value == 0);
    return Controller.read(
        Settings.of(Table.of("controller", keys), Controller.DESCRIPTION.parameters()),
        new ExternalModel() {});
  }
}
