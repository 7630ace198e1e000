package pid.tuner.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import pid.core.Gains;
import pid.core.region.GainSet;
import pid.core.search.Estimate;
import pid.core.search.Search;
import pid.core.search.Task;
import pid.core.search.Trial;
import pid.core.tuning.Stop;
import pid.tuner.requirements.DirectSynthesis;
import pid.tuner.requirements.Limit;
import pid.tuner.requirements.Objective;
import pid.tuner.requirements.Priorities;
import pid.tuner.study.BoundStudy;
import pid.tuner.study.ExperimentTable;

/**
 * Puts the optimizer to an objective, through the gateway. Each search hears all earlier trials.
 */
final class GainSearch {
  private final RunContext run;
  private final BoundStudy study;
  private final SearchTable table;
  private final TrialHistory tried;
  private final Gateway gateway;
  private final RandomGenerator random;
  private final boolean noisy;

  /** The trials that the first search has yet to hear of; its start is not among them. */
  private final List<Trial> replayed = new ArrayList<>();

  private Optional<Trial> start = Optional.empty();
  private boolean begun;

  /** The last search, if it minimised the cost, so that what it claims is about the answer. */
  private Optional<Search> ofCost = Optional.empty();

  private Consumer<Trial> learner = trial -> {};

  GainSearch(RunContext run, Gateway gateway) {
    this.run = run;
    this.gateway = gateway;
    study = run.study();
    table = run.table();
    tried = run.findings().tried();
    random = new SplittableRandom(run.findings().seed());
    noisy = run.isOutside() || study.tables().setting(ExperimentTable.COST_NOISE) > 0;
  }

  void tryStart() {
    Optional<Gains> gains =
        study.askRegion(
            () -> gentleStart().or(() -> table.start(gateway.set(), study.loop().controller())));
    var unused = run.source().openLoopTest();
    start =
        gains
            .map(first -> gateway.answer(List.of(first), false, replayed::add).get(0))
            .filter(trial -> trial.number() > 0);
    if (start.filter(this::mayBeTheAnswer).isPresent()) {
      tried.admit(start.get().gains());
      tried.rerank(gateway.set());
    }
  }

  /** The size of the gains is flat in a derivative that hardly acts, so a descent leaves some. */
  void tryWithoutDerivative() {
    tried
        .best()
        .filter(any -> study.specification().seeksGentlest() && !noisy && gateway.hasBudget())
        .map(best -> new Gains(best.gains().kp(), best.gains().ki(), 0))
        .filter(gains -> study.askRegion(() -> gateway.set().contains(gains)))
        .ifPresent(gains -> gateway.answer(List.of(gains), false, learner));
  }

  /** Minimises the problem's cost. */
  void minimise(Objective objective) {
    Search search = begin(objective);
    ofCost = Optional.of(search);
    complete(search, objective);
  }

  /**
   * Minimises the cost under an added limit that the best gains miss, in the hope of cheaper ones.
   * Where the optimizer settles on dearer ones, its last digits are of no use.
   */
  void challengeBest(Objective objective) {
    Trial best = tried.best().orElseThrow();
    Search search = begin(objective);
    // One that hears only costs may creep, or try close gains for their slopes.
    boolean strides = call(table.optimizer()::modelsRequirements);
    // Dearer gains would still win if the best missed more than the added limit.
    boolean sound =
        objective.limits().stream().filter(limit -> limit.isMissedBy(best)).count() == 1;
    SettledAbove settled = new SettledAbove(best.cost());
    Predicate<List<Trial>> pointless =
        trials ->
            strides && sound && settled.test(trials) && tried.best().equals(Optional.of(best));
    if (complete(search, objective, pointless)) {
      ofCost = Optional.of(search);
    }
  }

  /** Minimises something else, such as the miss of a requirement. */
  void minimiseInstead(Objective objective) {
    ofCost = Optional.empty();
    complete(begin(objective), objective);
  }

  /** Drops what the optimizer has to say, since another search takes its answer further. */
  void handOver() {
    ofCost = Optional.empty();
  }

  Stop finish() {
    gateway.replayRest(learner);
    return gateway.stop(ofCost.flatMap(search -> call(search::reasonForStopping)));
  }

  /** Records the optimizer's own estimate of the answer, and its claim. */
  void report(Priorities priorities) {
    ofCost
        .flatMap(search -> call(search::estimate))
        .flatMap(estimate -> vetted(estimate, priorities.limits()))
        .ifPresent(run.findings()::answer);
    ofCost.flatMap(search -> call(search::claim)).ifPresent(run.findings()::note);
  }

  private Search begin(Objective objective) {
    GainSet set = gateway.set();
    Optional<Trial> from =
        begun
            ? tried
                .best()
                .filter(best -> best.tuned().isEmpty())
                .filter(best -> study.askRegion(() -> set.contains(best.gains())))
            : start;
    Task task =
        new Task(
            set,
            from.map(Trial::gains),
            random,
            gateway.budget(),
            noisy,
            objective.limits().size(),
            study.specification().seeksGentlest());
    Search search = call(() -> table.optimizer().begin(table.settings(), task));
    UnaryOperator<Trial> view = view(objective);
    learner =
        trial -> {
          Trial seen = view.apply(trial);
          run.supervisor().run(table.entry(), () -> search.learn(seen));
        };
    (begun ? tried.trials() : replayed)
        .stream().filter(trial -> trial.tuned().isEmpty()).forEach(learner);
    begun = true;
    return search;
  }

  private void complete(Search search, Objective objective) {
    complete(search, objective, trials -> false);
  }

  /** Returns false if some trials showed that it is pointless to go on. */
  private boolean complete(Search search, Objective objective, Predicate<List<Trial>> pointless) {
    UnaryOperator<Trial> view = view(objective);
    for (List<Gains> batch = ask(search); !batch.isEmpty(); batch = ask(search)) {
      boolean anew = noisy && call(search::repeats);
      List<Trial> trials = gateway.answer(batch, anew, learner).stream().map(view).toList();
      run.supervisor().run(table.entry(), () -> search.tell(trials));
      if (pointless.test(trials)) {
        return false;
      }
    }
    return true;
  }

  private UnaryOperator<Trial> view(Objective objective) {
    boolean models = call(table.optimizer()::modelsRequirements);
    return trial -> objective.view(trial, models);
  }

  private List<Gains> ask(Search search) {
    run.supervisor().checkpoint();
    return call(() -> List.copyOf(search.ask()));
  }

  private <T> T call(Supplier<T> question) {
    return run.supervisor().call(table.entry(), question);
  }

  /** The region's own start is a fast one, from which a descent ends at gains that ring. */
  private Optional<Gains> gentleStart() {
    return study
        .specification()
        .gainSize()
        .filter(any -> !table.hasOwnStart())
        .flatMap(
            size ->
                study.analysis().loops().stream()
                    .findFirst()
                    .flatMap(loop -> DirectSynthesis.gains(loop, size, gateway.set())));
  }

  /** A limit that was chosen for the user must not make the answer worse than their own start. */
  private boolean mayBeTheAnswer(Trial first) {
    boolean limitsAreChosen =
        Set.of("type").containsAll(run.problem().table("region").values().keySet());
    return table.hasOwnStart()
        && limitsAreChosen
        && study.msLimit(gateway.set()).stream()
            .noneMatch(
                ms ->
                    study.margins(first.gains()).filter(margins -> margins.ms() > ms).isPresent());
  }

  /**
   * An optimizer may only name gains that were tried and meet the limits, and may not improve on an
   * exact cost.
   */
  private Optional<Estimate> vetted(Estimate estimate, List<Limit> limits) {
    return tried
        .find(estimate.gains())
        .filter(trial -> trial.outcome().succeeded() && Double.isFinite(estimate.cost()))
        .filter(trial -> limits.stream().allMatch(limit -> noisy && !limit.isMissedBy(trial)))
        .filter(trial -> study.askRegion(() -> gateway.set().isStable(trial.gains())))
        .map(trial -> noisy ? estimate : Estimate.exact(trial));
  }
}
