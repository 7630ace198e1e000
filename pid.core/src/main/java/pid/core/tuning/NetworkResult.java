package pid.core.tuning;

import java.util.List;
import java.util.Optional;
import pid.core.loop.Outcome;
import pid.core.network.NetworkReview;
import pid.core.network.NetworkTrial;

/**
 * What a search of a network found.
 *
 * @param best empty if no trial succeeded
 * @param inService how the gains in service fare, if every loop that is tuned names some
 * @param refused how many proposals were found unstable, and so were not simulated
 * @param recheck the answer's cost by an independent integrator, or why that failed
 */
public record NetworkResult(
    Optional<NetworkReview> best,
    Optional<NetworkReview> inService,
    List<NetworkTrial> trials,
    int refused,
    Stop stop,
    Optional<Outcome> recheck) {
  public NetworkResult {
    trials = List.copyOf(trials);
  }

  /** Returns the answer's warnings. */
  public List<String> warnings() {
    return best.map(NetworkReview::warnings).orElse(List.of());
  }
}
