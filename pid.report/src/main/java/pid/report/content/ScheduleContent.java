package pid.report.content;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.form.Action;
import pid.core.linear.Margins;
import pid.core.loop.RequirementCheck;
import pid.core.tuning.ScheduleResult;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.Tuner;
import pid.report.chart.GainsSource;
import pid.report.chart.ScheduleCharts;
import pid.report.chart.WiringDiagram;

/** The answer for a gain schedule: its points, what lies between them, and the sweep. */
public final class ScheduleContent {
  private ScheduleContent() {}

  /** Simulates each point again for the plots, and sets any typed gains beside the answer. */
  public static void addTo(
      Sections page, Tuner tuner, ScheduleResult result, Optional<ScheduleReview> typed) {
    page.diagram(WiringDiagram.ofSchedule());
    page.ending(result.stop(), result.best().isPresent());
    Map<GainsSource, ScheduleReview> rivals = new EnumMap<>(GainsSource.class);
    typed.ifPresent(review -> rivals.put(GainsSource.TYPED, review));
    result.inService().ifPresent(review -> rivals.put(GainsSource.IN_SERVICE, review));
    result.oneSet().ifPresent(review -> rivals.put(GainsSource.ONE_SET, review));
    result.best().ifPresent(best -> describe(page, tuner, best, rivals, result.benefit()));
  }

  private static void describe(
      Sections page,
      Tuner tuner,
      ScheduleReview best,
      Map<GainsSource, ScheduleReview> rivals,
      String benefit) {
    if (!best.unmet().isEmpty()) {
      page.warning("Not met: " + String.join(", ", best.unmet()) + ".");
    }
    page.table(false, points(best));
    page.aside(
        Cells.law(
            best.controller(),
            Action.of(best.points().get(0).gains()),
            List.of(
                "The gains follow the measurement along straight lines between the points, and stay constant beyond the first and the last"),
            best.problem().units()));
    page.guarantee(best.guarantee());
    best.warnings().forEach(page::warning);

    if (!rivals.isEmpty() || !benefit.isEmpty()) {
      page.heading("Against other gains");
      Optional<ScheduleReview> oneSet = Optional.ofNullable(rivals.get(GainsSource.ONE_SET));
      page.paragraph(
          benefit + oneSet.map(set -> " It has " + set.points().get(0).gains() + ".").orElse(""));
      Map<String, Map<String, String>> columns = new LinkedHashMap<>();
      columns.put(GainsSource.TUNED.heading(), overall(best));
      rivals.forEach((source, rival) -> columns.put(source.heading(), overall(rival)));
      page.table(false, Tables.sideBySide("Figure", columns));
    }

    ScheduleCharts charts = new ScheduleCharts(tuner, best, rivals);
    page.heading("Between the points");
    page.charts(charts.ofRange());
    page.table(false, Tables.sideBySide("Worst value", stretches(best)));

    page.heading("The sweep, up and down");
    page.charts(charts.ofSweep());
    if (!best.sweep().worstScenario().isEmpty()) {
      page.aside(
          "Each figure is the worst of all scenarios. The sweep shows the one with the largest error: "
              + Cells.pairs(best.sweep().worstScenario())
              + ".");
    }

    page.heading("The experiment at each point");
    page.charts(charts.ofPoints());
    page.table(false, Tables.sideBySide("Figure", figures(best)));
    page.laterSteps(best.problem());
    page.charts(charts.frequencyPlots());

    if (!best.notes().isEmpty()) {
      page.heading("Notes");
      best.notes().forEach(page::aside);
    }
  }

  /** Has a row for each point, and no column that is empty. */
  private static List<List<String>> points(ScheduleReview review) {
    Map<String, Map<String, String>> columns = new LinkedHashMap<>();
    for (ScheduleReview.AtPoint point : review.points()) {
      Gains gains = point.gains();
      Map<String, String> cells = new LinkedHashMap<>();
      cells.put("kp", Cells.number(gains.kp(), 5));
      cells.put("ki", Cells.number(gains.ki(), 5));
      cells.put("kd", Cells.number(gains.kd(), 5));
      cells.put("ti", time(gains.kp() / gains.ki()));
      cells.put("td", time(gains.kd() / gains.kp()));
      cells.put("Filter", time(review.controller().filterTime(gains)));
      cells.put("Ms", point.margins().map(Cells::ms).orElse(Cells.NONE));
      columns.put(Cells.number(point.at(), 6), cells);
    }
    List<List<String>> across =
        Tables.sideBySide(review.problem().units().titleOfOutput("At"), columns);
    return IntStream.rangeClosed(0, columns.size())
        .mapToObj(i -> across.stream().map(row -> row.get(i)).toList())
        .toList();
  }

  private static String time(double value) {
    return value > 0 && Double.isFinite(value) ? Cells.number(value, 5) : Cells.NONE;
  }

  private static Map<String, Map<String, String>> stretches(ScheduleReview review) {
    Map<String, Map<String, String>> columns = new LinkedHashMap<>();
    for (ScheduleReview.Stretch stretch : review.stretches()) {
      columns.put(
          Cells.number(stretch.from(), 6) + " to " + Cells.number(stretch.to(), 6),
          cells(stretch.margins(), stretch.requirements()));
    }
    return columns;
  }

  private static Map<String, Map<String, String>> figures(ScheduleReview review) {
    Map<String, Map<String, String>> columns = new LinkedHashMap<>();
    for (ScheduleReview.AtPoint point : review.points()) {
      Map<String, String> cells =
          new LinkedHashMap<>(point.performance().map(Tables::figures).orElse(Map.of()));
      cells.putAll(cells(point.margins(), point.requirements()));
      columns.put("At " + Cells.number(point.at(), 6), cells);
    }
    return columns;
  }

  private static Map<String, String> cells(
      Optional<Margins> margins, List<RequirementCheck> checks) {
    Map<String, String> cells = new LinkedHashMap<>(margins.map(Tables::margins).orElse(Map.of()));
    for (RequirementCheck check : checks) {
      cells.put(check.requirement() + " " + Tables.limit(check), check.met() ? "met" : "NOT MET");
    }
    return cells;
  }

  private static Map<String, String> overall(ScheduleReview review) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put("Limits", review.unmet().isEmpty() ? "met" : "NOT MET");
    cells.put(
        "Highest Ms",
        Stream.concat(
                review.points().stream().map(ScheduleReview.AtPoint::margins),
                review.stretches().stream().map(ScheduleReview.Stretch::margins))
            .flatMap(Optional::stream)
            .reduce(Margins::worst)
            .map(Cells::ms)
            .orElse(Cells.NONE));
    cells.put(
        "Peak error in the sweep",
        review
            .sweep()
            .performance()
            .map(figures -> Cells.number(figures.peakError().orElse(Double.NaN)))
            .orElse("failed"));
    if (review.hasCost()) {
      cells.put(
          "Cost in all",
          Double.isFinite(review.cost()) ? Cells.number(review.cost(), 6) : "failed");
      review
          .points()
          .forEach(
              point ->
                  cells.put("Cost at " + Cells.number(point.at(), 6), Cells.cost(point.outcome())));
    }
    return cells;
  }
}
