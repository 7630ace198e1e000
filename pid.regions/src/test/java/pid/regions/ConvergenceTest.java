package pid.regions;

import static org.assertj.core.api.Assertions.assertThat;
import static pid.regions.Fixtures.between;
import static pid.regions.Fixtures.create;
import static pid.regions.Fixtures.loop;
import static pid.regions.Fixtures.norms;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.LaguerreSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.Range;
import pid.core.plant.Dynamics;
import pid.core.region.GainSet;
import pid.core.region.Region;

/** The theorems against Hipparchus's integrator and root finder. */
class ConvergenceTest {
  private final RandomGenerator random = new SplittableRandom(1);

  @Test
  void scalarMembersConverge() {
    for (int i = 0; i < 20; i++) {
      double l1 = random.nextDouble(-3, 3);
      double l2 = random.nextDouble(-1, 1);
      double cubic = random.nextDouble(0.3);
      double b = (i % 2 == 0 ? 1 : -1) * between(random, 0.5, 2);
      Gains k =
          create(
                  new ScalarRegion(),
                  Fixtures.scalar(Double.NEGATIVE_INFINITY, l1, l2, b),
                  Map.of("radius", 15, "margin", 1))
              .sample(random);
      Dynamics f =
          (y, dy, u, p, out) ->
              out[0] =
                  (l1 - 1) * y[0]
                      + Math.sin(y[0])
                      - cubic * Math.pow(y[0], 3)
                      + l2 * dy[0]
                      + b * u[0];
      assertThat(finalError(f, 2, 1, k, 600)).as(k.toString()).isLessThan(1e-4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lyapunov", "zhao-guo", "first-order"})
  void coupledMembersConvergeAtTheCertifiedRate(String type) {
    Region region =
        Map.of(
                "lyapunov",
                new LyapunovRegion(),
                "zhao-guo",
                new ZhaoGuoRegion(),
                "first-order",
                new FirstOrderRegion())
            .get(type);
    int order = type.equals("first-order") ? 1 : 2;
    for (int i = 0; i < 12; i++) {
      double l1 = random.nextDouble(2);
      double l2 = order == 1 ? 0 : random.nextDouble(1);
      double b = between(random, 0.7, 2);
      double turn = random.nextDouble(2 * Math.PI);
      double skew = random.nextDouble(-1, 1);
      // Rotations of sin y and tanh y' have norms of at most 1; a skew part adds nothing to Sym.
      Dynamics f =
          (y, dy, u, p, out) -> {
            for (int c = 0; c < 2; c++) {
              double sign = 1 - 2 * c;
              out[c] =
                  l1
                          * (Math.cos(turn) * Math.sin(y[c])
                              + sign * Math.sin(turn) * Math.sin(y[1 - c]))
                      + l2 * Math.tanh(dy[1 - c])
                      + b * u[c]
                      + Math.tanh(u[c])
                      + sign * skew * u[1 - c];
            }
          };
      GainSet set =
          create(region, loop(order, 2, norms(l1, l2, b)), Map.of("radius", 20, "margin", 0.5));
      Gains k = set.sample(random);
      double horizon = 20 / set.certify(k).orElseThrow().decay();
      assertThat(finalError(f, order, 2, k, horizon)).as(k.toString()).isLessThan(1e-5);
    }
  }

  @Test
  void theEdgeOfScalarIsWhereItsWorstLinearMemberLosesStability() {
    for (int i = 0; i < 60; i++) {
      double l1 = random.nextDouble(-3, 3);
      double l2 = random.nextDouble(-2, 2);
      Range b = i % 2 == 0 ? Range.exactly(between(random, 0.5, 2)) : new Range(0.5, 3);
      GainSet set = Fixtures.stated(new ScalarRegion(), l1, l2, b, 20);
      Gains inside = set.sample(random);
      Gains outside =
          inside.plus(
              List.of(new Gains(0, 1e4, 0), new Gains(0, -30, 0), new Gains(-40, 0, 0)).get(i % 3));
      while (outside.minus(inside).norm() > 1e-4) {
        Gains middle = inside.plus(outside).times(0.5);
        if (set.isStable(middle)) {
          inside = middle;
        } else {
          outside = middle;
        }
      }
      Gains across = outside.minus(inside);
      assertThat(rightmostPole(inside.minus(across), l1, l2, b)).isNegative();
      assertThat(rightmostPole(outside.plus(across), l1, l2, b)).isPositive();
    }
  }

  private static double rightmostPole(Gains k, double l1, double l2, Range gain) {
    return IntStream.rangeClosed(0, gain.width() == 0 ? 0 : 400)
        .mapToDouble(i -> gain.at(i / 400.0))
        .mapToObj(b -> new double[] {b * k.ki(), b * k.kp() - l1, b * k.kd() - l2, 1})
        .flatMap(cubic -> Arrays.stream(new LaguerreSolver(1e-12).solveAllComplex(cubic, 0)))
        .mapToDouble(pole -> pole.getReal())
        .max()
        .orElseThrow();
  }

  /** Runs from a random state to a setpoint of 1. Each channel's state is (integral, y, y'). */
  private double finalError(Dynamics f, int order, int channels, Gains k, double horizon) {
    OrdinaryDifferentialEquation closedLoop =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return 3 * channels;
          }

          @Override
          public double[] computeDerivatives(double t, double[] state) {
            double[] y = Arrays.copyOfRange(state, channels, 2 * channels);
            double[] dy = Arrays.copyOfRange(state, 2 * channels, 3 * channels);
            double[] u = new double[channels];
            Arrays.setAll(u, c -> k.kp() * (1 - y[c]) + k.ki() * state[c] - k.kd() * dy[c]);
            double[] out = new double[channels];
            f.evaluate(y, dy, u, new double[0], out);
            double[] rates = new double[3 * channels];
            for (int c = 0; c < channels; c++) {
              rates[c] = 1 - y[c];
              rates[channels + c] = dy[c];
              rates[order * channels + c] = out[c];
            }
            return rates;
          }
        };
    ODEState start = new ODEState(0, random.doubles(3L * channels, -4, 4).toArray());
    double[] end =
        new DormandPrince54Integrator(1e-9, 10, 1e-8, 1e-8)
            .integrate(closedLoop, start, horizon)
            .getPrimaryState();
    return IntStream.range(0, channels)
        .mapToDouble(c -> Math.abs(1 - end[channels + c]))
        .max()
        .orElseThrow();
  }
}
