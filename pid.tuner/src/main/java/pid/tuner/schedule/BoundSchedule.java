package pid.tuner.schedule;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.loop.GainSchedule;
import pid.core.text.Numbers;
import pid.core.tuning.Halt;
import pid.core.tuning.Problem;
import pid.core.tuning.Progress;
import pid.core.tuning.ScheduleResult;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.ScheduleStudy;
import pid.core.tuning.SetpointSweep;
import pid.core.tuning.Stop;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;
import pid.tuner.service.Binder;
import pid.tuner.service.Supervisor;
import pid.tuner.study.BoundStudy;
import pid.tuner.study.Engine;
import pid.tuner.study.MovedExperiment;

/** A problem with a {@code [schedule]} whose tables have been checked. */
public final class BoundSchedule implements ScheduleStudy {
  private final Problem problem;
  private final Tuner tuner;
  private final Engine engine;
  private final Supervisor supervisor;
  private final ScheduleTable table;
  private final FrozenLoops frozen;

  /** The tuner runs the search at each point. */
  public BoundSchedule(Problem problem, Binder binder, Engine engine, Tuner tuner) {
    this.problem = problem;
    this.tuner = tuner;
    this.engine = engine;
    supervisor = binder.supervisor();
    table = new ScheduleTable(problem);
    // What is wrong at every point is better said of none.
    BoundStudy unmoved = new BoundStudy(problem.without("schedule"), binder, engine);
    MovedExperiment.obstacle(unmoved.loop().plant())
        .ifPresent(
            cause -> {
              throw table.invalid(cause);
            });
    frozen =
        new FrozenLoops(
            points().stream().map(at -> SchedulePoint.of(problem, at, binder, engine)).toList(),
            engine.simulator(),
            supervisor);
    points().forEach(this::requireWithinLimits);
  }

  @Override
  public List<Double> points() {
    return table.points();
  }

  @Override
  public Study at(int point) {
    return frozen.points().get(point).study();
  }

  @Override
  public GainSchedule stated() {
    return table
        .inService()
        .orElseThrow(
            () ->
                table.invalid(
                    "it has no gains; add gains, or use --result with what tune --json printed, or --kp for one set"));
  }

  @Override
  public ScheduleResult tune(Consumer<Progress> listener) {
    ScheduleSearch search = new ScheduleSearch(tuner, frozen, listener);
    Optional<ScheduleReview> inService = Optional.empty();
    Optional<ScheduleReview> best = Optional.empty();
    Optional<ScheduleReview> oneSet = Optional.empty();
    String benefit = "";
    Stop stop;
    try {
      supervisor
          .watch(frozen::signChange)
          .ifPresent(
              where -> {
                throw table.invalidPoints(
                    "the plant's gain changes its sign between %s and %s, so no schedule is stable across there; keep the points to one side"
                        .formatted(Numbers.brief(where.min(), 4), Numbers.brief(where.max(), 4)));
              });
      inService = supervisor.watch(() -> table.inService().map(reviewer(frozen)::review));
      List<PointOptimum> optima = search.separately();
      ScheduleCandidate answer = supervisor.watch(() -> search.together(optima));
      ScheduleReviewer reviewer = reviewer(frozen.with(answer.shared()));
      best = Optional.of(supervisor.watch(() -> reviewer.ofAnswer(answer.gains(), optima)));
      oneSet = supervisor.watch(() -> search.oneSet(optima, answer).map(reviewer::review));
      stop = search.stop(optima);
      benefit = Benefit.of(best.get(), oneSet);
    } catch (Halt halt) {
      stop = halt.stop();
    }
    return new ScheduleResult(best, oneSet, inService, benefit, search.trials(), stop);
  }

  @Override
  public ScheduleReview review(GainSchedule schedule) {
    requireApplicable(schedule);
    return supervisor.watch(() -> reviewer(frozen).ofGiven(schedule));
  }

  @Override
  public SetpointSweep sweep(GainSchedule schedule, int samples) {
    requireApplicable(schedule);
    if (samples < 2) {
      throw new BadInputException("a response needs at least 2 samples, not " + samples);
    }
    return supervisor.watch(() -> reviewer(frozen).sweeps().run(schedule, OptionalInt.of(samples)));
  }

  private ScheduleReviewer reviewer(FrozenLoops loops) {
    return new ScheduleReviewer(
        problem.withTuned(loops.shared()),
        loops,
        new SweepSimulation(table, loops, engine, supervisor));
  }

  private void requireApplicable(GainSchedule schedule) {
    if (!schedule.points().equals(points())) {
      throw table.invalidPoints(
          "the gains are for the points "
              + Numbers.briefValue(schedule.points())
              + "; make these the same");
    }
    for (Gains gains : schedule.gains()) {
      frozen
          .controller()
          .missingTerm(gains)
          .ifPresent(
              breach -> {
                throw problem.table("controller").invalid(breach);
              });
    }
  }

  private void requireWithinLimits(double at) {
    frozen
        .outOfReach(at)
        .ifPresent(
            cause -> {
              throw table.invalidPoints(cause + "; move that point");
            });
  }
}
