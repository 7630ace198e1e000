package pid.report;

import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import pid.core.compare.Comparison;
import pid.core.ident.Fit;
import pid.core.ident.MatrixFit;
import pid.core.report.Reports;
import pid.core.tuning.NetworkResult;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.ScheduleResult;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.Tuner;
import pid.report.content.NetworkContent;
import pid.report.content.ScheduleContent;

/** The pages, drawn with Apache ECharts. */
@Component
public final class HtmlReports implements Reports {
  private final Tuner tuner;
  private final String version;

  @Activate
  public HtmlReports(@Reference Tuner tuner, BundleContext context) {
    this(tuner, "PID workbench " + context.getBundle().getVersion());
  }

  HtmlReports(Tuner tuner, String version) {
    this.tuner = tuner;
    this.version = version;
  }

  @Override
  public String tuning(Result result) {
    return new TunePage(result, tuner).html(version);
  }

  @Override
  public String schedule(ScheduleResult result) {
    Optional<Problem> problem = result.best().map(ScheduleReview::problem);
    Page page =
        new Page(
            "Gain schedule"
                + problem.map(known -> " for " + Page.fileName(known.origin().source())).orElse(""),
            result.trials().size() + " evaluations.");
    ScheduleContent.addTo(page, tuner, result, Optional.empty());
    problem.ifPresent(known -> page.repeat(known, version));
    return page.html();
  }

  @Override
  public String network(NetworkStudy study, NetworkResult result) {
    Page page =
        new Page(
            "Tuning of " + Page.fileName(study.problem().origin().source()),
            "Evaluations of all loops together: %s. Stopped, %s: %s."
                .formatted(result.trials().size(), result.stop().reason(), result.stop().detail()));
    NetworkContent.addTo(page, study, result, Optional.empty());
    page.repeat(study.problem(), version);
    return page.html();
  }

  @Override
  public String comparison(Comparison comparison) {
    return ComparePage.of(comparison, version);
  }

  @Override
  public String fit(Fit fit) {
    return FitPage.of(fit, version);
  }

  @Override
  public String fit(MatrixFit fit) {
    return FitPage.of(fit, version);
  }
}
