package pid.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import pid.core.Range;
import pid.core.ident.Column;
import pid.core.ident.Fit;
import pid.core.ident.MatrixFit;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;
import pid.core.text.Numbers;
import pid.report.chart.Axis;
import pid.report.chart.Chart;
import pid.report.chart.Ink;
import pid.report.chart.PlotTrace;
import pid.report.chart.Point;
import pid.report.chart.Thinning;
import pid.report.content.Cells;

/** The page of a fit: data, model and residual. */
final class FitPage {
  private static final int STRETCHES = 700;

  private FitPage() {}

  static String of(Fit fit, String version) {
    Recording log = fit.log();
    Page page = new Page("Model of " + Page.fileName(log.source()), fit.model().formula());
    page.row(
        () -> {
          page.table(false, parameters(fit));
          page.table(true, candidates(fit));
        });
    page.paragraph(quality(log, fit.rSquared(), fit.rmse()));
    fit.inService()
        .ifPresent(
            gains ->
                page.paragraph(
                    "The loop was closed, with gains of about kp %s, ki %s and kd %s."
                        .formatted(
                            Cells.number(gains.kp(), 3),
                            Cells.number(gains.ki(), 3),
                            Cells.number(gains.kd(), 3))));
    fit.allWarnings().forEach(page::warning);
    List<PlotTrace> traces = dataAndModel(log, fit.predicted());
    log.find(Role.SETPOINT)
        .filter(setpoint -> fit.inService().isPresent())
        .ifPresent(
            setpoint ->
                traces.add(
                    PlotTrace.of(
                        "setpoint",
                        PlotTrace.Kind.STEP,
                        Ink.ORANGE,
                        curve(log, setpoint.values()::get))));
    page.charts(List.of(outputChart(log, "Data and model", traces)));
    page.charts(
        List.of(inputChart(log, "Input", log.column(Role.INPUT)), residual(log, fit.predicted())));
    if (!fit.findings().localModels().isEmpty()) {
      page.heading("Along the range of the test");
      page.table(false, localModels(fit));
    }
    return finished(page, fit.allNotes(), version);
  }

  static String of(MatrixFit fit, String version) {
    Recording first = fit.outputs().get(0).log();
    Page page =
        new Page(
            "Model of " + Page.fileName(first.source()),
            "%d inputs and %d outputs".formatted(fit.inputs().size(), fit.outputs().size()));
    fit.objection().ifPresent(page::warning);
    fit.warnings().forEach(page::warning);
    page.charts(
        fit.inputs().stream().map(input -> inputChart(first, input.name(), input)).toList());
    for (MatrixFit.Output output : fit.outputs()) {
      Recording log = output.log();
      page.heading(log.column(Role.OUTPUT).name());
      page.table(false, paths(fit, output));
      page.paragraph(quality(log, output.rSquared(), output.rmse()));
      page.charts(
          List.of(
              outputChart(log, "Data and model", dataAndModel(log, output.predicted())),
              residual(log, output.predicted())));
    }
    return finished(page, fit.notes(), version);
  }

  private static String finished(Page page, List<String> notes, String version) {
    page.heading("How it was read and fitted");
    notes.stream()
        .map(note -> note.substring(0, 1).toUpperCase(Locale.ROOT) + note.substring(1) + ".")
        .forEach(page::paragraph);
    page.aside(version);
    return page.html();
  }

  private static String quality(Recording log, double rSquared, double rmse) {
    return "The model explains %s of the output's variance over %s rows, and misses by %s (root mean square)."
        .formatted(Numbers.brief(100 * rSquared, 4) + "%", log.size(), Cells.number(rmse, 3));
  }

  private static List<PlotTrace> dataAndModel(Recording log, Series predicted) {
    return new ArrayList<>(
        List.of(
            PlotTrace.of(
                "measured",
                PlotTrace.Kind.THIN,
                Ink.GREY,
                curve(log, log.values(Role.OUTPUT)::get)),
            PlotTrace.of("model", PlotTrace.Kind.LINE, Ink.BLUE, curve(log, predicted::get))));
  }

  private static Chart outputChart(Recording log, String title, List<PlotTrace> traces) {
    return chart(log, title, Axis.of(log.column(Role.OUTPUT)), traces);
  }

  private static Chart inputChart(Recording log, String title, Column input) {
    PlotTrace trace =
        PlotTrace.of("", PlotTrace.Kind.STEP, Ink.ORANGE, curve(log, input.values()::get));
    return chart(log, title, Axis.of(input), List.of(trace));
  }

  private static Chart residual(Recording log, Series predicted) {
    Series measured = log.values(Role.OUTPUT);
    List<Point> left = curve(log, row -> measured.get(row) - predicted.get(row));
    return outputChart(
        log,
        "Residual: measured less model",
        List.of(PlotTrace.of("", PlotTrace.Kind.THIN, Ink.RED, left)));
  }

  private static List<List<String>> localModels(Fit fit) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("Output", "Input", "Model", "Gain within", "Dead time within")));
    for (var point : fit.findings().localModels()) {
      rows.add(
          List.of(
              Cells.number(point.output()),
              Cells.number(point.input(), 4),
              point.model().formula(),
              range(point.gain()),
              range(point.delay())));
    }
    return rows;
  }

  private static List<List<String>> paths(MatrixFit fit, MatrixFit.Output output) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("From", "Model", "Gain within", "Dead time within")));
    for (MatrixFit.Response path : output.paths()) {
      boolean paired = output.pairedWith().filter(path::equals).isPresent();
      rows.add(
          List.of(
              fit.inputs().get(path.input()).name() + (paired ? " (paired)" : ""),
              path.model().formula(),
              range(path.gain()),
              range(path.delay())));
    }
    return rows;
  }

  private static List<List<String>> parameters(Fit fit) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("Parameter", "Value", "Standard error", "Tuning allows for")));
    fit.model()
        .parameters()
        .forEach(
            (name, value) ->
                rows.add(
                    List.of(
                        name,
                        Cells.number(value),
                        Cells.number(fit.standardErrors().getOrDefault(name, Double.NaN), 2),
                        range(fit.ranges().getOrDefault(name, Range.exactly(value))))));
    return rows;
  }

  private static String range(Range range) {
    return Cells.number(range.min(), 4)
        + (range.width() > 0 ? " to " + Cells.number(range.max(), 4) : "");
  }

  private static List<List<String>> candidates(Fit fit) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Model", "RMS error", "Score (lower is better)")));
    for (Fit.Candidate candidate : fit.candidates()) {
      rows.add(
          List.of(
              candidate.model().type().toString(),
              Cells.number(candidate.rmse(), 3),
              Cells.number(candidate.score(), 3)));
    }
    return rows;
  }

  private static List<Point> curve(Recording log, IntToDoubleFunction signal) {
    return Thinning.extremes(log.size(), log.values(Role.TIME)::get, signal, STRETCHES);
  }

  private static Chart chart(Recording log, String title, Axis signal, List<PlotTrace> traces) {
    Series time = log.values(Role.TIME);
    return new Chart(
        title, Axis.linear("time (s)").over(time.get(0), time.get(log.size() - 1)), signal, traces);
  }
}
