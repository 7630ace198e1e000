package pid.sim.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Outcome;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;
import pid.sim.ClosedLoopSimulator;
import pid.sim.Loops;
import pid.sim.SimulatedLoop;

class ExactStepperTest {
  private static final Gains OPEN = new Gains(0, 0, 0);

  /**
   * After a unit load, 1 / ((s + 1) (f s + 1)) has y = 1 - (exp(-t) - f exp(-t / f)) / (1 - f). The
   * integral of its rate's square is 1 / (2 (1 + f)), most of whose rise lies within one sample.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1e-3, 1e-9})
  void followsAFastModeWithinASample(double fast) {
    Problem problem =
        sampled("1", fast + " " + (1 + fast) + " 1", 0.37, 2.5)
            .with("experiment", Map.of("load", 1, "horizon", 40))
            .with("cost", Map.of("type", "expression", "running", "dy^2"));
    assertEquals(0.5 / (1 + fast), Loops.measure(problem, OPEN).cost(), 1e-8);
  }

  /** An undamped mode has y = 1 - cos(w t), with some 16 swings in each sample. */
  @Test
  void findsThePeaksBetweenSamples() {
    Problem problem =
        sampled("1e4", "1 0 1e4", 0, 1).with("experiment", Map.of("load", 1, "horizon", 10));
    Outcome outcome = Loops.measure(problem, OPEN);
    assertEquals(10 - Math.sin(1000) / 100, outcome.cost(), 1e-7);
    assertEquals(2, outcome.figures().get(0).peakError().orElseThrow(), 1e-7);
  }

  /** Without overshoot, the IAE after a unit load is 1 / ki. */
  @Test
  void restsThroughALongTail() {
    Problem problem =
        sampled("1", "8 1", 1.234, 0.3).with("experiment", Map.of("load", 1, "horizon", 50_000));
    Outcome outcome = Loops.measure(problem, new Gains(0.4, 0.04, 0));
    assertEquals(25, outcome.cost(), 1e-7);
    assertEquals(0, outcome.figures().get(0).finalError(), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 4 1, iae",
    "-2 1, 6 5 1, itae",
    "1 3, 2 1, ise",
    "1, 1 0.4 4 1, iae",
    "1, 5 1 0, ise",
    "1, 1 8 28 56 70 56 28 8 1, iae"
  })
  void agreesWithHipparchus(String above, String below, String cost) {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 4; i++) {
      Problem problem =
          sampled(above, below, i * random.nextDouble(), random.nextDouble(0.2, 3))
              .with("controller", "output_limits", new Range(-0.5, 1.1))
              .with(
                  "experiment",
                  "changes",
                  List.of(Map.of("at", random.nextDouble(20, 40), "load", 0.3)))
              .with("cost", "type", cost);
      Simulation simulation = Loops.simulation(problem);
      Run run = Loops.run(new Gains(random.nextDouble(0.1, 0.6), random.nextDouble(0.15), 0));
      assertEquals(
          1,
          simulation.costs(List.of(run)).get(0).cost()
              / simulation.recheck(run).orElseThrow().cost(),
          2e-7,
          problem.toToml());
    }
  }

  @Test
  void givesTheSameBitsInAnyOrderAndOnAnyThreads() {
    SimulatedLoop study = Loops.study(sampled("1", "0.01 1.01 1", 0.123, 0.1));
    List<Run> runs =
        IntStream.range(1, 20).mapToObj(i -> Loops.run(new Gains(0.1 * i, 0.5, 0))).toList();
    List<Run> backwards = new ArrayList<>(runs);
    Collections.reverse(backwards);
    List<Outcome> outcomes =
        new ArrayList<>(
            new ClosedLoopSimulator()
                .prepare(
                    study.loop(),
                    study.costFunction(),
                    (count, task) -> IntStream.range(0, count).parallel().forEach(task))
                .costs(backwards));
    Collections.reverse(outcomes);
    assertEquals(study.simulation().costs(runs), outcomes);
  }

  @Test
  void namesWhatItCannotFollow() {
    assertThat(Loops.measure(sampled("1", "1 -500", 0, 10), new Gains(1, 0, 0)).failure())
        .contains("diverges");
    assertThat(Loops.measure(sampled("1e16", "1 0 1e16", 0, 1), new Gains(0.1, 0, 0)).failure())
        .contains("too fast");
  }

  private static Problem sampled(String above, String below, double delay, double period) {
    return Problems.linearStep(above, below, delay).with("controller", "sample_time", period);
  }
}
