package pid.optimizers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import pid.core.Gains;
import pid.core.region.Inequality;
import pid.optimizers.model.CreaseFinder;
import pid.optimizers.model.InputWarping;
import pid.optimizers.model.Kriging;
import pid.optimizers.model.KrigingFitter;
import pid.optimizers.model.Vectors;
import pid.optimizers.model.WarpedTrustRegion;

/**
 * The local step. It models the cost from the points nearest to its centre, whoever tried them, and
 * proposes the gains with the lowest confidence bound. The trust region reaches a little beyond the
 * nearest few points, so long strides widen it and misses shrink it, with no step size to choose.
 */
final class LocalSearch {
  private static final int NEIGHBOURS = 24;
  private static final int NOISY_NEIGHBOURS = 60;

  /** Points beyond a requirement's ridge may hide a step that only so many of the nearest show. */
  private static final int NEAREST = 10;

  /** A step that was aimed at a limit may pass it by as much as a figure's own error. */
  private static final double ON_EDGE = 1e-6;

  /** The trust region holds this share of the neighbours, and reaches beyond them by a factor. */
  private static final double TRUSTED_SHARE = 0.25;

  private static final int FEWEST_TRUSTED = 6;
  private static final double BEYOND = 1.5;

  /** How many standard deviations below the expected cost a step may hope for. */
  private static final double OPTIMISM = 0.5;

  private static final double NOISY_OPTIMISM = 1.5;

  /** A descent that trails the best point goes on while a step may close this much of the gap. */
  private static final double CATCH_UP = 0.1;

  /** No proposal comes nearer to a failed trial than this share of its distance from the centre. */
  private static final double CLEARANCE = 0.2;

  private static final int MOST_IDLE_STEPS = 2;
  private static final int MOST_REPEATS = 3;

  /** Where no gains meet the requirements, the models may promise progress for ever. */
  private static final int MOST_STALLED_STEPS = 10;

  /** No figure changes more than so many times as fast as a gain, each in logarithms. */
  private static final double STEEPEST = 100;

  /** A smooth cost has mostly yielded after so many steps. */
  private static final int SMOOTH_STEPS = 20;

  private static final int LATE_NEIGHBOURS = 36;

  private final TrialArchive archive;
  private final RandomGenerator random;
  private final KrigingFitter fitter;
  private final CreaseFinder creases;
  private final RequirementModels requirements;
  private final boolean noisy;
  private TriedPoint centre;
  private TriedPoint previousCentre;
  private int steps;
  private int failures;
  private int dullSteps;
  private int repeats;
  private TriedPoint lastGain;
  private int stalledSteps;

  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Neighbour(TriedPoint known, double[] point, double distance) {}

  LocalSearch(TrialArchive archive, TriedPoint seed, RandomGenerator random) {
    this.archive = archive;
    this.random = random;
    noisy = archive.noise().present();
    fitter = new KrigingFitter(archive.axes().count(), noisy);
    creases = new CreaseFinder(archive.axes().count());
    requirements = new RequirementModels(archive, noisy);
    centre = seed;
    previousCentre = seed;
    lastGain = seed;
    seed.visit();
  }

  TriedPoint centre() {
    return centre;
  }

  /** Proposes gains, unless the model expects no gain worth the tolerance. */
  Optional<Gains> next(double tolerance) {
    List<TriedPoint> measured = new ArrayList<>();
    List<TriedPoint> failed = new ArrayList<>();
    int wanted = noisy ? NOISY_NEIGHBOURS : steps < SMOOTH_STEPS ? NEIGHBOURS : LATE_NEIGHBOURS;
    for (Neighbour each : around(fitter.warping(), archive.points())) {
      if (measured.size() < wanted) {
        (each.known().measured() ? measured : failed).add(each.known());
      }
    }
    Kriging model = fitter.fit(archive.observe(measured));
    if (noisy) {
      smooth(model, measured);
    } else if (steps >= SMOOTH_STEPS) {
      model = creases.improve(model);
    }
    List<Neighbour> near = around(model.warping(), measured);
    ToDoubleFunction<double[]> merit = merit(model, around(model.warping(), failed));
    double[] here = near.get(0).point();
    boolean feasible = centre.violation() < ON_EDGE;
    double toBeat = feasible ? merit.applyAsDouble(here) : Double.MAX_VALUE;
    Optional<WarpedTrustRegion.Choice> choice = step(model, measured, near, merit, toBeat);
    if (choice.isEmpty() && feasible && archive.constraints() > 0 && measured.size() > NEAREST) {
      choice = step(model, measured.subList(0, NEAREST), near, merit, toBeat);
    }
    Optional<Gains> onward =
        choice.isEmpty() && feasible ? patternMove(tolerance) : Optional.empty();
    if (onward.isPresent()) {
      return onward;
    }
    double gain =
        (noisy ? model.bound(here, 0) : merit.applyAsDouble(here))
            - choice.map(WarpedTrustRegion.Choice::merit).orElse(merit.applyAsDouble(here));
    if (!feasible) {
      InputWarping warping = model.warping();
      choice = choice.or(() -> restore(merit, warping, near));
      double left =
          choice
              .map(
                  step ->
                      Math.max(0, requirements.worst(archive.axes().fractions(step.gains()), 0)))
              .orElse(centre.violation());
      gain = Math.max(gain, TriedPoint.PENALTY * (centre.violation() - left));
    }
    Gains gains = choice.map(WarpedTrustRegion.Choice::gains).orElse(centre.gains());
    if (STEEPEST * move(gains) < centre.violation()) {
      // Limits in conflict meet in a kink, where steps shrink for ever and swamp the models.
      return Optional.empty();
    }
    return isWorthTrying(gains, gain, tolerance) ? Optional.of(gains) : Optional.empty();
  }

  /**
   * Repeats the last step that paid, as Hooke and Jeeves do. Along a requirement's edge, all points
   * lie behind the centre, and the models may see no way on.
   */
  private Optional<Gains> patternMove(double tolerance) {
    double[] onward =
        Vectors.between(previousCentre.gains().toArray(), centre.gains().toArray(), 2);
    return Optional.of(Gains.of(onward))
        .filter(
            any -> archive.constraints() > 0 && archive.lead(centre, previousCentre) > tolerance)
        .filter(gains -> !archive.knows(gains) && archive.set().contains(gains));
  }

  /** Minimises the merit where the requirements, as some points show them, should be met. */
  private Optional<WarpedTrustRegion.Choice> step(
      Kriging model,
      List<TriedPoint> known,
      List<Neighbour> near,
      ToDoubleFunction<double[]> merit,
      double toBeat) {
    requirements.fit(known);
    WarpedTrustRegion region = region(requirements.conditions(), model.warping(), near);
    model.crease(OPTIMISM).ifPresent(region::follow);
    return region.minimise(merit, toBeat, random);
  }

  /** Returns the greatest share by which a gain differs from the centre's. */
  private double move(Gains gains) {
    double[] from = centre.gains().toArray();
    double[] to = gains.toArray();
    return IntStream.range(0, from.length)
        .filter(i -> from[i] != to[i])
        .mapToDouble(i -> Math.abs(to[i] - from[i]) / Math.max(Math.abs(to[i]), Math.abs(from[i])))
        .reduce(0, Math::max);
  }

  /** Where no gains within reach are expected to meet the requirements, finds the nearest. */
  private Optional<WarpedTrustRegion.Choice> restore(
      ToDoubleFunction<double[]> merit, InputWarping warping, List<Neighbour> near) {
    ToDoubleFunction<double[]> violation =
        point ->
            Double.isFinite(merit.applyAsDouble(point))
                ? requirements.worst(warping.fractions(point), 0)
                : Double.POSITIVE_INFINITY;
    return region(List.of(), warping, near).minimise(violation, centre.violation(), random);
  }

  private WarpedTrustRegion region(
      List<Inequality> further, InputWarping warping, List<Neighbour> near) {
    return new WarpedTrustRegion(
        archive.set(), further, archive.axes(), warping, centre.fractions(), radius(near));
  }

  /** Takes in the point that a proposal led to. Rounding may have made it an old one. */
  void hear(TriedPoint known) {
    steps++;
    failures = known.measured() ? 0 : failures + 1;
    repeats = known.visited() ? repeats + 1 : 0;
    known.visit();
    if (!noisy && known.eligible() && known.cost() < centre.cost()) {
      previousCentre = centre;
      centre = known;
    }
  }

  private boolean isWorthTrying(Gains gains, double gain, double tolerance) {
    double behind = archive.lead(archive.best().orElse(centre), centre);
    dullSteps = gain > Math.max(tolerance, CATCH_UP * behind) ? 0 : dullSteps + 1;
    if (centre.violation() == 0 || archive.lead(centre, lastGain) > tolerance) {
      lastGain = centre;
      stalledSteps = 0;
    }
    if (dullSteps >= MOST_IDLE_STEPS
        || repeats >= MOST_REPEATS
        || stalledSteps++ >= MOST_STALLED_STEPS) {
      dullSteps = 0;
      repeats = 0;
      stalledSteps = 0;
      return false;
    }
    return (noisy || !archive.knows(gains)) && archive.set().contains(gains);
  }

  /** Judges each point by its neighbours too, so that the centre is not just the luckiest draw. */
  private void smooth(Kriging model, List<TriedPoint> points) {
    for (TriedPoint known : points) {
      known.believe(archive.scale().cost(model.bound(model.warping().point(known.fractions()), 0)));
    }
    for (TriedPoint known : points) {
      if (known.eligible() && known.visited() && known.cost() < centre.cost()) {
        centre = known;
      }
    }
  }

  private ToDoubleFunction<double[]> merit(Kriging model, List<Neighbour> failed) {
    return point -> {
      for (Neighbour hole : failed) {
        if (Vectors.distance(point, hole.point()) < CLEARANCE * hole.distance()) {
          return Double.POSITIVE_INFINITY;
        }
      }
      return model.bound(point, noisy ? NOISY_OPTIMISM : OPTIMISM);
    };
  }

  /** One failure may be chance; each further one in a row halves the radius. */
  private double radius(List<Neighbour> near) {
    int rank = Math.max(FEWEST_TRUSTED, (int) (TRUSTED_SHARE * near.size()));
    double radius = BEYOND * near.get(Math.min(rank, near.size() - 1)).distance();
    return Math.scalb(radius, -Math.max(0, failures - 1));
  }

  private List<Neighbour> around(InputWarping warping, Collection<TriedPoint> points) {
    double[] middle = warping.point(centre.fractions());
    List<Neighbour> near = new ArrayList<>();
    for (TriedPoint known : points) {
      double[] point = warping.point(known.fractions());
      near.add(new Neighbour(known, point, Vectors.distance(point, middle)));
    }
    near.sort(Comparator.comparingDouble(Neighbour::distance));
    return near;
  }
}
