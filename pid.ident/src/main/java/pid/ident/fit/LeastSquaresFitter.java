package pid.ident.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;
import pid.core.BadInputException;
import pid.core.ident.Fit;
import pid.core.ident.FitOptions;
import pid.core.ident.Fitter;
import pid.core.ident.MatrixFit;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.TuningOptions;
import pid.core.text.Numbers;

/** Fits a log, judges whether it holds a test at all, and says how far the model can be trusted. */
@Component
public final class LeastSquaresFitter implements Fitter {
  private static final int FEWEST_ROWS = 8;

  @Override
  public Fit fit(Recording logged, FitOptions options) {
    Restriction.check(options);
    Recording unwrapped = AngleUnwrapping.of(logged);
    boolean wraps = !unwrapped.warnings().equals(logged.warnings());
    Recording log = SensorErrors.withoutFailures(unwrapped);
    requireTest(log, options);
    Optional<Feedback> law = options.openLoop() ? Optional.empty() : Feedback.of(log);
    return new Modes(log)
        .manualTest()
        .filter(test -> law.filter(Feedback::setpointWasTested).isEmpty())
        .flatMap(test -> fitAlone(test, law, options, wraps))
        .orElseGet(() -> fitWhole(log, law, options, wraps));
  }

  /** Rows of feedback alone add nothing to a good test in manual, and may bias it. */
  private static Optional<Fit> fitAlone(
      Recording test, Optional<Feedback> law, FitOptions options, boolean wraps) {
    try {
      requireTest(test, options);
      Explanation found = new ExplanationSearch(options, /* controlled= */ false, wraps).best(test);
      return Optional.of(
              new Identification(found, options)
                  .requireResponse()
                  .toFit(Optional.empty(), law.flatMap(Feedback::gains)))
          .filter(fit -> fit.findings().objection().isEmpty());
    } catch (BadInputException noTestAfterAll) {
      return Optional.empty();
    }
  }

  private static Fit fitWhole(
      Recording log, Optional<Feedback> law, FitOptions options, boolean wraps) {
    ExplanationSearch search = new ExplanationSearch(options, law.isPresent(), wraps);
    Explanation found = search.best(log);
    Identification later = new Identification(found, options);
    Optional<Feedback> feedback =
        law.flatMap(
                any ->
                    found.cells().log.size() == log.size() ? law : Feedback.of(found.cells().log))
            .filter(each -> each.isInCharge(later.predicted));
    if (feedback.isEmpty()) {
      Explanation chosen =
          afterWarmUp(found.cells().log, later.diagnosis.endOfWarmUp())
              .map(search::best)
              .orElseGet(() -> search.orWithinTheRow(found));
      return new Identification(chosen, options)
          .requireResponse()
          .toFit(Optional.empty(), Optional.empty());
    }
    Feedback loop = feedback.get();
    if (!loop.wasTested()) {
      throw loop.refuse(
          "there is no setpoint move or manual step that stands out from the disturbances",
          later.diagnosis.deadBand());
    } else if (loop.action() * found.best().action() < 0) {
      throw loop.refuse(
          "the best fit is a process that this controller could not hold, as its gain has the wrong sign",
          later.diagnosis.deadBand());
    }
    return later.requireResponse().toFit(feedback, loop.gains());
  }

  /** A warm-up need not have the process's own lags, so it is best left out. */
  private static Optional<Recording> afterWarmUp(Recording log, OptionalDouble end) {
    if (end.isEmpty()) {
      return Optional.empty();
    }
    int first = Samples.countBefore(log.values(Role.TIME).toArray(), end.getAsDouble());
    return Optional.of(
        RecordingEdits.mended(
            RecordingEdits.cut(log, first, log.size(), "the rows of the warm-up are left out"),
            Map.of(),
            "the output drifts before the step, as when a process is warming up; that has died out by %s s, so the fit starts there, as with --from %1$ss"
                .formatted(Numbers.brief(end.getAsDouble()))));
  }

  @Override
  public String problemFile(Fit fit) {
    return problemFile(fit, TuningOptions.USUAL);
  }

  @Override
  public String problemFile(Fit fit, TuningOptions options) {
    return ProblemText.ofOneSet(fit, options);
  }

  @Override
  public String problemFile(MatrixFit fit, TuningOptions options) {
    return new NetworkProblemText(fit, options).toString();
  }

  @Override
  public String scheduleFile(Fit fit, TuningOptions options) {
    return ProblemText.ofSchedule(fit, options);
  }

  @Override
  public MatrixFit fitMatrix(List<Recording> logs, FitOptions options) {
    List<Recording> mended = logs.stream().map(SensorErrors::withoutFailures).toList();
    mended.forEach(log -> requireTest(log, options));
    return new MatrixIdentification(mended, options).toFit();
  }

  private static void requireTest(Recording log, FitOptions options) {
    // An input that never moves may have been switched on as the log began.
    Samples samples =
        Samples.of(log).levels.length > 0
            ? Samples.of(log)
            : Samples.of(log, OptionalDouble.of(log.inputBefore().orElse(0)));
    String fault = "";
    if (samples.size() < FEWEST_ROWS) {
      fault = "only %d rows can be used, and a fit needs %d".formatted(samples.size(), FEWEST_ROWS);
    } else if (samples.levels.length == 0) {
      fault =
          "the input \"%s\" stays at %s; if it was stepped just before the first row, give its earlier value with --input-before. If it is saturated or was never moved, step it and log until the output settles"
              .formatted(
                  log.column(Role.INPUT).name(), Numbers.brief(log.values(Role.INPUT).get(0)));
    } else if (Samples.range(samples.outputs) == 0) {
      fault =
          "the output \"%s\" never moves; choose another column with --output"
              .formatted(log.column(Role.OUTPUT).name());
    } else if (samples.size()
            - Samples.countBefore(
                samples.times, samples.onset() + options.pinned().getOrDefault("delay", 0.0))
        < FEWEST_ROWS / 2) {
      fault =
          "the log ends before the output can respond to the input's move at %s s; log for longer"
              .formatted(Numbers.brief(samples.onset()));
    }
    if (!fault.isEmpty()) {
      throw new BadInputException(log.source() + ": " + fault);
    }
  }
}
