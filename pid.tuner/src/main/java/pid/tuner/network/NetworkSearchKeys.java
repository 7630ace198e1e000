package pid.tuner.network;

import java.util.List;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.Table;
import pid.core.tuning.Problem;

/** What the joint search of a network takes of {@code [search]} and {@code [region]}. */
final class NetworkSearchKeys {
  private static final Parameter<Long> BUDGET =
      Parameter.integer("budget", "the most evaluations", 1, 1_000_000).orElse(10_000L);

  /** The search has no randomness, so any seed gives the same run. */
  private static final Parameter<Long> SEED =
      Parameter.integer("seed", "unused", Long.MIN_VALUE, Long.MAX_VALUE).optional();

  private NetworkSearchKeys() {}

  /** Returns the most evaluations, and refuses what only a single loop's search has. */
  static int budget(Problem problem) {
    if (problem.tables().containsKey("region")) {
      throw problem
          .table("region")
          .invalid(
              "the region of these loops comes from their linear model; remove this, and set ms in [loops.NAME]");
    }
    Table search = problem.table("search");
    for (String key : List.of("optimizer", "start", "in_service")) {
      if (search.values().containsKey(key)) {
        throw search.invalid(
            key,
            "these loops have one joint search, which finds its own start; remove it, and give each loop's in_service if you have them");
      }
    }
    return Settings.of(search, List.of(BUDGET, SEED)).get(BUDGET).intValue();
  }
}
