package pid.tuner.search;

import java.util.List;
import java.util.Optional;
import pid.core.search.Trial;
import pid.core.tuning.Halt;
import pid.core.tuning.Stop;
import pid.tuner.requirements.Limit;
import pid.tuner.requirements.Objective;
import pid.tuner.requirements.Priorities;

/**
 * The course of a search by an optimizer that hears costs. The limits and the set are settled
 * first. Where the limits can be met, one search then finds the answer.
 */
final class SearchPlan implements Driver {
  /**
   * Before a joint search, the gains alone get one part in so many of the budget, up to a limit.
   */
  private static final int GAINS_SHARE = 3;

  private static final int MOST_FOR_GAINS = 150;

  private final RunContext run;
  private final TrialHistory tried;
  private final ChosenLimits chosen;
  private final SetSequence sets;
  private final GainSearch search;

  private Priorities priorities;

  SearchPlan(RunContext run) {
    this.run = run;
    tried = run.findings().tried();
    chosen = new ChosenLimits(run);
    sets = new SetSequence(run, chosen.needsBandwidth());
    search = new GainSearch(run, sets.gateway());
    priorities = chosen.priorities(sets.current());
    tried.orderBy(priorities.order());
  }

  @Override
  public Stop search() {
    if (run.study().loop().controller().free().isEmpty()) {
      searchGains();
    } else {
      searchWholeController();
    }
    if (missesStated()) {
      giveWay();
    }
    return search.finish();
  }

  private void searchGains() {
    search.tryStart();
    minimiseCost();
    while (missesStated() && sets.raiseBandwidth(priorities.statedMiss(best().orElseThrow()))) {
      minimiseCost();
    }
    best()
        .flatMap(chosen::aperiodic)
        .map(priorities::with)
        .map(Priorities::cost)
        .ifPresent(search::challengeBest);
    search.tryWithoutDerivative();
    best().flatMap(chosen::againstFailure).ifPresent(this::minimiseCostWithin);
  }

  /**
   * The gains are searched alone on a share of the budget, and whatever is free then joins them.
   */
  private void searchWholeController() {
    Gateway gateway = sets.gateway();
    int budget = gateway.budget();
    gateway.reserve(budget - Math.min(MOST_FOR_GAINS, Math.max(1, budget / GAINS_SHARE)));
    try {
      searchGains();
    } catch (Halt halt) {
      if (halt.stop().reason() != Stop.Reason.BUDGET
          && halt.stop().reason() != Stop.Reason.STALLED) {
        throw halt;
      }
    }
    gateway.reserve(0);
    search.handOver();
    do {
      searchJointly(priorities.limits());
    } while (best().filter(sets::narrow).isPresent());
    List<Limit> stated =
        priorities.limits().stream().filter(limit -> limit.rank().isStated()).toList();
    if (missesStated() && stated.size() < priorities.limits().size()) {
      searchJointly(stated);
    }
  }

  private void searchJointly(List<Limit> limits) {
    best().ifPresent(from -> new ControllerSearch(run.study(), sets.gateway(), limits, from).run());
  }

  /** The search goes on only if its answer shows that the region laid the set out wrongly. */
  private void minimiseCost() {
    do {
      search.minimise(priorities.cost());
    } while (best().filter(sets::revise).isPresent());
  }

  private void minimiseCostWithin(Limit further) {
    priorities = priorities.with(further);
    tried.orderBy(priorities.order());
    tried.rerank(sets.current());
    minimiseCost();
  }

  /**
   * A real plant is spared these searches, and its answer is the best of the trials that it has.
   */
  private void giveWay() {
    for (Objective concession : priorities.concessions(tried.trials())) {
      if (missesStated() && !run.isOutside()) {
        search.minimiseInstead(concession);
      }
    }
  }

  @Override
  public void conclude() {
    search.report(priorities);
    run.review(sets.current(), priorities);
  }

  private boolean missesStated() {
    return best().filter(priorities::missesStated).isPresent();
  }

  private Optional<Trial> best() {
    return tried.best();
  }
}
