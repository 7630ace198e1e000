package pid.ui.web.api;

import static pid.workbench.Documents.object;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Range;
import pid.core.linear.LinearAssessment;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.Margins;
import pid.core.linear.OpenLoop;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.region.GainSet;
import pid.core.tuning.Result;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;
import pid.report.chart.Axis;
import pid.report.chart.Chart;
import pid.report.chart.FrequencyPlots;
import pid.report.chart.FrequencyPlots.Curve;
import pid.report.chart.GainsSource;
import pid.report.chart.Grid;
import pid.report.chart.Ink;
import pid.report.chart.PlotTrace;
import pid.report.chart.Point;
import pid.report.content.Cells;
import pid.ui.web.http.Fields;
import pid.workbench.Documents;

/** One position of the slider: its answer, and how other gains fare in the same problem. */
final class TunedLoop {
  private static final int NODES = 21;

  /** The picture reaches from just short of 0 to this multiple of the tuned gain. */
  private static final double AXIS_SPAN = 2.2;

  /** Just under one cell, so that the second node shows the corner at 0. */
  private static final double BORDER = 0.05;

  /** A gain that is tuned to about 0 is shown over this share of the search set. */
  private static final double LEAST_SHARE = 1e-3;

  private final Result result;
  private final Study study;
  private final StepPlots stepPlots;
  private final Gains best;
  private final List<Candidate> standing = new ArrayList<>();
  private @Nullable List<OpenLoop> models;

  TunedLoop(Tuner tuner, Result result) {
    this.result = result;
    study = tuner.study(result.problem());
    stepPlots = new StepPlots(tuner, result.problem());
    best = result.best().orElseThrow().gains();
    standing.add(judge(GainsSource.TUNED, best));
    result.inService().ifPresent(now -> standing.add(judge(GainsSource.IN_SERVICE, now.gains())));
  }

  Result result() {
    return result;
  }

  /** Says all that must be set besides the gains. */
  String law() {
    return Cells.law(study.loop().controller(), best, result.problem().units());
  }

  StepPlots stepPlots() {
    return stepPlots;
  }

  /** Builds the region and binds the step tests, which take as long as many simulations. */
  void prepare() {
    stepPlots.prepare();
    study.gainSet();
  }

  /** Returns the tuned gains first. */
  List<Candidate> candidates(Fields typed) {
    List<Candidate> all = new ArrayList<>(standing);
    if (!typed.members().isEmpty()) {
      Gains gains = Untrusted.gains(typed);
      Optional<String> missing = study.loop().controller().missingTerm(gains);
      if (missing.isPresent()) {
        throw new BadInputException(missing.get() + "; change its terms first");
      }
      all.add(1, judge(GainsSource.TYPED, gains));
    }
    return all;
  }

  /** These take a simulation of ten horizons, so the plots do not wait for them. */
  List<String> warnings(Gains gains) {
    if (!isStable(gains)) {
      return List.of("Your gains make the loop unstable. Do not use them.");
    }
    List<String> warnings = new ArrayList<>(study.warnings());
    study
        .watch(() -> study.gainSet().brokenBy(gains).stream().findFirst())
        .ifPresent(
            broken ->
                warnings.add(
                    "The guarantee does not cover your gains. They are outside the region, which needs "
                        + broken.text()
                        + "."));
    warnings.addAll(study.warnings(gains));
    return warnings;
  }

  /** Returns the Bode and Nyquist plots of these and the standing gains, if the loop has any. */
  List<Chart> frequencyPlots(Fields typed) {
    Optional<Margins> margins = result.linear().map(LinearAssessment::margins);
    if (margins.isEmpty()) {
      return List.of();
    }
    List<Curve> curves = new ArrayList<>();
    standing.forEach(each -> curves.add(each.source().curve(each.gains())));
    if (!typed.members().isEmpty()) {
      curves.add(1, GainsSource.TYPED.curve(Untrusted.gains(typed)));
    }
    // The sensitivity of an unstable loop may be low, and would pass for robustness.
    curves.subList(1, curves.size()).removeIf(curve -> !isStable(curve.gains()));
    return study.watch(
        () ->
            new FrequencyPlots(models(), curves, result.problem().units())
                .charts(margins.get().ms()));
  }

  /** Returns a plane of the region, with the third gain held where the request has it. */
  Map<String, Object> region(Fields request) {
    int across = Gains.NAMES.indexOf(request.text("across"));
    int up = Gains.NAMES.indexOf(request.text("up"));
    if (across < 0 || up < 0 || across == up) {
      throw new BadInputException("name two of kp, ki and kd");
    }
    Gains through = Untrusted.gains(request.object("through"));
    return study.watch(() -> Plots.json(plane(through, across, up)));
  }

  private Chart plane(Gains through, int across, int up) {
    GainSet set = study.gainSet();
    Grid grid = new Grid(window(across), window(up), NODES);
    Grid.Cut outside = grid.outside(point -> set.isStable(moved(through, across, up, point)));
    return new Chart(
        "The region",
        Axis.linear(Gains.NAMES.get(across)).over(grid.x().min(), grid.x().max()),
        Axis.linear(Gains.NAMES.get(up)).over(grid.y().min(), grid.y().max()),
        List.of(
            new PlotTrace("outside", PlotTrace.Kind.AREAS, Ink.PALE, outside.areas()),
            new PlotTrace("", PlotTrace.Kind.LINE, Ink.BLACK, Grid.chain(outside.boundary()))));
  }

  private static Gains moved(Gains gains, int across, int up, Point to) {
    double[] values = gains.toArray();
    values[across] = to.x();
    values[up] = to.y();
    return Gains.of(values);
  }

  private Range window(int gain) {
    double size = 0;
    for (Candidate candidate : standing) {
      size = Math.max(size, Math.abs(candidate.gains().toArray()[gain]));
    }
    double searched = study.gainSet().box().ranges().get(gain).width();
    double far = size > 0 ? AXIS_SPAN * size : LEAST_SHARE * searched;
    boolean reverse = best.toArray()[gain] < 0 || (best.toArray()[gain] == 0 && best.kp() < 0);
    return reverse ? new Range(-far, BORDER * far) : new Range(-BORDER * far, far);
  }

  /** A loop with no linear model is not known to be unstable. */
  private boolean isStable(Gains gains) {
    return study.watch(() -> models().stream().allMatch(model -> model.clearance(gains) > 0));
  }

  private synchronized List<OpenLoop> models() {
    if (models == null) {
      models = LoopAnalysis.of(study.loop()).loops();
    }
    return models;
  }

  private boolean isInside(Gains gains) {
    return study.watch(() -> study.gainSet().isStable(gains));
  }

  private Candidate judge(GainsSource source, Gains gains) {
    Map<String, Object> json =
        object("name", source.label(), "color", source.ink(), "gains", gains);
    json.put("noise_gain", study.loop().controller().noiseGain(gains));
    // No search leaves the region, and building that set again would delay the slider.
    json.put("inside", source == GainsSource.TUNED || isInside(gains));
    Optional<Margins> margins =
        source == GainsSource.TUNED
            ? result.linear().map(LinearAssessment::margins).or(() -> study.margins(gains))
            : study.margins(gains);
    margins.ifPresent(found -> json.put("margins", Documents.margins(found)));
    margins.ifPresent(found -> found.inputNoise().ifPresent(rms -> json.put("input_noise", rms)));
    Optional<Outcome> simulated =
        margins.map(Margins::stable).orElse(true)
            ? Optional.of(study.measure(gains))
            : Optional.empty();
    simulated.filter(run -> !run.succeeded()).ifPresent(run -> json.put("failure", run.failure()));
    Optional<Outcome> outcome = simulated.filter(Outcome::succeeded);
    outcome.ifPresent(
        measured -> {
          json.put("cost", measured.cost());
          json.put("performance", Documents.of(Performance.worst(measured.figures())));
          json.put("requirements", Documents.requirements(study.requirements(gains)));
        });
    return new Candidate(source, gains, outcome.isEmpty(), json);
  }
}
