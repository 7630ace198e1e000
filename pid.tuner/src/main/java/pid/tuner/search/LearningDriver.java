package pid.tuner.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;
import pid.core.cost.CostFunction;
import pid.core.linear.Margins;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.Outcome;
import pid.core.loop.Requirements;
import pid.core.loop.Trace;
import pid.core.plant.ExternalModel;
import pid.core.region.GainSet;
import pid.core.search.Estimate;
import pid.core.search.LearningOptimizer;
import pid.core.search.LearningSearch;
import pid.core.search.LearningTask;
import pid.core.search.Outlook;
import pid.core.search.Trial;
import pid.core.tuning.Stop;
import pid.tuner.study.BoundStudy;
import pid.tuner.study.ExperimentTable;

/**
 * Runs an optimizer that learns from responses. Before each proposal the gateway gets the
 * optimizer's present set, cut to the region if the problem has one.
 */
final class LearningDriver implements Driver {
  private final RunContext run;
  private final LearningOptimizer optimizer;
  private final BoundStudy study;
  private final ResultBuilder findings;
  private final CostFunction costFunction;
  private final Optional<GainSet> region;
  private final Optional<Gains> start;
  private @Nullable LearningSearch search;

  /** How many of the run's trials the search has heard. */
  private int heard;

  LearningDriver(RunContext run, LearningOptimizer optimizer) {
    this.run = run;
    this.optimizer = optimizer;
    study = run.study();
    findings = run.findings();
    costFunction = study.costFunction();
    boolean unknown =
        study.loop().plant() instanceof ExternalModel plant && plant.approximation().isEmpty();
    region =
        unknown && !run.problem().tables().containsKey("region")
            ? Optional.empty()
            : Optional.of(study.gainSet());
    start =
        study
            .askRegion(() -> run.table().workingGains(region, study.loop().controller()))
            .filter(gains -> gains.norm() > 0);
    region.ifPresent(run::noteRegion);
  }

  @Override
  public Stop search() {
    Optional<Trace> test = run.source().openLoopTest();
    if (start.isEmpty() && test.isEmpty()) {
      throw run.problem()
          .table("search")
          .invalid(
              "nothing says which gains are safe to try first; add the gains in service as start = { kp = ..., ki = ..., kd = ... }, or a [region], or on a PLC an open-loop test");
    }
    LearningSearch current =
        call(() -> optimizer.begin(run.table().settings(), new LiveTask(test)));
    search = current;
    Gateway gateway = run.gateway(presentSet(current));
    gateway.replayRest(trial -> {});
    while (true) {
      catchUp(current);
      gateway.changeSet(presentSet(current));
      brief(current);
      List<Gains> proposed = call(() -> List.copyOf(current.ask()));
      // A run that uses up its budget has found no more than one that stops of itself.
      boolean spent =
          heard >= run.budget() && call(current::ending) != LearningSearch.Ending.CONVERGED;
      if (proposed.isEmpty() || spent) {
        return stop(gateway, current);
      }
      List<Trial> trials = gateway.answer(proposed, call(current::repeats), trial -> {});
      heard = findings.tried().size();
      run.supervisor().run(run.table().entry(), () -> current.tell(trials));
    }
  }

  @Override
  public void conclude() {
    LearningSearch last = search;
    if (last == null) {
      return;
    }
    catchUp(last);
    GainSet set = presentSet(last);
    findings.tried().rerank(set);
    call(last::estimate).filter(this::wasTried).ifPresent(findings::answer);
    call(last::model).ifPresent(findings::learned);
    call(last::claim).ifPresent(findings::note);
    call(last::warnings).forEach(findings::warn);
    run.review(set);
  }

  private void brief(LearningSearch current) {
    Outlook outlook = call(current::outlook);
    run.options()
        .evaluator()
        .ifPresent(
            evaluator ->
                run.supervisor()
                    .callOutside(
                        OutsideSource.NAME,
                        () -> {
                          evaluator.expect(outlook);
                          return outlook;
                        }));
  }

  private Stop stop(Gateway gateway, LearningSearch current) {
    boolean worked =
        findings.tried().trials().stream().anyMatch(trial -> trial.outcome().succeeded());
    Stop stop = gateway.stop(call(current::reasonForStopping));
    Stop.Reason reason =
        switch (call(current::ending)) {
          case CONVERGED -> stop.reason();
          case NOT_IMPROVED -> Stop.Reason.NOT_IMPROVED;
          case UNEXPLAINED -> Stop.Reason.UNEXPLAINED;
        };
    return new Stop(worked ? reason : Stop.Reason.FAILURES, stop.detail());
  }

  /** Passes on the trials of a journal, and one after which the run was halted. */
  private void catchUp(LearningSearch current) {
    List<Trial> trials = findings.tried().trials();
    for (Trial trial : trials.subList(heard, trials.size())) {
      run.supervisor().run(run.table().entry(), () -> current.learn(trial));
    }
    heard = trials.size();
  }

  private GainSet presentSet(LearningSearch current) {
    GainSet learned = call(current::set);
    GainSet set =
        region
            .<GainSet>map(outer -> new Intersection(learned, outer, run.guaranteeOf(outer)))
            .orElse(learned);
    findings.region(call(set::guarantee), call(set::facts), call(set::choices));
    return set;
  }

  private boolean wasTried(Estimate estimate) {
    return Double.isFinite(estimate.cost())
        && findings.tried().find(estimate.gains()).filter(t -> t.outcome().succeeded()).isPresent();
  }

  private <T> T call(Supplier<T> question) {
    return run.supervisor().call(run.table().entry(), question);
  }

  private final class LiveTask implements LearningTask {
    private final Optional<Trace> test;

    LiveTask(Optional<Trace> test) {
      this.test = test;
    }

    @Override
    public Controller controller() {
      return study.loop().controller();
    }

    @Override
    public Experiment experiment() {
      return study.loop().experiment().orElseThrow();
    }

    @Override
    public CostFunction costFunction() {
      return costFunction;
    }

    @Override
    public Requirements requirements() {
      return study.loop().requirements();
    }

    @Override
    public Optional<GainSet> region() {
      return region;
    }

    @Override
    public Optional<Gains> start() {
      return start;
    }

    @Override
    public Optional<Trace> openLoopTest() {
      return test;
    }

    @Override
    public boolean rejectsLoads() {
      return study.tables().setting(ExperimentTable.GOAL).equals("load");
    }

    @Override
    public Trial judge(Gains gains, Outcome predicted, Margins margins) {
      return study
          .specification()
          .withMargins(any -> Optional.of(margins))
          .judge(0, gains, predicted);
    }
  }
}
