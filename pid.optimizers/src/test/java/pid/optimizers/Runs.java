package pid.optimizers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.loop.Loop;
import pid.core.loop.Outcome;
import pid.core.region.GainSet;
import pid.core.region.Region;
import pid.core.tuning.Evaluator;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.fixtures.UnknownPlant;
import pid.sim.ClosedLoopSimulator;
import pid.tuner.DefaultTuner;

/** Runs an optimizer behind the real gateway, on costs from a formula. */
final class Runs {
  private Runs() {}

  @TypeName("given")
  private record GivenRegion(GainSet set) implements Region {
    @Override
    public Description description() {
      return Description.of("The test's set.");
    }

    @Override
    public GainSet create(Settings settings, Loop loop) {
      return set;
    }
  }

  static Result exact(GainSet set, ToDoubleFunction<Gains> cost) {
    return of(set, Map.of("budget", 1000), (n, gains) -> Outcome.of(cost.applyAsDouble(gains)));
  }

  static Result of(GainSet set, Map<String, ?> search, Evaluator evaluator) {
    return of(set, search, Options.defaults().withEvaluator(evaluator));
  }

  /** Fails if any proposal was outside the region. */
  static Result of(GainSet set, Map<String, ?> search, Options options) {
    Problem problem =
        Problem.named("test")
            .with("plant", "type", "unknown")
            .with("region", "type", "given")
            .with("search", search);
    try (DefaultTuner tuner =
        DefaultTuner.standalone(
            new ClosedLoopSimulator(),
            new UnknownPlant(),
            new GivenRegion(set),
            new HrsTr(),
            new HrsKw(),
            new RandomSearch(),
            new KieferWolfowitz())) {
      Result result = tuner.tune(problem, options).await();
      assertThat(result.refused()).isZero();
      assertThat(result.stop().reason().orderly()).as(result.stop().detail()).isTrue();
      return result;
    }
  }

  static double cost(Result result) {
    return result.best().orElseThrow().cost();
  }

  /** Returns 1 plus the squared distance from the bottom. */
  static ToDoubleFunction<Gains> bowl(Gains bottom) {
    return gains -> 1 + Math.pow(gains.minus(bottom).norm(), 2);
  }
}
