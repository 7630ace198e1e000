package pid.tuner.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.loop.GainSchedule;
import pid.core.search.Trial;
import pid.core.tuning.ScheduleResult;
import pid.tuner.joint.Excess;
import pid.tuner.joint.FreeParameter;
import pid.tuner.joint.JointProblem;
import pid.tuner.joint.JointSearch;
import pid.tuner.joint.JointTrial;

/**
 * The gains of all a schedule's points as one problem: either a set for each point, or one set for
 * them all. Only gains that are stable at every tested level are simulated.
 */
final class JointSchedule implements JointProblem {
  private static final int TERMS = Gains.NAMES.size();

  private record PointSetting(int point, Gains gains, Map<String, Double> shared) {}

  private final List<PointOptimum> optima;
  private final RangeLimits limits;
  private final List<Gains> usual;
  private final List<FreeParameter> shared;
  private final ToDoubleFunction<List<Double>> objective;
  private final Consumer<ScheduleResult.PointTrial> listener;
  private final Map<PointSetting, Trial> tried = new HashMap<>();

  /** For each point, its own answer's excess over each requirement. */
  private final List<List<Double>> conceded;

  /** The indices of the gains that the controller has. */
  private final List<Integer> terms;

  /**
   * Makes the problem.
   *
   * @param usual gains of the right size and sign: a set for each point, or one
   * @param shared the controller's other free numbers
   * @param objective makes one cost of those at the points
   */
  JointSchedule(
      List<PointOptimum> optima,
      RangeLimits limits,
      List<Gains> usual,
      List<FreeParameter> shared,
      ToDoubleFunction<List<Double>> objective,
      Consumer<ScheduleResult.PointTrial> listener) {
    this.optima = optima;
    this.limits = limits;
    this.usual = usual;
    this.shared = shared;
    this.objective = objective;
    this.listener = listener;
    conceded = optima.stream().map(own -> own.point().judge(own.gains()).excess()).toList();
    terms =
        IntStream.range(0, usual.size() * TERMS)
            .filter(term -> gain(usual, term) != 0)
            .boxed()
            .toList();
  }

  /** Descends from each start in turn, until gains are found that keep the limits on margins. */
  Optional<ScheduleCandidate> search(List<List<Gains>> starts, Map<String, Double> sharedAtStart) {
    JointSearch search = new JointSearch(this);
    for (List<Gains> start : starts) {
      if (search.best().filter(JointSchedule::keepsMargins).isEmpty()) {
        search.descendFrom(
            Stream.concat(
                    terms.stream().map(term -> gain(start, term)),
                    shared.stream().map(free -> sharedAtStart.getOrDefault(free.name(), 0.0)))
                .toList());
      }
    }
    return search.best().map(best -> candidate(best.point()));
  }

  @Override
  public List<FreeParameter> parameters() {
    Stream<FreeParameter> gains =
        terms.stream()
            .map(term -> FreeParameter.gain(Gains.NAMES.get(term % TERMS), gain(usual, term)));
    return Stream.concat(gains, shared.stream()).toList();
  }

  @Override
  public Optional<List<Excess>> analyse(List<Double> values) {
    return limits.of(candidate(values));
  }

  @Override
  public List<Simulated> simulate(List<List<Double>> batch) {
    return batch.stream().map(values -> simulateAtEachPoint(candidate(values))).toList();
  }

  /** A requirement that a point cannot meet by itself is held to what it did reach. */
  private Simulated simulateAtEachPoint(ScheduleCandidate candidate) {
    List<Double> costs = new ArrayList<>();
    List<Excess> excesses = new ArrayList<>();
    for (int i = 0; i < optima.size(); i++) {
      Trial trial =
          tried.computeIfAbsent(
              new PointSetting(i, candidate.gains().gains().get(i), candidate.shared()),
              this::trial);
      costs.add(trial.cost());
      for (int k = 0; k < trial.excess().size(); k++) {
        double allowed = Math.max(0, conceded.get(i).get(k));
        excesses.add(new Excess(trial.excess().get(k) - allowed, /* firm= */ false));
      }
    }
    return new Simulated(objective.applyAsDouble(costs), excesses);
  }

  private Trial trial(PointSetting setting) {
    SchedulePoint point = optima.get(setting.point()).point().with(setting.shared());
    Trial trial = point.judge(setting.gains());
    listener.accept(new ScheduleResult.PointTrial(point.at(), setting.gains(), trial.outcome()));
    return trial;
  }

  private ScheduleCandidate candidate(List<Double> values) {
    double[][] sets = new double[usual.size()][TERMS];
    IntStream.range(0, terms.size())
        .forEach(i -> sets[terms.get(i) / TERMS][terms.get(i) % TERMS] = values.get(i));
    Map<String, Double> numbers = new LinkedHashMap<>();
    shared.forEach(free -> numbers.put(free.name(), values.get(terms.size() + numbers.size())));
    return new ScheduleCandidate(
        new GainSchedule(
            optima.stream().map(own -> own.point().at()).toList(),
            IntStream.range(0, optima.size())
                .mapToObj(i -> Gains.of(sets[i % sets.length]))
                .toList()),
        numbers);
  }

  private static boolean keepsMargins(JointTrial trial) {
    return trial.excesses().stream().noneMatch(excess -> excess.firm() && excess.amount() > 0);
  }

  private static double gain(List<Gains> sets, int term) {
    return sets.get(term / TERMS).toArray()[term % TERMS];
  }
}
