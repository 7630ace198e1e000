package pid.ident.model;

import static pid.ident.model.Coefficient.BACKLASH;
import static pid.ident.model.Coefficient.BREAKAWAY;
import static pid.ident.model.Coefficient.DELAY;
import static pid.ident.model.Coefficient.FRICTION;
import static pid.ident.model.Coefficient.INERTIA;
import static pid.ident.model.Coefficient.INPUT_CURVE;
import static pid.ident.model.Coefficient.LAG;
import static pid.ident.model.Coefficient.OUTPUT_CURVE;
import static pid.ident.model.Coefficient.OVERTRAVEL;
import static pid.ident.model.Coefficient.POLE;
import static pid.ident.model.Coefficient.TAIL;
import static pid.ident.model.Coefficient.TAIL_TIME;
import static pid.ident.model.Coefficient.VALVE_LAG;
import static pid.ident.model.Coefficient.ZERO;
import static pid.ident.model.Seeding.DELAYS;
import static pid.ident.model.Seeding.FEATURES;
import static pid.ident.model.Seeding.LEAST_LAG;
import static pid.ident.model.Seeding.QUICK_POLE;
import static pid.ident.model.Seeding.slowestFirst;
import static pid.ident.model.Seeding.split;
import static pid.ident.model.Seeding.withFeaturesOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Searches the family by stepwise selection. Each round takes the noise from the best model so far,
 * fits every arrangement of poles and zeros, and tries the best with one feature more or less.
 */
final class StructureSearch {

  private static final int MANY_LAGS = 3;
  private static final double FIRST_CURVE = 0.7;
  private static final double FIRST_BACKLASH = 0.02;
  private static final double FIRST_FRICTION = 0.05;
  private static final double FIRST_BREAKAWAY = 0.2;
  private static final double FIRST_TAIL = 0.1;
  private static final double FIRST_TAIL_TIME = -1.5;

  /** With a main pole slower than this, structures with integrators are tried. */
  private static final double NEAR_INTEGRATOR = 1.5;

  /** A main pole this near to 0 may be an integrator. */
  private static final double SLOW_POLE = 0.3;

  /** A feature that lowers the score by this much has biased every fit without it. */
  private static final double CLEAR_GAIN = 10;

  private static final int MOST_ROUNDS = 4;

  /** So many of the best fits are made again when the noise is known better. */
  private static final int REFITTED = 6;

  /** A fit further than this behind the best is of no more interest. */
  private static final double FAR_BEHIND = 15;

  /** Its own noise cannot make up for a chi-square of more than this many times the least. */
  private static final double GREATEST_CHI_SQUARE_RATIO = 1.15;

  private static final double SAME_SCORE = 0.3;

  private final List<FittedModel> fits = new ArrayList<>();
  private LevenbergMarquardt fitter;

  StructureSearch(LevenbergMarquardt fitter) {
    this.fitter = fitter;
  }

  /** Returns the fitter, with the noise by which the fits were last scored. */
  LevenbergMarquardt fitter() {
    return fitter;
  }

  /** Returns the fits, the best first. */
  List<FittedModel> all(Scales scales) {
    return allFrom(seeding().rough(seeding().bare(scales)).model());
  }

  /** Returns them, from a fit of a main pole and a lag. */
  List<FittedModel> allFrom(ParametricModel plain) {
    ParametricModel twoLags = begin(plain);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      twoLags = arrange(twoLags);
      if (round == 0) {
        curve(twoLags);
        renewNoise();
      }
      FittedModel before = fits.get(0);
      varyFeatures(before.model());
      boolean clear = fits.get(0).score() < before.score() - CLEAR_GAIN;
      renewNoise();
      if (!clear && (twoLags.has(INPUT_CURVE) || !fits.get(0).model().has(INPUT_CURVE))) {
        break;
      }
      twoLags = seeding().refreshed(twoLags, fits.get(0).model());
    }
    Stream.of(ZERO, INERTIA)
        .filter(fits.get(0).model()::has)
        .filter(any -> fits.get(0).model().has(POLE))
        .forEach(part -> add(fits.get(0).model().without(part)));
    for (FittedModel fit : List.copyOf(fits.subList(0, Math.min(2, fits.size())))) {
      ParametricModel model = fit.model();
      if (model.has(POLE) && Math.abs(model.get(POLE)) < SLOW_POLE) {
        add(model.without(POLE).withIntegrators(model.integrators() + 1));
      }
    }
    return List.copyOf(fits);
  }

  /**
   * Looks for disturbances before anything else, since ringing would mimic a swing and a tail an
   * upset. Each rival is judged with its own noise, which would otherwise hide them.
   */
  private ParametricModel begin(ParametricModel plain) {
    List<ParametricModel> rivals = new ArrayList<>(List.of(plain));
    new DisturbanceScan(fitter.error(), plain)
        .seeds()
        .forEach(seed -> rivals.add(seeding().refreshed(seed, seed)));
    return takeNoiseOfBest(rivals);
  }

  /** Fits each arrangement of poles and zeros, and returns that of a main pole and one lag. */
  private ParametricModel arrange(ParametricModel seed) {
    ParametricModel two = add(slowestFirst(seed));
    if (seeding().bare(two.scales()).upsets().length > 0) {
      // With no step to count from, only the feedback shows the dead time, and that faintly.
      for (double lags : new double[] {0.5, 1, 2}) {
        add(two.with(DELAY, lags * Math.max(DELAYS[1], two.get(LAG))));
      }
    }
    double lag = two.get(LAG);
    double delay = two.get(DELAY);
    ParametricModel one = add(two.without(LAG).with(DELAY, delay + lag / 2));
    double third = Math.max(LEAST_LAG, delay / 3);
    ParametricModel inverse =
        two.with(DELAY, delay - 2 * third).with(ZERO, -third).with(LAG, lag + third);
    add(split(one, MANY_LAGS));
    add(
        two.with(DELAY, delay - third)
            .with(LAG, lag + third)
            .with(INERTIA, Math.sqrt(lag * third)));
    ParametricModel ringing = add(seeding().ringing(two));
    if (ringing.get(POLE) > QUICK_POLE) {
      add(seeding().likeliest(List.of(ringing.without(POLE))));
    }
    add(inverse);
    add(inverse.withEqualLags(2));
    add(two.with(ZERO, 2 * (lag + third)).with(LAG, 2 * (lag + third)));
    if (two.get(POLE) < NEAR_INTEGRATOR) {
      arrangeIntegrators(two);
    }
    if (two.has(INPUT_CURVE)) {
      add(two.without(LAG).with(VALVE_LAG, lag));
    }
    return two;
  }

  /**
   * The error of an integrator is so sensitive that no fit finds its way there from afar, so each
   * is seeded. What was taken for a feature without them may be none.
   */
  private void arrangeIntegrators(ParametricModel two) {
    ParametricModel plain = withFeaturesOf(seeding().bare(two.scales()), two).without(POLE, LAG);
    ParametricModel featured = withFeaturesOf(two, plain);
    ParametricModel once =
        add(seeding().likeliest(delays(featured.withIntegrators(1).withPole(1 / two.time(LAG)))));
    add(
        withFeaturesOf(plain, split(once, 1))
            .with(POLE, Math.max(1, once.get(POLE)))
            .with(FRICTION, FIRST_FRICTION)
            .with(BREAKAWAY, FIRST_BREAKAWAY));
    if (once.get(POLE) < NEAR_INTEGRATOR || two.get(POLE) < 0) {
      add(split(once, 1));
      for (ParametricModel each :
          featured.hasStructureOf(plain) ? List.of(plain) : List.of(plain, featured)) {
        add(split(add(seeding().likeliest(delays(each.withIntegrators(2)))), 1));
      }
    }
  }

  private static List<ParametricModel> delays(ParametricModel seed) {
    return List.of(seed, seed.with(DELAY, DELAYS[0]));
  }

  /**
   * Tries a curved valve by itself, bent each way. An upset or a tail that came first would mimic
   * it, and hide a gain that is higher than it seems.
   */
  private void curve(ParametricModel twoLags) {
    ParametricModel plain =
        withFeaturesOf(seeding().bare(twoLags.scales()), twoLags).with(OVERTRAVEL, 0);
    FittedModel best =
        Stream.of(FIRST_CURVE, -FIRST_CURVE)
            .map(curvature -> fitter.fit(plain.with(INPUT_CURVE, curvature), rival()))
            .min(Comparator.comparingDouble(FittedModel::score))
            .orElseThrow();
    ParametricModel curved = add(slowestFirst(best.model()));
    if (curved.has(LAG)) {
      add(curved.without(LAG).with(VALVE_LAG, curved.get(LAG)));
    }
  }

  private Seeding seeding() {
    return new Seeding(fitter);
  }

  private double rival() {
    return fits.isEmpty() ? Double.POSITIVE_INFINITY : fits.get(0).score() + FAR_BEHIND;
  }

  private void varyFeatures(ParametricModel best) {
    double[] upsets = best.upsets();
    for (int i = seeding().bare(best.scales()).upsets().length; i < upsets.length; i++) {
      double dropped = upsets[i];
      add(best.withUpsets(Arrays.stream(upsets).filter(other -> other != dropped)));
    }
    for (List<Coefficient> feature : FEATURES) {
      if (best.has(feature.get(0))) {
        add(best.without(feature.toArray(Coefficient[]::new)));
      }
    }
    Stream.of(
            best.with(TAIL, FIRST_TAIL).with(TAIL_TIME, FIRST_TAIL_TIME),
            best.with(INPUT_CURVE, 0).with(OVERTRAVEL, 0),
            best.with(OUTPUT_CURVE, 0),
            best.with(BACKLASH, FIRST_BACKLASH))
        .filter(seed -> !seed.hasStructureOf(best))
        .forEach(this::add);
    new DisturbanceScan(fitter.error(), best).seeds().forEach(this::add);
  }

  /**
   * Noise that was fitted to one model's errors favours that model. So the simpler rivals, the
   * closest and a curved valve are judged with their own noise too, and the winner's is taken.
   */
  private void renewNoise() {
    List<ParametricModel> rivals = new ArrayList<>();
    double charge = Double.POSITIVE_INFINITY;
    for (FittedModel fit : fits) {
      if (fit.charge() < charge
          && fit.chiSquare() < GREATEST_CHI_SQUARE_RATIO * fits.get(0).chiSquare()) {
        charge = fit.charge();
        rivals.add(fit.model());
      }
    }
    List<ParametricModel> leading = fits.stream().limit(REFITTED).map(FittedModel::model).toList();
    ParametricModel closest =
        Collections.min(fits, Comparator.comparingDouble(FittedModel::chiSquare)).model();
    Stream.concat(
            Stream.of(closest), leading.stream().filter(each -> each.has(INPUT_CURVE)).limit(1))
        .distinct()
        .filter(model -> !rivals.contains(model))
        .forEach(rivals::add);
    ParametricModel winner = takeNoiseOfBest(rivals);
    fits.clear();
    add(winner);
    leading.stream().filter(model -> !model.hasStructureOf(winner)).forEach(this::add);
  }

  /** Fits each rival under its own noise, and goes on with that of the likeliest. */
  private ParametricModel takeNoiseOfBest(List<ParametricModel> rivals) {
    LevenbergMarquardt before = fitter;
    ParametricModel best = rivals.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (ParametricModel rival : rivals) {
      LevenbergMarquardt own = before.withNoiseOf(rival);
      double size = own.error().logDeterminant();
      FittedModel fit = own.fit(rival, least - size);
      if (fit.score() + size < least) {
        least = fit.score() + size;
        best = fit.model();
        fitter = own;
      }
    }
    return best;
  }

  /** Fits a seed, and keeps it unless it has ended where another of its structure did. */
  private ParametricModel add(ParametricModel seed) {
    FittedModel fit = fitter.fit(seed, rival());
    if (fits.stream()
        .filter(other -> other.model().hasStructureOf(fit.model()))
        .noneMatch(other -> Math.abs(fit.score() - other.score()) < SAME_SCORE)) {
      fits.add(fit);
      fits.sort(Comparator.comparingDouble(FittedModel::score));
    }
    return fit.model();
  }
}
