package pid.tuner.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.linear.Margins;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.text.Numbers;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.SetpointSweep;

/** Words what is wrong with a schedule, and what to change. */
final class ScheduleWarnings {
  /** A new point helps only if it lies at least this share of the stretch from either end. */
  private static final double APART = 0.1;

  private ScheduleWarnings() {}

  /** Names the points of each sentence, unless it holds for them all. */
  static List<String> byPoint(List<String> points, IntFunction<List<String>> sentences) {
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (int i = 0; i < points.size(); i++) {
      String at = points.get(i);
      sentences.apply(i).stream()
          .distinct()
          .forEach(text -> places.computeIfAbsent(text, key -> new ArrayList<>()).add(at));
    }
    return places.entrySet().stream()
        .map(
            each ->
                (each.getValue().size() == points.size()
                        ? ""
                        : "At " + String.join(", ", each.getValue()) + ": ")
                    + each.getKey())
        .toList();
  }

  /** Returns a clause on a stretch that does not keep its limits. */
  private static String fault(ScheduleReview.Stretch stretch) {
    if (stretch.margins().filter(Margins::stable).isEmpty()) {
      return stretch
          .worst()
          .map(worst -> "the loop is unstable at " + Numbers.brief(worst.at(), 4))
          .orElse("there is no linear model");
    }
    return stretch.requirements().stream()
        .filter(check -> !check.met())
        .map(
            check ->
                "%s reaches %s against a limit of %s"
                    .formatted(
                        check.requirement(),
                        Numbers.brief(check.value().orElse(Double.NaN), 4),
                        Numbers.brief(check.limit())))
        .collect(Collectors.joining(" and ", "", " on the way between them"));
  }

  /** Returns the point that would mend a stretch, unless one of its own ends is at fault. */
  private static Optional<String> pointToAdd(ScheduleReview.Stretch stretch) {
    double room = APART * (stretch.to() - stretch.from());
    boolean stableEnds =
        stretch.levels().stream()
            .filter(level -> level.at() == stretch.from() || level.at() == stretch.to())
            .allMatch(end -> end.margins().stable());
    return stretch
        .worst()
        .filter(any -> stableEnds && !stretch.keepsLimits())
        .map(ScheduleReview.Level::at)
        .filter(at -> at > stretch.from() + room && at < stretch.to() - room)
        .map(at -> roughly(at, room));
  }

  /** Names the stretches that a further point would mend. */
  static List<String> of(List<ScheduleReview.Stretch> stretches) {
    return stretches.stream()
        .flatMap(
            stretch ->
                pointToAdd(stretch).stream()
                    .map(
                        at ->
                            "With the gains at %s and %s, %s. Add a point at %s to the schedule."
                                .formatted(
                                    Numbers.brief(stretch.from()),
                                    Numbers.brief(stretch.to()),
                                    fault(stretch),
                                    at)))
        .toList();
  }

  /** Takes the share by which each point costs more than by itself. */
  static String ofTuningTogether(Set<String> shared, double[] rises) {
    return "The points were then tuned together, so that %sthe margins hold at every level. That costs up to %s more than a point's own best."
        .formatted(
            shared.isEmpty() ? "" : "they share " + String.join(" and ", shared) + ", and ",
            largest(rises));
  }

  /** Takes the stretches that cost much to mend, as they were with each point's own best gains. */
  static List<String> ofFewPoints(List<ScheduleReview.Stretch> stretches, double[] rises) {
    List<String> wanted = stretches.stream().flatMap(each -> pointToAdd(each).stream()).toList();
    return wanted.isEmpty()
        ? List.of()
        : List.of(
            "Each point's own best gains break the margins between the points, and others cost up to %s more. Add %s at %s to the schedule."
                .formatted(
                    largest(rises),
                    wanted.size() == 1 ? "a point" : "points",
                    String.join(", ", wanted)));
  }

  static List<String> ofStandIns(List<String> free) {
    return free.isEmpty()
        ? List.of()
        : List.of(
            "The controller says \"tune\", so this is with stand-ins for %s. Give the tuned numbers with --result, or in the file."
                .formatted(String.join(" and ", free)));
  }

  private static String largest(double[] shares) {
    return Numbers.brief(100 * Arrays.stream(shares).max().orElse(0), 2) + "%";
  }

  static List<String> of(SetpointSweep sweep, Controller controller) {
    if (!sweep.response().outcome().succeeded()) {
      return List.of(
          "The sweep over the range fails: "
              + sweep.response().outcome().failure()
              + ". Move more slowly, with move_time in [schedule], or add points.");
    }
    return sweep.unsettled().isEmpty() || !controller.hasIntegral()
        ? List.of()
        : List.of(
            "In the sweep the loop has not settled at %s when the next move begins. It is slow there, swings, or is held by a limit; look at it with simulate."
                .formatted(
                    sweep.unsettled().stream()
                        .map(Numbers::brief)
                        .collect(Collectors.joining(", "))));
  }

  /**
   * A point's gains are tuned as if held, which is fair only while the experiment stays near it.
   */
  static List<String> ofStepSize(List<Double> points, Experiment experiment) {
    double step =
        Stream.concat(
                Stream.of(experiment.setpoint()),
                experiment.changes().stream().map(Experiment.Change::setpoint))
            .mapToDouble(setpoint -> Math.abs(setpoint.get(0) - experiment.initialY().get(0)))
            .max()
            .orElse(0);
    double gap =
        IntStream.range(1, points.size())
            .mapToDouble(i -> points.get(i) - points.get(i - 1))
            .min()
            .orElseThrow();
    return step <= gap / 2
        ? List.of()
        : List.of(
            "The experiment moves the setpoint by %s, and the nearest points are %s apart, so each point is tuned for its neighbour's plant too. Make the step smaller."
                .formatted(Numbers.brief(step), Numbers.brief(gap)));
  }

  private static String roughly(double value, double tolerance) {
    int digits = 1;
    while (Math.abs(Double.parseDouble(Numbers.brief(value, digits)) - value) > tolerance / 2) {
      digits++;
    }
    return Numbers.brief(value, digits);
  }
}
