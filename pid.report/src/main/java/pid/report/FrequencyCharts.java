package pid.report;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import pid.core.Gains;
import pid.core.linear.LinearAssessment;
import pid.core.linear.OpenLoop;
import pid.core.search.Estimate;
import pid.core.search.LearnedModel;
import pid.core.tuning.Result;
import pid.report.chart.FrequencyPlots;
import pid.report.chart.FrequencyPlots.Curve;
import pid.report.chart.GainsSource;
import pid.report.chart.Ink;
import pid.report.chart.PlotTrace;
import pid.report.content.Tables;

/** The robustness of a linear loop, with the classic rules for comparison. */
final class FrequencyCharts {
  private FrequencyCharts() {}

  /** A controller may have been found to read its gains otherwise than stated. */
  static UnaryOperator<Gains> acting(Result result) {
    return result.learned().map(LearnedModel::acting).orElse(UnaryOperator.identity());
  }

  static void addTo(Page page, List<OpenLoop> models, Result result, LinearAssessment linear) {
    Estimate best = result.best().orElseThrow();
    UnaryOperator<Gains> acting = acting(result);
    Optional<Gains> inService =
        result
            .inService()
            .filter(present -> present.margins().stable())
            .map(LinearAssessment.Rival::gains);
    List<Curve> curves =
        List.of(
            GainsSource.TUNED.curve(acting.apply(best.gains())),
            new Curve(
                inService.isPresent() ? "in service" : "start",
                PlotTrace.Kind.DASHED,
                Ink.ORANGE,
                acting.apply(inService.orElse(result.trials().get(0).gains()))));
    double ms = result.region().get("ms") instanceof Double limit ? limit : linear.margins().ms();
    page.heading(
        "Robustness of the linear model" + (models.size() > 1 ? " with the highest Ms" : ""));
    page.charts(new FrequencyPlots(models, curves, result.problem().units()).charts(ms));
    page.table(true, Tables.rules(best, linear));
  }
}
