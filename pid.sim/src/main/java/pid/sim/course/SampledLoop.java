package pid.sim.course;

import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import pid.core.loop.Feedforward;
import pid.core.loop.GainSchedule;
import pid.core.loop.SampledFeedforward;
import pid.core.loop.SampledPid;
import pid.core.loop.Sensor;
import pid.sim.model.LoopModel;
import pid.sim.model.RunSetup;
import pid.sim.model.Stimulus;

/** A digital controller in one run, from its sensor to its output. */
final class SampledLoop {
  final SampleClock clock;
  final SampledPid pid;

  /** The paths that carry its output. */
  final int[] paths;

  private final int loop;
  private final Sensor sensor;
  private final @Nullable SplittableRandom noise;
  private final @Nullable GainSchedule schedule;
  private final @Nullable SampledFeedforward feedforward;
  private final @Nullable DoubleBinaryOperator law;

  /** Takes the source of its sensor's noise, or null if it reads the output itself. */
  SampledLoop(LoopModel model, RunSetup run, int loop, @Nullable SplittableRandom noise) {
    this.loop = loop;
    this.noise = noise;
    double period = model.periods[loop];
    clock = new SampleClock(period);
    paths = run.scenario().pathsOf(loop);
    pid = run.sampledPid(loop);
    sensor = model.loops.get(loop).sensor();
    schedule = run.schedule().orElse(null);
    law = run.laws().get(loop);
    Feedforward stated = run.controller(loop).feedforward();
    feedforward =
        stated.setpointRate() == 0 && stated.loads().isEmpty()
            ? null
            : new SampledFeedforward(stated, model.loadNames(loop), period);
  }

  /** Takes a sample, and returns the output to hold. */
  double update(Stimulus stimulus, double setpoint, double y) {
    double measured = noise == null ? y : sensor.read(y, noise);
    if (law != null) {
      return law.applyAsDouble(setpoint, measured);
    } else if (schedule != null) {
      pid.retune(schedule.at(measured));
    }
    double added =
        feedforward == null
            ? 0
            : feedforward.update(stimulus.ramped(loop, clock.last), stimulus.loads);
    return pid.update(setpoint, measured, added);
  }
}
