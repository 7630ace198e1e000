package pid.tuner.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.linear.Margins;
import pid.core.loop.GainSchedule;
import pid.core.loop.Loop;
import pid.core.text.Numbers;
import pid.core.tuning.Problem;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.SetpointSweep;

/** Analyses and simulates a schedule at its points, between them and in the sweep. */
record ScheduleReviewer(Problem problem, FrozenLoops frozen, SweepSimulation sweeps) {
  /** If the limits between the points raise a cost by more than this share, a point is lacking. */
  private static final double COSTLY = 0.2;

  /** Says nothing of the single points, as suits gains that are only compared with. */
  ScheduleReview review(GainSchedule schedule) {
    return review(schedule, List.of(), List.of());
  }

  /** Reviews gains that the user gives. */
  ScheduleReview ofGiven(GainSchedule schedule) {
    List<SchedulePoint> points = frozen.points();
    List<String> warnings =
        new ArrayList<>(ScheduleWarnings.ofStandIns(frozen.controller().free()));
    warnings.addAll(byPoint(i -> points.get(i).warnings(schedule.gains().get(i))));
    return review(schedule, byPoint(i -> points.get(i).study().tables().choices()), warnings);
  }

  /** Reviews the answer, with what the search at each point had to say. */
  ScheduleReview ofAnswer(GainSchedule answer, List<PointOptimum> optima) {
    List<SchedulePoint> points = frozen.points();
    List<String> notes =
        new ArrayList<>(
            byPoint(
                i ->
                    Stream.concat(
                            optima.get(i).result().notes().stream(),
                            points.get(i).study().tables().noiseChoice().stream())
                        .toList()));
    GainSchedule separate = PointOptimum.schedule(optima);
    if (answer.equals(separate) && frozen.shared().isEmpty()) {
      return review(answer, notes, byPoint(i -> optima.get(i).result().warnings()));
    }
    List<String> warnings =
        new ArrayList<>(
            byPoint(
                i -> {
                  PointOptimum own = optima.get(i);
                  List<String> said = new ArrayList<>(own.result().warnings());
                  said.removeAll(own.point().warnings(own.gains()));
                  said.addAll(points.get(i).warnings(answer.gains().get(i)));
                  return said;
                }));
    double[] rises =
        IntStream.range(0, points.size())
            .mapToDouble(
                i -> optima.get(i).relative(points.get(i).judge(answer.gains().get(i)).cost()))
            .map(ratio -> Math.max(0, ratio - 1))
            .toArray();
    notes.add(ScheduleWarnings.ofTuningTogether(frozen.shared().keySet(), rises));
    List<ScheduleReview.Stretch> before = frozen.stretches(separate);
    List<ScheduleReview.Stretch> lacking =
        IntStream.range(0, before.size())
            .filter(i -> Math.max(rises[i], rises[i + 1]) > COSTLY)
            .mapToObj(before::get)
            .toList();
    warnings.addAll(ScheduleWarnings.ofFewPoints(lacking, rises));
    return review(answer, notes, warnings);
  }

  private ScheduleReview review(GainSchedule schedule, List<String> notes, List<String> ofPoints) {
    Loop loop = frozen.points().get(0).study().loop();
    List<ScheduleReview.AtPoint> reviewed =
        frozen.points().stream()
            .map(point -> point.review(schedule.at(point.at()), frozen.at(point.at())))
            .toList();
    List<ScheduleReview.Stretch> stretches = frozen.stretches(schedule);
    SetpointSweep sweep = sweeps.run(schedule, OptionalInt.empty());
    List<String> warnings = new ArrayList<>(ScheduleWarnings.of(stretches));
    frozen.levels(FrozenLoops.PARTS).stream()
        .map(frozen::outOfReach)
        .flatMap(Optional::stream)
        .findFirst()
        .ifPresent(
            cause ->
                warnings.add(
                    "Part of the range cannot be held: " + cause + ". Keep the setpoint away."));
    // Where the loop is unstable at rest, no slower move would help.
    if (stretches.stream()
        .flatMap(stretch -> stretch.margins().stream())
        .allMatch(Margins::stable)) {
      warnings.addAll(ScheduleWarnings.of(sweep, loop.controller()));
    }
    warnings.addAll(
        ScheduleWarnings.ofStepSize(schedule.points(), loop.experiment().orElseThrow()));
    warnings.addAll(ofPoints);
    return new ScheduleReview(
        problem,
        loop.controller(),
        reviewed,
        stretches,
        sweep,
        ScheduleGuarantee.of(loop, frozen, reviewed, stretches),
        notes,
        warnings);
  }

  private List<String> byPoint(IntFunction<List<String>> sentences) {
    return ScheduleWarnings.byPoint(
        frozen.points().stream().map(point -> Numbers.brief(point.at())).toList(), sentences);
  }
}
