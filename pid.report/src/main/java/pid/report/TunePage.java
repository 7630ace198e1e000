package pid.report;

import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.linear.LinearAssessment;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.Margins;
import pid.core.loop.Experiment;
import pid.core.loop.Loop;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.core.region.Certificate;
import pid.core.search.Estimate;
import pid.core.tuning.Halt;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;
import pid.report.chart.GainsSource;
import pid.report.content.Cells;
import pid.report.content.Tables;

/** The page of a search: the answer first, and then the evidence for it. */
final class TunePage {
  private static final String IN_SERVICE = GainsSource.IN_SERVICE.heading();

  /** The share of the horizon before which a response has settled early. */
  private static final double EARLY = 0.05;

  private static final double SETTLING_TIMES_SHOWN = 3;

  private final Result result;
  private final Tuner tuner;
  private final Page page;

  TunePage(Result result, Tuner tuner) {
    this.result = result;
    this.tuner = tuner;
    page =
        new Page(
            "Tuning of " + Page.fileName(result.problem().origin().source()),
            "%s evaluations by %s. Stopped, %s: %s."
                    .formatted(
                        result.trials().size(),
                        result.optimizer(),
                        result.stop().reason(),
                        result.stop().detail())
                + result
                    .measured()
                    .map(time -> " Last measured at " + time.truncatedTo(ChronoUnit.SECONDS) + ".")
                    .orElse(""));
  }

  String html(String version) {
    result.best().ifPresentOrElse(this::answer, this::noAnswer);
    if (!result.notes().isEmpty()) {
      page.heading("Notes");
      page.paragraph(String.join(" ", result.notes()));
    }
    page.repeat(
        result
            .problem()
            .with("search", "optimizer", result.optimizer())
            .with("search", "seed", result.seed()),
        version);
    return page.html();
  }

  private void noAnswer() {
    page.warning("No trial succeeded, so there are no gains to show.");
    result.warnings().forEach(page::warning);
  }

  private void answer(Estimate best) {
    Optional<Study> study = study();
    Optional<Study> simulated = study.filter(found -> result.response().isPresent());
    Optional<LoopAnalysis> analysis =
        study.filter(found -> result.linear().isPresent()).map(this::analysis);
    page.row(
        () -> {
          page.table(true, Tables.forms(best.gains()));
          page.table(false, Tables.requirements(result.requirements()));
        });
    page.aside(
        Cells.law(result.controller().orElseThrow(), best.gains(), result.problem().units()));
    if (!result.trials().get(result.trials().size() - 1).tuned().isEmpty()) {
      page.aside("Other gains are shown with the same filter, weight and feedforward.");
    }
    page.guarantee(result.guarantee());
    result.warnings().forEach(page::warning);
    result.advice().forEach(page::paragraph);
    page.row(
        () -> {
          page.table(false, responseTable(best, simulated));
          result
              .linear()
              .ifPresent(linear -> page.table(false, marginTable(linear.margins(), analysis)));
        });
    if (!result.worstScenario().isEmpty()) {
      page.aside(
          "Each figure is the worst of all scenarios. The lines show the one that costs most: "
              + Cells.pairs(result.worstScenario())
              + ".");
    }
    page.laterSteps(result.problem());
    simulated.ifPresent(this::responses);
    TrialCharts.addTo(page, result);
    result
        .linear()
        .ifPresent(
            linear ->
                analysis.ifPresent(
                    found -> FrequencyCharts.addTo(page, found.loops(), result, linear)));
    SearchCharts.addTo(page, result);
    simulated
        .filter(found -> !seeksGentlest())
        .ifPresent(found -> SliceCharts.addTo(page, found, result));
    region();
  }

  /** A loop that is fast against its horizon would show as a bare step, so it is run for less. */
  private void responses(Study study) {
    Experiment experiment = study.loop().experiment().orElseThrow();
    double measured =
        result.performance().map(figures -> figures.settlingTime().orElse(0)).orElse(0.0);
    // A horizon must hold the settling time that is required.
    double settling =
        Math.max(measured, study.loop().requirements().limit(Requirement.SETTLING_TIME).orElse(0));
    if (measured == 0
        || settling > EARLY * experiment.horizon()
        || !experiment.changes().isEmpty()) {
      new ResponseCharts(study, result).addTo(page);
      return;
    }
    Problem shorter =
        result.problem().with("experiment", "horizon", SETTLING_TIMES_SHOWN * settling);
    new ResponseCharts(tuner.study(shorter), result).addTo(page);
    page.aside(
        "The error then stays settled up to the horizon of "
            + Cells.number(experiment.horizon())
            + ".");
  }

  /** Without [cost], the cost is only the size of the gains. */
  private boolean seeksGentlest() {
    return !result.problem().tables().containsKey("cost") && result.response().isPresent();
  }

  /** A model that was learned from the plant replaces the problem's. */
  private LoopAnalysis analysis(Study study) {
    Loop stated = study.loop();
    return study.watch(
        () -> LoopAnalysis.of(result.learned().map(model -> model.in(stated)).orElse(stated)));
  }

  private List<List<String>> responseTable(Estimate best, Optional<Study> simulated) {
    Map<String, Map<String, String>> columns = new LinkedHashMap<>();
    columns.put(
        GainsSource.TUNED.heading(), responseCells(Tables.cost(best), result.performance()));
    references()
        .forEach(
            (name, gains) -> {
              Outcome outcome =
                  simulated
                      .map(study -> study.measure(gains))
                      .or(
                          () ->
                              result
                                  .inService()
                                  .filter(present -> name.equals(IN_SERVICE))
                                  .map(LinearAssessment.Rival::outcome))
                      .orElse(result.trials().get(0).outcome());
              if (simulated.isPresent() && !outcome.succeeded()) {
                page.warning(name + ": the simulation fails: " + outcome.failure() + ".");
              }
              Optional<Performance> figures =
                  outcome.figures().isEmpty()
                      ? Optional.empty()
                      : Optional.of(Performance.worst(outcome.figures()));
              columns.put(name, responseCells(Cells.cost(outcome), figures));
            });
    return Tables.sideBySide("Response", columns);
  }

  private Map<String, String> responseCells(String cost, Optional<Performance> figures) {
    Map<String, String> cells = new LinkedHashMap<>(figures.map(Tables::figures).orElse(Map.of()));

    cells.put(seeksGentlest() ? "Size of the gains" : "Cost", cost);
    return cells;
  }

  private List<List<String>> marginTable(Margins tuned, Optional<LoopAnalysis> analysis) {
    Map<String, Map<String, String>> columns = new LinkedHashMap<>();
    columns.put(GainsSource.TUNED.heading(), Tables.margins(tuned));
    references()
        .forEach(
            (name, gains) ->
                analysis
                    .flatMap(found -> found.margins(FrequencyCharts.acting(result).apply(gains)))
                    .ifPresent(margins -> columns.put(name, Tables.margins(margins))));
    return Tables.sideBySide(
        result.response().isPresent() ? "Margins" : "Margins of the model", columns);
  }

  /** Returns the gains to set beside the answer, by the heading of their column. */
  private Map<String, Gains> references() {
    Map<String, Gains> references = new LinkedHashMap<>();
    result.inService().ifPresent(present -> references.put(IN_SERVICE, present.gains()));
    Gains start = result.trials().get(0).gains();
    if (!references.containsValue(start)) {
      references.put("Start", start);
    }
    return references;
  }

  /** A plug-in that the run used may be gone by now. The page then does without its plots. */
  private Optional<Study> study() {
    try {
      return Optional.of(tuner.study(result.problem()));
    } catch (BadInputException | Halt e) {
      page.warning("The loop cannot be simulated for the plots: " + e.getMessage());
      return Optional.empty();
    }
  }

  private void region() {
    page.heading("The region that was searched");

    page.paragraph(Cells.pairs(result.region()) + ".");
    page.paragraph(
        result.binding().isEmpty()
            ? "None of its limits holds the answer back."
            : "The answer lies on these limits: " + String.join("; ", result.binding()) + ".");
    result.certificate().ifPresent(this::certificate);
  }

  private void certificate(Certificate proof) {
    page.heading("The certificate");
    page.paragraph("These numbers prove the guarantee: " + proof.summary() + ".");
    page.code(
        proof.toMap().entrySet().stream()
            .map(entry -> entry.getKey() + " = " + entry.getValue())
            .collect(Collectors.joining("\n")));
  }
}
