package pid.tuner.search;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import pid.core.search.Trial;

/** Hears a search's trials in turn, and tells when they have come to rest well above some cost. */
final class SettledAbove implements Predicate<List<Trial>> {
  /** So many trials in a row, whose costs differ by less than a share, have come to rest. */
  private static final int TRIALS = 4;

  private static final double SPREAD = 0.02;

  /** Further steps of that size are not expected to make up this share. */
  private static final double GAP = 0.05;

  private final double cost;
  private final double[] recent = new double[TRIALS];
  private int heard;

  SettledAbove(double cost) {
    this.cost = cost;
  }

  @Override
  public boolean test(List<Trial> trials) {
    for (Trial trial : trials) {
      recent[heard++ % TRIALS] = trial.cost();
    }
    DoubleSummaryStatistics costs = Arrays.stream(recent).summaryStatistics();
    return heard >= TRIALS
        && costs.getMin() > (1 + GAP) * cost
        && costs.getMax() < (1 + SPREAD) * costs.getMin();
  }
}
