package pid.tuner.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;
import pid.core.region.GainSet;
import pid.core.search.Estimate;
import pid.core.search.Search;
import pid.core.search.Task;
import pid.core.search.Trial;
import pid.core.tuning.Stop;
import pid.tuner.requirements.DirectSynthesis;
import pid.tuner.requirements.Objective;
import pid.tuner.requirements.Specification;
import pid.tuner.service.Supervisor;
import pid.tuner.study.BoundStudy;
import pid.tuner.study.ExperimentTable;

/** Runs an optimizer that hears costs, and runs it again when its set or its aim changes. */
final class CostDriver implements Driver {
  private final RunContext run;
  private final Supervisor supervisor;
  private final ResultBuilder findings;
  private final TrialHistory tried;
  private final BoundStudy study;
  private final Specification specification;
  private final SearchPlan plan;
  private final Source source;
  private final Gateway gateway;
  private final SetAdaptation adaptation;
  private final RandomGenerator random;
  private final boolean outside;
  private final boolean noisy;
  private final boolean limitsAreChosen;
  private @Nullable Search search;
  private Consumer<Trial> learner = trial -> {};

  CostDriver(RunContext run) {
    this.run = run;
    supervisor = run.supervisor();
    findings = run.findings();
    tried = findings.tried();
    study = run.study();
    specification = study.specification();
    plan = run.plan();
    source = run.source();
    limitsAreChosen = Set.of("type").containsAll(run.problem().table("region").values().keySet());
    random = new SplittableRandom(findings.seed());
    outside = run.isOutside();
    noisy = outside || study.tables().setting(ExperimentTable.COST_NOISE) > 0;
    gateway = run.gateway(study.gainSet());
    adaptation = new SetAdaptation(run, gateway, trial -> learner.accept(trial));
    run.noteRegion(gateway.set());
  }

  @Override
  public Stop search() {
    Optional<Gains> start =
        study.askRegion(
            () -> gentleStart().or(() -> plan.start(gateway.set(), study.loop().controller())));
    var unused = source.openLoopTest();
    List<Trial> earlier = new ArrayList<>();
    Optional<Trial> first =
        start.map(gains -> gateway.answer(List.of(gains), false, earlier::add).get(0));
    first.filter(this::mayBeTheAnswer).ifPresent(this::admit);
    Objective objective = Objective.of(specification);
    Optional<Objective> aperiodic =
        Objective.aperiodic(specification, study.loop()).filter(any -> !outside);
    searchFrom(first.filter(trial -> trial.number() > 0), earlier, aperiodic.orElse(objective));
    aperiodic.ifPresent(done -> searchAgain(objective));
    adaptation.adapt(() -> searchAgain(objective));
    if (missesRequirements() && !specification.implied().isEmpty()) {
      searchAgain(Objective.stated(specification));
    }
    if (missesRequirements() && !outside) {
      seekConcessions();
    }
    gateway.replayRest(learner);
    Search last = search;
    return gateway.stop(
        last == null ? Optional.empty() : supervisor.call(plan.entry(), last::reasonForStopping));
  }

  @Override
  public void conclude() {
    Search last = search;
    if (last != null) {
      supervisor
          .call(plan.entry(), last::estimate)
          .flatMap(this::vetted)
          .ifPresent(findings::answer);
      supervisor.call(plan.entry(), last::claim).ifPresent(findings::note);
    }
    run.review(gateway.set());
  }

  /** The region's own start is a fast one, from which a descent ends at gains that ring. */
  private Optional<Gains> gentleStart() {
    return specification
        .gentleness()
        .filter(any -> !plan.hasOwnStart())
        .flatMap(
            gentleness ->
                study.analysis().loops().stream()
                    .findFirst()
                    .flatMap(loop -> DirectSynthesis.gains(loop, gentleness, gateway.set())));
  }

  /** A limit that was chosen for the user must not make the answer worse than their own start. */
  private boolean mayBeTheAnswer(Trial start) {
    if (!plan.hasOwnStart() || !limitsAreChosen || start.number() == 0) {
      return false;
    }
    return study
        .msLimit(gateway.set())
        .flatMap(ms -> study.margins(start.gains()).filter(margins -> margins.ms() > ms))
        .isEmpty();
  }

  private void admit(Trial start) {
    tried.admit(start.gains());
    tried.rerank(gateway.set());
  }

  private boolean missesRequirements() {
    return tried.best().filter(best -> specification.statedViolation(best) > 0).isPresent();
  }

  /** Finds how far each missed requirement must give if the others are kept. */
  private void seekConcessions() {
    List<Double> excess = tried.best().orElseThrow().excess();
    for (int i = 0; i < specification.stated().size() && missesRequirements(); i++) {
      if (excess.get(i) > 0) {
        searchAgain(Objective.relaxing(specification, i));
      }
    }
    // Those searches minimised something else, so what they claim is not about the answer.
    search = null;
  }

  private void searchAgain(Objective objective) {
    GainSet set = gateway.set();
    Optional<Gains> best =
        tried.best().map(Trial::gains).filter(gains -> study.askRegion(() -> set.contains(gains)));
    searchFrom(best.flatMap(tried::find), tried.trials(), objective);
  }

  private void searchFrom(Optional<Trial> start, List<Trial> earlier, Objective objective) {
    Task task =
        new Task(
            gateway.set(),
            start.map(Trial::gains),
            random,
            gateway.budget(),
            noisy,
            objective.constraints(),
            specification.seeksGentlest());
    Search current =
        supervisor.call(plan.entry(), () -> plan.optimizer().begin(plan.settings(), task));
    boolean models = supervisor.call(plan.entry(), plan.optimizer()::modelsRequirements);
    UnaryOperator<Trial> view = trial -> objective.view(trial, models);
    search = current;
    learner = trial -> supervisor.run(plan.entry(), () -> current.learn(view.apply(trial)));
    earlier.forEach(learner);
    for (List<Gains> batch = ask(current); !batch.isEmpty(); batch = ask(current)) {
      boolean anew = noisy && supervisor.call(plan.entry(), current::repeats);
      List<Trial> trials = gateway.answer(batch, anew, learner).stream().map(view).toList();
      supervisor.run(plan.entry(), () -> current.tell(trials));
    }
  }

  private List<Gains> ask(Search current) {
    supervisor.checkpoint();
    return supervisor.call(plan.entry(), () -> List.copyOf(current.ask()));
  }

  /**
   * An optimizer may only name gains that were tried and meet the requirements, and may not improve
   * on an exact cost.
   */
  private Optional<Estimate> vetted(Estimate estimate) {
    return tried
        .find(estimate.gains())
        .filter(trial -> trial.outcome().succeeded() && Double.isFinite(estimate.cost()))
        .filter(trial -> trial.violation() == 0 && (noisy || trial.excess().isEmpty()))
        .filter(trial -> study.askRegion(() -> gateway.set().isStable(trial.gains())))
        .map(trial -> noisy ? estimate : Estimate.exact(trial));
  }
}
