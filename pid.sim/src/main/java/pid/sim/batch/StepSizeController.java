package pid.sim.batch;

import org.jspecify.annotations.Nullable;
import pid.core.sim.Run;
import pid.sim.course.Course;
import pid.sim.model.RunFailure;
import pid.sim.model.Stimulus;

/** Steers one run: keeps or rejects each step, and chooses the next. */
final class StepSizeController {
  /** The attempts after which a run is suspected of being stiff. Those for samples do not count. */
  private static final int FREE_ATTEMPTS = 1500;

  private static final int ATTEMPTS_FOR_A_SWING = 300;

  /** This many take about half a second. */
  private static final int MOST_ATTEMPTS = 1_000_000;

  private static final double LONGEST_STEP = 1 / 8.0;
  private static final double SHORTEST_STEP = 1e-24;

  /** The shortest step that the clock still counts, as a share of the time so far. */
  private static final double RESOLUTION = 2e-16;

  /** A guard that only touches 0 is pursued down to this step. */
  private static final double FINEST_GRAZE = 1e-7;

  /** A step that crosses a kink must be this short, against those that led up to it. */
  private static final double STRADDLE = 0.05;

  final ErrorNorm norm;
  private final KinkDetector guards;
  private final BatchSetup setup;
  private StateBlock block;
  private int lane;
  private double stop;
  private double wanted;
  private int attempts;
  private int nextCheck;
  private double timeAtCheck;
  private boolean abandoned;
  private @Nullable Course course;
  private @Nullable Stimulus stimulus;
  private boolean rejected;
  private String failure = "";

  /** The step to take up again after a kink, or 0 if none is being crossed. */
  private double resume;

  /** When the kink ahead is expected. */
  private double kink;

  StepSizeController(StateBlock block, int lane) {
    this.block = block;
    this.lane = lane;
    setup = block.setup;
    norm = new ErrorNorm(setup);
    guards = new KinkDetector(block);
  }

  void start(Run run, double tolerance, double costScale) {
    block.load(lane, run);
    norm.reset(tolerance, costScale);
    guards.reset();
    attempts = 0;
    nextCheck = FREE_ATTEMPTS;
    timeAtCheck = 0;
    abandoned = false;
    rejected = false;
    failure = "";
    resume = 0;
    kink = 0;
    // A guess that suits an input gain of 1. Any other costs a few more steps.
    double speed = Math.abs(run.gains().kd()) + Math.sqrt(Math.abs(run.gains().kp()));
    wanted = Math.max(setup.horizon * 1e-6, 0.5 / (speed + 16 / setup.horizon));
    stop = setup.horizon;
    // The ideal law is a part of each step here, so no other can take its place.
    abandoned = !setup.sampled && (run.controller().isPresent() || run.schedule().isPresent());
    if (setup.eventful) {
      startCourse(run);
    }
    plan(wanted);
  }

  private void startCourse(Run run) {
    try {
      stimulus = setup.model.stimuli[0];
      course = new Course(setup.model, setup.model.setUp(run));
      passEvent(course);
      wanted = setup.sampled ? stop : wanted;
    } catch (RunFailure e) {
      failure = String.valueOf(e.getMessage());
    }
  }

  /** Does what is due at the lane's time, and aims at the next event. */
  private void passEvent(Course events) {
    events.pass(block.time[lane]);
    if (events.stimulus() != stimulus) {
      stimulus = events.stimulus();
      block.stimulate(lane, stimulus);
    }
    if (setup.sampled) {
      holdControls(events);
    }
    stop = events.next();
  }

  private void holdControls(Course events) {
    double[] outputs = block.measured;
    // Most loops have one channel, for which a counted loop costs more to enter than to run.
    int channel = 0;
    do {
      int i = channel * block.lanes + lane;
      outputs[channel] = block.state[block.xAt + i] + block.setpoint[i];
    } while (++channel != outputs.length);
    if (events.isSampleDue()) {
      events.sample(outputs);
    }
    do {
      channel--;
      block.bias[channel * block.lanes + lane] = events.controls[channel];
      block.driveBias[channel * block.lanes + lane] = events.arrived[channel];
    } while (channel != 0);
  }

  /** Carries the run over to another block, in which it goes on exactly as it would have. */
  void moveTo(StateBlock target, int targetLane, Run run) {
    target.copy(targetLane, run, block, lane);
    place(target, targetLane);
  }

  /** Chooses the lane of the next run. */
  void place(StateBlock target, int targetLane) {
    block = target;
    lane = targetLane;
  }

  boolean isUnderWay() {
    return block.time[lane] < setup.horizon && !abandoned && failure.isEmpty();
  }

  /**
   * Tells whether the run is beyond explicit steps. The general method solves it, or says why not.
   */
  boolean isAbandoned() {
    return abandoned;
  }

  boolean isSampled() {
    return setup.sampled;
  }

  /** Tells whether the run took so many steps that their errors may add up. */
  boolean wasLong() {
    return attempts >= FREE_ATTEMPTS;
  }

  /** Returns why the run cannot go on, or nothing. */
  String failure() {
    return failure;
  }

  /** Judges the step that has just been attempted. */
  void judge() {
    if (attempts >= nextCheck) {
      checkPace();
    }
    attempts++;
    guards.scan(block, lane);
    double h = block.step[lane];
    boolean rough = setup.opaque || guards.near();
    double error = norm.weigh(block, lane, rough);

    boolean grazed = guards.grazed() && h > FINEST_GRAZE * setup.horizon;
    if (rough && error > 1 && isUnavoidable(h, error)) {
      keep(h);
      plan(4 * h);
    } else if (guards.crossing() <= 1 && error < Double.POSITIVE_INFINITY) {
      cross(h, error <= 1 && !grazed);
    } else if (grazed && error <= 1) {
      retry(h / 3);
    } else if (error <= 1) {
      keep(h);
      double factor = setup.tableau.stepFactor(error);
      double grown = rejected && factor > 1 ? h : h * factor;
      plan(kink > block.time[lane] ? Math.min(grown, 2 * (kink - block.time[lane])) : grown);
      resume = wanted > resume / 2 ? 0 : resume;
      rejected = false;
    } else {
      retry(h * setup.tableau.stepFactor(error));
    }
  }

  /** Only the latest steps count: a loop may rest through its dead time, and then stick. */
  private void checkPace() {
    // Steps that are short although the state hardly moves are held back by stiffness or a jump.
    boolean heldBack = attempts > FREE_ATTEMPTS + ATTEMPTS_FOR_A_SWING * norm.swings();
    double time = block.time[lane];
    double reach = (time - timeAtCheck) / FREE_ATTEMPTS * MOST_ATTEMPTS * RunFailure.OVERRUN;
    abandoned = heldBack || reach < setup.horizon - time || attempts > MOST_ATTEMPTS;
    nextCheck += FREE_ATTEMPTS;
    timeAtCheck = time;
  }

  /** Closes in on a kink: up to just before it, then over it in a short step. */
  private void cross(double h, boolean accurate) {
    double fraction = guards.crossing();
    boolean brief = h <= STRADDLE * resume;
    if (resume == 0) {
      resume = h;
    }
    if (brief && accurate) {
      keep(h);
      plan(resume);
      resume = 0;
      kink = 0;
    } else {
      kink = block.time[lane] + fraction * h;
      double upTo = fraction * (brief ? 0.999 : 0.98);
      retry(h * (fraction > STRADDLE / 2 ? upTo : Math.max(2 * fraction, 1e-3)));
      rejected = false;
    }
  }

  /**
   * Tells whether no shorter step would cross a jump any better. At the very start there is no
   * signal yet against which to be small; later the clock runs out of digits. A pole errs by far
   * more.
   */
  private boolean isUnavoidable(double h, double error) {
    double time = block.time[lane];
    return time == 0
        ? h < 1e-18 * setup.horizon && error < Double.POSITIVE_INFINITY
        : h <= 2 * RESOLUTION * time && error < 1e8;
  }

  private void keep(double h) {
    norm.keep();
    block.accept(lane);
    double time = block.time[lane];
    block.time[lane] = h == stop - time ? stop : time + h;
    if (course != null && block.time[lane] == stop && stop < setup.horizon) {
      passEvent(course);
      attempts--;
    }
    if (norm.peakX() > RunFailure.LARGEST_SIGNAL) {
      failure = RunFailure.describe(RunFailure.DIVERGES, block.time[lane]);
    }
  }

  private void retry(double h) {
    rejected = true;
    double shortest = Math.max(SHORTEST_STEP * setup.horizon, RESOLUTION * block.time[lane]);
    if (block.step[lane] > shortest) {
      plan(Math.max(h, shortest));
    } else {
      abandoned = true;
    }
  }

  private void plan(double h) {
    double longest = LONGEST_STEP * setup.horizon;
    double left = stop - block.time[lane];
    wanted = h < longest ? h : longest;
    block.step[lane] = wanted < left ? wanted : left;
  }
}
