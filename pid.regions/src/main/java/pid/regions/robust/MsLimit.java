package pid.regions.robust;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import pid.core.Gains;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.OpenLoop;
import pid.core.loop.Controller;
import pid.core.loop.Loop;
import pid.core.plant.ExternalModel;
import pid.core.plant.PlantModel;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;
import pid.core.text.Numbers;
import pid.regions.probed.Bandwidth;
import pid.regions.probed.Criterion;

/**
 * A limit on Ms, for every linear model of a loop. The region is exact, and the search set keeps a
 * hair inside it.
 *
 * @param others the further limits
 */
record MsLimit(double ms, LoopAnalysis analysis, WorstCaseSearch worstCase, OtherLimits others) {
  private static final double TOLERANCE = 1e-6;

  /** A case counts as worse than the known ones if it costs this share of the clearance. */
  private static final double WORSE = 1e-4;

  /** A loop that is this many times faster than there is need for deserves a remark. */
  private static final double NEEDLESS = 100;

  /** Returns the clearance that the members of the search set have. */
  double clearance() {
    return (1 + TOLERANCE) / ms;
  }

  /**
   * Returns the criterion. Its screen tests only the space's models, which may lack some scenarios.
   */
  Criterion criterion(GainSpace space) {
    Controller controller = others.loop().controller();
    WorstClearance screened = new WorstClearance(space.models(), controller);
    ToDoubleFunction<Gains> exact =
        new WorstClearance(space.with(analysis.loops()).models(), controller)::at;
    String text = "Ms < " + Numbers.brief(ms);
    List<Inequality> stability = new ArrayList<>();
    stability.add(new Inequality("the loop is stable", exact));
    stability.add(new Inequality(text, gains -> ms - 1 / Math.abs(exact.applyAsDouble(gains))));
    stability.addAll(others.noise());
    List<Inequality> limits = new ArrayList<>(space.limits());
    limits.add(new Inequality(text, gains -> exact.applyAsDouble(gains) - clearance()));
    return new Criterion(
        List.copyOf(stability),
        List.copyOf(limits),
        gains -> true,
        screened::at,
        gains -> space.allows(gains) && screened.exceeds(gains, clearance()),
        gains -> worseCase(space, gains).map(worse -> criterion(space.with(worse))),
        other -> {
          MsLimit refiltered = under(other);
          return Optional.of(refiltered.criterion(refiltered.adopt(space, this)));
        });
  }

  private MsLimit under(Controller other) {
    LoopAnalysis refiltered = analysis.under(other);
    return new MsLimit(
        ms, refiltered, worstCase.under(other, refiltered), others.under(other, refiltered));
  }

  /** Moves a space under this limit's filter. The models that it shared stay shared. */
  private GainSpace adopt(GainSpace space, MsLimit former) {
    List<OpenLoop> models = new ArrayList<>();
    for (OpenLoop model : space.models()) {
      int shared = former.analysis.loops().indexOf(model);
      models.add(
          shared < 0 ? model.under(others.loop().controller()) : analysis.loops().get(shared));
    }
    return new GainSpace(models, space.signs(), others.all(), space.speed());
  }

  private Optional<List<OpenLoop>> worseCase(GainSpace space, Gains gains) {
    double known = space.clearance(gains);
    return worstCase.below(Math.max((1 - WORSE) * known, Math.min(known, 1 / ms)), gains);
  }

  Guarantee guarantee(Loop loop) {
    PlantModel plant = loop.plant();
    Controller controller = loop.controller();
    boolean limited = controller.outputLimits().isPresent() || controller.rateLimit().isPresent();
    boolean linear = plant.isLinear() || plant instanceof ExternalModel;
    return new Guarantee(
        Guarantee.Level.LINEAR,
        "The loop is stable with Ms below %s %s%s%s."
            .formatted(
                Numbers.brief(ms),
                linear ? "for the linear model" : "near each setpoint, for the linearised model",
                WorstCaseSearch.isUncertain(loop)
                    ? ", at sampled values of its uncertain parameters"
                    : "",
                limited ? ", while no limit is active" : ""));
  }

  /** Returns warnings about an answer. */
  List<String> advice(GainSpace space, Controller controller, Gains best) {
    MsLimit refiltered = under(controller);
    return refiltered.advice(refiltered.adopt(space, this), best);
  }

  private List<String> advice(GainSpace space, Gains best) {
    List<String> advice = new ArrayList<>();
    if (Bandwidth.limit(analysis, NEEDLESS * space.speed()).at(best) < 0) {
      advice.add(
          "The loop is over %s times as fast as the plant and the horizon call for. If the real plant cannot follow, add its dead time or limits, or set bandwidth = %s in [region]."
              .formatted(Numbers.brief(NEEDLESS), Numbers.brief(space.speed(), 2)));
    }
    worstCase.below(1 / ms, best).stream()
        .mapToDouble(worse -> space.with(worse).clearance(best))
        .forEach(
            least ->
                advice.add(
                    "Between the sampled values of the uncertain parameters, "
                        + (least > 0
                            ? "Ms reaches " + Numbers.brief(1 / least)
                            : "the loop is unstable")
                        + " in the worst case found."));
    return advice;
  }
}
