package pid.workbench.problems;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.Values;
import pid.core.region.GainSet;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.sim.Workers;
import pid.core.tuning.Problem;
import pid.core.tuning.Study;
import pid.fixtures.Problems;
import pid.sim.ClosedLoopSimulator;

/** The examples that the benchmark times, over their search sets. */
class AccuracyTest {
  /** The costs at the optimum and at the start are from SciPy's DOP853, at a tolerance of 1e-12. */
  @ParameterizedTest
  @CsvSource({
    "coupled, 4.54964953, 0.465296458, 4.581035, 2.43747645, 3.81307182",
    "duffing, 1.14827052, 0.441737142, 2.78600926, 8.14538928, 15.3970562",
    "linear, 0.299274172, 0.0912609898, -0.928990361, 3.09517772, 10.4195951",
    "non-affine, 2.66462872, 0.001, 2.74484086, 3.84988221, 7.63534889",
    "pendulum, 11.146011, 0.001, 3.1458292, 4.65902644, 7.75463903",
    "ripple, 6.04218776, 1.24180856, 29.3589829, 22.2513293, 147.64221",
    "sine, 2.40686831, 1.10286935, 3.71308755, 30.9951976, 89.0220871",
    "stage, 239.567155, 403.275675, 24.730366, 0.0144873418, 0.213796042"
  })
  void agreesWithSciPy(String name, double kp, double ki, double kd, double least, double atStart) {
    Problem problem = Problems.example(name);
    Study study = Cases.TUNER.study(problem);
    Gains start = Values.gains(problem.table("search").values().get("start"));
    assertEquals(1, study.cost(new Gains(kp, ki, kd)).cost() / least, 1e-6);
    assertEquals(1, study.cost(start).cost() / atStart, 1e-6);

    SplittableRandom random = new SplittableRandom(1);
    assertAgreesWithHipparchus(problem, () -> study.gainSet().sample(random), 25);
  }

  @Test
  void agreesWithHipparchusOnAPlantOfFirstOrder() {
    Problem problem = Problems.example("tank");
    GainSet set = Cases.TUNER.study(problem).gainSet();
    SplittableRandom random = new SplittableRandom(1);
    assertAgreesWithHipparchus(problem, () -> set.sample(random), 10);
  }

  private void assertAgreesWithHipparchus(Problem problem, Supplier<Gains> gains, int count) {
    Study study = Cases.TUNER.study(problem);
    Simulation simulator =
        new ClosedLoopSimulator().prepare(study.loop(), study.costFunction(), Workers.CALLER);
    for (int i = 0; i < count; i++) {
      Run run = new Run(gains.get(), List.of());
      double expected = simulator.recheck(run).orElseThrow().cost();
      assertEquals(1, simulator.costs(List.of(run)).get(0).cost() / expected, 1e-6, "" + run);
      assertEquals(1, simulator.measure(List.of(run)).get(0).cost() / expected, 1e-6, "" + run);
    }
  }
}
