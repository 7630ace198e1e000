package pid.core.report;

import org.osgi.annotation.versioning.ProviderType;
import pid.core.compare.Comparison;
import pid.core.ident.Fit;
import pid.core.ident.MatrixFit;
import pid.core.tuning.NetworkResult;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Result;
import pid.core.tuning.ScheduleResult;

/** Makes self-contained HTML pages, which work offline. */
@ProviderType
public interface Reports {
  /** Returns the page of a search. A simulated plant is simulated again for the plots. */
  String tuning(Result result);

  /** Returns the page of a schedule's search. Each point is simulated again for the plots. */
  String schedule(ScheduleResult result);

  /**
   * Returns the page of a search of several loops, which the study simulates again for the plots.
   */
  String network(NetworkStudy study, NetworkResult result);

  String comparison(Comparison comparison);

  String fit(Fit fit);

  String fit(MatrixFit fit);
}
