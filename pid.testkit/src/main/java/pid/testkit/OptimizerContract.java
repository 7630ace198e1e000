package pid.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.region.GainSet;
import pid.core.search.Optimizer;
import pid.core.search.Search;
import pid.core.search.Task;
import pid.core.search.Trial;

/** The contract of an {@link Optimizer}, on a bowl whose bottom lies outside the region. */
@ConsumerType
public abstract class OptimizerContract extends ProviderContract<Optimizer> {
  private static final int BUDGET = 200;
  private static final Gains START = new Gains(8, 4, 8);
  private static final Gains BOTTOM = new Gains(1, 3, 1);
  private static final GainSet PID = new RouthSet(true);

  protected OptimizerContract() {}

  @Test
  public final void improvesOnItsStartWithinTheStableSet() {
    List<Trial> trials = run(PID, Optional.of(START), 0);
    assertTrue(
        trials.stream().anyMatch(trial -> trial.cost() < bowl(START)), "nothing beat the start");
  }

  @Test
  public final void repeatsItselfGivenTheSameSeed() {
    assertEquals(run(PID, Optional.of(START), 0), run(PID, Optional.of(START), 0));
  }

  @Test
  public final void needsNoStart() {
    assertFalse(run(PID, Optional.empty(), 0).isEmpty(), "it proposed nothing");
  }

  @Test
  public final void leavesKdAloneUnderPi() {
    List<Trial> trials = run(new RouthSet(false), Optional.of(new Gains(8, 4, 0)), 0);
    assertTrue(trials.stream().allMatch(trial -> trial.gains().kd() == 0), "it proposed a kd");
  }

  @Test
  public final void survivesFailedTrials() {
    List<Trial> trials = run(PID, Optional.of(START), 0.15);
    assertTrue(
        trials.stream().anyMatch(trial -> trial.cost() < bowl(START)), "nothing beat the start");
  }

  /** Plays the gateway's part, and fails on any proposal that the gateway would refuse. */
  private List<Trial> run(GainSet set, Optional<Gains> start, double failureRate) {
    Search search =
        service().begin(settings(), new Task(set, start, new SplittableRandom(1), BUDGET, false));
    RandomGenerator faults = new SplittableRandom(2);
    List<Trial> trials = new ArrayList<>();
    for (List<Gains> batch = search.ask();
        !batch.isEmpty() && trials.size() < BUDGET;
        batch = search.ask()) {
      int first = trials.size();
      for (Gains gains : batch) {
        assertTrue(set.isStable(gains), gains + " is outside the region");
        Outcome outcome = Outcome.of(faults.nextDouble() < failureRate ? Double.NaN : bowl(gains));
        trials.add(new Trial(trials.size() + 1, gains, outcome));
      }
      search.tell(List.copyOf(trials.subList(first, trials.size())));
    }
    return trials;
  }

  private static double bowl(Gains gains) {
    double distance = gains.minus(BOTTOM).norm();
    return 1 + distance * distance;
  }
}
