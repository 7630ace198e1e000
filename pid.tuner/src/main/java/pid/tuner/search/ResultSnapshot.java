package pid.tuner.search;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.linear.LinearAssessment;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.RequirementCheck;
import pid.core.loop.Response;
import pid.core.region.Certificate;
import pid.core.region.Guarantee;
import pid.core.search.Estimate;
import pid.core.search.LearnedModel;
import pid.core.search.Trial;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;

/** A result that holds only plain values, so that it keeps no service alive. */
record ResultSnapshot(
    Problem problem,
    Optional<Controller> controller,
    Optional<Experiment> experiment,
    String optimizer,
    long seed,
    Optional<Estimate> best,
    List<Trial> trials,
    int budget,
    Optional<Instant> measured,
    int refused,
    Stop stop,
    Guarantee guarantee,
    Map<String, Object> region,
    List<String> binding,
    Optional<Certificate> certificate,
    Optional<Performance> performance,
    Optional<PackedResponse> packed,
    Map<String, Double> worstScenario,
    List<RequirementCheck> requirements,
    Optional<LinearAssessment.Rival> inService,
    Optional<LinearAssessment> linear,
    Optional<LearnedModel> learned,
    Optional<Outcome> recheck,
    List<String> notes,
    List<String> advice,
    List<String> warnings)
    implements Result {
  @Override
  public Optional<Response> response() {
    return packed.map(PackedResponse::unpack);
  }
}
