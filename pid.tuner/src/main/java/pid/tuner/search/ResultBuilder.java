package pid.tuner.search;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.Table;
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
import pid.tuner.study.Guarantees;

/** What a run has found so far, from which a result can be taken at any moment. */
public final class ResultBuilder {
  private final Problem problem;
  private volatile String optimizer;
  private final long seed;
  private final TrialHistory tried = new TrialHistory();
  private final List<String> notes = new ArrayList<>();
  private final List<String> advice = new ArrayList<>();
  private Optional<Controller> controller = Optional.empty();
  private final List<String> warnings = new ArrayList<>();
  private Guarantee guarantee = Guarantees.UNKNOWN;
  private Optional<Experiment> experiment = Optional.empty();
  private int budget;
  private Optional<Instant> measured = Optional.empty();
  private Map<String, Object> region = Map.of();
  private List<String> choices = List.of();
  private List<String> binding = List.of();
  private Map<String, Double> worstScenario = Map.of();
  private Optional<Estimate> answer = Optional.empty();
  private Optional<Certificate> certificate = Optional.empty();
  private Optional<Performance> performance = Optional.empty();
  private Optional<PackedResponse> response = Optional.empty();
  private List<RequirementCheck> requirements = List.of();
  private Optional<LinearAssessment.Rival> inService = Optional.empty();
  private Optional<LinearAssessment> linear = Optional.empty();
  private Optional<LearnedModel> learned = Optional.empty();
  private Optional<Outcome> recheck = Optional.empty();

  public ResultBuilder(Problem problem) {
    this.problem = problem;
    optimizer = SearchTable.optimizerOf(problem);
    seed = SearchTable.seedOf(problem);
  }

  TrialHistory tried() {
    return tried;
  }

  String optimizer() {
    return optimizer;
  }

  /** Takes the name as the service spells it. */
  void optimizer(String name) {
    optimizer = name;
  }

  long seed() {
    return seed;
  }

  synchronized Optional<Estimate> best() {
    return answer.or(() -> tried.best().map(Estimate::exact));
  }

  /** Takes the controller as the problem states it. */
  synchronized void controller(Controller stated) {
    controller = Optional.of(stated);
  }

  /** Returns the answer's value of each number that says "tune". */
  synchronized Map<String, Double> tuned() {
    return best()
        .map(
            best ->
                trialOf(best.gains())
                    .map(Trial::tuned)
                    .filter(some -> !some.isEmpty())
                    .orElseGet(() -> standIns(best.gains())))
        .orElse(Map.of());
  }

  /** Returns the best trial if it has these gains, and else the one of these gains alone. */
  Optional<Trial> trialOf(Gains gains) {
    return tried.best().filter(best -> best.gains().equals(gains)).or(() -> tried.find(gains));
  }

  private Map<String, Double> standIns(Gains gains) {
    return controller.map(stated -> stated.standIns(gains)).orElse(Map.of());
  }

  synchronized void advise(String sentence) {
    advice.add(sentence);
  }

  synchronized Guarantee guarantee() {
    return guarantee;
  }

  synchronized void guarantee(Guarantee ofAnswer) {
    guarantee = ofAnswer;
  }

  synchronized Optional<Performance> performance() {
    return performance;
  }

  synchronized void performance(Performance figures) {
    performance = Optional.of(figures);
  }

  synchronized void region(Guarantee given, Map<String, Object> facts, List<String> made) {
    guarantee = given;
    region = Table.of("region", facts).values();
    choices = List.copyOf(made);
  }

  synchronized void answer(Estimate estimate) {
    answer = Optional.of(estimate);
  }

  synchronized void binding(List<String> limits) {
    binding = limits;
  }

  synchronized void certificate(Certificate verified) {
    certificate = Optional.of(verified);
  }

  synchronized void worstScenario(Map<String, Double> values, Response sampled) {
    worstScenario = values;
    response = Optional.of(new PackedResponse(sampled));
  }

  /** A horizon that was chosen grows to that of the answer's response. */
  synchronized void lengthen(Response sampled) {
    double end = sampled.samples().stream().mapToDouble(Response.Sample::t).reduce(0, Math::max);
    experiment =
        experiment.map(
            trial -> end > Math.nextUp(trial.horizon()) ? trial.withHorizon(end) : trial);
  }

  synchronized void requirements(List<RequirementCheck> checks) {
    requirements = checks;
  }

  synchronized void inService(LinearAssessment.Rival rival) {
    inService = Optional.of(rival);
  }

  synchronized void plan(Optional<Experiment> trial, int most) {
    experiment = trial;
    budget = most;
  }

  synchronized void measured(Instant when) {
    measured = Optional.of(when);
  }

  synchronized void linear(LinearAssessment assessment) {
    linear = Optional.of(assessment);
  }

  synchronized Optional<LearnedModel> learned() {
    return learned;
  }

  synchronized void learned(LearnedModel model) {
    learned = Optional.of(model);
  }

  synchronized void recheck(Outcome second) {
    recheck = Optional.of(second);
  }

  synchronized void note(String sentence) {
    notes.add(sentence);
  }

  public synchronized void warn(String sentence) {
    warnings.add(sentence);
  }

  public synchronized Result result(Stop stop) {
    Map<String, Double> tuned = tuned();
    List<Trial> trials =
        tried.trials().stream()
            .map(
                trial ->
                    trial.tuned().size() == tuned.size()
                        ? trial
                        : trial.withTuned(standIns(trial.gains())))
            .toList();
    return new ResultSnapshot(
        problem.withTuned(tuned),
        best().flatMap(any -> controller).map(stated -> stated.with(tuned)),
        experiment,
        optimizer,
        seed,
        best(),
        trials,
        budget,
        measured,
        tried.refused(),
        stop,
        guarantee,
        region,
        binding,
        certificate,
        performance,
        response,
        worstScenario,
        requirements,
        inService,
        linear,
        learned,
        recheck,
        Stream.concat(choices.stream(), notes.stream()).toList(),
        List.copyOf(advice),
        Stream.concat(warnings.stream(), tried.warnings().stream()).toList());
  }
}
