package pid.bench.whole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import pid.bench.Services;
import pid.core.compare.Spread;
import pid.fixtures.whole.NoisyLoop;
import pid.fixtures.whole.WholeControllerVerdict;
import pid.tuner.DefaultTuner;

/**
 * Tunes and judges generated loops whose filter, weight or feedforward is free. Its optional
 * arguments are their number and the seed.
 */
public final class WholeControllerSurvey {
  private static final int LOOPS = 60;
  private static final double CLOSE = 1.03;

  private WholeControllerSurvey() {}

  public static void main(String[] args) {
    if (args.length > 2 || !Arrays.stream(args).allMatch(arg -> arg.matches("[1-9]\\d{0,2}"))) {
      System.err.println("usage: WholeControllerSurvey [LOOPS [SEED]], each from 1 to 999");
      System.exit(2);
    }
    int count = args.length > 0 ? Integer.parseInt(args[0]) : LOOPS;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
    List<WholeControllerVerdict> rows = new ArrayList<>();
    try (DefaultTuner tuner = Services.tuner()) {
      for (int index = 0; index < count; index++) {
        rows.add(WholeControllerVerdict.of(tuner, NoisyLoop.of(seed, index)));
        System.out.println(index + " " + rows.get(index));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%d of %d within 3%% and their limits; worst ratio %.4f; %d of %d trials unstable; input_noise off by at most %.2f%%; median of %.0f evaluations%n",
        rows.stream().filter(row -> row.keepsLimits() && row.ratio() <= CLOSE).count(),
        count,
        rows.stream().mapToDouble(WholeControllerVerdict::ratio).max().orElseThrow(),
        rows.stream().mapToLong(WholeControllerVerdict::unstable).sum(),
        rows.stream().mapToInt(WholeControllerVerdict::trials).sum(),
        100 * rows.stream().mapToDouble(WholeControllerVerdict::noiseError).max().orElseThrow(),
        Spread.of(rows.stream().mapToDouble(WholeControllerVerdict::trials)).median());
  }
}
