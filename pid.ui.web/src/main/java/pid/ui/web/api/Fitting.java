package pid.ui.web.api;

import static pid.workbench.Documents.object;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Range;
import pid.core.ident.Fit;
import pid.core.ident.FitOptions;
import pid.core.ident.Fitter;
import pid.core.ident.LogOptions;
import pid.core.ident.ModelType;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;
import pid.core.ident.Signal;
import pid.core.ident.TuningOptions;
import pid.core.report.Reports;
import pid.report.chart.Axis;
import pid.report.chart.Chart;
import pid.report.chart.Ink;
import pid.report.chart.PlotTrace;
import pid.ui.web.http.Fields;
import pid.workbench.fit.FitDocuments;

/** From a log to its signals, its model and its problem file. */
record Fitting(RequestedLogs logs, Fitter fitter, Reports reports) {
  private static final int MOST_PLOTTED = 40;

  Map<String, Object> signals(Fields request) {
    List<Signal> signals = logs.signals(request);
    Map<String, Object> json = object();
    json.putAll(FitDocuments.signals(signals));
    json.put(
        "charts",
        signals.stream()
            .filter(signal -> signal.times().size() > 1)
            .limit(MOST_PLOTTED)
            .map(Fitting::chart)
            .toList());
    return json;
  }

  /** A fit that is too unsure to tune is still shown, with the reason in place of a problem. */
  Map<String, Object> fit(Fields request) {
    Fit fit = fitted(request);
    Map<String, Object> json = FitDocuments.fit(fit);
    json.put("formula", fit.model().formula());
    json.put("chart", chart(fit));
    try {
      TuningOptions aims = aims(request);
      json.put(
          "problem",
          request.flag("schedule")
              ? fitter.scheduleFile(fit, aims)
              : fitter.problemFile(fit, aims));
    } catch (BadInputException e) {
      json.put("fault", e.getMessage());
    }
    return json;
  }

  Map<String, Object> report(Fields request) {
    return object("html", reports.fit(fitted(request)));
  }

  private Fit fitted(Fields request) {
    Optional<ModelType> type =
        Stream.of(ModelType.values())
            .filter(each -> each.toString().equals(request.text("model")))
            .findAny();
    Recording log =
        logs.read(request, LogOptions.needing(Role.INPUT).wanting(Role.SETPOINT, Role.MODE));
    return fitter.fit(log, new FitOptions(type, Map.of(), request.flag("open_loop")));
  }

  private static TuningOptions aims(Fields request) {
    Optional<Range> limits = Optional.empty();
    if (request.find("lowest_output").or(() -> request.find("highest_output")).isPresent()) {
      double lowest = request.required("lowest_output");
      double highest = request.required("highest_output");
      if (lowest >= highest) {
        throw new BadInputException("the lowest output must be below the highest");
      }
      limits = Optional.of(new Range(lowest, highest));
    }
    for (String name : List.of("scan_time", "level_band")) {
      if (request.number(name).orElse(1) <= 0) {
        throw new BadInputException(name.replace('_', ' ') + ": must be above 0");
      }
    }
    return new TuningOptions(
        TuningOptions.USUAL.ms(),
        request.number("scan_time"),
        limits,
        request.flag("averaging"),
        request.number("level_band"));
  }

  private static Map<String, Object> chart(Signal signal) {
    PlotTrace trace =
        trace("", PlotTrace.Kind.THIN, Ink.BLUE, signal.times(), signal.column().values());
    Map<String, Object> json =
        chart(signal.column().name(), Axis.linear(""), signal.times(), List.of(trace));
    json.put("number", signal.column().number());
    return json;
  }

  private static Map<String, Object> chart(Fit fit) {
    Series time = fit.log().values(Role.TIME);
    return chart(
        "Data and model",
        Axis.of(fit.log().column(Role.OUTPUT)),
        time,
        List.of(
            trace("measured", PlotTrace.Kind.DOTS, Ink.GREY, time, fit.log().values(Role.OUTPUT)),
            trace("model", PlotTrace.Kind.LINE, Ink.BLUE, time, fit.predicted())));
  }

  private static Map<String, Object> chart(
      String title, Axis up, Series time, List<PlotTrace> traces) {
    Axis across = Axis.linear("time (s)").over(time.get(0), time.get(time.size() - 1));
    return Plots.json(new Chart(title, across, up, traces));
  }

  private static PlotTrace trace(
      String name, PlotTrace.Kind kind, String ink, Series time, Series values) {
    return PlotTrace.of(name, kind, ink, Plots.curve(time.size(), time::get, values::get));
  }
}
