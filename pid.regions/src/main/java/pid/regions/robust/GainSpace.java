package pid.regions.robust;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.linear.OpenLoop;
import pid.core.linear.StateSpace;
import pid.core.loop.Controller;
import pid.core.region.Inequality;
import pid.regions.probed.HillClimbing;
import pid.regions.probed.SearchBox;

/**
 * The gains of one pattern of signs, each with its clearance: 1 / Ms for the worst of some linear
 * models, negated if one of them is unstable.
 *
 * @param signs 1, -1 or, for a term that the controller lacks, 0
 * @param limits what the user has stated besides Ms
 * @param speed the sensible bandwidth
 */
record GainSpace(List<OpenLoop> models, Gains signs, List<Inequality> limits, double speed) {
  /** Designs are drawn at frequencies this ratio apart. */
  private static final double RATIO = 2.5;

  /** Their integral and derivative terms at that frequency, over kp, and their loop gain there. */
  private static final double[] INTEGRALS = {0.003, 0.1, 0.5, 10};

  private static final double[] LEADS = {0.01, 0.4, 1, 4};
  private static final double[] LOOP_GAINS = {1, 0.1};

  /** They reach so far beyond the plant's corners, and never further below the speed. */
  private static final double BEYOND = 100;

  private static final double SLOWEST = 1e-6;

  /** A cap leaves room for this loop gain, at its frequency and so many ratios below. */
  private static final double CAP_GAIN = 2;

  private static final int CAP_STEPS = 4;

  private static final int STABLE_CLIMBS = 3;
  private static final int UNSTABLE_CLIMBS = 12;

  GainSpace with(List<OpenLoop> more) {
    return new GainSpace(
        Stream.concat(models.stream(), more.stream()).distinct().toList(), signs, limits, speed);
  }

  /** Returns the same space for plants with only a share of their dead time. */
  GainSpace withDelays(double share, Controller controller) {
    List<OpenLoop> quicker =
        models.stream()
            .map(OpenLoop::model)
            .map(
                plant ->
                    new StateSpace(
                        plant.a(),
                        plant.b(),
                        plant.c(),
                        plant.d(),
                        share * plant.delay(),
                        plant.sampleTime()))
            .map(plant -> new OpenLoop(plant, controller))
            .toList();
    return new GainSpace(quicker, signs, limits, speed);
  }

  OpenLoop nominal() {
    return models.get(0);
  }

  double clearance(Gains gains) {
    return models.stream().mapToDouble(model -> model.clearance(gains)).min().orElseThrow();
  }

  /** Returns a frequency beyond which the plant has nothing new to show. */
  double fastest() {
    return Math.min(
        BEYOND * Math.max(speed, nominal().corners().max()), nominal().nyquistFrequency());
  }

  /**
   * Returns designs far faster than anything in the plant; none if it has a dead time or is
   * sampled.
   */
  List<Gains> runaways() {
    return Double.isInfinite(nominal().nyquistFrequency()) && nominal().model().delay() == 0
        ? designs(BEYOND * fastest(), 1).toList()
        : List.of();
  }

  /** Returns sizes of the gains that are enough for any loop that crosses over at a frequency. */
  Gains cap(double omega) {
    double[] sizes = new double[3];
    double each = Math.min(omega, nominal().nyquistFrequency() / 2);
    for (int i = 0; i < CAP_STEPS; i++, each /= RATIO) {
      double gain = CAP_GAIN / nominal().plant(each).magnitude();
      sizes[0] = Math.max(sizes[0], gain);
      sizes[1] = Math.max(sizes[1], gain * each);
      sizes[2] = Math.max(sizes[2], gain / each);
    }
    return Gains.of(sizes).times(Math.max(1, omega / nominal().nyquistFrequency()));
  }

  /** Returns loop-shaping designs of every speed and balance, from which climbs can start. */
  List<Gains> designs() {
    double slowest = Math.min(speed, nominal().corners().min()) / BEYOND;
    List<Gains> designs = new ArrayList<>();
    for (double omega = Math.max(slowest, SLOWEST * speed); omega < fastest(); omega *= RATIO) {
      for (double loopGain : LOOP_GAINS) {
        designs(omega, loopGain).forEach(designs::add);
      }
    }
    return designs;
  }

  Stream<Gains> designs(double omega, double loopGain) {
    List<Gains> designs = new ArrayList<>();
    for (double integral : INTEGRALS) {
      for (double lead : LEADS) {
        Gains shape =
            new Gains(signs.kp(), signs.ki() * integral * omega, signs.kd() * lead / omega);
        designs.add(shape.times(loopGain / nominal().at(shape, omega).magnitude()));
      }
    }
    return designs.stream()
        .distinct()
        .filter(gains -> gains.isFinite() && gains.kp() != 0 && allows(gains));
  }

  /**
   * Returns the gains with about the least Ms, or unstable ones if no others are found.
   *
   * @param persist whether to search on if none of the designs is stable
   * @param enough a clearance at which the search may end
   */
  Gains safest(boolean persist, double enough) {
    List<Map.Entry<Double, Gains>> ranked = new ArrayList<>();
    for (Gains design : designs()) {
      double clearance = clearance(design);
      if (clearance > enough) {
        return design;
      } else if (clearance > 0 || (persist && clearance <= 0)) {
        ranked.add(Map.entry(clearance, design));
      }
    }
    ranked.sort(Map.Entry.comparingByKey(Comparator.reverseOrder()));
    Gains cap = cap(fastest());
    return ranked.stream()
        .limit(!ranked.isEmpty() && ranked.get(0).getKey() > 0 ? STABLE_CLIMBS : UNSTABLE_CLIMBS)
        .map(design -> safer(design.getValue(), cap))
        .max(Comparator.comparingDouble(this::clearance))
        .map(best -> safer(best, cap))
        .orElse(new Gains(Double.NaN, Double.NaN, Double.NaN));
  }

  private Gains safer(Gains start, Gains cap) {
    return HillClimbing.from(
        start, this::clearance, gains -> allows(gains) && SearchBox.share(gains, cap) <= 1, 0);
  }

  boolean allows(Gains gains) {
    return limits.stream().allMatch(limit -> limit.at(gains) > 0);
  }
}
