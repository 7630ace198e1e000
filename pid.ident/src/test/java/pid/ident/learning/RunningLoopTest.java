package pid.ident.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.loop.Trace;
import pid.core.search.Outlook;
import pid.core.search.ResponseBand;
import pid.core.search.Trial;
import pid.core.tuning.Evaluator;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;
import pid.fixtures.learning.HardRigs;
import pid.fixtures.learning.LagPlant;
import pid.fixtures.learning.Rig;
import pid.fixtures.learning.RigRun;
import pid.fixtures.learning.RigTrials;
import pid.fixtures.learning.Rigs;
import pid.fixtures.learning.Surroundings;
import pid.fixtures.learning.TrueMargin;

/** Whole runs that must not leave a loop worse. The truth is the rig's own. */
class RunningLoopTest extends WholeRuns {
  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = "PID_SLOW_TESTS", matches = ".+")
  @ValueSource(strings = {"reactor", "level", "minutes", "motor", "cone", "upset"})
  void aHardRigIsNeverPutAtRisk(String name) {
    Map<Rig, Double> least = HardRigs.all();
    Rig rig = least.keySet().stream().filter(each -> each.name().equals(name)).findAny().get();

    RigRun row = RigRun.of(rig, tune(rig.problem(), RigTrials.of(rig, 1)), least);

    assertThat(row.wasFragile()).as("%s", row).isFalse();
    assertThat(row.trials()).as("%s", row).isLessThanOrEqualTo(8);
    assertThat(row.excess()).as("%s", row).isLessThan(0.1);
    assertThat(row.result().linear().orElseThrow().margins().ms())
        .isCloseTo(row.ms(), within(0.1))
        .isLessThan(1.65);
    assertThat(row.result().best().orElseThrow().cost())
        .isCloseTo(
            rig.trueCost(answer(row.result())), withinPercentage(name.equals("level") ? 200 : 30));
  }

  @Test
  void choosesForLoadsWhenAskedTo() {
    Rig tank = Rigs.detuned("tank", LagPlant.of(2, 40.0, 1.0), 1, 0.25, 100, 0);
    Rig loaded = held(tank, 0.1, 0);

    Gains forSteps = answer(run(tank, 1).result());
    Gains forLoads =
        answer(tune(tank.problem().with("experiment", "goal", "load"), RigTrials.of(tank, 1)));

    assertThat(new TrueMargin(tank).ms(forLoads)).isLessThan(1.65);
    assertThat(RigTrials.of(loaded, 1).evaluate(1, forLoads).cost())
        .isLessThan(0.85 * RigTrials.of(loaded, 1).evaluate(1, forSteps).cost());
  }

  @Test
  void doesNotTakeTheWaitForALoadForDeadTime() {
    Rig loaded = held(OVEN, 0.5, 12);
    Problem problem = loaded.problem().with("experiment", "load", 0.5);

    Result result = tune(problem, altered(loaded, WholeRuns::fromTimeZero));

    TrueMargin margin = new TrueMargin(OVEN);
    assertThat(result.trials()).allMatch(trial -> margin.ms(trial.gains()) < 1.8);
    assertThat(margin.ms(answer(result))).isBetween(1.4, 1.7);
    assertThat(result.learned().orElseThrow().plants().get(0).delay()).isCloseTo(3.1, within(1.0));
  }

  @Test
  void everyTrialStaysInItsBandAndAnUnstableOneWouldNot() {
    List<Outlook> outlooks = new ArrayList<>();
    RigTrials trials = RigTrials.of(OVEN, 1);
    Evaluator listening =
        new Evaluator() {
          @Override
          public Outcome evaluate(int trial, Gains gains) {
            return trials.evaluate(trial, gains);
          }

          @Override
          public boolean bringsResponses() {
            return true;
          }

          @Override
          public void expect(Outlook outlook) {
            outlooks.add(outlook);
          }
        };

    Result result = tune(OVEN.problem(), listening);

    assertThat(outlooks.get(0).band(OVEN.start())).isEmpty();
    assertThat(outlooks.get(1).noise().orElseThrow()).isCloseTo(0.01, withinPercentage(20));
    for (Trial trial : result.trials().subList(1, result.trials().size())) {
      ResponseBand band = outlooks.get(trial.number() - 1).band(trial.gains()).orElseThrow();
      assertThat(leaves(band, trial.outcome().trace().orElseThrow())).isFalse();
      assertThat(leaves(band, trials.traces().apply(9, new Gains(2.7, 0.05, 0)))).isTrue();
    }
  }

  private static boolean leaves(ResponseBand band, Trace trace) {
    return IntStream.range(trace.time().indexOf(0.0), trace.time().size())
        .anyMatch(row -> !band.at(trace.time().get(row)).contains(trace.output().get(row)));
  }

  /** Returns the rig with its setpoint held, under a load that comes at some time. */
  private static Rig held(Rig rig, double load, double at) {
    Rig.SetpointStep none = new Rig.SetpointStep(3, 3, rig.step().horizon(), 10);
    Surroundings around =
        Surroundings.of(0.002).plus((trial, time, phase) -> time >= at ? load : 0);
    return new Rig(
        rig.name(), rig.plant(), rig.delay(), rig.controller(), none, rig.start(), around);
  }

  @Test
  void givesBackAStartThatCannotBeBettered() {
    Rig tuned = OVEN.startingFrom(answer(run(OVEN, 1).result()));

    Result result = tune(tuned.problem(), RigTrials.of(tuned, 2));

    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.NOT_IMPROVED);
    assertThat(answer(result)).isEqualTo(tuned.start());
  }
}
