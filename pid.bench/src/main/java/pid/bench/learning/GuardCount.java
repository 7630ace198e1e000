package pid.bench.learning;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import pid.core.Gains;
import pid.core.region.GainSet;
import pid.fixtures.learning.TrueMargin;

/**
 * Counts how often each guard alone would have let unstable gains through. Before each trial it
 * draws gains within a factor of 10 of the proposal, and shows both guards those that are unstable.
 */
final class GuardCount {
  private static final int DRAWS = 30;

  private final Random random = new Random(0);
  private int unstable;
  private int passedModels;
  private int passedResponses;
  private int passedBoth;

  void probe(TrueMargin margin, Gains proposed, GainSet set) {
    // Without models, there is only one guard to compare.
    if (!set.facts().containsKey("models")) {
      return;
    }
    for (int i = 0; i < DRAWS; i++) {
      double[] drawn = proposed.toArray();
      Arrays.setAll(drawn, k -> drawn[k] * Math.pow(10, random.nextDouble(-1, 1)));
      Gains gains = Gains.of(drawn);
      if (Double.isInfinite(margin.ms(gains))) {
        boolean models = passes(set, "every model", gains);
        boolean responses = passes(set, "measured response", gains);
        unstable++;
        passedModels += models ? 1 : 0;
        passedResponses += responses ? 1 : 0;
        passedBoth += models && responses ? 1 : 0;
      }
    }
  }

  private static boolean passes(GainSet set, String guard, Gains gains) {
    return set.stability().stream()
            .filter(each -> each.text().contains(guard))
            .findAny()
            .orElseThrow()
            .at(gains)
        > 0;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Of %d unstable gains, the models alone passed %d, the responses alone %d, and both %d",
        unstable,
        passedModels,
        passedResponses,
        passedBoth);
  }
}
