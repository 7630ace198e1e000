package pid.tuner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Range;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.loop.Loop;
import pid.core.loop.RequirementCheck;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;
import pid.core.region.Region;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.fixtures.Problems;

/**
 * The plan alone, with an optimizer that scans kp. Under P control of 1/s, the IAE is 1 / kp, u
 * peaks at kp, and the error settles at ln(50) / kp.
 */
class SearchPlanTest {
  private static final Problem INTEGRATOR =
      Problems.transferFunction("1/s")
          .with("controller", "terms", "p")
          .with("experiment", Map.of("setpoint", 1, "horizon", 20))
          .with("cost", "type", "iae")
          .with("region", "type", "any")
          .with("search", "optimizer", "scripted");

  private static final double UNLIMITED = 64;

  /** The greatest kp of each set that was searched. */
  private final List<Double> searched = new CopyOnWriteArrayList<>();

  /** Its bandwidth is kp. */
  private record UpTo(double most) implements GainSet {
    @Override
    public List<Inequality> stability() {
      return List.of(new Inequality("kp > 0", Gains::kp));
    }

    @Override
    public List<Inequality> limits() {
      return List.of(new Inequality("bandwidth", gains -> most - gains.kp()));
    }

    @Override
    public Box box() {
      return new Box(new Range(0, most), Range.exactly(0), Range.exactly(0));
    }

    @Override
    public Guarantee guarantee() {
      return new Guarantee(Guarantee.Level.LINEAR, "Stable.");
    }

    @Override
    public Stream<GainSet> bandLimited() {
      return DoubleStream.of(1, 2, 4, 8, 16).mapToObj(UpTo::new);
    }
  }

  @TypeName("any")
  static final class AnyGain implements Region {
    @Override
    public Description description() {
      return Description.of("Any positive kp");
    }

    @Override
    public GainSet create(Settings settings, Loop loop) {
      return new UpTo(UNLIMITED);
    }
  }

  @Test
  void aCostThatRewardsAnyGainIsSearchedOnceWithinTheFirstBandwidth() {
    Result result = tune(INTEGRATOR);
    assertThat(searched).containsExactly(1.0);
    assertThat(result.trials()).allMatch(trial -> trial.gains().kp() <= 1);
    assertThat(result.binding()).containsExactly("bandwidth");
  }

  /** The cost (1 + r kp^2) / (2 kp) is least at 1 / sqrt(r). */
  @Test
  void aPriceOnTheInputNeedsNoBandwidth() {
    Result result = tune(INTEGRATOR.with("cost", Map.of("type", "quadratic", "effort", 1.0 / 64)));
    assertThat(searched).containsExactly(UNLIMITED);
    assertThat(kp(result)).isEqualTo(8);
  }

  @Test
  void aChosenBandwidthGivesWayAsFarAsARequirementNeeds() {
    Result result = tune(INTEGRATOR.with("requirements", "settling_time", 1.5));
    assertThat(searched).containsExactly(1.0, 2.0, 4.0);
    assertThat(result.requirements()).singleElement().matches(RequirementCheck::met);
  }

  /** The peak error is the step, whatever the gains. */
  @Test
  void aBandwidthThatDoesNotHelpIsNotRaisedForEver() {
    Result result = tune(INTEGRATOR.with("requirements", "peak_error", 0.5));
    assertThat(searched).allMatch(most -> most <= 4);
    assertThat(result.requirements()).noneMatch(RequirementCheck::met);
  }

  @Test
  void ofTwoRequirementsInConflictOnlyOneGivesWay() {
    Result result =
        tune(INTEGRATOR.with("requirements", Map.of("settling_time", 0.3, "peak_input", 5)));
    assertThat(result.requirements()).filteredOn(RequirementCheck::met).hasSize(1);
    assertThat(result.warnings())
        .anyMatch(
            warning ->
                warning.contains("settling_time <= 0.3 and peak_input <= 5 together")
                    && warning.contains("settling_time = 0.979, or with peak_input = 16"));
  }

  private Result tune(Problem problem) {
    Doubles.Scripted scan = new Doubles.Scripted();
    scan.script =
        task -> {
          double most = task.set().box().kp().max();
          searched.add(most);
          return IntStream.rangeClosed(1, 16)
              .mapToObj(i -> List.of(new Gains(most * i / 16, 0, 0)))
              .iterator();
        };
    try (DefaultTuner tuner = LinearTuners.with(new AnyGain(), scan)) {
      return tuner.tune(problem).await();
    }
  }

  private static double kp(Result result) {
    return result.best().orElseThrow().gains().kp();
  }
}
