package pid.optimizers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import pid.core.Gains;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.region.GainSet;
import pid.core.search.Trial;

/**
 * The paper's local candidate: w is the projection of K - alpha G, where G is the central
 * difference of the cost. Unlike the paper's, these probes never leave the region.
 */
final class GradientStep {
  static final Parameter<Double> ALPHA =
      Parameter.positive("alpha", "the learning rate").orElse(0.01);
  static final Parameter<Double> C =
      Parameter.positive("c", "how far a gradient probe lies from the gains").orElse(0.001);

  /** The paper's runs settle within 300 iterations, of eight evaluations each. */
  static final int PAPER_BUDGET = 2400;

  private static final int MOST_HALVINGS = 10;
  private static final List<Gains> AXES =
      List.of(new Gains(1, 0, 0), new Gains(0, 1, 0), new Gains(0, 0, 1));

  private final double alpha;
  private final double c;
  private final GainSet set;

  GradientStep(Settings settings, GainSet set) {
    this.alpha = settings.get(ALPHA);
    this.c = settings.get(C);
    this.set = set;
  }

  /** Probes around k, and hands w on. */
  Stage from(Trial k, Function<Gains, Stage> then) {
    List<Gains> probes = new ArrayList<>();
    for (int axis = 0; axis < AXES.size(); axis++) {
      boolean fixed = set.box().ranges().get(axis).width() == 0;
      probes.addAll(pair(k.gains(), AXES.get(axis).times(fixed ? 0 : c)));
    }
    return Stage.of(
        probes,
        tried -> {
          Gains moved = k.gains().minus(gradient(k, tried).times(alpha));
          return then.apply(set.project(moved.isFinite() ? moved : k.gains()));
        });
  }

  /** Shrinks a pair of probes until both are stable; one that never is gives way to the centre. */
  private List<Gains> pair(Gains centre, Gains offset) {
    for (int halvings = 0; ; halvings++) {
      Gains step = offset.times(Math.scalb(1.0, -halvings));
      List<Gains> pair = List.of(centre.plus(step), centre.minus(step));
      if (halvings == MOST_HALVINGS || pair.stream().allMatch(set::isStable)) {
        return pair.stream().map(probe -> set.isStable(probe) ? probe : centre).toList();
      }
    }
  }

  /** A failed probe leaves a one-sided difference; two leave that gain where it is. */
  private static Gains gradient(Trial k, List<Trial> probes) {
    double[] gradient = new double[AXES.size()];
    for (int axis = 0; axis < gradient.length; axis++) {
      Trial above = orCentre(probes.get(2 * axis), k);
      Trial below = orCentre(probes.get(2 * axis + 1), k);
      double slope =
          (above.cost() - below.cost()) / above.gains().minus(below.gains()).toArray()[axis];
      gradient[axis] = Double.isFinite(slope) ? slope : 0;
    }
    return Gains.of(gradient);
  }

  private static Trial orCentre(Trial probe, Trial centre) {
    return probe.outcome().succeeded() ? probe : centre;
  }
}
