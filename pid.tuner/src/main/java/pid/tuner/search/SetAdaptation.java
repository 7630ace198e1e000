package pid.tuner.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import pid.core.Gains;
import pid.core.region.GainSet;
import pid.core.search.Trial;
import pid.tuner.study.BoundStudy;
import pid.tuner.study.Guarantees;

/** Widens the search set while it holds the answer back, and narrows it when gains run away. */
final class SetAdaptation {
  private static final int MOST_SET_CHANGES = 10;
  private static final List<Double> RUNAWAY_FACTORS = List.of(4.0, 64.0, 1024.0, 16384.0);
  private static final double INDIFFERENCE = 1e-3;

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
      GainSet set = gateway.set();
      Trial best = tried.best().orElseThrow();
      boolean affordable =
          tried.size() < Math.max(gateway.budget(), run.options().history().size());
      Optional<GainSet> narrower = study.askRegion(() -> set.narrow(best.gains()));
      boolean unsafe =
          study
              .askRegion(() -> narrower.filter(other -> !other.isStable(best.gains())))
              .isPresent();
      Optional<GainSet> wider =
          unsafe || !affordable ? Optional.empty() : study.askRegion(() -> set.widen(best.gains()));
      boolean runaway = narrower.isPresent() && !unsafe && hasRunAway(best, wider.isPresent());
      Optional<GainSet> next = unsafe || runaway ? narrower : wider;
      if (next.isEmpty()) {
        return;
      }
      changeSet(next.get());
      searchAgain.run();
      if (runaway
          && tried.best().filter(slower -> slower.violation() <= best.violation()).isEmpty()) {
        changeSet(set);
        return;
      }
    }
  }

  /** Gains have run away if neither the cost nor a requirement objects to ever higher ones. */
  private boolean hasRunAway(Trial best, boolean atCap) {
    if (study.specification().seeksGentlest()) {
      return false;
    } else if (isOutside()) {
      // Such gains are never tried on a real plant.
      return atCap;
    }
    // A loop of second order gets faster only if kd grows as the root of kp.
    return improvesForEver(best, atCap, factor -> factor)
        || improvesForEver(best, atCap, Math::sqrt);
  }

  private boolean improvesForEver(Trial best, boolean atCap, DoubleUnaryOperator derivativeFactor) {
    double least = best.cost();
    for (double factor : RUNAWAY_FACTORS) {
      Gains from = best.gains();
      Gains higher =
          new Gains(
              factor * from.kp(),
              factor * from.ki(),
              derivativeFactor.applyAsDouble(factor) * from.kd());
      if (!study.askRegion(() -> gateway.set().isStable(higher))) {
        return !atCap;
      }
      Trial probe = gateway.answer(List.of(higher), false, learner).get(0);
      if (!probe.outcome().succeeded()) {
        break;
      } else if (probe.violation() > best.violation()
          || probe.cost() > least + INDIFFERENCE * Math.abs(least)) {
        return false;
      }
      least = probe.cost();
    }
    return true;
  }

  private void changeSet(GainSet set) {
    gateway.changeSet(set);
    noteRegion();
  }

  void noteRegion() {
    GainSet set = gateway.set();
    run.findings()
        .region(
            study.askRegion(() -> Guarantees.of(set, study.loop(), isOutside())),
            study.askRegion(set::facts),
            study.askRegion(set::choices));
  }

  private boolean isOutside() {
    return run.options().evaluator().isPresent();
  }
}
