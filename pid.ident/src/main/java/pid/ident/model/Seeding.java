package pid.ident.model;

import static pid.ident.model.Coefficient.BACKLASH;
import static pid.ident.model.Coefficient.DELAY;
import static pid.ident.model.Coefficient.GAIN;
import static pid.ident.model.Coefficient.INERTIA;
import static pid.ident.model.Coefficient.INPUT_CURVE;
import static pid.ident.model.Coefficient.LAG;
import static pid.ident.model.Coefficient.OUTPUT_CURVE;
import static pid.ident.model.Coefficient.OVERTRAVEL;
import static pid.ident.model.Coefficient.POLE;
import static pid.ident.model.Coefficient.SWING;
import static pid.ident.model.Coefficient.TAIL;
import static pid.ident.model.Coefficient.TAIL_TIME;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** Makes the models from which fits begin, since each finds only the nearest minimum. */
record Seeding(LevenbergMarquardt fitter) {
  static final double[] DELAYS = {0.003, 0.02, 0.06, 0.15, 0.35};
  private static final double[] POLES = {-3, -1.5, -0.5, 0.05, 0.7, 2, 3.5};

  /** Periods of ringing to begin from, as {@link Coefficient#INERTIA}: the least, and the ratio. */
  private static final double LEAST_INERTIA = 0.002;

  private static final double INERTIA_RATIO = 1.3;
  private static final int INERTIAS = 15;
  private static final double RINGING_LAG = 0.3;
  static final double QUICK_POLE = 3.5;
  static final double LEAST_LAG = 0.003;
  private static final double LONG_LAG = 0.2;

  /** What may be added to any arrangement of poles and zeros. */
  static final List<List<Coefficient>> FEATURES =
      List.of(
          List.of(TAIL, TAIL_TIME),
          List.of(INPUT_CURVE, OVERTRAVEL),
          List.of(OUTPUT_CURVE),
          List.of(BACKLASH),
          List.of(SWING));

  /** Returns a model with no poles, and with the upsets that are known to have come. */
  ParametricModel bare(Scales scales) {
    List<Dataset> data = fitter.error().data();
    return new ParametricModel(scales)
        .withUpsets(
            IntStream.range(0, data.size())
                .filter(i -> data.get(i).untimedLoad != 0)
                .mapToDouble(i -> i + (double) data.get(i).first() / data.get(i).size()));
  }

  /** Fits a main pole and a lag, with the dead time and the pole taken from a grid. */
  FittedModel rough(ParametricModel features) {
    List<ParametricModel> stable = new ArrayList<>();
    List<ParametricModel> unstable = new ArrayList<>();
    for (double delay : DELAYS) {
      for (double pole : POLES) {
        (pole > 0 ? stable : unstable).add(features.with(DELAY, delay).with(POLE, pole));
      }
    }
    ParametricModel grown = split(fitter.fit(likeliest(stable)).model(), 1);
    ParametricModel direct = likeliest(stable.stream().map(each -> split(each, 1)).toList());
    ParametricModel slow = direct.with(DELAY, DELAYS[1]).with(LAG, DELAYS[2]);
    ParametricModel runaway = likeliest(unstable.stream().map(each -> split(each, 1)).toList());
    ParametricModel coasting =
        likeliest(unstable.stream().map(each -> each.with(LAG, LONG_LAG)).toList());
    FittedModel best = fitter.fit(grown);
    for (ParametricModel seed : List.of(direct, slow, runaway, coasting)) {
      FittedModel other = fitter.fit(seed, best.score());
      best = other.score() < best.score() ? other : best;
    }
    return best;
  }

  /** Fits a main pole and a lag under new features, both from the old fit and afresh. */
  ParametricModel refreshed(ParametricModel twoLags, ParametricModel features) {
    FittedModel kept = fitter.fit(withFeaturesOf(features, twoLags));
    FittedModel fresh = rough(withFeaturesOf(kept.model(), new ParametricModel(twoLags.scales())));
    return (fresh.score() < kept.score() ? fresh : kept).model();
  }

  ParametricModel ringing(ParametricModel twoLags) {
    List<ParametricModel> seeds = new ArrayList<>();
    for (int i = 0; i < INERTIAS; i++) {
      double inertia = LEAST_INERTIA * Math.pow(INERTIA_RATIO, i);
      ParametricModel seed = twoLags.with(INERTIA, inertia).with(LAG, RINGING_LAG * inertia);
      seeds.add(seed);
      seeds.add(seed.with(DELAY, 0));
      seeds.add(seed.with(POLE, QUICK_POLE).with(DELAY, 0));
    }
    return likeliest(seeds);
  }

  /** Gives each seed its best gain, in which the residuals are linear, and picks the best. */
  ParametricModel likeliest(List<ParametricModel> seeds) {
    ParametricModel best = seeds.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (ParametricModel free : seeds) {
      ParametricModel seed = fitter.allowed(free);
      // At a gain of exactly 0, the regressors that pass through the plant would vanish.
      double[] one = fitter.error().residuals(seed.with(GAIN, 1));
      double[] slope = MathArrays.ebeSubtract(one, fitter.error().residuals(seed.with(GAIN, 2)));
      double more = Sums.dot(one, slope) / Sums.dot(slope, slope);
      more = fitter.allowed(seed.with(GAIN, 1 + more)).get(GAIN) - 1;
      double left =
          Sums.dot(one, one) - more * (2 * Sums.dot(one, slope) - more * Sums.dot(slope, slope));
      if (left < least) {
        least = left;
        best = seed.with(GAIN, 1 + more);
      }
    }
    return best;
  }

  /** Turns half of a dead time into equal lags. */
  static ParametricModel split(ParametricModel oneLag, int count) {
    double half = oneLag.get(DELAY) / 2;
    return oneLag.withEqualLags(count).with(DELAY, half).with(LAG, Math.max(LEAST_LAG, half));
  }

  /** Of two lags, the slower must be the main pole, since only that can become an integrator. */
  static ParametricModel slowestFirst(ParametricModel two) {
    return two.pole() * two.time(LAG) > 1
        ? two.withPole(1 / two.time(LAG)).withTime(LAG, 1 / two.pole()).withGain(two.gain())
        : two;
  }

  static ParametricModel withFeaturesOf(ParametricModel source, ParametricModel target) {
    ParametricModel model =
        target.withUpsets(Arrays.stream(source.upsets())).withCurves(source.curveTerms());
    for (List<Coefficient> feature : FEATURES) {
      for (Coefficient each : feature) {
        model = source.has(each) ? model.with(each, source.get(each)) : model.without(each);
      }
    }
    return model;
  }
}
