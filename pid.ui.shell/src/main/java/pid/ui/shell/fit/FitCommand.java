package pid.ui.shell.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import pid.core.BadInputException;
import pid.core.ident.Fit;
import pid.core.ident.FitOptions;
import pid.core.ident.Fitter;
import pid.core.ident.LogOptions;
import pid.core.ident.LogOptions.Hint;
import pid.core.ident.LogReader;
import pid.core.ident.MatrixFit;
import pid.core.ident.ModelType;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Signal;
import pid.core.ident.TuningOptions;
import pid.core.text.OutputFile;
import pid.core.text.Suggestions;
import pid.ui.shell.Exit;
import pid.ui.shell.Invocation;
import pid.ui.shell.JsonOption;
import pid.ui.shell.PidCommand;
import pid.ui.shell.ReportOption;
import pid.ui.shell.Verb;
import pid.ui.shell.plot.TerminalPlot;
import pid.workbench.fit.FitDocuments;

/** Finds a process model in a logged test. */
@Component(service = Verb.class)
@PidCommand(function = "fit")
@Command(
    description = {
      "Find the gain, lag and dead time of a process from a logged test.",
      "Columns are found from their names and their data, and the choice is printed."
    },
    footer = {
      "  pid fit examples/oven-step.csv --out oven.toml",
      "  pid fit valve.csv level.csv --scan-time 1 --output-limits 0,100 --level averaging --out tank.toml",
      "  pid fit trend.csv --input OP --output PV --period 0.1 --model first-order --pin delay=0"
    })
public final class FitCommand extends Verb {
  private static final String AUTO = "auto";

  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description = "Time, input and output, as text, .xlsx or .mat; in up to four files.")
  private List<Path> logs = new ArrayList<>();

  @Mixin private final LogColumns columns = new LogColumns();

  @Option(
      names = "--mode",
      paramLabel = "C",
      description = "The column of the controller's mode: manual or automatic.")
  private @Nullable String mode;

  @Option(names = "--list", description = "List the log's columns or tags, and fit nothing.")
  private boolean list;

  @Option(names = "--open-loop", description = "No controller moved the input, however it looks.")
  private boolean openLoop;

  @Option(
      names = "--input-before",
      paramLabel = "X",
      description = "The input before the first row, if the log starts at the step.")
  private @Nullable String inputBefore;

  @Option(
      names = "--model",
      paramLabel = "M",
      description =
          "first-order, second-order, integrating, double-integrating, unstable or auto (the default).")
  private String model = AUTO;

  @Option(
      names = "--pin",
      paramLabel = "NAME=X",
      description = "Hold gain, lag, damping or delay at a value.")
  private Map<String, Double> pins = new HashMap<>();

  @Option(names = "--out", paramLabel = "F.toml", description = "Write a problem file for tune.")
  private @Nullable Path out;

  @Option(
      names = "--schedule",
      description = "Where the process changes with its output, write a gain schedule's problem.")
  private boolean schedule;

  @Mixin private final TuningFlags tuning = new TuningFlags();
  @Mixin private final ReportOption report = new ReportOption();
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  protected int run(Invocation call) {
    FitOptions options = new FitOptions(type(), pins, openLoop);
    TuningOptions aims = tuning.options();
    List<LogOptions> readings = readings();
    LogOptions reading = readings.get(0);
    if (list) {
      if (out != null) {
        throw new BadInputException("--list fits nothing, so leave out --out");
      }
      List<Signal> signals = call.service(LogReader.class).signals(logs, reading);
      json.print(call, FitDocuments.signals(signals), FitSummary.of(signals));
      return Exit.DONE;
    } else if (schedule && (out == null || readings.size() > 1)) {
      throw new BadInputException("--schedule needs --out, and is for one output");
    } else if (readings.size() > 1) {
      fitMatrix(call, readings, options, aims);
      return Exit.DONE;
    }
    try (OutputFile problem = out == null ? null : OutputFile.create(out);
        ReportOption page = report.open(call)) {
      Fitter fitter = call.service(Fitter.class);
      Recording recording = call.service(LogReader.class).read(logs, reading);
      // Skipped rows may be why the fit is refused.
      recording.warnings().forEach(call::warn);
      Fit fit = fitter.fit(recording, options);
      if (problem != null) {
        problem.append(schedule ? fitter.scheduleFile(fit, aims) : fitter.problemFile(fit, aims));
        problem.commit();
      }
      print(call, fit);
      fit.allWarnings().stream()
          .filter(text -> !recording.warnings().contains(text))
          .forEach(call::warn);
      noteFile(call);
      page.write(call, reports -> reports.fit(fit));
    }
    return Exit.DONE;
  }

  private void fitMatrix(
      Invocation call, List<LogOptions> readings, FitOptions options, TuningOptions aims) {
    try (OutputFile problem = out == null ? null : OutputFile.create(out);
        ReportOption page = report.open(call)) {
      Fitter fitter = call.service(Fitter.class);
      LogReader reader = call.service(LogReader.class);
      MatrixFit fit =
          fitter.fitMatrix(
              readings.stream().map(each -> reader.read(logs, each)).toList(), options);
      if (problem != null) {
        problem.append(fitter.problemFile(fit, aims));
        problem.commit();
      }
      json.print(call, FitDocuments.matrix(fit), new MatrixSummary(fit).text());
      fit.warnings().forEach(call::warn);
      fit.objection().ifPresent(call::warn);
      noteFile(call);
      page.write(call, reports -> reports.fit(fit));
    }
  }

  private void noteFile(Invocation call) {
    if (out != null) {
      call.note("wrote " + out + ", which tune takes as it is");
    }
  }

  private List<LogOptions> readings() {
    LogOptions reading = LogOptions.needing(Role.INPUT).wanting(Role.SETPOINT, Role.MODE);
    if (mode != null) {
      reading = reading.column(Role.MODE, mode);
    }
    return columns.forEachOutput(
        inputBefore == null ? reading : reading.hint(Hint.INPUT_BEFORE, inputBefore));
  }

  private void print(Invocation call, Fit fit) {
    json.print(call, FitDocuments.fit(fit), new FitSummary(fit).text());
    if (!json.wanted()) {
      TerminalPlot.print(call, fit);
    }
  }

  private Optional<ModelType> type() {
    List<String> known =
        Stream.concat(Stream.of(ModelType.values()).map(ModelType::toString), Stream.of(AUTO))
            .toList();
    if (!known.contains(model)) {
      throw new BadInputException("--model: " + Suggestions.unknown("model", model, known));
    }
    return Stream.of(ModelType.values()).filter(type -> type.toString().equals(model)).findAny();
  }
}
