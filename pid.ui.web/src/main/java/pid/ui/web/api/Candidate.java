package pid.ui.web.api;

import java.util.Map;
import pid.core.Gains;
import pid.report.chart.GainsSource;

/**
 * Gains that are compared.
 *
 * @param unstable whether the linear model is, or the simulation failed
 * @param figures as JSON
 */
record Candidate(GainsSource source, Gains gains, boolean unstable, Map<String, Object> figures) {}
