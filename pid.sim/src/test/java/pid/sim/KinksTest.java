package pid.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;

/** Plants and costs that are not smooth, and a loop that is chaotic. */
class KinksTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-y - 0.3*dy + u; t*abs(e)",
        "-y - 0.5*dy + max(-2, min(2, u)); e^2 + 0.01*abs(u)",
        "-y - 0.5*dy + u; max(0, -e)^2 + 1e-3*e^2",
        "-y - dy*abs(dy) + u; abs(e)^1.5",
        "-y - 0.5*tanh(300*dy) + u; e^2 + 0.1*u^2",
        "-sin(y) - dy + u; 1e-20*e^2*sin(7*t)^2"
      })
  void agreesWithHipparchusAmongKinksForAnyGains(String equation, String running) {
    SplittableRandom random = new SplittableRandom(2);
    Supplier<Gains> gains =
        () ->
            new Gains(
                Math.exp(random.nextDouble(-1, 4)),
                Math.exp(random.nextDouble(-3, 2)),
                Math.exp(random.nextDouble(-2, 3)));
    assertAgreesWithHipparchus(Problems.step(equation, running, 10), gains, 8);
  }

  /**
   * Under P control y'' = u gives e = cos(t), which is within b of 0 for 2 asin(b) of each half
   * period.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1e-3, 1e-6})
  void seesAWindowHoweverNarrow(double band) {
    Problem problem = Problems.step("u", "1 - sign(abs(e) - " + band + ")", 3 * Math.PI);
    assertCosts(12 * Math.asin(band), problem, new Gains(1, 0, 0));
  }

  /** Motion in the potential (y1 y2)^2 is a textbook case of chaos. */
  @Test
  void givesNoNumberForAChaoticLoop() {
    Problem problem =
        Problems.example("coupled")
            .with("plant", "equation", List.of("u1 - 50*y1*y2^2", "u2 - 50*y2*y1^2"))
            .with("experiment", "horizon", 150);
    assertThat(Loops.study(problem).cost(new Gains(2, 0, 0)).failure()).contains("chaotic");
    assertThat(Loops.measure(problem, new Gains(2, 0, 0)).failure()).contains("chaotic");
  }

  private void assertAgreesWithHipparchus(Problem problem, Supplier<Gains> gains, int count) {
    Simulation simulator = Loops.simulation(problem);
    for (int i = 0; i < count; i++) {
      Run run = Loops.run(gains.get());
      double expected = simulator.recheck(run).orElseThrow().cost();
      assertEquals(1, simulator.costs(List.of(run)).get(0).cost() / expected, 1e-6, "" + run);
      assertEquals(1, simulator.measure(List.of(run)).get(0).cost() / expected, 1e-6, "" + run);
    }
  }

  /** Checks the cost from a batch, and with figures. */
  private static void assertCosts(double expected, Problem problem, Gains gains) {
    for (Outcome outcome :
        List.of(Loops.study(problem).cost(gains), Loops.measure(problem, gains))) {
      assertEquals(1, outcome.cost() / expected, 1e-6, outcome.failure());
    }
  }
}
