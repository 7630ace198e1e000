package pid.tuner.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import pid.core.Gains;
import pid.core.Range;
import pid.core.loop.GainSchedule;
import pid.core.text.Numbers;
import pid.core.tuning.Halt;
import pid.core.tuning.Options;
import pid.core.tuning.Progress;
import pid.core.tuning.Result;
import pid.core.tuning.ScheduleResult;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.Stop;
import pid.core.tuning.Tuner;
import pid.tuner.joint.FreeParameter;

/**
 * Tunes each point as a single loop. If the points share numbers that say "tune", or their gains
 * break a limit on a margin at any level, they are then searched together, for the least rise in
 * their costs.
 */
final class ScheduleSearch {
  /** The joint search tests few levels, and is repeated with any that turn out to be worse. */
  private static final int MOST_EXCHANGES = 5;

  /** The norm of the points' relative costs. A high one spreads a loss evenly among them. */
  private static final int NORM = 8;

  /** Gains that are unstable somewhere are tried again at these multiples, to find a start. */
  private static final List<Double> FACTORS = List.of(1.0, 0.5, 0.25, 2.0, 0.1, 4.0, 0.03, 0.01);

  private final Tuner tuner;
  private final FrozenLoops frozen;
  private final Options options;
  private final List<ScheduleResult.PointTrial> trials =
      Collections.synchronizedList(new ArrayList<>());

  ScheduleSearch(Tuner tuner, FrozenLoops frozen, Consumer<Progress> listener) {
    this.tuner = tuner;
    this.frozen = frozen;
    options = Options.defaults().withListener(listener);
  }

  /** Returns the best of each point by itself, or throws {@link Halt}. */
  List<PointOptimum> separately() {
    return frozen.points().stream().map(this::tune).toList();
  }

  /** Returns the nearest schedule that keeps the limits at every level, or comes nearest to. */
  ScheduleCandidate together(List<PointOptimum> optima) {
    ScheduleCandidate best = new ScheduleCandidate(PointOptimum.schedule(optima), medians(optima));
    if (best.shared().isEmpty() && keepsMargins(best)) {
      return best;
    }
    RangeLimits limits = new RangeLimits(frozen, optima);
    JointSchedule joint =
        new JointSchedule(
            optima,
            limits,
            best.gains().gains(),
            frozen.controller().free().stream().map(name -> shared(name, optima)).toList(),
            costs -> relativeCost(optima, costs),
            trials::add);
    int exchanges = 0;
    do {
      List<Gains> now = best.gains().gains();
      List<ScheduleReview.Stretch> stretches = frozen.with(best.shared()).stretches(best.gains());
      limits.addWorstOf(stretches);
      List<List<Gains>> starts =
          FACTORS.stream().map(factor -> scaled(now, stretches, factor)).toList();
      best = joint.search(starts, best.shared()).orElse(best);
      exchanges++;
    } while (exchanges < MOST_EXCHANGES && limits.areKeptBy(best) && !keepsMargins(best));
    return best;
  }

  /**
   * Looks for the one set that costs least at all points together, under the same limits and in the
   * answer's controller.
   */
  Optional<GainSchedule> oneSet(List<PointOptimum> optima, ScheduleCandidate answer) {
    List<Gains> gentlestFirst =
        answer.gains().gains().stream().sorted(Comparator.comparingDouble(Gains::norm)).toList();
    List<Gains> ends = List.of(gentlestFirst.get(0), gentlestFirst.get(gentlestFirst.size() - 1));
    List<List<Gains>> starts =
        FACTORS.stream()
            .flatMap(factor -> ends.stream().map(gains -> List.of(gains.times(factor))))
            .toList();
    RangeLimits limits = new RangeLimits(frozen, optima);
    JointSchedule joint =
        new JointSchedule(
            optima,
            limits,
            starts.get(0),
            answer.shared().entrySet().stream()
                .map(held -> new FreeParameter(held.getKey(), Range.exactly(held.getValue()), 1))
                .toList(),
            costs -> costs.stream().mapToDouble(cost -> cost).sum(),
            trial -> {});
    return joint.search(starts, answer.shared()).map(ScheduleCandidate::gains);
  }

  List<ScheduleResult.PointTrial> trials() {
    return List.copyOf(trials);
  }

  /** Tells why the searches at the points ended. */
  Stop stop(List<PointOptimum> optima) {
    return optima.stream()
        .map(optimum -> optimum.result().stop())
        .filter(stop -> stop.reason() != Stop.Reason.CONVERGED)
        .findFirst()
        .orElse(new Stop(Stop.Reason.CONVERGED, "the search converged at each point"));
  }

  private boolean keepsMargins(ScheduleCandidate candidate) {
    FrozenLoops loops = frozen.with(candidate.shared());
    GainSchedule gains = candidate.gains();
    return loops.stretches(gains).stream().allMatch(ScheduleReview.Stretch::keepsLimits)
        && loops.points().stream()
            .allMatch(point -> point.keepsMargins(gains.at(point.at()), loops.at(point.at())));
  }

  /** The best value for all points lies between the least and the greatest that any would have. */
  private static FreeParameter shared(String name, List<PointOptimum> optima) {
    double[] wanted = wanted(name, optima);
    Range range = new Range(wanted[0], wanted[wanted.length - 1]);
    double largest = Math.max(-range.min(), range.max());
    return new FreeParameter(name, range, largest > 0 ? largest / 2 : 1);
  }

  private static Map<String, Double> medians(List<PointOptimum> optima) {
    Map<String, Double> medians = new LinkedHashMap<>();
    for (String name : optima.get(0).tuned().keySet()) {
      double[] wanted = wanted(name, optima);
      medians.put(name, (wanted[wanted.length / 2] + wanted[(wanted.length - 1) / 2]) / 2);
    }
    return medians;
  }

  private static double[] wanted(String name, List<PointOptimum> optima) {
    return optima.stream()
        .mapToDouble(own -> own.tuned().getOrDefault(name, 0.0))
        .sorted()
        .toArray();
  }

  private static double relativeCost(List<PointOptimum> optima, List<Double> costs) {
    double sum = 0;
    for (int i = 0; i < costs.size(); i++) {
      sum += Math.pow(optima.get(i).relative(costs.get(i)), NORM);
    }
    return Math.pow(sum, 1.0 / NORM);
  }

  /** Scales the gains at the ends of each stretch that breaks a limit. */
  private static List<Gains> scaled(
      List<Gains> gains, List<ScheduleReview.Stretch> stretches, double factor) {
    List<Gains> scaled = new ArrayList<>(gains);
    for (int i = 0; i < stretches.size(); i++) {
      if (!stretches.get(i).keepsLimits()) {
        scaled.set(i, gains.get(i).times(factor));
        scaled.set(i + 1, gains.get(i + 1).times(factor));
      }
    }
    return scaled;
  }

  private PointOptimum tune(SchedulePoint point) {
    Result result =
        SchedulePoint.naming(point.at(), () -> tuner.tune(point.problem(), options).await());
    result
        .trials()
        .forEach(
            trial ->
                trials.add(
                    new ScheduleResult.PointTrial(point.at(), trial.gains(), trial.outcome())));
    Stop stop = result.stop();
    if (!stop.reason().orderly() || result.best().isEmpty()) {
      throw new Halt(
          stop.reason().orderly() ? Stop.Reason.FAILURES : stop.reason(),
          stop.detail() + ", at the point " + Numbers.brief(point.at()));
    }
    return PointOptimum.of(point, result);
  }
}
