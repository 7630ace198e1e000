package pid.ident.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Range;
import pid.core.ident.Findings;
import pid.core.ident.Fit;
import pid.core.ident.FitOptions;
import pid.core.ident.ModelType;
import pid.core.ident.ProcessModel;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Series;
import pid.core.linear.OpenLoop;
import pid.core.loop.Controller;
import pid.core.text.Numbers;
import pid.ident.model.FittedModel;
import pid.ident.model.ParametricModel;

/** The best explanation of a log, written as a {@link Fit}. */
final class Identification {
  /** A dead band over this share of a closed loop's travel leaves nothing to model. */
  private static final double MOSTLY_STUCK = 0.3;

  final ProcessModel model;
  final Diagnosis diagnosis;
  final double[] predicted;

  private final Explanation found;
  private final FitOptions options;
  private final Recording log;
  private final Samples samples;

  Identification(Explanation found, FitOptions options) {
    this.found = found;
    this.options = options;
    log = RecordingEdits.from(found.cells().log, found.cells().reading.before());
    samples = found.cells().samples;
    model = ProcessModels.of(found.best());
    diagnosis = new Diagnosis(found, model);
    predicted = predicted(found.best());
  }

  private double[] predicted(ParametricModel each) {
    return found.cells().atRows(found.simulated(each));
  }

  /** Refuses a log whose output is as well explained by noise and drift. */
  Identification requireResponse() {
    if (!(found.leadOverNoise() > Explanation.DECISIVE)) {
      throw new BadInputException(
          "%s: the log holds no test: the output \"%s\" does not follow the input \"%s\" more than noise and drift would. Check the columns, or log some steps across the input's range of %s"
              .formatted(
                  log.source(),
                  log.column(Role.OUTPUT).name(),
                  log.column(Role.INPUT).name(),
                  Numbers.brief(samples.span(), 2)));
    }
    return this;
  }

  /**
   * Returns the fit.
   *
   * @param feedback the controller, if it was in charge of the rows that were fitted
   */
  Fit toFit(Optional<Feedback> feedback, Optional<Gains> inService) {
    Map<String, Double> errors = standardErrors();
    SensorErrors sensor = SensorErrors.of(log, predicted);
    double quiet = sensor.quietGain(samples);
    ParameterRanges ranges =
        ParameterRanges.overall(found, LoopSizing.crossover(model, found.cells(), quiet));
    Optional<String> objection =
        diagnosis
            .deadBand()
            .filter(
                any ->
                    feedback.isPresent() && found.best().deadBand() > MOSTLY_STUCK * samples.span())
            .or(diagnosis::objection)
            .or(() -> inService.flatMap(this::contradiction))
            .or(() -> vagueness(ranges));
    List<String> warnings =
        new ArrayList<>(
            objection
                .map(List::of)
                .orElseGet(() -> diagnosis.warnings(errors.getOrDefault("gain", 0.0))));
    feedback.flatMap(Feedback::cycle).ifPresent(warnings::add);
    feedback.flatMap(Feedback::saturation).ifPresent(warnings::add);
    List<String> notes = notes();
    List<Findings.LocalModel> local =
        objection.isPresent()
            ? List.of()
            : LocalModels.of(found, each -> LoopSizing.crossover(each, found.cells(), quiet));
    if (objection.isEmpty()) {
      proposedSchedule(local).ifPresent(notes::add);
      new Caution(model, ranges, samples, quiet).describe(!found.settles()).ifPresent(notes::add);
    }
    double rmse = rmse(predicted);
    return new Fit(
        log,
        model,
        errors,
        ranges.all(),
        inService,
        Series.of(predicted),
        rmse,
        1 - rmse * rmse / Samples.variance(samples.outputs),
        candidates(),
        notes,
        warnings,
        new Findings(
            sensor.noise(), sensor.resolution(), found.best().deadBand(), local, objection));
  }

  private static Optional<String> proposedSchedule(List<Findings.LocalModel> local) {
    if (local.isEmpty()) {
      return Optional.empty();
    }
    SchedulePoints points = new SchedulePoints(local);
    return Optional.of(
        points
            .objection()
            .map(reason -> "no schedule is proposed, since " + reason)
            .orElseGet(
                () ->
                    "one set of gains must suit the whole range; --schedule with --out writes a problem with [schedule] at = [%s]"
                        .formatted(points.levels())));
  }

  /** The derivative's filter is not known well, and without one the count would mislead. */
  private Optional<String> contradiction(Gains inService) {
    return Optional.of(
            "the gains in service would be unstable on the best model, so it cannot be right")
        .filter(any -> inService.kd() == 0)
        .filter(
            any ->
                !new OpenLoop(model.transferFunction(), Controller.ideal(false))
                    .margins(inService)
                    .stable());
  }

  private Optional<String> vagueness(ParameterRanges ranges) {
    Range gain = ranges.gain(/* scatter= */ true, /* curve= */ false);
    double delay = ranges.delay(/* scatter= */ true, /* curve= */ false, /* rows= */ false).max();
    return Optional.of(
            "the model is too unsure to tune for: where the loop will act, the log allows over twice or half its gain, or any phase; log several steps, each until the output settles")
        .filter(any -> !(ParameterRanges.isSure(gain) && delay < samples.seen() / 2));
  }

  private Map<String, Double> standardErrors() {
    List<String> fitted =
        model.parameters().keySet().stream()
            .filter(
                name ->
                    !options.pinned().containsKey(name)
                        && !(name.equals("lag") && model.lag() == 0))
            .toList();
    double[] errors =
        found.models().standardErrors(fitted.stream().map(Identification::parameter).toList());
    // Each unknown has soaked up one of the independent samples that the noise is worth.
    double memory = found.models().noise(0).memory();
    double worth = found.cells().data.size() * (1 - memory) / (1 + memory);
    double fewSamples = Math.sqrt(1 + (errors.length + 1) / worth);
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < errors.length; i++) {
      named.put(fitted.get(i), errors[i] > 0 ? errors[i] * fewSamples : Double.POSITIVE_INFINITY);
    }
    return named;
  }

  private static ToDoubleFunction<ParametricModel> parameter(String name) {
    return each -> ProcessModels.of(each).parameters().getOrDefault(name, Double.NaN);
  }

  private double rmse(double[] rows) {
    Series output = log.values(Role.OUTPUT);
    return Math.sqrt(
        IntStream.range(0, rows.length)
            .filter(output::isMeasured)
            .mapToDouble(row -> Math.pow(output.get(row) - rows[row], 2))
            .average()
            .orElseThrow());
  }

  /** Returns the best of each shape among the leading fits. */
  private List<Fit.Candidate> candidates() {
    Map<ModelType, Fit.Candidate> byType = new LinkedHashMap<>();
    List<FittedModel> fits = found.models().fits();
    for (FittedModel fit : fits) {
      ProcessModel each = ProcessModels.of(fit.model());
      if (Double.isFinite(fit.score())) {
        byType.computeIfAbsent(
            each.type(),
            any ->
                new Fit.Candidate(
                    each, rmse(predicted(fit.model())), fit.score() - fits.get(0).score()));
      }
    }
    return List.copyOf(byType.values());
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    EvenLog.Reading reading = found.cells().reading;
    if (reading.before().isPresent() && found.cells().log.inputBefore().isEmpty()) {
      notes.add(
          "the log is best explained with the process at rest and the input at 0 before the first row");
    }
    if (reading.early()) {
      notes.add(
          "the output moves in the same row as the input, so the input is taken to have moved before its row");
    }
    log.otherInputs()
        .forEach(
            each ->
                notes.add(
                    "the effect of \""
                        + each.name()
                        + "\" is fitted too, and is not part of the model"));
    if (model.type() == ModelType.SECOND_ORDER && model.damping() >= 1) {
      double slow =
          model.lag() * (model.damping() + Math.sqrt(model.damping() * model.damping() - 1));
      notes.add(
          "the model is two lags in a row, of %s s and %s s"
              .formatted(
                  Numbers.brief(slow, 4), Numbers.brief(model.lag() * model.lag() / slow, 4)));
    } else if (model.type() == ModelType.INTEGRATING) {
      notes.add(
          "the gain is the output's slope per unit of input; if the process does level off, the record is too short to tell its final gain");
      notes.add(
          "the problem file asks for tight control; for a tank that should absorb upsets, give --level averaging");
    }
    return notes;
  }
}
