package pid.tuner.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import pid.core.cost.ErrorIntegral;
import pid.core.loop.Experiment;
import pid.core.loop.GainSchedule;
import pid.core.loop.Loop;
import pid.core.loop.Performance;
import pid.core.loop.Requirements;
import pid.core.loop.Response;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.sim.Simulator;
import pid.core.text.Numbers;
import pid.core.tuning.SetpointSweep;
import pid.tuner.service.Supervisor;
import pid.tuner.study.Engine;

/** Lays out and runs the sweep of a schedule. */
record SweepSimulation(
    ScheduleTable table, FrozenLoops frozen, Engine engine, Supervisor supervisor) {
  private static final String NAME = "the simulated plant";

  /** A review samples each move, with the hold after it, so many times. */
  private static final int SAMPLES_PER_MOVE = 200;

  /** Simulates the sweep, at enough samples for a plot unless a number is given. */
  SetpointSweep run(GainSchedule schedule, OptionalInt samples) {
    List<SchedulePoint> points = frozen.points();
    List<Double> stops = new ArrayList<>(table.points());
    for (int point = points.size() - 2; point >= 0; point--) {
      stops.add(points.get(point).at());
    }
    int moves = stops.size() - 1;
    double hold = holdTime(schedule, moves);
    double move = table.moveTime().orElse(hold);
    List<Experiment.Change> changes =
        IntStream.range(0, moves)
            .mapToObj(
                i ->
                    new Experiment.Change(
                        hold + i * (move + hold), List.of(stops.get(i + 1)), List.of(0.0), move))
            .toList();
    Loop loop = frozen.restingAt(stops.get(0), changes, hold + moves * (move + hold));
    Simulation simulation =
        supervisor.call(
            NAME, () -> engine.simulator().prepare(loop, ErrorIntegral.ISE, engine.workers()));
    List<Run> runs =
        loop.scenarios().stream()
            .map(values -> new Run(schedule.gains().get(0), values).withSchedule(schedule))
            .toList();
    List<Response> responses =
        runs.stream().map(run -> respond(simulation, run, moves * SAMPLES_PER_MOVE)).toList();
    int worst =
        IntStream.range(0, runs.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> responses.get(i).outcome().cost()))
            .orElseThrow();
    return new SetpointSweep(
        loop.experiment().orElseThrow(),
        move,
        samples.isPresent()
            ? respond(simulation, runs.get(worst), samples.getAsInt())
            : responses.get(worst),
        points.get(0).study().scenarios().get(worst),
        Optional.of(responses.stream().flatMap(each -> each.outcome().figures().stream()).toList())
            .filter(any -> responses.get(worst).outcome().succeeded())
            .map(Performance::worst),
        IntStream.range(0, moves)
            .filter(
                i ->
                    responses.stream()
                        .anyMatch(
                            response -> isUnsettled(response, changes.get(i), stops.get(i), hold)))
            .mapToObj(i -> stops.get(i + 1))
            .distinct()
            .sorted()
            .toList());
  }

  /** The setpoint is held for the longest experiment at a point, as far as the samples reach. */
  private double holdTime(GainSchedule schedule, int moves) {
    double wanted = 0;
    for (SchedulePoint point : frozen.points()) {
      double horizon = point.study().loop().experiment().orElseThrow().horizon();
      // A horizon that was chosen is only a time scale, and the response may be shown for longer.
      wanted =
          Math.max(
              wanted,
              point.problem().table("experiment").values().containsKey("horizon")
                  ? horizon
                  : point.study().simulate(schedule.at(point.at()), 0, 2).samples().stream()
                      .mapToDouble(Response.Sample::t)
                      .reduce(horizon, Math::max));
    }
    OptionalDouble period = frozen.controller().sampleTime();
    if (period.isEmpty()) {
      return wanted;
    }
    double longest = (Simulator.MOST_SAMPLES - 1) * period.getAsDouble();
    double mostMove = longest / (2 * moves + 1);
    if (table.moveTime().filter(move -> move > mostMove).isPresent()) {
      throw table.invalidMoveTime(
          "the sweep may hold at most %s samples, so this can be at most %s"
              .formatted(Simulator.MOST_SAMPLES, Numbers.brief(0.999 * mostMove, 4)));
    }
    return period.getAsDouble()
        * Math.min(
            Math.ceil(wanted / period.getAsDouble()), Math.floor(mostMove / period.getAsDouble()));
  }

  private Response respond(Simulation simulation, Run run, int samples) {
    supervisor.checkpoint();
    return supervisor.call(NAME, () -> simulation.respond(run, samples));
  }

  /**
   * It looks at the last tenth of the hold, since a swing may cross the setpoint at its very end.
   */
  private static boolean isUnsettled(
      Response response, Experiment.Change move, double from, double hold) {
    double setpoint = move.setpoint().get(0);
    double end = move.at() + move.over() + hold;
    double band = Requirements.NONE.settlingBand() * Math.abs(setpoint - from);
    return response.samples().stream()
        .filter(sample -> sample.t() > end - hold / 10 && sample.t() <= end)
        .anyMatch(sample -> Math.abs(sample.y().get(0) - setpoint) > band);
  }
}
