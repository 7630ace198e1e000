package pid.regions.probed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.region.Box;
import pid.core.region.Certificate;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;
import pid.core.text.Numbers;
import pid.regions.robust.NewtonProjection;
import pid.regions.robust.SearchBox;

/** The gains of one sign that meet a criterion, in a box that is found by search and may grow. */
final class ProbedSet implements GainSet {
  private static final int MOST_WIDENINGS = 3;
  private static final double GROWTH = 6;
  private static final double BINDING = 0.98;
  private static final double LEAST_KI_SHARE = 1e-4;
  private static final int MOST_DRAWS = 100;

  /** A step along the edge's normal is trusted up to this share of the gains' length. */
  private static final double SHORT_STEP = 0.01;

  private final ProbedSpec spec;
  private final List<Gains> members;
  private final List<String> warnings;
  private final Gains start;
  private final double haste;
  private final Gains cap;
  private final int widenings;
  private final Box box;
  private final List<Inequality> stability;
  private final List<Inequality> limits = new ArrayList<>();

  private ProbedSet(
      ProbedSpec spec, List<Gains> members, List<String> warnings, double haste, int widenings) {
    this.spec = spec;
    this.members = members;
    this.warnings = warnings;
    this.haste = haste;
    cap = raised(spec.cap(haste), members);
    this.widenings = widenings;
    Criterion criterion = spec.criterion();
    double action = spec.scale().action();
    start = Members.start(members, criterion, spec.scale());
    double leastKi = spec.leastKi().orElse(LEAST_KI_SHARE * Math.abs(start.ki()));
    Gains signs = Gains.of(Arrays.stream(cap.toArray()).map(Math::signum).toArray()).times(action);
    box = SearchBox.around(criterion::allows, members, signs, new Gains(0, leastKi, 0), cap).box();
    stability = new ArrayList<>(criterion.stability());
    if (cap.kd() == 0) {
      stability.add(isZero("kd", 2));
    }
    if (cap.ki() == 0) {
      stability.add(isZero("ki", 1));
    } else {
      double below = BINDING * leastKi;
      limits.add(
          new Inequality("|ki| >= " + Numbers.brief(below, 2), k -> action * k.ki() - below));
    }
    limits.addAll(criterion.limits());
  }

  /** Returns the set, with warnings for any answer, unless no member is found. */
  static Optional<GainSet> of(ProbedSpec spec, List<String> warnings) {
    List<Gains> members = Members.find(spec.criterion(), spec.scale());
    return members.isEmpty()
        ? Optional.empty()
        : Optional.of(new ProbedSet(spec, members, warnings, 1, 0));
  }

  private static Gains raised(Gains cap, List<Gains> members) {
    double share = members.stream().mapToDouble(gains -> Members.share(gains, cap)).max().orElse(1);
    return share <= 1 ? cap : cap.times(2 * share);
  }

  private static Inequality isZero(String name, int axis) {
    return new Inequality(
        name + " = 0, since the controller has no such term",
        gains -> gains.toArray()[axis] == 0 ? 1 : -Math.abs(gains.toArray()[axis]));
  }

  @Override
  public List<Inequality> stability() {
    return Collections.unmodifiableList(stability);
  }

  @Override
  public List<Inequality> limits() {
    return Collections.unmodifiableList(limits);
  }

  @Override
  public Box box() {
    return box;
  }

  @Override
  public Guarantee guarantee() {
    return spec.report().guarantee();
  }

  @Override
  public boolean isStable(Gains gains) {
    return GainSet.super.isStable(gains) && spec.criterion().proof().test(gains);
  }

  /** An optimizer asks this thousands of times, so the proof is left to gains that it will try. */
  @Override
  public boolean contains(Gains gains) {
    return box.contains(gains) && spec.criterion().allows(gains);
  }

  @Override
  public Gains sample(RandomGenerator random) {
    return Stream.generate(() -> GainSet.super.sample(random))
        .limit(MOST_DRAWS)
        .filter(this::isStable)
        .findFirst()
        .orElse(start);
  }

  @Override
  public Gains project(Gains gains) {
    if (!gains.isFinite()) {
      return start;
    }
    Gains near =
        NewtonProjection.project(this, gains)
            .filter(found -> found.minus(box.clamp(gains)).norm() < SHORT_STEP * found.norm())
            .orElseGet(() -> GainSet.super.project(gains));
    return isStable(near)
        ? near
        : new Proved(this, stability, limits, box, guarantee()).project(gains);
  }

  /** The same set with a membership test that includes the proof. */
  private record Proved(
      GainSet set,
      List<Inequality> stability,
      List<Inequality> limits,
      Box box,
      Guarantee guarantee)
      implements GainSet {
    @Override
    public boolean isStable(Gains gains) {
      return set.isStable(gains);
    }
  }

  @Override
  public Optional<Gains> start() {
    return Optional.of(start);
  }

  @Override
  public Map<String, Object> facts() {
    return spec.report().facts();
  }

  @Override
  public List<String> choices() {
    String first = "Unless [search] names a start, it is " + start + ".";
    return Stream.concat(spec.report().choices().stream(), Stream.of(first)).toList();
  }

  @Override
  public Set<String> coveredControllerKeys() {
    return Set.of("filter", "filter_ratio", "sample_time", "delay");
  }

  @Override
  public Optional<Certificate> certify(Gains gains) {
    return isStable(gains) ? spec.report().certificate().apply(gains) : Optional.empty();
  }

  /** The box was found by search, so gains on a side of it show that it may be too small. */
  @Override
  public Optional<GainSet> widen(Gains best) {
    boolean raise = isAtCap(best) && spec.mayRaiseCap();
    if (widenings == MOST_WIDENINGS
        || !(raise || (SearchBox.isAtFace(box, best) && !isAtCap(best)))) {
      return Optional.empty();
    }
    List<Gains> known = new ArrayList<>(members);
    if (spec.criterion().allows(best) && Members.share(best, cap) <= 1) {
      known.add(best);
    }
    return Optional.of(
        new ProbedSet(spec, known, warnings, raise ? GROWTH * haste : haste, widenings + 1));
  }

  /** With no dead time or sampling, a search can also stall short of a raised cap. */
  @Override
  public Stream<GainSet> narrow(Gains best) {
    boolean unbounded = isAtCap(best) || (haste > 1 && spec.scale().lag() == 0);
    boolean runaway = spec.mayRaiseCap() && unbounded;
    return runaway ? spec.atSensibleSpeeds() : Stream.empty();
  }

  @Override
  public List<String> advise(Gains best) {
    List<String> advice = new ArrayList<>(warnings);
    advice.addAll(spec.report().advice().apply(best));
    if (isAtCap(best) && spec.radius().isEmpty()) {
      advice.add(
          "The gains ended at the cap of the search. State the radius or the bandwidth that the actuator and the noise allow under [region], or give the input more weight in [cost].");
    }
    return advice;
  }

  private boolean isAtCap(Gains gains) {
    return Members.share(gains, cap) > BINDING;
  }
}
