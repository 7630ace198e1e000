package pid.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pid.core.live.Live;
import pid.core.live.RunPlan;
import pid.core.tuning.Halt;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;
import pid.costs.QuadraticCost;
import pid.fixtures.Problems;
import pid.optimizers.HrsTr;
import pid.plants.SecondOrderPlant;
import pid.regions.ScalarRegion;
import pid.sim.ClosedLoopSimulator;
import pid.tuner.DefaultTuner;

class SimulatedJournalTest {
  @Test
  void aRunCutShortEndsAsAnUnbrokenOne(@TempDir Path folder) {
    Problem problem = Problems.example("sine").with("search", "budget", 30);
    RunPlan plan = RunPlan.defaults().withJournal(folder.resolve("j.jsonl"));
    Options cutShort =
        Options.defaults()
            .withListener(
                progress -> {
                  if (progress.trial().number() == 11) {
                    throw new Halt(Stop.Reason.PAUSED, "enough for today");
                  }
                });
    try (DefaultTuner tuner =
        DefaultTuner.standalone(
            new ClosedLoopSimulator(),
            new SecondOrderPlant(),
            new QuadraticCost(),
            new ScalarRegion(),
            new HrsTr())) {
      Live live = new LiveService(tuner);
      Result unbroken = tuner.tune(problem).await();

      assertThat(live.tune(problem, cutShort, plan).await().trials()).hasSize(11);
      assertThat(live.tune(problem, Options.defaults(), plan).await().trials())
          .isEqualTo(unbroken.trials());
      assertThat(live.status(plan).result().best()).isEqualTo(unbroken.best());
      assertThatThrownBy(() -> live.ask(problem, plan)).hasMessageContaining("simulated costs");
    }
  }
}
