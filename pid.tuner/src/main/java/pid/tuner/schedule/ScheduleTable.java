package pid.tuner.schedule;

import java.util.List;
import java.util.Optional;
import pid.core.BadInputException;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.Table;
import pid.core.Values;
import pid.core.loop.GainSchedule;
import pid.core.tuning.Problem;

/** The {@code [schedule]} table, checked. */
public final class ScheduleTable {
  private static final int MOST_POINTS = 20;

  private static final Parameter<List<Double>> AT =
      Parameter.of(
              "at",
              "list of numbers",
              "the values of the measurement at which to tune",
              value -> Values.list(value, Values::number))
          .check(
              points -> points.size() <= MOST_POINTS,
              "must have at most " + MOST_POINTS + " values")
          .check(
              points -> points.stream().map(at -> at + 0.0).distinct().count() == points.size(),
              "each value must differ from the others");
  private static final Parameter<List<Gains>> GAINS =
      Parameter.of(
              "gains",
              "list of { kp, ki, kd }",
              "those at each point, or one set for all, to check or simulate; tune compares its answer with them",
              value -> Values.list(value, Values::gains))
          .optional();
  private static final Parameter<Double> MOVE_TIME =
      Parameter.nonNegative(
              "move_time",
              "how long the sweep's setpoint takes from one point to the next; by default the horizon")
          .optional();

  public static final Description DESCRIPTION =
      Description.of(
          "Gains that follow the measurement. The experiment is repeated at each point.",
          AT,
          GAINS,
          MOVE_TIME);

  private final Settings settings;
  private final Table search;

  ScheduleTable(Problem problem) {
    settings = Settings.of(problem.table("schedule"), DESCRIPTION.parameters());
    search = problem.table("search");
    int sets = settings.find(GAINS).map(List::size).orElse(1);
    if (problem.hasLoops()) {
      throw settings.table().invalid("a schedule is for a single loop; remove it, or [loops]");
    } else if (points().size() < 2) {
      throw invalidPoints(
          "a schedule needs two points or more; to tune at one level, remove [schedule] and set rest_at in [experiment]");
    } else if (sets != 1 && sets != points().size()) {
      throw settings.invalid(
          GAINS,
          "there are %s sets for %s points; give one for each point, or one for all"
              .formatted(sets, points().size()));
    } else if (!problem.tables().containsKey("experiment")) {
      throw problem
          .table("experiment")
          .invalid(
              "the table is missing; add the step or the load to repeat at each point of the schedule");
    } else if (problem.table("experiment").values().containsKey("rest_at")) {
      throw problem
          .table("experiment")
          .invalid(
              "rest_at",
              "the schedule moves the experiment to each of its points; remove one of the two");
    }
  }

  /** Returns them in rising order, however they are written. */
  List<Double> points() {
    return settings.get(AT).stream().sorted().toList();
  }

  /** Returns its gains, or else the one set that {@code [search]} says is in service. */
  Optional<GainSchedule> inService() {
    List<Double> written = settings.get(AT);
    return settings
        .find(GAINS)
        .or(() -> oneSetInService().map(List::of))
        .map(
            sets ->
                new GainSchedule(
                    points(),
                    points().stream()
                        .map(at -> sets.get(written.indexOf(at) % sets.size()))
                        .toList()));
  }

  Optional<Double> moveTime() {
    return settings.find(MOVE_TIME);
  }

  BadInputException invalid(String causeAndFix) {
    return settings.table().invalid(causeAndFix);
  }

  BadInputException invalidPoints(String causeAndFix) {
    return settings.invalid(AT, causeAndFix);
  }

  BadInputException invalidMoveTime(String causeAndFix) {
    return settings.invalid(MOVE_TIME, causeAndFix);
  }

  private Optional<Gains> oneSetInService() {
    try {
      return Optional.ofNullable(search.values().get("in_service")).map(Values::gains);
    } catch (IllegalArgumentException e) {
      throw search.invalid("in_service", String.valueOf(e.getMessage()));
    }
  }
}
