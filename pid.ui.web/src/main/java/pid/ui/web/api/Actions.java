package pid.ui.web.api;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import pid.core.BadInputException;
import pid.ui.web.files.ServedFolder;
import pid.ui.web.files.Uploads;
import pid.ui.web.http.Fields;
import pid.ui.web.http.WebRequest;
import pid.ui.web.http.WebServer.Action;

/** Everything that the page can ask for, by name. */
public final class Actions implements AutoCloseable {
  private final Map<String, Action> byName = new HashMap<>();
  private final Uploads uploads = new Uploads();
  private final RequestedLogs logs;
  private final Tuning tuning;

  public Actions(PageServices services, ServedFolder folder) throws IOException {
    logs = new RequestedLogs(services.reader(), folder, uploads);
    byName.put("upload", this::upload);

    ProblemFiles files = new ProblemFiles(folder, uploads);
    add("files", request -> files.list());
    add("open", files::open);
    add("save", files::save);

    ProblemForm form = new ProblemForm(services.tuner());
    add("offers", request -> form.offers());
    add("edit", form::edit);

    Fitting fitting = new Fitting(logs, services.fitter(), services.reports());
    add("signals", fitting::signals);
    add("fit", fitting::fit);
    add("fit-report", fitting::report);

    tuning = new Tuning(services);
    add("tune", tuning::start);
    add("stop", request -> tuning.stop());
    add("progress", PageRun.class, PageRun::progress);
    add("tune-report", PageRun.class, (run, request) -> Map.of("html", run.report(request)));
    add("prepare", SweepRun.class, SweepRun::prepare);
    add("compare", SweepRun.class, SweepRun::compare);
    add("warnings", SweepRun.class, SweepRun::warnings);
    add("frequency-plots", SweepRun.class, SweepRun::frequencyPlots);
    add("region", SweepRun.class, SweepRun::region);
    add("sections", JointRun.class, JointRun::sections);

    Exports exports = new Exports(services.exporter(), tuning);
    add("targets", request -> exports.targets());
    add("export", exports::export);

    LiveTrials trials = new LiveTrials(services.live(), services.reports(), logs, folder);
    add("ask", trials::ask);
    add("tell", trials::tell);
    add("undo", trials::undo);
    add("live-report", trials::report);
  }

  public Map<String, Action> byName() {
    return Map.copyOf(byName);
  }

  @Override
  public void close() throws IOException {
    tuning.stop();
    uploads.close();
  }

  private Map<String, ?> upload(WebRequest request) {
    return Map.of(
        "file", uploads.add(request.query("name"), request.bytes(Uploads.MOST_MEBIBYTES)));
  }

  private <R extends PageRun> void add(
      String name, Class<R> kind, BiFunction<R, Fields, Map<String, ?>> action) {
    add(name, request -> action.apply(tuning.run(kind, request), request));
  }

  private void add(String name, Function<Fields, Map<String, ?>> action) {
    byName.put(
        name,
        request -> {
          try {
            return action.apply(request.fields());
          } catch (BadInputException e) {
            throw new BadInputException(logs.withoutLocation(String.valueOf(e.getMessage())), e);
          }
        });
  }
}
