package pid.workbench.export;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.Values;
import pid.core.loop.GainSchedule;
import pid.core.tuning.ScheduleReview;

/**
 * A gain schedule that is to be installed.
 *
 * @param shared the controller, the plant and the warnings, which all points share; its gains are
 *     not used
 */
public record ScheduleDesign(GainSchedule schedule, Design shared) implements CompositeDesign {
  public ScheduleDesign {
    if (schedule.points().size() < 2) {
      throw new IllegalArgumentException("a schedule needs two points or more");
    }
  }

  public static ScheduleDesign of(ScheduleReview review) {
    GainSchedule schedule = review.schedule();
    List<String> warnings =
        SavedResult.warnings(review.unmet(), review.isStable(), "", review.warnings());
    return new ScheduleDesign(
        schedule,
        new Design(schedule.gains().get(0), Optional.empty(), warnings).in(review.problem()));
  }

  /**
   * Reads the JSON of a schedule's result.
   *
   * @throws BadInputException if the file holds none
   */
  public static ScheduleDesign read(Path file) {
    return SavedResult.read(file, json -> of(json, file));
  }

  static ScheduleDesign of(Map<String, Object> json, Path file) {
    List<Map<String, Object>> points =
        Values.list(SavedResult.field(json, "schedule"), Values::table);
    GainSchedule schedule =
        new GainSchedule(
            points.stream().map(point -> Values.number(SavedResult.field(point, "at"))).toList(),
            points.stream().map(point -> Values.gains(SavedResult.field(point, "gains"))).toList());
    return new ScheduleDesign(schedule, Design.of(schedule.gains().get(0), json, file));
  }

  /** Each point is named by its measurement, and its experiment is moved there. */
  @Override
  public Map<String, Design> parts() {
    Map<String, Design> parts = new LinkedHashMap<>();
    for (double at : schedule.points()) {
      parts.put(
          BigDecimal.valueOf(at).stripTrailingZeros().toPlainString(),
          new Design(
              schedule.at(at),
              shared.controller(),
              List.of(),
              shared.problem().map(problem -> problem.restingAt(at))));
    }
    return parts;
  }

  @Override
  public List<String> warnings() {
    return shared.warnings();
  }
}
