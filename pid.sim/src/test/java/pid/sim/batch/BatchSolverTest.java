package pid.sim.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.Controller;
import pid.core.loop.Outcome;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.sim.Workers;
import pid.core.tuning.Problem;
import pid.fixtures.Problems;
import pid.sim.Loops;
import pid.sim.SimulatedLoop;
import pid.sim.model.LoopModel;

class BatchSolverTest {
  @Test
  void lanesGiveTheBitsOfScalarsWhateverSharesTheBatch() {
    Problem problem =
        Problems.step("k*y^3 - sin(y) - dy + u", "abs(e) + 1e-3*u^2", 1)
            .with("plant", "parameters", Map.of("k", new Range(0, 100)));
    SplittableRandom random = new SplittableRandom(3);
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      Gains gains =
          new Gains(random.nextDouble(2, 6), random.nextDouble(), random.nextDouble(1, 3));
      // One run in fifty is stiff, and another blows up.
      runs.add(
          new Run(
              gains.times(i % 50 == 3 ? 1e5 : 1),
              List.of(i % 50 == 7 ? 100 : random.nextDouble())));
    }
    Simulation scalar = Loops.simulation(problem);
    List<Outcome> alone = runs.stream().map(run -> scalar.costs(List.of(run)).get(0)).toList();
    assertThat(alone).filteredOn(outcome -> !outcome.succeeded()).hasSize(2);
    assertEquals(alone, inLanes(problem).costs(runs));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void lanesGiveTheBitsOfScalarsInSeveralChannels(boolean sampled) {
    Problem ideal = Problems.example("coupled");
    Problem problem =
        sampled
            ? ideal
                .with("controller", "sample_time", 0.1)
                .with("plant", "delay", 0.13)
                .with("experiment", "horizon", 0.5)
            : ideal;
    SplittableRandom random = new SplittableRandom(4);
    Supplier<Gains> gains =
        () ->
            new Gains(random.nextDouble(5, 30), random.nextDouble(0, 8), random.nextDouble(5, 25));
    List<Run> runs = Stream.generate(() -> Loops.run(gains.get())).limit(40).toList();
    assertEquals(Loops.simulation(problem).costs(runs), inLanes(problem).costs(runs));
  }

  /** The expected costs are those of Hipparchus's DOP853, which shares no events with the batch. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void followsStepsOfTheSetpointAndTheLoad(boolean sampled) {
    Problem ideal =
        Problems.step("u - sin(y) - dy*abs(dy)", "abs(e) + 0.01*u^2", 9)
            .with(
                "experiment",
                "changes",
                List.of(Map.of("at", 2.03, "setpoint", -0.5), Map.of("at", 5.5, "load", 0.7)));
    Problem problem =
        sampled
            ? ideal.with("controller", "sample_time", 0.05).with("plant", "delay", 0.07)
            : ideal;
    List<Run> runs =
        IntStream.range(0, 40).mapToObj(i -> Loops.run(new Gains(3 + 0.1 * i, 1, 2))).toList();
    Simulation simulation = Loops.simulation(problem);
    List<Outcome> costs = inLanes(problem).costs(runs);
    assertEquals(simulation.costs(runs), costs);
    for (int i : new int[] {0, 39}) {
      double expected = simulation.recheck(runs.get(i)).orElseThrow().cost();
      assertEquals(expected, costs.get(i).cost(), 1e-6 * expected);
    }
  }

  /** A run with a controller of its own leaves the lanes, whose law is the loop's. */
  @Test
  void takesEachRunsOwnController() {
    Problem problem = Problems.step("u - sin(y) - dy", "e^2", 5);
    Run run = Loops.run(new Gains(4, 1, 2));
    Controller weighted = Loops.study(problem).loop().controller().withSetpointWeight(0.5);
    assertEquals(
        Loops.measure(problem.with("controller", "setpoint_weight", 0.5), run.gains()).cost(),
        inLanes(problem)
            .costs(Collections.nCopies(20, run.withController(weighted)))
            .get(7)
            .cost());
  }

  private static BatchSolver inLanes(Problem problem) {
    SimulatedLoop study = Loops.study(problem);
    Simulation general = Loops.simulation(problem);
    BatchSolver solver =
        BatchSolver.of(
                new LoopModel(study.loop(), study.costFunction()),
                Workers.CALLER,
                run -> general.costs(List.of(run)).get(0))
            .orElseThrow();
    assertThat(solver.forceLanes()).isTrue();
    return solver;
  }
}
