package pid.tuner.schedule;

import java.util.List;
import java.util.Optional;
import pid.core.text.Numbers;
import pid.core.tuning.ScheduleReview;

/** Words what a schedule gains over one set of gains. */
final class Benefit {
  /** A schedule is worth its upkeep if one set costs this many times as much. */
  private static final double WORTHWHILE = 1.1;

  private Benefit() {}

  static String of(ScheduleReview tuned, Optional<ScheduleReview> oneSet) {
    if (oneSet.isEmpty()) {
      return "No one set of gains was found that is stable over the whole range.";
    }
    List<String> unmet = oneSet.get().unmet();
    if (!tuned.unmet().containsAll(unmet)) {
      return "The best one set that was found fails " + String.join(", ", unmet) + ".";
    } else if (!tuned.hasCost()) {
      return unmet.isEmpty()
          ? "One set meets the requirements too, so you may not need a schedule."
          : "Neither it nor one set meets every requirement.";
    }
    double ratio = oneSet.get().cost() / tuned.cost();
    int worst = 0;
    for (int i = 1; i < tuned.points().size(); i++) {
      worst = ratio(oneSet.get(), tuned, i) > ratio(oneSet.get(), tuned, worst) ? i : worst;
    }
    double most = ratio(oneSet.get(), tuned, worst);
    return most < WORTHWHILE
        ? "One set costs at most 10% more at any point, so this schedule is hardly worth having."
        : "The best one set that was found costs %s times as much in all, and %s times at %s."
            .formatted(
                Numbers.brief(ratio, 3),
                Numbers.brief(most, 3),
                Numbers.brief(tuned.points().get(worst).at()));
  }

  private static double ratio(ScheduleReview oneSet, ScheduleReview tuned, int point) {
    return oneSet.points().get(point).outcome().cost() / tuned.points().get(point).outcome().cost();
  }
}
