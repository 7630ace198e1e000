package pid.ident.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Each step response is compared with its closed form, from partial fractions. */
class DiscretePlantTest {
  private static final ParametricModel BARE =
      new ParametricModel(new Scales(100, 0, 1, 0, 1)).withTime(Coefficient.DELAY, 1.3);

  @Test
  void anUnstablePole() {
    ParametricModel model = BARE.withPole(-0.1).withGain(-2);

    assertSteps(model, t -> 2 * Math.expm1(0.1 * t));
    assertThat(model).hasToString("2 exp(-1.3 s) / (10 s - 1)");
  }

  @Test
  void twoIntegrators() {
    ParametricModel model = BARE.withIntegrators(2).withGain(4.4);

    assertSteps(model, t -> 2.2 * t * t);
    assertThat(model).hasToString("4.4 exp(-1.3 s) / s^2");
  }

  @Test
  void anIntegratorWithAnInverseResponse() {
    ParametricModel model =
        BARE.withIntegrators(1)
            .withTime(Coefficient.LAG, 5)
            .withTime(Coefficient.ZERO, -8)
            .withGain(3);

    assertSteps(model, t -> 3 * (t + 13 * Math.expm1(-t / 5)));
  }

  @Test
  void fourEqualLags() {
    ParametricModel model =
        BARE.withPole(0.5).withEqualLags(3).withTime(Coefficient.LAG, 6).withGain(1);

    assertSteps(model, t -> 1 - Math.exp(-t / 2) * (1 + t / 2 + t * t / 8 + t * t * t / 48));
  }

  @Test
  void ringing() {
    ParametricModel model =
        BARE.withTime(Coefficient.INERTIA, 1).withTime(Coefficient.LAG, 1.2).withGain(1);

    assertSteps(
        model, t -> 1 - Math.exp(-0.6 * t) * (Math.cos(0.8 * t) + 0.75 * Math.sin(0.8 * t)));
  }

  @Test
  void aSlowTail() {
    ParametricModel model =
        BARE.withPole(1)
            .with(Coefficient.TAIL, Math.log(2))
            .with(Coefficient.TAIL_TIME, Math.log(0.11))
            .withGain(2);

    assertSteps(model, t -> 2 - 0.9 * Math.exp(-t) - 1.1 * Math.exp(-t / 11));
    assertThat(model.transferFunction(1).numerator().get(1)).isCloseTo(2, within(1e-12));
  }

  @Test
  void aCurvedOutputIsStraightenedAgain() {
    GainCurve curve = new GainCurve(35, -13, new double[] {-0.45, 0.45}, 0);

    for (double y : new double[] {40, 35, 30, 22, 15}) {
      assertThat(curve.inverse(curve.at(y))).isCloseTo(y, within(1e-9));
      assertThat(curve.slope(y)).isCloseTo((curve.at(y + 1e-6) - curve.at(y)) / 1e-6, within(1e-5));
    }
  }

  private static void assertSteps(ParametricModel model, DoubleUnaryOperator exact) {
    DiscretePlant.Motion motion = new DiscretePlant(model, 0.5).from(0, 0, 60);
    for (int k = 1; k <= 60; k++) {
      assertThat(motion.advance(1, 0))
          .isCloseTo(exact.applyAsDouble(Math.max(0, 0.5 * k - 1.3)), within(1e-8));
    }
  }
}
