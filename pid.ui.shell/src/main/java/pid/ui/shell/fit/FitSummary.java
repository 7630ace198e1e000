package pid.ui.shell.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import pid.core.ident.Column;
import pid.core.ident.Fit;
import pid.core.ident.ProcessModel;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.text.Numbers;
import pid.ui.shell.TextTable;

/** A fit as text and as JSON. */
record FitSummary(Fit fit) {
  List<String> warnings() {
    return Stream.concat(fit.log().warnings().stream(), fit.warnings().stream()).toList();
  }

  private List<String> notes() {
    return Stream.concat(fit.log().notes().stream(), fit.notes().stream()).toList();
  }

  String text() {
    Recording log = fit.log();
    TextTable table = new TextTable();
    table.row(
        "Log",
        log.size()
            + " rows over "
            + Numbers.brief(log.values(Role.TIME).get(log.size() - 1))
            + " s");
    log.columns().forEach((role, column) -> table.row("  " + role, describe(column)));
    table.row("Model", fit.model().type() + ": " + fit.model().formula());
    fit.model()
        .parameters()
        .forEach((name, value) -> table.row("  " + name, estimate(name, value)));
    table.row(
        "Quality",
        "R^2 %s, RMS error %s"
            .formatted(Numbers.brief(fit.rSquared(), 5), Numbers.brief(fit.rmse(), 3)));
    String label = "Also tried";
    for (Fit.Candidate other : fit.candidates().subList(1, fit.candidates().size())) {
      table.row(
          label,
          "%s: %s; RMS error %s, BIC %s"
              .formatted(
                  other.model().type(),
                  other.model().formula(),
                  Numbers.brief(other.rmse(), 3),
                  (other.score() < 0 ? "" : "+") + Numbers.brief(other.score(), 3)));
      label = "";
    }
    notes().forEach(note -> table.row("Note", note));
    return table.toString();
  }

  Map<String, Object> json() {
    Map<String, Object> columns = new LinkedHashMap<>();
    fit.log()
        .columns()
        .forEach(
            (role, column) ->
                columns.put(
                    role.toString(),
                    new TreeMap<>(Map.of("number", column.number(), "name", column.name()))));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("model", json(fit.model()));
    json.put("standard_errors", fit.standardErrors());
    json.put("r_squared", fit.rSquared());
    json.put("rmse", fit.rmse());
    json.put("rows", fit.log().size());
    json.put("columns", columns);
    json.put(
        "candidates",
        fit.candidates().stream()
            .map(
                each ->
                    new TreeMap<>(
                        Map.of(
                            "model", json(each.model()), "rmse", each.rmse(), "bic", each.score())))
            .toList());
    json.put("notes", notes());
    json.put("warnings", warnings());
    return json;
  }

  private static Map<String, Object> json(ProcessModel model) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", model.type().toString());
    json.putAll(model.parameters());
    return json;
  }

  private String estimate(String name, double value) {
    String unit = name.equals("lag") || name.equals("delay") ? " s" : "";
    Double error = fit.standardErrors().get(name);
    return Numbers.brief(value, 4)
        + unit
        + (error == null ? " (held)" : " (standard error " + Numbers.brief(error, 2) + ")");
  }

  private static String describe(Column column) {
    String place = "column " + column.number();
    if (column.number() == 0) {
      return "from --period";
    }
    return column.name().equals(place) ? place : place + ", " + column.name();
  }
}
