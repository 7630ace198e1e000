package pid.ident.learning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Range;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;
import pid.core.search.LearningOptimizer;
import pid.core.search.LearningSearch;
import pid.core.search.LearningTask;
import pid.core.search.Trial;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.costs.IaeCost;
import pid.fixtures.UnknownPlant;
import pid.fixtures.learning.RigTrials;
import pid.fixtures.learning.Rigs;
import pid.regions.AutoRegion;
import pid.sim.ClosedLoopSimulator;
import pid.tuner.DefaultTuner;

/** The gateway keeps any learning optimizer to the set that it declares. */
class LearningGatewayTest {
  /** Allows a kp up to a tenth for each trial that it has heard, and asks for more and more. */
  @TypeName("reckless")
  static final class Reckless implements LearningOptimizer {
    @Override
    public Description description() {
      return Description.of("Proposes gains outside its own set.");
    }

    @Override
    public LearningSearch begin(Settings settings, LearningTask task) {
      return new LearningSearch() {
        private final List<Double> wishes = new ArrayList<>(List.of(0.05, 0.25, 0.15, 9.0, 0.25));
        private int heard;

        @Override
        public List<Gains> ask() {
          return wishes.isEmpty() ? List.of() : List.of(new Gains(wishes.remove(0), 0.01, 0));
        }

        @Override
        public void tell(List<Trial> trials) {
          heard = Math.max(heard, trials.get(0).number());
        }

        @Override
        public GainSet set() {
          return new Capped(0.1 * (heard + 1));
        }
      };
    }
  }

  private record Capped(double kp) implements GainSet {
    @Override
    public List<Inequality> stability() {
      return List.of(new Inequality("kp is small", gains -> kp - gains.kp()));
    }

    @Override
    public List<Inequality> limits() {
      return List.of();
    }

    @Override
    public Box box() {
      return new Box(new Range(0, kp), new Range(0, 1), Range.exactly(0));
    }

    @Override
    public Guarantee guarantee() {
      return new Guarantee(Guarantee.Level.NONE, "Nothing.");
    }
  }

  @Test
  void refusesWhatIsOutsideThePresentSet() {
    try (DefaultTuner tuner =
        DefaultTuner.standalone(
            new ClosedLoopSimulator(),
            new UnknownPlant(),
            new IaeCost(),
            new AutoRegion(),
            new Reckless())) {
      Problem problem = Rigs.OVEN.problem().with("search", "optimizer", "reckless");

      Result result =
          tuner.tune(problem, Options.defaults().withEvaluator(RigTrials.of(Rigs.OVEN, 1))).await();

      assertThat(result.trials())
          .map(trial -> trial.gains().kp())
          .containsExactly(0.05, 0.15, 0.25);
      assertThat(result.refused()).isEqualTo(2);
    }
  }
}
