package pid.tuner.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import pid.core.linear.Margins;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.core.network.ClosedNetwork;
import pid.core.network.TunedController;
import pid.tuner.joint.Excess;
import pid.tuner.requirements.Constraint;
import pid.tuner.requirements.GainSize;

/**
 * What a search of a network must keep to.
 *
 * @param constraints of each loop, stated or chosen
 * @param manual the loops without any one of which the others must stay stable
 * @param chosenNoise limits on noise by loop, which give way before those that are stated
 * @param conceded the one requirement that gives way before all the others, if they conflict
 */
record NetworkLimits(
    LinearModels models,
    List<List<Constraint>> constraints,
    Set<Integer> manual,
    Map<Integer, Double> chosenNoise,
    Optional<LoopRequirement> conceded) {
  static final double USUAL_MS = GainSize.DEFAULT_MS;

  /** An answer keeps this far inside each limit, so that its gains still do as they are printed. */
  private static final double RESERVE = 5e-5;

  /** A model says nothing of frequencies so far above its corners. */
  private static final double BEYOND_MODEL = 10;

  /** A loop may cross over at so many radians in each time that is required of it. */
  private static final double BEYOND_REQUIRED = 20;

  /** "Stable" with a loop in manual is of no use to an operator unless it is by some margin. */
  static final Constraint BARELY_DAMPED = new Constraint(Requirement.MS, 4);

  /** Returns the limits as they are stated, with the usual Ms for each loop that is tuned. */
  static NetworkLimits of(
      LinearModels models, List<LoopSpecification> loops, Map<Integer, Double> chosenNoise) {
    List<List<Constraint>> constraints = new ArrayList<>();
    Set<Integer> manual = new TreeSet<>();
    for (LoopSpecification each : loops) {
      Map<Requirement, Double> limits = new TreeMap<>(each.loop().requirements().limits());
      if (each.leavesMsOpen()) {
        limits.put(Requirement.MS, USUAL_MS);
      }
      if (each.mayBeManual() && !models.without(constraints.size()).isEmpty()) {
        manual.add(constraints.size());
      }
      constraints.add(Constraint.of(limits));
    }
    return new NetworkLimits(models, constraints, manual, chosenNoise, Optional.empty());
  }

  /** Leaves out each loop in manual under which these controllers are unstable. */
  NetworkLimits attainedBy(List<TunedController> controllers) {
    Set<Integer> held = new TreeSet<>(manual);
    held.removeIf(loop -> models.ifStable(models.without(loop), controllers).isEmpty());
    return new NetworkLimits(models, constraints, held, chosenNoise, conceded);
  }

  NetworkLimits withMs(int loop, double ms) {
    List<List<Constraint>> changed = new ArrayList<>(constraints);
    changed.set(
        loop,
        constraints.get(loop).stream()
            .map(
                each ->
                    each.requirement() == Requirement.MS
                        ? new Constraint(Requirement.MS, ms)
                        : each)
            .toList());
    return new NetworkLimits(models, changed, manual, chosenNoise, conceded);
  }

  NetworkLimits withoutChosenNoise() {
    return new NetworkLimits(models, constraints, manual, Map.of(), conceded);
  }

  NetworkLimits conceding(LoopRequirement requirement) {
    return new NetworkLimits(models, constraints, manual, chosenNoise, Optional.of(requirement));
  }

  NetworkLimits withConstraintsOf(NetworkLimits other) {
    return new NetworkLimits(models, other.constraints, manual, chosenNoise, conceded);
  }

  Optional<Constraint> ms(int loop) {
    return constraints.get(loop).stream()
        .filter(each -> each.requirement() == Requirement.MS)
        .findAny();
  }

  boolean needsFigures() {
    return constraints.stream()
        .flatMap(List::stream)
        .anyMatch(each -> !each.requirement().isMargin());
  }

  /** Tells whether one loop lies inside another, and so keeps its own Ms with that in manual. */
  private boolean isInside(int loop, int outer) {
    return models.network().withOuterLoops(loop).contains(outer);
  }

  /** Returns the Ms that a loop's limit is held against, in a network that is stable. */
  double worstMs(int loop, List<TunedController> controllers) {
    return Stream.concat(
            Stream.of(models.allLoops()),
            manual.stream()
                .filter(outer -> outer != loop && isInside(loop, outer))
                .map(models::without))
        .flatMap(running -> models.ifStable(running, controllers).stream())
        .mapToDouble(closed -> LinearModels.worstMs(closed, loop))
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the excess over each margin, unless the network is unstable: as a whole, or with a loop
   * in manual. Each model has excesses of its own, since their greatest would have corners.
   */
  Optional<List<Excess>> ofMargins(List<TunedController> controllers) {
    List<Excess> excesses = new ArrayList<>();
    Optional<List<ClosedNetwork>> whole = models.ifStable(models.allLoops(), controllers);
    if (whole.isEmpty()) {
      return Optional.empty();
    }
    whole
        .get()
        .forEach(model -> models.allLoops().forEach(loop -> addMargins(excesses, model, loop)));
    for (int loop : models.allLoops()) {
      beyondModel(loop, controllers).ifPresent(amount -> excesses.add(new Excess(amount, false)));
    }
    for (int stopped : manual) {
      Optional<List<ClosedNetwork>> rest = models.ifStable(models.without(stopped), controllers);
      if (rest.isEmpty()) {
        return Optional.empty();
      }
      for (int loop : models.without(stopped)) {
        Optional<Constraint> own = ms(loop);
        Optional<Constraint> limit =
            own.map(
                ms ->
                    isInside(loop, stopped) || ms.limit() > BARELY_DAMPED.limit()
                        ? ms
                        : BARELY_DAMPED);
        limit.ifPresent(ms -> rest.get().forEach(model -> excesses.add(ofMs(ms, model, loop))));
      }
    }
    return Optional.of(excesses);
  }

  /** Returns the excess over each limit on the response, given the figures of each loop. */
  List<Excess> ofFigures(List<Performance> figures) {
    List<Excess> excesses = new ArrayList<>();
    for (int loop = 0; loop < figures.size(); loop++) {
      for (Constraint each : constraints.get(loop)) {
        if (!each.requirement().isMargin()) {
          excesses.add(
              new Excess(
                  each.excess(Optional.of(figures.get(loop)), Optional.empty()),
                  isFirm(loop, each)));
        }
      }
    }
    return excesses;
  }

  /**
   * Returns by how much a continuous loop's gain is above 1 where the model says nothing any more.
   * Without sampling, there may be nothing else to limit its gains.
   */
  OptionalDouble beyondModel(int loop, List<TunedController> controllers) {
    if (controllers.get(loop).controller().sampleTime().isPresent()) {
      return OptionalDouble.empty();
    }
    double omega =
        constraints.stream()
            .flatMap(List::stream)
            .filter(
                each ->
                    each.requirement() == Requirement.SETTLING_TIME
                        || each.requirement() == Requirement.RISE_TIME)
            .mapToDouble(each -> BEYOND_REQUIRED / each.limit())
            .reduce(BEYOND_MODEL * models.central().corners().max(), Math::max);
    return OptionalDouble.of(
        StrictMath.log(models.central().loop(controllers, loop, omega).magnitude()));
  }

  private static Excess ofMs(Constraint limit, ClosedNetwork model, int loop) {
    return new Excess(limit.excess(model.ms(loop)) + RESERVE, true);
  }

  private boolean isFirm(int loop, Constraint limit) {
    return Set.of(Requirement.PHASE_MARGIN, Requirement.GAIN_MARGIN).contains(limit.requirement())
        || conceded
            .filter(one -> !one.equals(new LoopRequirement(loop, limit.requirement())))
            .isPresent();
  }

  private static double ofNoise(double limit, ClosedNetwork model, int loop) {
    return new Constraint(Requirement.INPUT_NOISE, limit).excess(model.inputNoise(loop).orElse(0))
        + RESERVE;
  }

  private void addMargins(List<Excess> excesses, ClosedNetwork model, int loop) {
    Optional<Margins> margins = Optional.empty();
    for (Constraint each : constraints.get(loop)) {
      if (each.requirement() == Requirement.MS) {
        excesses.add(ofMs(each, model, loop));
      } else if (each.requirement() == Requirement.INPUT_NOISE) {
        excesses.add(new Excess(ofNoise(each.limit(), model, loop), true));
      } else if (each.requirement().isMargin()) {
        margins = margins.or(() -> Optional.of(model.margins(loop)));
        excesses.add(new Excess(each.excess(Optional.empty(), margins), isFirm(loop, each)));
      }
    }
    Double chosen = chosenNoise.get(loop);
    if (chosen != null) {
      excesses.add(new Excess(ofNoise(chosen, model, loop), false));
    }
  }
}
