package pid.tuner.search;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import pid.core.Gains;
import pid.core.region.GainSet;
import pid.core.search.Trial;
import pid.core.tuning.Halt;
import pid.core.tuning.Stop;
import pid.tuner.study.BoundStudy;

/** Widens the search set while it holds the answer back, and narrows it when gains run away. */
final class SetAdaptation {
  private static final int MOST_SET_CHANGES = 10;
  private static final List<Double> RUNAWAY_FACTORS = List.of(4.0, 64.0, 1024.0, 16384.0);
  private static final double INDIFFERENCE = 1e-3;

  /**
   * The power of the factor by which each gain is raised. A loop of second order gets faster only
   * if kd grows as the root of kp. With ki as that root too, the integral gathers as much during a
   * step as before.
   */
  private static final List<Gains> RUNAWAY_POWERS =
      List.of(new Gains(1, 1, 1), new Gains(1, 1, 0.5), new Gains(1, 0.5, 0.5));

  /** A probe that passes a limit by so little could be retuned to meet it. */
  private static final double MENDABLE = 0.2;

  private final RunContext run;
  private final BoundStudy study;
  private final TrialHistory tried;
  private final Gateway gateway;
  private final Consumer<Trial> learner;

  /** The learner hears of the earlier trials that a probe brings up. */
  SetAdaptation(RunContext run, Gateway gateway, Consumer<Trial> learner) {
    this.run = run;
    this.gateway = gateway;
    this.learner = learner;
    study = run.study();
    tried = run.findings().tried();
  }

  /** Searches on while the region has a better set to offer, and holds back gains that run away. */
  void adapt(Runnable searchAgain) {
    for (int changes = 0; changes < MOST_SET_CHANGES && tried.best().isPresent(); changes++) {
      if (!searchBetterSet(tried.best().orElseThrow(), searchAgain)) {
        return;
      }
    }
  }

  /** Tells whether there was a better set, and it was kept. */
  private boolean searchBetterSet(Trial best, Runnable searchAgain) {
    GainSet set = gateway.set();
    Iterator<GainSet> narrowings = study.askRegion(() -> set.narrow(best.gains()).iterator());
    Optional<GainSet> narrower =
        study.askRegion(
            () -> narrowings.hasNext() ? Optional.of(narrowings.next()) : Optional.empty());
    Optional<GainSet> safer =
        study.askRegion(() -> narrower.filter(other -> !other.isStable(best.gains())));
    if (safer.isPresent()) {
      changeSet(safer.get());
      searchAgain.run();
      return true;
    }
    boolean affordable = tried.size() < Math.max(gateway.budget(), run.options().history().size());
    Optional<GainSet> wider =
        affordable ? study.askRegion(() -> set.widen(best.gains())) : Optional.empty();
    if (narrower.isPresent()
        && hasRunAway(best, wider.isPresent())
        && !(wider.isPresent() && needsHigherGains(best))) {
      changeSet(narrower.get());
      return slowDown(best, set, narrowings, searchAgain);
    }
    if (wider.isPresent()) {
      changeSet(wider.get());
      searchAgain.run();
    }
    return wider.isPresent();
  }

  /**
   * Searches this set, and then ever faster ones, for gains that keep to the requirements as well
   * as the fast ones do. Failing that, it goes back to the unlimited set and returns false.
   */
  private boolean slowDown(
      Trial fast, GainSet unlimited, Iterator<GainSet> faster, Runnable searchAgain) {
    try {
      searchAgain.run();
      while (!isMatched(fast) && fast.violation() == 0 && study.askRegion(faster::hasNext)) {
        changeSet(study.askRegion(faster::next));
        searchAgain.run();
      }
    } catch (Halt halt) {
      if (halt.stop().reason() == Stop.Reason.BUDGET) {
        keepOrRestore(fast, unlimited);
      }
      throw halt;
    }
    return keepOrRestore(fast, unlimited);
  }

  private boolean keepOrRestore(Trial fast, GainSet unlimited) {
    if (isMatched(fast)) {
      return true;
    }
    changeSet(unlimited);
    run.findings()
        .warn(
            "Nothing in the problem limits the gains, and the requirements were not met at a moderate speed, so these gains may be far higher than they need be. Set bandwidth in [region], or add the loop's dead time, sample_time or effort.");
    return false;
  }

  private boolean isMatched(Trial fast) {
    return tried.best().filter(slower -> slower.violation() <= fast.violation()).isPresent();
  }

  /** Gains have run away if neither the cost nor a requirement objects to ever higher ones. */
  private boolean hasRunAway(Trial best, boolean atCap) {
    if (study.specification().seeksGentlest()) {
      return false;
    } else if (run.isOutside()) {
      // Such gains are never tried on a real plant.
      return atCap;
    }
    return RUNAWAY_POWERS.stream().anyMatch(powers -> improvesForEver(best, atCap, powers));
  }

  /** Tells whether only a probe beyond the search set has met the requirements. */
  private boolean needsHigherGains(Trial best) {
    return best.violation() > 0
        && tried.trials().stream()
            .anyMatch(trial -> trial.outcome().succeeded() && trial.violation() == 0);
  }

  private boolean improvesForEver(Trial best, boolean atCap, Gains powers) {
    double least = best.cost();
    boolean dearer = false;
    for (double factor : RUNAWAY_FACTORS) {
      Gains from = best.gains();
      Gains higher =
          new Gains(
              from.kp() * StrictMath.pow(factor, powers.kp()),
              from.ki() * StrictMath.pow(factor, powers.ki()),
              from.kd() * StrictMath.pow(factor, powers.kd()));
      if (!study.askRegion(() -> gateway.set().isStable(higher))) {
        return !atCap && !dearer;
      }
      Trial probe = gateway.answer(List.of(higher), false, learner).get(0);
      if (!probe.outcome().succeeded()) {
        break;
      }
      dearer = probe.cost() > least + INDIFFERENCE * Math.abs(least);
      // The first probe may cost more only because it upsets a fine balance of the terms.
      boolean first = factor == RUNAWAY_FACTORS.get(0);
      if (probe.violation() > best.violation() + MENDABLE || (dearer && !first)) {
        return false;
      }
      least = Math.min(least, probe.cost());
    }
    return !dearer;
  }

  private void changeSet(GainSet set) {
    gateway.changeSet(set);
    run.noteRegion(set);
  }
}
