package pid.ui.web.api;

import static pid.workbench.Documents.object;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import pid.core.BadInputException;
import pid.core.tuning.Result;
import pid.report.chart.Chart;
import pid.ui.web.http.Fields;
import pid.workbench.Documents;
import pid.workbench.explore.ProblemEditor;
import pid.workbench.explore.RobustnessSweep;
import pid.workbench.explore.RobustnessSweep.Position;
import pid.workbench.export.Design;
import pid.workbench.export.Notation;

/** The searches of a single loop, one for each position of the slider. */
final class SweepRun implements PageRun {
  private final PageServices services;
  private final RobustnessSweep sweep;
  private final Map<Integer, TunedLoop> loops = new ConcurrentHashMap<>();

  /** Starts at once. */
  SweepRun(PageServices services, ProblemEditor file) {
    this.services = services;
    sweep = RobustnessSweep.start(services.tuner(), file);
  }

  @Override
  public void cancel() {
    sweep.cancel();
  }

  @Override
  public Map<String, Object> progress(Fields request) {
    sweep.prefer((int) request.required("position"));
    Map<String, Object> json =
        object("positions", sweep.positions().stream().map(SweepRun::json).toList());
    sweep
        .progress()
        .ifPresent(
            now -> {
              json.putAll(object("trial", now.trial().number(), "budget", now.budget()));
              now.best().ifPresent(best -> json.put("best", Documents.of(best)));
            });
    return json;
  }

  /** Does ahead of time what the first look at a position would have to wait for. */
  Map<String, Object> prepare(Fields request) {
    loop(request).prepare();
    return Map.of();
  }

  /** Returns the figures and the plots of the tuned gains, those typed and those in service. */
  Map<String, Object> compare(Fields request) {
    List<Candidate> candidates = loop(request).candidates(request.object("typed"));
    Map<String, Object> json = loop(request).stepPlots().of(candidates, request);
    json.put("law", loop(request).law());
    json.put("candidates", candidates.stream().map(Candidate::figures).toList());
    return json;
  }

  Map<String, Object> warnings(Fields request) {
    return object("warnings", loop(request).warnings(Untrusted.gains(request.object("typed"))));
  }

  Map<String, Object> frequencyPlots(Fields request) {
    List<Chart> charts = loop(request).frequencyPlots(request.object("typed"));
    return object("charts", charts.stream().map(Plots::json).toList());
  }

  Map<String, Object> region(Fields request) {
    return loop(request).region(request);
  }

  @Override
  public String report(Fields request) {
    return services.reports().tuning(loop(request).result());
  }

  /** The result's problem has the tuned numbers, where the file says "tune". */
  @Override
  public Map<String, Object> export(Fields request, Notation notation) {
    Design design = Exports.typed(request).in(loop(request).result().problem());
    return Exports.json(services.exporter().export(design, notation));
  }

  private static Map<String, Object> json(Position position) {
    Map<String, Object> json =
        object(
            "ms", position.ms(), "text", position.file().text(), "waiting", position.isWaiting());
    position.result().ifPresent(result -> json.put("result", Documents.of(result)));
    position.failure().ifPresent(failure -> json.put("failure", failure));
    return json;
  }

  private TunedLoop loop(Fields request) {
    List<Position> positions = sweep.positions();
    int index = (int) request.required("position");
    Result result =
        index >= 0 && index < positions.size() ? positions.get(index).result().orElse(null) : null;
    if (result == null || result.best().isEmpty()) {
      throw new BadInputException("this position has no gains");
    }
    return loops.computeIfAbsent(index, key -> new TunedLoop(services.tuner(), result));
  }
}
