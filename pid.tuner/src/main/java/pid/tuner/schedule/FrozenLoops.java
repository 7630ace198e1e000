package pid.tuner.schedule;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pid.core.Gains;
import pid.core.Range;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.Margins;
import pid.core.linear.OpenLoop;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.GainSchedule;
import pid.core.loop.Loop;
import pid.core.loop.Requirement;
import pid.core.loop.Requirements;
import pid.core.sim.Simulator;
import pid.core.text.Numbers;
import pid.core.tuning.ScheduleReview;
import pid.tuner.requirements.Constraint;
import pid.tuner.service.Supervisor;
import pid.tuner.study.MovedExperiment;

/** The loop at rest at any level of a schedule's range, linearised with its gains frozen. */
final class FrozenLoops {
  /** Each stretch is cut into so many equal parts. */
  static final int PARTS = 16;

  /** The parts beside the worst level are halved so often, in search of a narrow peak. */
  private static final int HALVINGS = 5;

  /**
   * Straight lines seldom follow the best gains, so between the points a limit on Ms that the user
   * did not state is this much looser. Holding it there would cost more than a rule of thumb is
   * worth.
   */
  private static final double ALLOWANCE = 1.1;

  /** The models of all scenarios at one level, and the input that holds each there. */
  private record Rest(LoopAnalysis models, List<Double> inputs) {}

  private final List<SchedulePoint> points;
  private final Map<String, Double> shared;
  private final Simulator simulator;
  private final Supervisor supervisor;
  private final Map<Double, Rest> known;

  FrozenLoops(List<SchedulePoint> points, Simulator simulator, Supervisor supervisor) {
    this.points = points;
    this.simulator = simulator;
    this.supervisor = supervisor;
    shared = Map.of();
    known = new ConcurrentHashMap<>();
  }

  private FrozenLoops(FrozenLoops same, Map<String, Double> shared) {
    this.shared = shared;
    points = same.points.stream().map(point -> point.with(shared)).toList();
    simulator = same.simulator;
    supervisor = same.supervisor;
    known = same.known;
  }

  /** Returns the same plant under values for the numbers that say "tune". It is quickly made. */
  FrozenLoops with(Map<String, Double> values) {
    return values.equals(shared) ? this : new FrozenLoops(this, values);
  }

  Map<String, Double> shared() {
    return shared;
  }

  List<SchedulePoint> points() {
    return points;
  }

  Controller controller() {
    return points.get(0).study().loop().controller();
  }

  /** Returns the models of all scenarios at a level; none if it has no equilibrium or no slope. */
  LoopAnalysis at(double level) {
    return rest(level).models().under(controller());
  }

  /** Tells why the controller cannot hold the plant at a level, in some scenario. */
  Optional<String> outOfReach(double level) {
    return rest(level).inputs().stream()
        .filter(input -> !controller().outputRange().contains(input))
        .findFirst()
        .map(
            input ->
                "to rest at %s the plant needs an input of %s, which is beyond output_limits"
                    .formatted(Numbers.brief(level, 4), Numbers.brief(input, 4)));
  }

  /** Finds where the plant's gain passes through 0, so that no integral action is stable. */
  Optional<Range> signChange() {
    List<Double> levels = levels(PARTS);
    return IntStream.range(1, levels.size())
        .mapToObj(i -> new Range(levels.get(i - 1), levels.get(i)))
        .filter(part -> action(part.min()) * action(part.max()) < 0)
        .findFirst();
  }

  private double action(double level) {
    return at(level).loops().stream().mapToDouble(OpenLoop::action).findFirst().orElse(0);
  }

  private Rest rest(double level) {
    supervisor.checkpoint();
    return known.computeIfAbsent(
        level, key -> supervisor.call("the plant", () -> trim(restingAt(level, List.of(), 1))));
  }

  private static Rest trim(Loop resting) {
    LoopAnalysis models = LoopAnalysis.of(resting);
    return new Rest(
        models,
        resting.scenarios().stream()
            .filter(any -> !models.loops().isEmpty())
            .map(values -> resting.linearizer().at(values).get(0).input().get(0))
            .toList());
  }

  /** Returns the loop that starts at rest at a level, and has no step but these changes. */
  Loop restingAt(double level, List<Experiment.Change> changes, double horizon) {
    Loop loop = points.get(0).study().loop();
    Optional<Experiment> experiment =
        loop.experiment().map(stated -> MovedExperiment.resting(stated, level, changes, horizon));
    return new Loop(
        loop.plant(),
        loop.controller(),
        experiment,
        Requirements.NONE,
        loop.scenarios(),
        simulator.linearizer(loop.plant(), loop.controller(), experiment));
  }

  /** Returns the levels that cut the stretch above a point into equal parts, its ends included. */
  List<Double> levels(int point, int parts) {
    double from = points.get(point).at();
    double to = points.get(point + 1).at();
    return IntStream.rangeClosed(0, parts)
        .mapToObj(i -> i == parts ? to : from + (to - from) * i / parts)
        .toList();
  }

  /** Returns the same for the whole range. */
  List<Double> levels(int parts) {
    return IntStream.range(0, points.size() - 1)
        .boxed()
        .flatMap(point -> levels(point, parts).stream())
        .distinct()
        .toList();
  }

  /** Returns the limits on the stretch above a point: the looser of those at its ends. */
  List<Constraint> limits(int point) {
    Map<Requirement, Double> limits = points.get(point).marginLimits();
    Map<Requirement, Double> above = points.get(point + 1).marginLimits();
    limits.keySet().retainAll(above.keySet());
    double allowance = points.get(point).statesMs() ? 1 : ALLOWANCE;
    limits.computeIfPresent(
        Requirement.MS,
        (key, ms) ->
            Double.parseDouble(
                Numbers.brief(allowance * Math.max(ms, above.getOrDefault(key, ms)))));
    return Constraint.of(limits);
  }

  List<ScheduleReview.Stretch> stretches(GainSchedule schedule) {
    return IntStream.range(0, points.size() - 1)
        .mapToObj(point -> stretch(point, schedule))
        .toList();
  }

  private ScheduleReview.Stretch stretch(int point, GainSchedule schedule) {
    double from = points.get(point).at();
    double to = points.get(point + 1).at();
    Map<Double, ScheduleReview.Level> found = new TreeMap<>();
    Consumer<Double> analyse =
        level -> {
          if (level >= from && level <= to) {
            Gains gains = schedule.at(level);
            at(level)
                .margins(gains)
                .ifPresent(
                    margins -> found.put(level, new ScheduleReview.Level(level, gains, margins)));
          }
        };
    levels(point, PARTS).forEach(analyse);
    for (int i = 1; i <= HALVINGS; i++) {
      double stride = (to - from) / (PARTS << i);
      new ScheduleReview.Stretch(from, to, List.copyOf(found.values()), List.of())
          .worst()
          .ifPresent(worst -> List.of(worst.at() - stride, worst.at() + stride).forEach(analyse));
    }
    Optional<Margins> worst =
        found.values().stream().map(ScheduleReview.Level::margins).reduce(Margins::worst);
    return new ScheduleReview.Stretch(
        from,
        to,
        List.copyOf(found.values()),
        limits(point).stream().map(limit -> limit.check(Optional.empty(), worst)).toList());
  }
}
