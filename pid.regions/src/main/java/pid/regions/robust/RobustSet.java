package pid.regions.robust;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.linear.OpenLoop;
import pid.core.loop.Controller;
import pid.core.plant.ExternalModel;
import pid.core.plant.PlantModel;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;
import pid.core.text.Numbers;

/** The stable set is exact. The search set keeps a hair inside it, and to one pattern of signs. */
final class RobustSet implements GainSet {
  /** The first cap, as a multiple of the sensible speed, and the factor of each widening. */
  private static final double FIRST_CAP = 10;

  private static final double WIDENING = 30;

  /** Where Ms sets no bound, gains that are this many times too fast have run away. */
  private static final double LAST_CAP = 5e3;

  /** A loop that is this many times faster than there is need for deserves a remark. */
  private static final double NEEDLESS = 100;

  private final RobustProblem problem;
  private final SearchSet search;
  private final GainSpace space;

  /** The space in which the search was laid out may lack some scenarios; this one has them all. */
  private final GainSpace complete;

  private final OptionalDouble chosenBandwidth;
  private final List<Inequality> stability = new ArrayList<>();
  private final List<Inequality> limits = new ArrayList<>();

  /** Several conditions in a row ask about the same gains. */
  private volatile Map.Entry<Gains, Double> last = Map.entry(new Gains(Double.NaN, 0, 0), 0.0);

  private RobustSet(RobustProblem problem, SearchSet search, OptionalDouble chosenBandwidth) {
    this.problem = problem;
    this.search = search;
    this.chosenBandwidth = chosenBandwidth;
    space = search.space();
    complete = space.with(problem.analysis().loops());
    String ms = "Ms < " + Numbers.brief(problem.ms());
    stability.add(new Inequality("the loop is stable", this::clearance));
    stability.add(new Inequality(ms, gains -> problem.ms() - 1 / Math.abs(clearance(gains))));
    stability.addAll(problem.noise());
    limits.addAll(space.limits());
    limits.add(new Inequality(ms, gains -> clearance(gains) - problem.clearance()));
  }

  static RobustSet first(RobustProblem problem, GainSpace space, Gains safest) {
    List<Gains> candidates = Stream.concat(space.designs().stream(), Stream.of(safest)).toList();
    SearchSet search =
        SearchSet.of(problem, space, FIRST_CAP * space.speed(), candidates, List.of());
    return new RobustSet(problem, search, OptionalDouble.empty());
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
    return search.box();
  }

  @Override
  public Guarantee guarantee() {
    PlantModel plant = problem.loop().plant();
    Controller controller = problem.loop().controller();
    boolean limited = controller.outputLimits().isPresent() || controller.rateLimit().isPresent();
    boolean linear = plant.isLinear() || plant instanceof ExternalModel;
    return new Guarantee(
        Guarantee.Level.LINEAR,
        "The loop is stable with Ms below %s %s%s%s."
            .formatted(
                Numbers.brief(problem.ms()),
                linear ? "for the linear model" : "near each setpoint, for the linearised model",
                WorstCaseSearch.isUncertain(problem.loop())
                    ? ", at sampled values of its uncertain parameters"
                    : "",
                limited ? ", while no limit is active" : ""));
  }

  @Override
  public Set<String> coveredControllerKeys() {
    return Stream.concat(problem.loop().controller().departures().stream(), Stream.of("delay"))
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public Gains project(Gains gains) {
    return NewtonProjection.project(this, gains).orElseGet(() -> GainSet.super.project(gains));
  }

  @Override
  public Optional<Gains> start() {
    return Optional.of(search.start());
  }

  @Override
  public Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("type", "robust");
    facts.put("ms", problem.ms());
    facts.putAll(problem.stated());
    chosenBandwidth.ifPresent(omega -> facts.put(Bandwidth.KEY.name(), omega));
    return Collections.unmodifiableMap(facts);
  }

  @Override
  public List<String> choices() {
    return List.copyOf(problem.notes());
  }

  /** Both the cap and a box that was found by search may be too small. */
  @Override
  public Optional<GainSet> widen(Gains best) {
    boolean ranAway = search.frequency() > LAST_CAP * space.speed() && isUnbounded();
    if (ranAway || !SearchBox.isAtFace(box(), best) || !space.admits(best, 1 / problem.ms())) {
      return Optional.empty();
    }
    SearchSet wider =
        SearchSet.of(
            problem, space, WIDENING * search.frequency(), membersAnd(best), List.of(best));
    return Optional.of(new RobustSet(problem, wider, chosenBandwidth));
  }

  @Override
  public Stream<GainSet> narrow(Gains best) {
    Optional<List<OpenLoop>> worse = problem.worstCase().below(1 / problem.ms(), best);
    if (worse.isPresent()) {
      GainSpace guarded = space.with(worse.get());
      SearchSet smaller =
          SearchSet.of(problem, guarded, search.frequency(), search.members(), List.of());
      return Stream.of(new RobustSet(problem, smaller, chosenBandwidth));
    } else if (!isFaster(best, space.speed()) || !(isUnbounded() || isAtStepLimit(best))) {
      return Stream.empty();
    }
    return Stream.iterate(
            space.speed(),
            omega -> isFaster(best, omega) && omega < space.fastest(),
            omega -> 2 * omega)
        .flatMap(omega -> within(omega).stream());
  }

  /** Some plants keep to the limit on Ms only in a faster loop. */
  private Optional<GainSet> within(double omega) {
    GainSpace slower = space.with(Bandwidth.limit(problem.analysis(), omega));
    if (search.members().stream().noneMatch(gains -> slower.admits(gains, problem.clearance()))) {
      return Optional.empty();
    }
    SearchSet smaller =
        SearchSet.of(problem, slower, WIDENING * omega, search.members(), List.of());
    return Optional.of(new RobustSet(problem, smaller, OptionalDouble.of(omega)));
  }

  @Override
  public List<String> advise(Gains best) {
    List<String> advice = new ArrayList<>(problem.warnings());
    chosenBandwidth.ifPresent(omega -> advice.add(Bandwidth.advice(omega)));
    if (chosenBandwidth.isEmpty() && isFaster(best, NEEDLESS * space.speed())) {
      advice.add(
          "The loop is over %s times as fast as the plant and the horizon call for. If the real plant cannot follow, add its dead time or limits, or set bandwidth = %s in [region]."
              .formatted(Numbers.brief(NEEDLESS), Numbers.brief(space.speed())));
    }
    if (space.nominal().margins(best).delayMargin() == 0) {
      advice.add(
          "The least dead time would make this loop unstable. Add a filter under [controller], or use PI.");
    }
    problem.worstCase().below(1 / problem.ms(), best).stream()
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

  /** A co-simulation's step is no property of the plant, so it does not count as a limit. */
  private boolean isAtStepLimit(Gains gains) {
    double bearable = Bandwidth.bearable(problem.loop());
    return Double.isFinite(bearable)
        && !problem.stated().containsKey(Bandwidth.KEY.name())
        && isFaster(gains, bearable / 2);
  }

  private boolean isUnbounded() {
    return space.isUnbounded(problem.clearance());
  }

  private boolean isFaster(Gains gains, double omega) {
    return Bandwidth.limit(problem.analysis(), omega).at(gains) < 0;
  }

  private List<Gains> membersAnd(Gains gains) {
    return Stream.concat(search.members().stream(), Stream.of(gains)).toList();
  }

  private double clearance(Gains gains) {
    Map.Entry<Gains, Double> known = last;
    if (!known.getKey().equals(gains)) {
      known = Map.entry(gains, complete.clearance(gains));
      last = known;
    }
    return known.getValue();
  }
}
