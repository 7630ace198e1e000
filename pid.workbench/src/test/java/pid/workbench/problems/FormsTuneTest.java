package pid.workbench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.region.Guarantee;
import pid.core.search.Trial;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.fixtures.Problems;

/** Each form of a plant, tuned as it is. */
class FormsTuneTest {
  @Test
  void twinsAreTunedAlike() {
    Problem matrices = Problems.named("form-state-space");
    Problem coefficients =
        matrices.with(
            "plant",
            Map.of(
                "type", "transfer-function", "numerator", 1, "denominator", List.of(1, 3, 2, 1)));
    double cost = Cases.tune(coefficients).best().orElseThrow().cost();
    for (Problem twin : List.of(matrices, Problems.named("form-ode"))) {
      assertEquals(cost, Cases.tune(twin).best().orElseThrow().cost(), 1e-6 * cost);
    }
  }

  @Test
  void anOdeOfSecondOrderIsProvedAndStartsFromItsNamedStates() {
    Problem equation =
        Problems.named("form-ode")
            .with("plant", Map.of("type", "second-order", "equation", "u - sin(y)"))
            .with("experiment", "initial", Map.of("y", 2, "dy", -1));
    Problem ode =
        equation
            .with(
                "plant",
                Map.of("type", "ode", "states", Map.of("a", "w", "w", "u - sin(a)"), "output", "a"))
            .with("experiment", "initial", Map.of("a", 2, "w", -1));
    Gains gains = new Gains(5, 2, 4);
    assertEquals(Guarantee.Level.PROVED, Cases.TUNER.study(ode).guarantee().level());
    assertEquals(Cases.TUNER.study(equation).cost(gains), Cases.TUNER.study(ode).cost(gains));
  }

  /** The discrete loop is z^2 + (b (kp + ki T) - 1 - a) z + a - b kp, which Jury's test judges. */
  @Test
  void noTrialOfADiscretePlantIsUnstable() {
    double a = 0.9048374;
    double b = 0.0951626;
    Result result = Cases.tune(Problems.named("form-discrete"));
    assertThat(result.best()).isPresent();
    for (Trial trial : result.trials()) {
      double linear = b * (trial.gains().kp() + 0.1 * trial.gains().ki()) - 1 - a;
      double constant = a - b * trial.gains().kp();
      assertThat(constant).isStrictlyBetween(Math.abs(linear) - 1, 1.0);
    }
  }

  /** The reactor is linearised by hand, and held for a sample by the exponential's series. */
  @Test
  void noTrialOfTheReactorIsUnstableAtItsSetpoint() {
    double k = 7.2e10 * Math.exp(-8750 / 350.0);
    double slope = k * 8750 / (350 * 350) / (1 + k);
    double period = 0.01;
    RealMatrix system =
        MatrixUtils.createRealMatrix(
            new double[][] {
              {-1 - k, -slope, 0}, {209.2 * k, 209.2 * slope - 3.092, 2.092}, {0, 0, 0}
            });
    RealMatrix term = MatrixUtils.createRealIdentityMatrix(3);
    RealMatrix sum = term;
    for (int n = 1; n < 15; n++) {
      term = term.multiply(system).scalarMultiply(period / n);
      sum = sum.add(term);
    }
    double[][] held = sum.getData();
    Result result = Cases.tune(Problems.named("form-reactor"));
    assertThat(result.best()).isPresent();
    for (Trial trial : result.trials()) {
      Gains g = trial.gains();
      // The states are c, T, the integral and the last T.
      double now = -g.kp() - g.ki() * period - g.kd() / period;
      double[][] loop = new double[4][];
      for (int i = 0; i < 2; i++) {
        double input = held[i][2];
        loop[i] =
            new double[] {held[i][0], held[i][1] + input * now, input, input * g.kd() / period};
      }
      loop[2] = new double[] {0, -g.ki() * period, 1, 0};
      loop[3] = new double[] {0, 1, 0, 0};
      Complex[] poles =
          new EigenDecompositionNonSymmetric(MatrixUtils.createRealMatrix(loop)).getEigenvalues();
      assertThat(poles).as(g.toString()).allMatch(pole -> pole.norm() < 1);
    }
  }

  @Test
  void namesAHiddenUnstableMode() {
    Problem problem =
        Problems.named("form-state-space")
            .with(
                "plant",
                Map.of("type", "state-space", "A", "[-1 0; 0 2]", "B", "[1; 0]", "C", "[1 1]"));
    assertThatThrownBy(() -> Cases.TUNER.study(problem).gainSet())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("mode at s = 2")
        .hasMessageContaining("hidden");
  }
}
