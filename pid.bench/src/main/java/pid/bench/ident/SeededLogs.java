package pid.bench.ident;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import pid.bench.Services;
import pid.fixtures.logs.LogScore;
import pid.fixtures.logs.SeededLog;
import pid.ident.fit.LeastSquaresFitter;
import pid.logs.table.FileLogReader;
import pid.tuner.DefaultTuner;

/**
 * Prints the table of docs/fit.md, and a line for each log to standard error. It exits with 1 if
 * any gains are unstable, under 90% of the tests get gains, or the median cost is 25% above the
 * best. Its optional arguments are the number of logs and the first seed.
 */
public final class SeededLogs {
  private static final int LOGS = 400;
  private static final double FEWEST_TUNED = 0.9;
  private static final double MOST_EXCESS = 1.25;

  private SeededLogs() {}

  public static void main(String[] args) {
    if (args.length > 2 || !String.join(" ", args).matches("([1-9]\\d{0,4}( \\d{1,6})?)?")) {
      System.err.println("usage: SeededLogs [LOGS [FIRST_SEED]]");
      System.exit(2);
    }
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 0;
    int count = args.length > 0 ? Integer.parseInt(args[0]) : LOGS;
    List<LogScore> scores = new ArrayList<>();
    try (DefaultTuner tuner = Services.tuner()) {
      for (int seed = first; seed < first + count; seed++) {
        LogScore score = LogScore.of(tuner, new LeastSquaresFitter(), new FileLogReader(), seed);
        System.err.printf(
            Locale.ROOT,
            "%d %s: Ms %.2f, cost %.2f %s%n",
            seed,
            score.log().kind,
            score.ms(),
            score.excess(),
            score.refusal());
        scores.add(score);
      }
    }
    System.out.println("| Logs | Count | Tuned | Unstable | Median Ms | Worst Ms | Median cost |");
    System.out.println("|---|---|---|---|---|---|---|");
    for (SeededLog.Kind kind : SeededLog.Kind.values()) {
      printRow(
          kind.name().toLowerCase(Locale.ROOT).replace('_', ' '),
          scores.stream().filter(each -> each.log().kind == kind).toList());
    }
    List<LogScore> tests = scores.stream().filter(each -> each.log().holdsTest()).toList();
    printRow("all that hold a test", tests);
    if (scores.stream().anyMatch(each -> Double.isInfinite(each.ms()))
        || tests.stream().filter(LogScore::isTuned).count() < FEWEST_TUNED * tests.size()
        || quantile(tests, LogScore::excess, 0.5) > MOST_EXCESS) {
      System.exit(1);
    }
  }

  private static double quantile(
      List<LogScore> scores, ToDoubleFunction<LogScore> figure, double share) {
    double[] sorted =
        scores.stream().filter(LogScore::isTuned).mapToDouble(figure).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))];
  }

  private static void printRow(String name, List<LogScore> scores) {
    System.out.println(
        String.format(
                Locale.ROOT,
                "| %s | %d | %d | %d | %.2f | %.2f | %.2f |",
                name,
                scores.size(),
                scores.stream().filter(LogScore::isTuned).count(),
                scores.stream().filter(each -> Double.isInfinite(each.ms())).count(),
                quantile(scores, LogScore::ms, 0.5),
                quantile(scores, LogScore::ms, 1),
                quantile(scores, LogScore::excess, 0.5))
            .replace(" NaN", ""));
  }
}
