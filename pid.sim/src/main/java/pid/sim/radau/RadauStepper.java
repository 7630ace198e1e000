package pid.sim.radau;

import static pid.sim.radau.RadauTableau.STAGES;

import pid.sim.course.Course;
import pid.sim.course.LoopStepper;
import pid.sim.model.LoopModel;
import pid.sim.model.PlantEquations;
import pid.sim.model.RunFailure;
import pid.sim.model.RunSetup;
import pid.sim.step.Step;

/** Steps any loop, in adaptive steps that end at every jump and at every change of a mode. */
public final class RadauStepper implements LoopStepper {
  private static final double LONGEST_STEP = 1 / 16.0;
  private static final double SAFETY = 0.85;
  private static final double LEAST_FACTOR = 0.15;
  private static final double FACTOR_AFTER_REJECTION = 0.7;
  private static final double GREATEST_FACTOR = 4;

  /** A step may be stretched by this factor to reach a breakpoint. */
  private static final double STRETCH = 1.1;

  /** The shortest step, as a share of the time so far and as one of the horizon. */
  private static final double CLOCK_RESOLUTION = 1e-14;

  private static final double SHORTEST_STEP = 1e-22;

  /** A dead time cannot tell steps apart that are not much longer than an instant. */
  private static final int INSTANTS_IN_A_DELAYED_STEP = 200;

  /** An event within this share of a step means that its mode could not begin at all. */
  private static final double AT_ONCE = 1e-6;

  private static final int MOST_REFINEMENTS = 4;
  private static final int MOST_FORCED_STEPS = 1000;

  /**
   * The shortest step may cross a jump with so many times the error allowed. A pole errs by more.
   */
  private static final double WORST_FORCED_STEP = 1e3;

  /** A jump of the control below this share of the largest no longer matters. */
  private static final double FADED = 1e-9;

  /** Work is in Newton iterations, weighed by the loop's size. This much takes about a second. */
  private static final double MOST_WORK = 1e7;

  private static final int CHECKS = 20;
  private static final int ITERATIONS_FOR_A_SAMPLE = 12;

  private final LoopModel model;
  private final LoopEquations loop;
  private final CollocationSolver solver;
  private final EventLocator events;
  private final DelayedJumps jumps;
  private final Course course;
  private final long iterationsForACheck;
  private double time;
  private double proposal;
  private double largestJump;
  private int forcedSteps;

  /** Events in a row that left no room for a step. */
  private int stalls;

  private long nextCheck;
  private int checks;
  private double timeAtCheck;

  public RadauStepper(
      LoopModel model,
      RunSetup run,
      PlantEquations plant,
      Course course,
      Step step,
      double tolerance) {
    this.model = model;
    this.course = course;
    loop = new LoopEquations(model, run, plant, course, step);
    solver = new CollocationSolver(loop, model, tolerance);
    events = new EventLocator(loop);
    jumps = new DelayedJumps(model, loop.lines);
    proposal = LONGEST_STEP * model.horizon / 2;
    // A large loop may take longer, but not in proportion.
    iterationsForACheck = (long) (MOST_WORK / CHECKS / (STAGES + loop.size()));
    nextCheck = iterationsForACheck;
  }

  @Override
  public double[] outputs(double at) {
    return loop.arrive(at).y;
  }

  @Override
  public void advance(double from, double to) {
    time = from;
    nextCheck += course.isSampleDue() || course.isPlantDue() ? ITERATIONS_FOR_A_SAMPLE : 0;
    for (boolean event = true; time < to; event = false) {
      jumps.pass(time, event);
      double jump = loop.restart(time);
      largestJump = Math.max(largestJump, jump);
      jumps.propagate(jump > FADED * largestJump);
      for (double end = jumps.next(to); time < end; end = jumps.next(to)) {
        attempt(end);
        checkProgress();
      }
    }
  }

  @Override
  public double state(int index) {
    return loop.x[0][index];
  }

  /** Takes over the plant's states from another stepper. They are the first entries of a point. */
  public void moveTo(double[] point) {
    System.arraycopy(point, 0, loop.x[0], 0, loop.plant.states);
  }

  /** Tells whether the state is held on a jump, which no other stepper can follow. */
  public boolean isSliding() {
    return loop.size() > loop.shares;
  }

  private void attempt(double end) {
    boolean last = end - time <= STRETCH * proposal;
    double h = last ? end - time : proposal;
    double error = solver.attempt(time, h);
    int event = Double.isFinite(error) ? events.locate() : EventLocator.NONE;
    double factor = SAFETY * StrictMath.pow(error, -1.0 / STAGES);
    if (error > 1 && h > shortestStep()) {
      if (Double.isFinite(error)) {
        solver.scales.reject(event != EventLocator.NONE);
      }
      factor = Math.max(LEAST_FACTOR, Math.min(FACTOR_AFTER_REJECTION, factor));
      proposal = rounded(h * factor);
      return;
    } else if (error > 1 && (error > WORST_FORCED_STEP || ++forcedSteps > MOST_FORCED_STEPS)) {
      throw new RunFailure(diagnose(), time);
    }
    proposal = Math.max(proposal, rounded(h * Math.min(GREATEST_FACTOR, factor)));
    proposal = Math.min(LONGEST_STEP * model.horizon, proposal);
    if (event == EventLocator.NONE) {
      accept(last ? end : time + h);
      loop.alignModes();
      stalls = 0;
    } else {
      stopAtEvent(event, h, end);
    }
  }

  private void stopAtEvent(int located, double h, double end) {
    int event = located;
    double fraction = events.fraction();
    boolean atOnce = fraction < AT_ONCE;
    stalls = atOnce ? stalls + 1 : 0;
    if (stalls > 2 * loop.events() + 2) {
      // No mode can begin, which only rounding brings about. A short step leaves the spot.
      fraction = Math.min(1, AT_ONCE * stalls * stalls);
    }
    if (time + fraction * h > time + model.instant * AT_ONCE) {
      loop.truncate(fraction);
      int earlier = events.locate();
      // A shorter step has closer nodes, which may show an event that the longer one hid.
      for (int i = 0; i < MOST_REFINEMENTS && !atOnce && isEarlier(earlier); i++) {
        event = earlier;
        fraction *= events.fraction();
        loop.truncate(events.fraction());
        earlier = events.locate();
      }
      double reached = time + fraction * h;
      accept(end - reached <= model.instant ? end : reached);
      if (!atOnce) {
        loop.alignModes();
      }
    }
    loop.handle(event, time);
    if (!atOnce) {
      jumps.addKink(time);
    }
  }

  private boolean isEarlier(int event) {
    return event != EventLocator.NONE && events.fraction() > AT_ONCE && events.fraction() < 1;
  }

  private void accept(double reached) {
    for (int i = 0; i < loop.shares; i++) {
      if (!(Math.abs(loop.x[STAGES][i]) < RunFailure.LARGEST_SIGNAL)) {
        throw new RunFailure(RunFailure.DIVERGES, time);
      }
    }
    solver.scales.accept();
    events.accept();
    loop.accept(reached);
    time = reached;
  }

  /** Ends a run whose work is spent, or whose pace could never reach the horizon. */
  private void checkProgress() {
    if (solver.iterations() > nextCheck) {
      double reach = (time - timeAtCheck) * CHECKS * RunFailure.OVERRUN;
      if (++checks == CHECKS || reach < model.horizon - time) {
        throw new RunFailure(RunFailure.TOO_FAST, time);
      }
      nextCheck += iterationsForACheck;
      timeAtCheck = time;
    }
  }

  /** Explains why no step, however short, was good enough. */
  private String diagnose() {
    boolean defined = true;
    for (int i = 0; i < loop.controls; i++) {
      defined &= Double.isFinite(loop.f[STAGES][i]);
    }
    loop.evaluate(0);
    for (int i = 0; i < loop.controls && time > 0; i++) {
      // Only a state that escapes in finite time doubles within so few of the shortest steps.
      double growth = loop.f[0][i] / loop.x[0][i] * shortestStep();
      if (growth > AT_ONCE && Math.abs(loop.x[0][i]) > solver.scales.travel[i] / 2) {
        return RunFailure.DIVERGES;
      }
    }
    return defined ? "the plant is singular" : "the plant's equation gives NaN or infinity";
  }

  private double shortestStep() {
    return loop.lines.length > 0
        ? INSTANTS_IN_A_DELAYED_STEP * model.instant
        : CLOCK_RESOLUTION * time + SHORTEST_STEP * model.horizon;
  }

  /** Rounds a step down to one of few lengths, so that its factors can be used again. */
  private double rounded(double h) {
    double power = Math.scalb(model.horizon, Math.getExponent(h / model.horizon));
    return h >= 1.5 * power ? 1.5 * power : power;
  }
}
