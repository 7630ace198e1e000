package pid.ident.learning;

import java.util.List;
import java.util.OptionalDouble;
import pid.core.Gains;
import pid.core.region.Inequality;

/**
 * The guard that believes no model. Gains pass if the response of any one trial that worked shows
 * them to be stable, and does not show their Ms to be above a limit, or above that trial's own.
 * Before there is such a response, it has no say.
 */
record ResponseGuard(List<MeasuredResponse> responses) {
  /** Proposals allow for this multiple of the error, so that rounding leaves them stable. */
  private static final double CAUTION = 1.15;

  /** A small step may raise a measured Ms by this factor. */
  private static final double MS_TOLERANCE = 1.02;

  /** The slack of gains that circle 0, which is worse than any other. */
  private static final double WORST = -5;

  /** Returns the condition that the gateway enforces. */
  Inequality stability() {
    return new Inequality(
        "stable by a measured response, with no model",
        gains -> slack(gains, 1, Double.POSITIVE_INFINITY));
  }

  /** Returns the condition that a proposal keeps. */
  Inequality limit(double ms) {
    return new Inequality(
        "within what the measured responses vouch for", gains -> slack(gains, CAUTION, ms));
  }

  /** Returns the least Ms that was measured in a trial of these gains. */
  OptionalDouble measuredMs(Gains tried) {
    return responses.stream()
        .filter(response -> response.gains().equals(tried))
        .mapToDouble(MeasuredResponse::ms)
        .min();
  }

  private double slack(Gains gains, double caution, double ms) {
    double best = responses.isEmpty() ? 1 : WORST;
    for (MeasuredResponse response : responses) {
      MeasuredResponse.Verdict verdict = response.judge(gains, caution);
      double share = verdict.ms() / Math.max(ms, MS_TOLERANCE * response.ms());
      best = Math.max(best, -Math.log(Math.max(Math.max(verdict.risk(), share), 1 / Math.E)));
    }
    return best;
  }
}
