package pid.workbench.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import pid.core.Range;
import pid.core.ident.Column;
import pid.core.ident.Findings;
import pid.core.ident.Fit;
import pid.core.ident.MatrixFit;
import pid.core.ident.ProcessModel;
import pid.core.ident.Role;
import pid.core.ident.Signal;

/** What {@code fit} prints as JSON. */
public final class FitDocuments {
  private FitDocuments() {}

  /** Returns the model, its uncertainty, and how the log was understood. */
  public static Map<String, Object> fit(Fit fit) {
    Map<String, Object> columns = new LinkedHashMap<>();
    fit.log().columns().forEach((role, column) -> columns.put(role.toString(), column(column)));
    Map<String, Object> ranges = new LinkedHashMap<>();
    fit.ranges().forEach((name, range) -> ranges.put(name, range(range)));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("model", model(fit.model()));
    json.put("standard_errors", fit.standardErrors());
    json.put("ranges", ranges);
    fit.inService().ifPresent(gains -> json.put("in_service", gains.toMap()));
    json.put("r_squared", fit.rSquared());
    json.put("rmse", fit.rmse());
    Findings findings = fit.findings();
    json.put("noise", findings.noise());
    json.put("resolution", findings.resolution());
    json.put("dead_band", findings.deadBand());
    json.put(
        "local_models", findings.localModels().stream().map(FitDocuments::localModel).toList());
    findings.objection().ifPresent(text -> json.put("objection", text));
    json.put("rows", fit.log().size());
    json.put("columns", columns);
    json.put("other_inputs", fit.log().otherInputs().stream().map(FitDocuments::column).toList());
    json.put("candidates", fit.candidates().stream().map(FitDocuments::candidate).toList());
    json.put("notes", fit.allNotes());
    json.put("warnings", fit.allWarnings());
    return json;
  }

  /** Returns the inputs, and for each output its paths and its pairing. */
  public static Map<String, Object> matrix(MatrixFit fit) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("inputs", fit.inputs().stream().map(FitDocuments::column).toList());
    json.put("resting_inputs", fit.restingInputs());
    json.put("outputs", fit.outputs().stream().map(FitDocuments::output).toList());
    fit.objection().ifPresent(text -> json.put("objection", text));
    json.put("notes", fit.notes());
    json.put("warnings", fit.warnings());
    return json;
  }

  private static Map<String, Object> output(MatrixFit.Output output) {
    Map<String, Object> json = column(output.log().column(Role.OUTPUT));
    json.put("rest", output.rest());
    json.put("paths", output.paths().stream().map(FitDocuments::path).toList());
    output.pairedWith().ifPresent(path -> json.put("paired_with", path.input()));
    json.put("r_squared", output.rSquared());
    json.put("rmse", output.rmse());
    json.put("noise", output.sensor().noise());
    json.put("resolution", output.sensor().resolution());
    return json;
  }

  private static Map<String, Object> path(MatrixFit.Response path) {
    return ranged(path.input(), path.model(), path.gain(), path.delay());
  }

  private static Map<String, Object> ranged(
      Number input, ProcessModel model, Range gain, Range delay) {
    var ranges = new TreeMap<>(Map.of("gain", range(gain), "delay", range(delay)));
    return new TreeMap<>(Map.of("input", input, "model", model(model), "ranges", ranges));
  }

  /** Returns each signal's number, name and rows, with the range of its times and of its values. */
  public static Map<String, Object> signals(List<Signal> signals) {
    return Map.of("signals", signals.stream().map(FitDocuments::signal).toList());
  }

  private static Map<String, Object> signal(Signal signal) {
    Map<String, Object> json = column(signal.column());
    int rows = signal.times().size();
    json.put("rows", rows);
    if (rows > 0) {
      var values = DoubleStream.of(signal.column().values().toArray()).summaryStatistics();
      json.put("times", range(new Range(signal.times().get(0), signal.times().get(rows - 1))));
      json.put("values", range(new Range(values.getMin(), values.getMax())));
    }
    return json;
  }

  private static Map<String, Object> column(Column column) {
    return new TreeMap<>(Map.of("number", column.number(), "name", column.name()));
  }

  private static Map<String, Object> localModel(Findings.LocalModel each) {
    Map<String, Object> json = ranged(each.input(), each.model(), each.gain(), each.delay());
    json.put("output", each.output());
    return json;
  }

  private static Map<String, Object> candidate(Fit.Candidate each) {
    return new TreeMap<>(
        Map.of("model", model(each.model()), "rmse", each.rmse(), "bic", each.score()));
  }

  private static Map<String, Object> model(ProcessModel model) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", model.type().toString());
    json.putAll(model.parameters());
    return json;
  }

  private static Map<String, Object> range(Range range) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("min", range.min());
    json.put("max", range.max());
    return json;
  }
}
