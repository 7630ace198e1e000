package pid.bench.whole;

import java.util.List;
import java.util.Locale;
import pid.bench.Survey;
import pid.core.compare.Spread;
import pid.fixtures.whole.NoisyLoop;
import pid.fixtures.whole.WholeControllerVerdict;

/**
 * Tunes and judges generated loops whose filter, weight or feedforward is free. Its optional
 * arguments are their number and the seed.
 */
public final class WholeControllerSurvey {
  private static final int LOOPS = 60;
  private static final double CLOSE = 1.03;

  private WholeControllerSurvey() {}

  public static void main(String[] args) {
    Survey survey = Survey.of(args, "WholeControllerSurvey", LOOPS);
    List<WholeControllerVerdict> rows =
        survey.run(
            (tuner, index) -> WholeControllerVerdict.of(tuner, NoisyLoop.of(survey.seed(), index)),
            Object::toString);
    System.out.printf(
        Locale.ROOT,
        "%d of %d within 3%% and their limits; worst ratio %.4f; %d of %d trials unstable; input_noise off by at most %.2f%%; median of %.0f evaluations%n",
        rows.stream().filter(row -> row.keepsLimits() && row.ratio() <= CLOSE).count(),
        rows.size(),
        rows.stream().mapToDouble(WholeControllerVerdict::ratio).max().orElseThrow(),
        rows.stream().mapToLong(WholeControllerVerdict::unstable).sum(),
        rows.stream().mapToInt(WholeControllerVerdict::trials).sum(),
        100 * rows.stream().mapToDouble(WholeControllerVerdict::noiseError).max().orElseThrow(),
        Spread.of(rows.stream().mapToDouble(WholeControllerVerdict::trials)).median());
  }
}
