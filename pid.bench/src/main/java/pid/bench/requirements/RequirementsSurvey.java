package pid.bench.requirements;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import pid.bench.Survey;
import pid.core.Gains;
import pid.core.compare.Spread;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.OpenLoop;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.core.loop.RequirementCheck;
import pid.core.loop.Requirements;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;
import pid.fixtures.Problems;

/**
 * Asks for the gentlest gains that meet a settling time and an overshoot on generated plants, and
 * compares their peak input with the least that a dense search finds.
 */
public final class RequirementsSurvey {
  private static final int PLANTS = 30;
  private static final int SAMPLES = 1500;
  private static final int REFINEMENTS = 500;
  private static final double DEFAULT_MS = 1.6;

  private RequirementsSurvey() {}

  /** How one plant went. Its peak input is a ratio to the least, if any gains were found to do. */
  private record Row(boolean feasible, boolean met, double ratio, int evaluations, String text) {}

  public static void main(String[] args) {
    Survey survey = Survey.of(args, "RequirementsSurvey [--no-horizon]", PLANTS);
    List<Row> rows =
        survey.run((tuner, index) -> judge(tuner, survey, index), Row::text).stream()
            .filter(Row::feasible)
            .toList();
    System.out.printf(
        Locale.ROOT,
        "%d can be met, %d of them missed; peak input %.2f of the least in the median, and %.2f at most; median of %.0f evaluations%n",
        rows.size(),
        rows.stream().filter(row -> !row.met()).count(),
        Spread.of(rows.stream().mapToDouble(Row::ratio)).median(),
        rows.stream().mapToDouble(Row::ratio).max().orElseThrow(),
        Spread.of(rows.stream().mapToDouble(Row::evaluations)).median());
  }

  private static Row judge(Tuner tuner, Survey survey, int index) {
    RandomGenerator random = new SplittableRandom(1000 * (survey.seed() - 1) + index);
    Problem problem = survey.asAsked(generate(index, random));
    Result result = tuner.tune(problem).await();
    double least = leastPeakInput(tuner.study(problem), random);
    boolean met = result.requirements().stream().allMatch(RequirementCheck::met);
    double ratio = result.performance().orElseThrow().peakInput() / least;
    String text =
        String.format(
            Locale.ROOT,
            "%-8s %4d evaluations, peak input %.2f of the least, %s%s",
            met ? "met" : "not met",
            result.trials().size(),
            ratio,
            result.best().orElseThrow().gains(),
            result.warnings().stream()
                .map(warning -> "; " + warning)
                .collect(Collectors.joining()));
    return new Row(Double.isFinite(least), met, ratio, result.trials().size(), text);
  }

  /**
   * A lag, two lags, a servo, a ringing plant or three lags, at any scale, every other with delay.
   */
  private static Problem generate(int index, RandomGenerator random) {
    double lag = Math.pow(10, random.nextDouble(-3, 3));
    double second = lag * random.nextDouble(0.05, 0.8);
    List<Double> denominator =
        switch (index % 5) {
          case 0 -> List.of(lag, 1.0);
          case 1 -> List.of(lag * second, lag + second, 1.0);
          case 2 -> List.of(lag * second, lag, 0.0);
          case 3 -> List.of(second * second, second * random.nextDouble(0.2, 1), 1.0);
          default ->
              List.of(lag * second * second / 4, second * (lag + second / 4), lag + second, 1.0);
        };
    double delay = index % 2 * second * random.nextDouble(0.05, 0.4);
    double settling =
        8 * delay + (index % 5 == 3 ? 12 * second : lag + second) * random.nextDouble(0.5, 2);
    double gain = Math.pow(10, random.nextDouble(-2, 2));
    return Problems.transferFunction(List.of(gain), denominator, delay)
        .with("experiment", Map.of("setpoint", 1, "horizon", settling * random.nextDouble(1.5, 5)))
        .with("controller", "terms", index % 5 == 0 ? "pi" : "pid")
        .with(
            "requirements",
            Map.of("settling_time", settling, "overshoot_percent", random.nextInt(2, 20)));
  }

  /** Samples each gain over four decades, and then walks at random from the best. */
  private static double leastPeakInput(Study study, RandomGenerator random) {
    OpenLoop loop = LoopAnalysis.of(study.loop()).loops().get(0);
    double omega = 4 / study.loop().requirements().limit(Requirement.SETTLING_TIME).orElseThrow();
    double size = 0.3 / loop.plant(omega).magnitude();
    Gains centre =
        new Gains(
            size, size * omega / 3, study.loop().controller().hasDerivative() ? size / omega : 0);
    Gains best = centre;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < SAMPLES + REFINEMENTS; i++) {
      boolean local = i >= SAMPLES && Double.isFinite(least);
      double decades = local ? random.nextDouble(0.01, 0.3) : 2;
      Gains gains =
          Gains.of(
              DoubleStream.of((local ? best : centre).toArray())
                  .map(gain -> gain * Math.pow(10, random.nextDouble(-decades, decades)))
                  .toArray());
      if (Math.abs(gains.kp()) < least && loop.clearance(gains) >= 1 / DEFAULT_MS) {
        double peak = peakInputIfMet(study, gains);
        best = peak < least ? gains : best;
        least = Math.min(least, peak);
      }
    }
    return least;
  }

  private static double peakInputIfMet(Study study, Gains gains) {
    Requirements limits = study.loop().requirements();
    return study.measure(gains).figures().stream()
        .filter(
            figures ->
                figures.settlingTime().orElse(Double.NaN)
                    <= limits.limit(Requirement.SETTLING_TIME).orElseThrow())
        .filter(
            figures ->
                100 * figures.overshoot().orElseThrow()
                    <= limits.limit(Requirement.OVERSHOOT_PERCENT).orElseThrow())
        .mapToDouble(Performance::peakInput)
        .findAny()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
