package pid.ui.shell.schedule;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.linear.Margins;
import pid.core.loop.Controller;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.RequirementCheck;
import pid.core.text.Numbers;
import pid.core.tuning.ScheduleResult;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.SetpointSweep;
import pid.ui.shell.LoopText;
import pid.ui.shell.TextTable;

/** A schedule's gains and figures, for people: the points, what lies between, and the whole. */
public final class ScheduleText {
  private static final int DIGITS = 3;
  private static final String NONE = "-";
  private static final List<String> MARGINS = List.of("Ms", "GM", "PM");

  private ScheduleText() {}

  static String of(ScheduleReview review) {
    return points(review) + whole(review).row("guarantee", guarantee(review));
  }

  static String of(ScheduleResult result, boolean verbose) {
    String search = LoopText.search(result.trials().size(), result.stop());
    if (result.best().isEmpty()) {
      return new TextTable()
          .row("gains", "none: not every point was tuned")
          .row("search", search)
          .toString();
    }
    ScheduleReview best = result.best().get();
    TextTable table = whole(best);
    if (!result.benefit().isEmpty()) {
      table.row(
          "one set",
          result.benefit()
              + result
                  .oneSet()
                  .map(set -> "\n" + set.points().get(0).gains() + cost(set))
                  .orElse(""));
    }
    result
        .inService()
        .ifPresent(
            present ->
                table.row(
                    "in service",
                    (present.unmet().isEmpty()
                            ? "keeps every limit"
                            : "fails " + String.join(", ", present.unmet()))
                        + cost(present)));
    table.row("search", search).row("guarantee", guarantee(best));
    if (verbose) {
      best.notes().forEach(note -> table.row("note", note));
    }
    return points(best) + table;
  }

  /** Says how the loop followed the sweep. */
  public static String sweep(SetpointSweep sweep) {
    return "up and down, %s from point to point: "
            .formatted(
                sweep.moveTime() == 0 ? "in steps" : "taking " + Numbers.brief(sweep.moveTime()))
        + sweep
            .performance()
            .map(
                figures ->
                    "peak error %s, peak input %s"
                        .formatted(
                            number(figures.peakError()),
                            Numbers.brief(figures.peakInput(), DIGITS + 1)))
            .orElse("FAILS: " + sweep.response().outcome().failure());
  }

  static String costs(ScheduleReview review) {
    TextTable table = new TextTable().row("at", "cost");
    review.points().forEach(point -> table.row(point.at(), cost(point.outcome())));
    return table.toString();
  }

  /** Returns a table of the points, without the columns that are empty throughout. */
  private static TextTable columns(
      ScheduleReview review, Function<ScheduleReview.AtPoint, Map<String, String>> cells) {
    List<Map<String, String>> rows = review.points().stream().map(cells).toList();
    List<String> shown =
        rows.get(0).keySet().stream()
            .filter(name -> rows.stream().anyMatch(row -> !NONE.equals(row.get(name))))
            .toList();
    TextTable table = new TextTable().row(shown.toArray());
    rows.forEach(row -> table.row(shown.stream().map(row::get).toArray()));
    return table;
  }

  private static Map<String, String> settings(ScheduleReview.AtPoint point, Controller controller) {
    Gains gains = point.gains();
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put("at", Numbers.brief(point.at()));
    cells.put("kp", Numbers.brief(gains.kp()));
    cells.put("ki", Numbers.brief(gains.ki()));
    cells.put("kd", Numbers.brief(gains.kd()));
    cells.put("ti", time(gains.kp() / gains.ki()));
    cells.put("td", time(gains.kd() / gains.kp()));
    cells.put("filter", time(controller.filterTime(gains)));
    return cells;
  }

  private static Map<String, String> figures(ScheduleReview.AtPoint point, boolean hasCost) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put("at", Numbers.brief(point.at()));
    cells.put("cost", hasCost || !point.outcome().succeeded() ? cost(point.outcome()) : NONE);
    List<String> margins = margins(point.margins());
    MARGINS.forEach(name -> cells.put(name, margins.get(MARGINS.indexOf(name))));
    Optional<Performance> figures = point.performance();
    cells.put(
        "overshoot",
        figures
            .map(Performance::overshoot)
            .filter(OptionalDouble::isPresent)
            .map(share -> Numbers.brief(100 * share.getAsDouble(), DIGITS) + "%")
            .orElse(NONE));
    cells.put("settling", figures.map(known -> number(known.settlingTime())).orElse(NONE));
    cells.put(
        "peak input",
        figures.map(known -> Numbers.brief(known.peakInput(), DIGITS + 1)).orElse(NONE));
    cells.put("input noise", point.margins().map(known -> number(known.inputNoise())).orElse(NONE));
    return cells;
  }

  private static String time(double value) {
    return value > 0 && Double.isFinite(value) ? Numbers.brief(value) : NONE;
  }

  private static String points(ScheduleReview review) {
    TextTable between = new TextTable().row("between", "Ms", "GM", "PM", "worst at");
    for (ScheduleReview.Stretch stretch : review.stretches()) {
      List<Object> row = new ArrayList<>(List.of(span(stretch)));
      row.addAll(margins(stretch.margins()));
      row.add(stretch.worst().map(level -> Numbers.brief(level.at(), DIGITS + 1)).orElse(NONE));
      between.row(row.toArray());
    }
    return Stream.of(
            columns(review, point -> settings(point, review.controller())),
            columns(review, point -> figures(point, review.hasCost())),
            between)
        .map(table -> table + "\n\n")
        .collect(Collectors.joining());
  }

  private static TextTable whole(ScheduleReview review) {
    TextTable table = new TextTable();
    LoopText.addUnits(table, review.problem().units());
    LoopText.addSetpointAndLoadPaths(table, review.controller());
    Map<String, List<RequirementCheck>> atPoints = new LinkedHashMap<>();
    Map<String, List<RequirementCheck>> between = new LinkedHashMap<>();
    review.points().forEach(point -> atPoints.put(Numbers.brief(point.at()), point.requirements()));
    review.stretches().forEach(stretch -> between.put(span(stretch), stretch.requirements()));
    addRequirements(table, "at the points", atPoints);
    addRequirements(table, "between them", between);
    if (hasCost(review)) {
      table.row("cost", Numbers.brief(review.cost()) + " at all points together");
    }
    return table.row("sweep", sweep(review.sweep()));
  }

  /** Adds a row for each limit, with the places that miss it and their values. */
  private static void addRequirements(
      TextTable table, String heading, Map<String, List<RequirementCheck>> places) {
    Map<String, List<String>> misses = new LinkedHashMap<>();
    places.forEach(
        (place, checks) -> {
          for (RequirementCheck check : checks) {
            String limit =
                check.requirement()
                    + (check.requirement().isLowerLimit() ? " at least " : " at most ")
                    + Numbers.brief(check.limit());
            List<String> missed = misses.computeIfAbsent(limit, key -> new ArrayList<>());
            if (!check.met()) {
              missed.add(
                  place + (check.value().isPresent() ? " (" + number(check.value()) + ")" : ""));
            }
          }
        });
    TextTable rows = new TextTable();
    misses.forEach(
        (limit, missed) ->
            rows.row(limit, missed.isEmpty() ? "met" : "NOT MET at " + String.join(", ", missed)));
    if (!misses.isEmpty()) {
      table.row(heading, rows);
    }
  }

  private static String guarantee(ScheduleReview review) {
    return review.guarantee().level() + ": " + review.guarantee().statement();
  }

  private static List<String> margins(Optional<Margins> margins) {
    return margins
        .map(
            found ->
                found.stable()
                    ? Stream.of(found.ms(), found.gainMargin(), found.phaseMarginDegrees())
                        .map(LoopText::margin)
                        .toList()
                    : List.of("UNSTABLE", NONE, NONE))
        .orElse(List.of(NONE, NONE, NONE));
  }

  private static String span(ScheduleReview.Stretch stretch) {
    return Numbers.brief(stretch.from()) + " to " + Numbers.brief(stretch.to());
  }

  private static String cost(ScheduleReview review) {
    return hasCost(review) ? "; cost " + Numbers.brief(review.cost()) : "";
  }

  private static boolean hasCost(ScheduleReview review) {
    return review.hasCost() && Double.isFinite(review.cost());
  }

  private static String cost(Outcome outcome) {
    return outcome.succeeded() ? Numbers.brief(outcome.cost()) : "failed";
  }

  private static String number(OptionalDouble value) {
    return value.isPresent() ? Numbers.brief(value.getAsDouble(), DIGITS + 1) : NONE;
  }
}
