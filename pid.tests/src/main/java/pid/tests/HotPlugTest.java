package pid.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pid.core.BadInputException;
import pid.core.search.Estimate;
import pid.core.search.Trial;
import pid.core.tuning.Job;
import pid.core.tuning.Offer;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;
import pid.tests.plugin.Faulty;
import pid.tests.plugin.Mass;
import pid.tests.plugin.SamplingOptimizer;

/** Bundles that come, go and misbehave while the workbench runs. */
public final class HotPlugTest extends InFramework {
  private Plugin plant;
  private Plugin optimizer;

  @BeforeEach
  void plugIn() throws Exception {
    plant = install(Mass.class);
    optimizer = install(SamplingOptimizer.class);
  }

  @Test
  void installedBundlesTuneAndRemovedOnesAreGone() throws Exception {
    Result plugged = tuner.tune(HostedProblems.PLUGGED).await();
    Problem written =
        HostedProblems.PLUGGED.with("plant", Map.of("type", "second-order", "equation", "u"));

    // The same plant as an equation is the independent source of the expected cost.
    Estimate best = plugged.best().orElseThrow();
    assertThat(best.cost())
        .isCloseTo(tuner.study(written).cost(best.gains()).cost(), withinPercentage(2e-4));
    assertThat(plugged.trials()).hasSize(10);

    plant.uninstall();
    optimizer.uninstall();

    assertThat(tuner.offers()).extracting(Offer::name).doesNotContain("mass", "sampler");
    assertThatThrownBy(tuner.tune(HostedProblems.PLUGGED)::await)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("unknown plant \"mass\"");
  }

  @Test
  void theGatewayRefusesAnOptimizerThatProposesUnstableGains() {
    Result result = tuner.tune(HostedProblems.PLUGGED.with("search", "vice", "unstable")).await();

    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.REFUSED);
    assertThat(result.refused()).isPositive();
    // Routh's test for a free mass.
    assertThat(result.trials())
        .extracting(Trial::gains)
        .isNotEmpty()
        .allMatch(k -> k.ki() > 0 && k.kp() * k.kd() > k.ki());
  }

  @Test
  void removingABundleEndsItsRunAndNoOther() throws Exception {
    Job affected = HostedProblems.underWay(tuner, HostedProblems.ENDLESS);
    Job unrelated =
        HostedProblems.underWay(
            tuner,
            HostedProblems.ENDLESS.with("plant", Map.of("type", "second-order", "equation", "u")));

    plant.uninstall();

    assertEnded(affected, Stop.Reason.SERVICE_GONE, "plant \"mass\" of plugin.Mass");
    unrelated.cancel();
    assertEnded(unrelated, Stop.Reason.INTERRUPTED, "cancelled");
  }

  @Test
  void updatingABundleEndsItsRunAndServesTheNext() throws Exception {
    Job affected = HostedProblems.underWay(tuner, HostedProblems.ENDLESS);

    optimizer.update();

    assertEnded(affected, Stop.Reason.SERVICE_GONE, "optimizer \"sampler\"");
    assertEnded(tuner.tune(HostedProblems.PLUGGED), Stop.Reason.BUDGET, "10");
  }

  @Test
  void anOptimizerThatThrowsIsNamed() {
    Job job = tuner.tune(HostedProblems.PLUGGED.with("search", "vice", "throws"));

    assertEnded(job, Stop.Reason.SERVICE_FAILED, "a bug in the optimizer");
  }

  @Test
  void anOptimizerThatHangsBlocksNoOtherRunAndCanBeRemoved() throws Exception {
    Job hung =
        HostedProblems.underWay(tuner, HostedProblems.PLUGGED.with("search", "vice", "hangs"));

    assertEnded(tuner.tune(HostedProblems.PLUGGED), Stop.Reason.BUDGET, "10");
    optimizer.uninstall();
    assertEnded(hung, Stop.Reason.SERVICE_GONE, "sampler");
  }

  @Test
  void aPlantThatThrowsGivesFailedTrials() throws Exception {
    install(Faulty.class);

    Result result = tuner.tune(HostedProblems.PLUGGED.with("plant", "type", "faulty")).await();

    assertThat(result.best()).isEmpty();
    assertThat(result.trials())
        .hasSize(10)
        .allMatch(trial -> trial.outcome().failure().contains("a bug in the plant"));
  }

  @Test
  void theHigherRankedServiceOfANameIsUsed() throws Exception {
    Plugin.install(context, "plugin.low", Mass.class, -1);
    Plugin high = Plugin.install(context, "plugin.high", Mass.class, 5);

    assertThat(tuner.offers())
        .filteredOn(offer -> offer.name().equals("mass"))
        .extracting(offer -> offer.bundle() + (offer.shadowed() ? " shadowed" : ""))
        .containsExactly(
            "plugin.high 0.0.0", "plugin.Mass 0.0.0 shadowed", "plugin.low 0.0.0 shadowed");

    Job job = HostedProblems.underWay(tuner, HostedProblems.ENDLESS);
    high.uninstall();
    assertEnded(job, Stop.Reason.SERVICE_GONE, "plugin.high");
  }

  private static void assertEnded(Job job, Stop.Reason reason, String detail) {
    Result result = job.await();
    assertThat(result.stop().reason()).isEqualTo(reason);
    assertThat(result.stop().detail()).contains(detail);
    assertThat(result.best()).isPresent();
  }
}
