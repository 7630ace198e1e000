package pid.tuner.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.region.GainSet;
import pid.core.search.Trial;
import pid.core.tuning.Halt;
import pid.core.tuning.Options;
import pid.core.tuning.Progress;
import pid.core.tuning.Stop;
import pid.tuner.service.Supervisor;
import pid.tuner.study.BoundStudy;
import pid.tuner.study.ScenarioSimulation;

/**
 * The only way from a proposal to a cost. It refuses gains outside the region, answers known gains
 * from memory, replays the history, enforces the budget and reports each trial.
 */
final class Gateway {
  private static final int MOST_FAILURES_IN_A_ROW = 100;
  private static final int MOST_IDLE_BATCHES = 1000;
  private static final int LOOK_AHEAD = 4096;

  private final BoundStudy study;
  private final Source source;
  private final TrialHistory tried;
  private final Supervisor supervisor;
  private final Consumer<Progress> listener;
  private final Deque<Trial> history;
  private final int wholeBudget;
  private int budget;
  private GainSet set;
  private int failuresInARow;
  private int fruitlessBatches;
  private int refusedAtLastTrial;

  Gateway(
      BoundStudy study,
      Source source,
      TrialHistory tried,
      Supervisor supervisor,
      Options options,
      int budget,
      GainSet set) {
    this.study = study;
    this.source = source;
    this.tried = tried;
    this.supervisor = supervisor;
    this.listener = options.listener();
    this.history = new ArrayDeque<>(options.history());
    this.budget = budget;
    wholeBudget = budget;
    this.set = set;
  }

  GainSet set() {
    return set;
  }

  int budget() {
    return budget;
  }

  /** Holds so many evaluations back for a later search, in place of any that were. */
  void reserve(int evaluations) {
    budget = wholeBudget - evaluations;
  }

  /** Tells whether a further trial can be had, anew or from the history. */
  boolean hasBudget() {
    return tried.size() < budget || !history.isEmpty();
  }

  void changeSet(GainSet other) {
    set = other;
    tried.rerank(other);
  }

  /**
   * Answers a batch in order.
   *
   * @param unasked hears trials that cannot be returned: those of the history that were not asked
   *     for, and those of a batch that is cut short
   */
  List<Trial> answer(List<Gains> batch, boolean anew, Consumer<Trial> unasked) {
    int before = tried.size();
    List<Trial> answers = new ArrayList<>(batch.size());
    try {
      for (int i = 0; i < batch.size(); i++) {
        answers.add(answerFirst(batch.subList(i, batch.size()), anew, unasked));
      }
    } catch (Halt halt) {
      if (halt.stop().reason().orderly()) {
        answers.stream().filter(trial -> trial.number() > before).distinct().forEach(unasked);
      }
      throw halt;
    }
    fruitlessBatches = tried.size() > before ? 0 : fruitlessBatches + 1;
    if (fruitlessBatches >= MOST_IDLE_BATCHES) {
      throw tried.refused() - refusedAtLastTrial >= MOST_IDLE_BATCHES / 2
          ? new Halt(
              Stop.Reason.REFUSED,
              "the optimizer keeps proposing gains that the region does not allow")
          : new Halt(Stop.Reason.STALLED, "the optimizer proposes only gains whose cost is known");
    }
    return answers;
  }

  /**
   * Simulates gains with numbers of the controller set, unless they are outside the region of that
   * very controller. A descent feels its way along the edge, so that counts as no refusal. A
   * resumed run takes the same path, so each such trial takes the place of one of the history.
   */
  Optional<Trial> answer(Gains gains, Map<String, Double> tuned) {
    if (!allows(gains, tuned)) {
      return Optional.empty();
    } else if (!history.isEmpty()) {
      history.remove();
      return Optional.of(enter(gains, tuned, simulate(gains, tuned), /* replayed= */ true));
    }
    return Optional.of(evaluate(gains, tuned, () -> simulate(gains, tuned)));
  }

  private Outcome simulate(Gains gains, Map<String, Double> tuned) {
    ScenarioSimulation simulation = study.with(tuned).simulation();
    List<Gains> batch = List.of(gains);
    return (study.specification().needsFigures()
            ? simulation.measure(batch)
            : simulation.costs(batch))
        .get(0);
  }

  boolean allows(Gains gains, Map<String, Double> tuned) {
    return gains.isFinite()
        && study.loop().controller().missingTerm(gains).isEmpty()
        && study.askRegion(() -> study.with(tuned).own(set).isStable(gains));
  }

  /** Words the end of a search that proposed nothing more, and may have said why. */
  Stop stop(Optional<String> reason) {
    if (reason.isEmpty() && tried.size() >= budget) {
      return budgetUsed().stop();
    }
    return new Stop(
        Stop.Reason.CONVERGED, reason.orElse("the optimizer found nothing more worth trying"));
  }

  /** Takes in what is left of the history, so that no recorded trial is lost. */
  void replayRest(Consumer<Trial> unasked) {
    while (!history.isEmpty()) {
      unasked.accept(replay());
    }
  }

  private Trial answerFirst(List<Gains> rest, boolean anew, Consumer<Trial> unasked) {
    while (true) {
      supervisor.checkpoint();
      Gains proposed = rest.get(0);
      Gains gains = proposed.isFinite() ? source.adjust(proposed, tried.best(), set) : proposed;
      if (!allows(gains, Map.of())) {
        tried.countRefusal();
        return new Trial(
            0, gains, Outcome.failed("refused: the region does not allow these gains"));
      }
      Optional<Trial> known = anew ? Optional.empty() : tried.find(gains);
      if (known.isPresent()) {
        return known.get();
      } else if (history.isEmpty() || (budget < wholeBudget && tried.size() >= budget)) {
        return evaluate(
            gains,
            Map.of(),
            () -> source.evaluate(tried.size() + 1, gains, () -> cleared(rest, anew)));
      }
      // The proposal waits its turn. Replaying this run's journal then takes this very path again.
      Trial recorded = replay();
      if (recorded.gains().equals(gains)) {
        return recorded;
      }
      unasked.accept(recorded);
    }
  }

  private Trial evaluate(Gains gains, Map<String, Double> tuned, Supplier<Outcome> evaluation) {
    if (tried.size() >= budget) {
      throw budgetUsed();
    }
    supervisor.checkpoint();
    Outcome outcome = evaluation.get();
    Trial trial = enter(source.tried(gains), tuned, outcome, /* replayed= */ false);
    failuresInARow = outcome.succeeded() ? 0 : failuresInARow + 1;
    if (failuresInARow >= MOST_FAILURES_IN_A_ROW) {
      throw new Halt(
          Stop.Reason.FAILURES,
          failuresInARow + " trials failed in a row; the last: " + outcome.failure());
    }
    return trial;
  }

  private Halt budgetUsed() {
    return new Halt(Stop.Reason.BUDGET, "the budget of " + wholeBudget + " evaluations is used up");
  }

  private Trial replay() {
    Trial recorded = history.remove();
    Gains gains = recorded.gains();
    if (study.loop().controller().free().isEmpty()) {
      return enter(gains, Map.of(), source.complete(recorded), /* replayed= */ true);
    }
    // A record lacks what else was tuned, so its cost may be that of another controller.
    Outcome outcome =
        allows(gains, Map.of())
            ? simulate(gains, Map.of())
            : Outcome.failed("its controller is not recorded");
    return enter(gains, Map.of(), outcome, /* replayed= */ true);
  }

  private Trial enter(Gains gains, Map<String, Double> tuned, Outcome outcome, boolean replayed) {
    Trial trial =
        study.with(tuned).specification().judge(tried.size() + 1, gains, outcome).withTuned(tuned);
    refusedAtLastTrial = tried.refused();
    tried.add(trial, set);
    Progress progress = new Progress(trial, tried.best(), wholeBudget, replayed);
    return supervisor.callOutside(
        "the listener",
        () -> {
          listener.accept(progress);
          return trial;
        });
  }

  /** The first of these gains, and those after it that will certainly be evaluated too. */
  private List<Gains> cleared(List<Gains> rest, boolean anew) {
    Set<Gains> cleared = new LinkedHashSet<>(List.of(rest.get(0)));
    int room = Math.min(LOOK_AHEAD, budget - tried.size());
    for (int i = 1; i < rest.size() && cleared.size() < room; i++) {
      Gains gains = rest.get(i);
      if ((anew || tried.find(gains).isEmpty()) && allows(gains, Map.of())) {
        cleared.add(gains);
      }
    }
    return List.copyOf(cleared);
  }
}
