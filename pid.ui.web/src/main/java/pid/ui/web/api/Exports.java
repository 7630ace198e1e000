package pid.ui.web.api;

import static pid.workbench.Documents.object;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.form.Action;
import pid.core.form.TimeBase;
import pid.ui.web.http.Fields;
import pid.workbench.Documents;
import pid.workbench.export.Design;
import pid.workbench.export.Exporter;
import pid.workbench.export.Notation;
import pid.workbench.export.ScheduleDesign;
import pid.workbench.export.Sheet;
import pid.workbench.export.SheetSet;

/** Gains in a controller's own form. */
record Exports(Exporter exporter, Tuning tuning) {
  Map<String, Object> targets() {
    return object("targets", exporter.targets());
  }

  Map<String, Object> export(Fields request) {
    List<Double> spans =
        Stream.of("measurement_span", "output_span")
            .flatMap(name -> request.number(name).stream().boxed())
            .toList();
    if (request.find("measurement_span").isPresent()) {
      // One span alone would be taken for the output's.
      request.required("output_span");
    }
    Notation notation =
        new Notation(
            request.text("target"),
            request.find("time_unit").map(TimeBase::named),
            spans,
            request.number("sample_time").stream().boxed().findAny());
    return request.find("sweep").isPresent()
        ? tuning.run(PageRun.class, request).export(request, notation)
        : json(exporter.export(typed(request).in(Untrusted.file(request).problem()), notation));
  }

  /** Names each sheet by its loop or point. */
  static Map<String, Object> json(SheetSet set) {
    List<Map<String, Object>> parts =
        set.sheets().entrySet().stream()
            .map(each -> object("name", each.getKey(), "sheet", json(each.getValue())))
            .toList();
    return object(
        set.design() instanceof ScheduleDesign ? "points" : "loops",
        parts,
        "code",
        set.code(),
        "notes",
        set.notes(),
        "warnings",
        set.warnings());
  }

  static Map<String, Object> json(Sheet sheet) {
    Map<String, Object> json = Documents.of(sheet);
    json.put("law", sheet.law());
    json.put("action", Action.of(sheet.gains()).inWords());
    json.put(
        "settings",
        sheet.settings().stream()
            .map(each -> object("name", each.name(), "value", each.value(), "unit", each.unit()))
            .toList());
    return json;
  }

  static Design typed(Fields request) {
    return new Design(
        Untrusted.gains(request.object("gains")), Optional.empty(), request.texts("warnings"));
  }
}
