package pid.tuner.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static pid.tuner.network.NetworkProblems.study;
import static pid.tuner.network.NetworkProblems.tune;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.loop.Response;
import pid.core.network.Interaction;
import pid.core.network.NetworkReview;
import pid.core.tuning.NetworkResult;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Stop;

/**
 * Least costs, and the figures of given gains, are from an independent simulation and SciPy's
 * SLSQP.
 */
class NetworkSearchTest {
  private static final String TOP = "drives = \"reflux\"";
  private static final String BOTTOM = "drives = \"steam\"";

  @ParameterizedTest
  @CsvSource({"wood-berry, 35.8838", "cascade-matlab, 2.71277", "cascade-ringing, 15.130"})
  void findsTheLeastCostThatKeepsEveryLimit(String name, double least) {
    NetworkResult result = study(name).tune(trial -> {});
    NetworkReview best = result.best().orElseThrow();
    assertThat(best.passed()).isTrue();
    assertThat(best.outcome().cost()).isCloseTo(least, withinPercentage(0.2));
    assertThat(result.recheck().orElseThrow().cost())
        .isCloseTo(best.outcome().cost(), withinPercentage(1e-3));
    // A step takes a simulation for each parameter, and a feedforward adds three to the four gains.
    assertThat(result.trials()).hasSizeLessThan(name.endsWith("feedforward") ? 800 : 600);
  }

  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = "PID_SLOW_TESTS", matches = ".+")
  @CsvSource({
    "cascade-reactor, 1.44119",
    "cascade-servo, 0.000275776",
    "ogunnaike-ray, 154.123",
    "quadruple-tank, 12.9703",
    "wood-berry-feedforward, 3.589"
  })
  void findsItForLargerAndNonlinearNetworks(String name, double least) {
    findsTheLeastCostThatKeepsEveryLimit(name, least);
  }

  /** Luyben's gains. The relative gain is 1 / (1 - 18.9 * 6.6 / (12.8 * 19.4)). */
  @Test
  void reviewsGivenGains() {
    NetworkStudy study =
        study(
            "wood-berry",
            TOP,
            TOP + "\nin_service = { kp = 0.375, ki = 0.045235 }",
            BOTTOM,
            BOTTOM + "\ngains = { kp = -0.075, ki = -0.003178 }");
    NetworkReview review = study.review(study.stated());
    assertThat(review.outcome().cost()).isCloseTo(74.806, withinPercentage(0.05));
    assertThat(review.loops().get(0).cost().orElseThrow())
        .isCloseTo(9.4293, withinPercentage(0.05));
    assertThat(review.loops().get(1).cost().orElseThrow())
        .isCloseTo(65.377, withinPercentage(0.05));
    assertThat(review.loops().get(1).kept()).isTrue();
    Interaction interaction = review.interaction().orElseThrow();
    assertThat(interaction.relativeGains().get(0).get(0)).isCloseTo(2.009387, within(2e-6));
    assertThat(interaction.betterPairing()).isEmpty();
    assertThat(study.simulate(study.stated(), 11).samples().get(10).y())
        .allMatch(y -> Math.abs(y - 1) < 0.1);
  }

  @Test
  void leavesKeptGainsAsTheyAreAndMeetsARequirement() {
    NetworkReview best =
        tune(
            "cascade-matlab",
            "drives = \"valve\"",
            "drives = \"valve\"\ngains = { kp = 1, ki = 2 }",
            "drives = \"inner\"",
            "drives = \"inner\"\nrequirements = { overshoot_percent = 1 }");
    assertThat(best.passed()).isTrue();
    assertThat(best.controllers().get(1).gains()).isEqualTo(new Gains(1, 2, 0));
    assertThat(best.loops().get(0).performance().orElseThrow().overshoot().getAsDouble())
        .isBetween(0.009, 0.01);
    assertThat(best.closingOrder()).containsExactly(List.of("inner"), List.of("outer"));
  }

  /** The noise of a long simulation must be what the analysis says, and within the chosen limit. */
  @Test
  void aNoisyOuterSensorLimitsWhatTheValveDoes() {
    String noise = "horizon = 100\nnoise = { outer = 0.05 }\nresolution = { inner = 0.01 }";
    NetworkReview best =
        tune(
            "cascade-matlab",
            "horizon = 100",
            noise,
            "drives = \"valve\"",
            "drives = \"valve\"\nrequirements = { input_noise = 0.015 }");
    double rms = best.loops().get(1).margins().inputNoise().orElseThrow();
    assertThat(best.passed()).isTrue();
    assertThat(rms).isBetween(0.0148, 0.015);

    List<Response.Sample> rows =
        study("cascade-matlab", "horizon = 100", noise.replace("100", "2000"))
            .simulate(best.controllers(), 9001, 1)
            .samples();
    double[] valve = rows.stream().skip(1000).mapToDouble(row -> row.u().get(1)).toArray();
    double mean = Arrays.stream(valve).average().orElseThrow();
    double variance =
        Arrays.stream(valve).map(u -> (u - mean) * (u - mean)).average().orElseThrow();
    assertThat(Math.sqrt(variance)).isCloseTo(rms, withinPercentage(4));
  }

  @Test
  void aChosenLimitOnNoiseGivesWayToAStatedRequirement() {
    String noise = "horizon = 300\nnoise = { top = 0.02 }";
    NetworkReview quiet = tune("wood-berry", "horizon = 300", noise);
    assertThat(quiet.notes())
        .singleElement()
        .asString()
        .startsWith("Chose input_noise = 0.01 for top");
    assertThat(quiet.loops().get(0).margins().inputNoise().orElseThrow()).isBetween(0.0099, 0.01);
    assertThat(
            tune(
                    "wood-berry",
                    "horizon = 300",
                    noise,
                    TOP,
                    TOP + "\nrequirements = { crossover = 0.38 }")
                .passed())
        .isTrue();
  }

  @Test
  void aLoopWhoseErrorsAreSmallNumbersIsGivenAWeightThatKeepsItsIntegral() {
    NetworkReview best = tune("mixer");
    assertThat(best.warnings())
        .anyMatch(text -> text.contains("With weight = 20 they would count alike"));
    assertThat(tune("mixer", "[loops.level]", "[loops.level]\nweight = 20").warnings()).isEmpty();
  }

  @Test
  void ofTwoRequirementsInConflictOnlyOneGivesWay() {
    NetworkReview best =
        tune("wood-berry", TOP, TOP + "\nrequirements = { rise_time = 2.5, peak_input = 0.3 }");
    assertThat(best.unmet()).hasSize(1);
    assertThat(best.warnings())
        .anyMatch(
            text ->
                text.matches(
                    ".*kept with rise_time of top = [\\d.]+, or with peak_input of top = [\\d.]+"));
  }

  @Test
  void aPairingThatNeedsBothLoopsIsNamedAndMayBeWaived() {
    String name = "quadruple-tank-nonminimum";
    String brief = "[search]\nbudget = 6\n[cost]";
    NetworkReview best = tune(name, "[cost]", brief);
    assertThat(best.isStable()).isTrue();
    assertThat(best.unmet()).containsExactly("stability with left in manual");
    assertThat(best.interaction().orElseThrow().betterPairing()).containsExactly("v2", "v1");
    assertThat(best.warnings()).anyMatch(text -> text.contains("-0.636"));
    assertThat(tune(name, "[cost]", brief, "ms = 1.6", "ms = 1.6\nmay_be_manual = false").unmet())
        .noneMatch(limit -> limit.contains("manual"));
  }

  @Test
  void anInterruptEndsTheSearchWithItsBestSoFar() {
    Thread caller = Thread.currentThread();
    NetworkResult result =
        study("wood-berry")
            .tune(
                trial -> {
                  if (trial.number() == 6) {
                    caller.interrupt();
                    while (!Thread.currentThread().isInterrupted()) {
                      LockSupport.park();
                    }
                  }
                });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.stop().reason()).isEqualTo(Stop.Reason.INTERRUPTED);
    assertThat(result.best().orElseThrow().isStable()).isTrue();
  }
}
