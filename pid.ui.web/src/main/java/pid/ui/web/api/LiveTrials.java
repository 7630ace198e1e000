package pid.ui.web.api;

import static pid.workbench.Documents.object;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Range;
import pid.core.ident.LogOptions;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.live.Live;
import pid.core.live.Request;
import pid.core.live.RunPlan;
import pid.core.live.Status;
import pid.core.loop.Experiment;
import pid.core.loop.Outcome;
import pid.core.plant.Units;
import pid.core.report.Reports;
import pid.core.search.ResponseBand;
import pid.core.search.Trial;
import pid.report.chart.Axis;
import pid.report.chart.Chart;
import pid.report.chart.Ink;
import pid.report.chart.PlotTrace;
import pid.report.chart.Point;
import pid.ui.web.files.ServedFolder;
import pid.ui.web.http.Fields;
import pid.workbench.Documents;

/** Ask and tell, for a person at the plant. No plan made here has a command, or may write. */
final class LiveTrials {
  private static final int MOST_PLOTTED = 5;

  private final Live live;
  private final Reports reports;
  private final RequestedLogs logs;
  private final ServedFolder folder;

  /** A journal brings a problem of its own, which only asking compares with one that has passed. */
  private final Set<Path> asked = new HashSet<>();

  LiveTrials(Live live, Reports reports, RequestedLogs logs, ServedFolder folder) {
    this.live = live;
    this.reports = reports;
    this.logs = logs;
    this.folder = folder;
  }

  synchronized Map<String, Object> ask(Fields request) {
    List<String> notices = new ArrayList<>();
    RunPlan plan = RunPlan.defaults().withJournal(journal(request)).withNotices(notices::add);
    if (request.find("max_move").isPresent()) {
      plan = plan.withMaxMove(request.required("max_move"));
    }
    Status status = live.ask(Untrusted.file(request).problem(), plan);
    asked.add(journal(request));
    Units units = status.result().problem().units();
    Map<String, Object> json = Documents.of(status.result());
    json.putAll(Documents.of(status, /* trials= */ true));
    json.put(
        "warnings",
        Stream.concat(status.warnings().stream(), status.result().warnings().stream())
            .distinct()
            .toList());
    json.putAll(object("budget", status.result().budget(), "notices", notices));
    status.result().experiment().ifPresent(test -> json.put("experiment", json(test)));
    status
        .pending()
        .flatMap(Request::band)
        .ifPresent(band -> json.put("band_chart", Plots.json(chart(band, units))));
    json.put("charts", charts(status.result().trials(), units).stream().map(Plots::json).toList());
    return json;
  }

  synchronized Map<String, Object> tell(Fields request) {
    List<String> notices = new ArrayList<>();
    RunPlan plan = plan(request).withNotices(notices::add);
    Outcome outcome;
    if (request.flag("failed")) {
      outcome = Outcome.failed(request.text("reason").strip());
    } else if (request.texts("files").isEmpty()) {
      outcome = Outcome.of(request.required("cost"));
    } else {
      Recording log =
          logs.read(request, LogOptions.needing(Role.OUTPUT).wanting(Role.INPUT, Role.SETPOINT));
      notices.addAll(log.warnings());
      OptionalDouble loadTime = request.number("load_at");
      outcome =
          live.cost(loadTime.isPresent() ? plan.withLoadTime(loadTime.getAsDouble()) : plan, log);
    }
    live.tell(plan, OptionalInt.of((int) request.required("trial")), outcome);
    return object("notices", notices);
  }

  synchronized Map<String, Object> undo(Fields request) {
    return Documents.of(live.undo(plan(request)));
  }

  synchronized Map<String, Object> report(Fields request) {
    return object("html", reports.tuning(live.status(plan(request)).result()));
  }

  private Path journal(Fields request) {
    return folder.resolve(request.text("journal"), ServedFolder.Kind.JOURNAL);
  }

  private RunPlan plan(Fields request) {
    Path journal = journal(request);
    if (!asked.contains(journal)) {
      throw new BadInputException("start or resume the trials first");
    }
    return RunPlan.defaults().withJournal(journal);
  }

  private static Map<String, Object> json(Experiment experiment) {
    return object(
        "from", experiment.initialY().get(0),
        "to", experiment.setpoint().get(0),
        "load", experiment.load().get(0),
        "horizon", experiment.horizon());
  }

  private static Chart chart(ResponseBand band, Units units) {
    List<Double> time = band.time();
    List<Range> ranges = band.ranges();
    return new Chart(
        "Where the measurement should stay",
        Axis.linear("seconds from the step"),
        Axis.linear(units.titleOfOutput("measurement y")),
        List.of(
            PlotTrace.band(
                "expected band",
                Ink.BLUE,
                Plots.curve(time.size(), time::get, row -> ranges.get(row).min()),
                Plots.curve(time.size(), time::get, row -> ranges.get(row).max()))));
  }

  private static List<Chart> charts(List<Trial> trials, Units units) {
    List<Point> costs =
        trials.stream()
            .filter(trial -> trial.outcome().succeeded())
            .map(trial -> new Point(trial.number(), trial.cost()))
            .toList();
    List<PlotTrace> responses = new ArrayList<>();
    for (Trial trial : trials.subList(Math.max(0, trials.size() - MOST_PLOTTED), trials.size())) {
      trial
          .outcome()
          .trace()
          .map(log -> Plots.curve(log.time().size(), log.time()::get, log.output()::get))
          .map(
              line ->
                  PlotTrace.of(
                      "trial " + trial.number(),
                      PlotTrace.Kind.LINE,
                      Ink.nth(trial.number() - 1),
                      line))
          .ifPresent(responses::add);
    }
    List<Chart> charts = new ArrayList<>();
    if (!responses.isEmpty()) {
      Axis y = Axis.linear(units.titleOfOutput("measurement y"));
      charts.add(
          new Chart("The last responses", Axis.linear("seconds from the step"), y, responses));
    }
    if (!costs.isEmpty()) {
      charts.add(
          new Chart(
              "Cost of each trial",
              Axis.linear("trial").over(0, Math.max(MOST_PLOTTED, trials.size() + 1)),
              Axis.linear("cost"),
              List.of(PlotTrace.of("", PlotTrace.Kind.MARK, Ink.BLUE, costs))));
    }
    return charts;
  }
}
