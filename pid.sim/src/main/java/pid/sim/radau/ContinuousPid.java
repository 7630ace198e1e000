package pid.sim.radau;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pid.core.Gains;
import pid.core.Range;
import pid.core.cost.Signals;
import pid.core.loop.Controller;
import pid.core.loop.GainSchedule;
import pid.sim.model.LoopModel;
import pid.sim.model.RunFailure;
import pid.sim.model.RunSetup;
import pid.sim.step.Nodes;

/**
 * One loop's analogue controller. Its unknowns are its output, its integral term and its filter's
 * state. Its limits are modes, so that the equations of a step are always smooth.
 */
final class ContinuousPid {
  static final int MOST_ITERATIONS = 50;
  private static final double SOLVED = 1e-13;

  /** A gap between demand and output below this share of their terms is noise. */
  private static final double NOISE = 1e-9;

  private static final Mode[] MODES = Mode.values();

  /** What sets the output. Each mode has an event function, which is 0 where it takes over. */
  private enum Mode {
    DEMAND,
    AT_MIN,
    AT_MAX,
    FALLING,
    RISING
  }

  /** Where its output stands among the unknowns. Its states follow. */
  final int output;

  final ContinuousFeedforward feedforward;
  private final int loop;
  private final LoopModel model;
  private final RunSetup run;
  private final Controller controller;
  private final @Nullable GainSchedule schedule;
  private final int integral;
  private final int filtered;
  private final double setpointWeight;
  private final double kickWeight;
  private final double fastestRate;
  private final Range limits;

  // A schedule sets these anew at each measurement.
  private Gains gains;
  private double filter;
  private double tracking;

  private Mode mode = Mode.DEMAND;

  /** When, and from where, the output began to ramp. */
  private double rampTime;

  private double rampValue;

  ContinuousPid(LoopModel model, RunSetup run, int loop, int first) {
    this.model = model;
    this.run = run;
    this.loop = loop;
    controller = run.controller(loop);
    schedule = run.schedule().orElse(null);
    gains = run.gains(loop);
    if (schedule != null) {
      schedule.gains().forEach(this::setGains);
    }
    setGains(run.gains(loop));
    feedforward = new ContinuousFeedforward(controller.feedforward(), model.loadNames(loop), loop);
    setpointWeight = controller.setpointWeight();
    kickWeight = controller.differentiatesError() ? 1 : 0;
    fastestRate = controller.rateLimit().orElse(Double.POSITIVE_INFINITY);
    limits = controller.outputRange();
    output = first;
    integral = first + 1;
    filtered = first + 2;
  }

  int unknowns() {
    return filter > 0 ? 3 : 2;
  }

  /** Returns the number of its event functions, each of which is positive while its mode lasts. */
  int events() {
    return controller.outputLimits().isPresent() || Double.isFinite(fastestRate) ? MODES.length : 0;
  }

  boolean needsOutputRate() {
    return gains.kd() != 0 || schedule != null;
  }

  /** Writes its unknowns as they are before time 0. */
  void begin(double[] x) {
    x[output] = run.initialControl(loop);
    x[integral] = run.initialIntegral(loop);
    if (filter > 0) {
      x[filtered] =
          weighted(0, run.scenario().initialY(loop), kickWeight)
              + filter * run.scenario().initialDy(loop);
    }
  }

  /**
   * Acts on a jump of what it reads, and tells whether its output stayed.
   *
   * @param measure returns the loop's signals for the present x
   */
  boolean restart(double[] x, Supplier<Signals> measure) {
    double before = x[output];
    if (Double.isFinite(fastestRate)) {
      chooseRamp(x, measure.get());
    } else {
      enter(limitReached(solveDemand(x, measure)), x, 0);
    }
    return Math.abs(x[output] - before) <= NOISE * Math.abs(before);
  }

  /**
   * Writes the rate of each of its states, and for its output what must be 0.
   *
   * @param unmetInside by how much limits keep an inner loop from following this one's output
   * @return the same for this loop and its setpoint
   */
  double evaluate(double[] x, Signals now, double unmetInside, double[] f) {
    double demand = demand(x, now);
    double target =
        switch (mode) {
          case DEMAND -> demand;
          case AT_MIN -> limits.min();
          case AT_MAX -> limits.max();
          case FALLING -> rampValue - fastestRate * (now.t - rampTime);
          case RISING -> rampValue + fastestRate * (now.t - rampTime);
        };
    double cut = target - demand + unmetInside;
    f[output] = target - x[output];
    f[integral] = gains.ki() * now.e[loop] + tracking * cut;
    if (schedule != null) {
      // The integral takes up what a changing kp does to the output.
      double kpRate = schedule.slope(now.y[loop]).kp() * now.dy[loop];
      f[integral] -= kpRate * setpointWeight * now.e[loop];
    }
    if (filter > 0) {
      f[filtered] = filteredSlope(x, now);
    }
    if (gains.kp() != 0) {
      return cut / gains.kp();
    }
    return gains.ki() == 0 ? 0 : cut * tracking / gains.ki();
  }

  /** Writes its event functions at one node of a step of length h, from an index on. */
  @SuppressWarnings("EnumOrdinal") // The order only lays out an array.
  void evaluateEvents(double[][] x, int node, double h, Signals now, double[] out, int at) {
    double u = x[node][output];
    double excess = demand(x[node], now) - u;
    double rate = mode == Mode.DEMAND ? Nodes.apply(RadauTableau.SLOPES[node], x, output) / h : 0;
    boolean below = mode == Mode.AT_MAX || mode == Mode.RISING;
    boolean above = mode == Mode.AT_MIN || mode == Mode.FALLING;
    double never = Double.POSITIVE_INFINITY;
    out[at + Mode.DEMAND.ordinal()] = mode == Mode.DEMAND ? never : (below ? excess : -excess);
    out[at + Mode.AT_MIN.ordinal()] = below || mode == Mode.AT_MIN ? never : u - limits.min();
    out[at + Mode.AT_MAX.ordinal()] = above || mode == Mode.AT_MAX ? never : limits.max() - u;
    out[at + Mode.FALLING.ordinal()] = fastestRate + rate;
    out[at + Mode.RISING.ordinal()] = fastestRate - rate;
  }

  /** Changes its mode, because an event function has reached 0. */
  void handle(int event, double[] x, double time) {
    enter(MODES[event], x, time);
  }

  static RunFailure noOutput(double time) {
    return new RunFailure("the controller's output is not finite, or cancels itself,", time);
  }

  /** Where a schedule's kd is 0 the filter has no say, and keeps its last time constant. */
  private void setGains(Gains present) {
    gains = present;
    double time = controller.filterTime(present);
    filter = time > 0 ? time : filter;
    tracking = model.trackingRate(controller, present, loop);
  }

  private void enter(Mode next, double[] x, double time) {
    mode = next;
    if (next == Mode.AT_MIN || next == Mode.AT_MAX) {
      x[output] = next == Mode.AT_MIN ? limits.min() : limits.max();
    }
    rampTime = time;
    rampValue = x[output];
  }

  private void chooseRamp(double[] x, Signals now) {
    double demand = demand(x, now);
    double shortfall = limits.clamp(demand) - x[output];
    if (Math.abs(shortfall) > NOISE * Math.abs(x[output])) {
      enter(shortfall > 0 ? Mode.RISING : Mode.FALLING, x, now.t);
    } else {
      enter(limitReached(demand), x, now.t);
    }
  }

  private Mode limitReached(double demand) {
    if (demand < limits.min()) {
      return Mode.AT_MIN;
    }
    return demand > limits.max() ? Mode.AT_MAX : Mode.DEMAND;
  }

  /** The demand may depend on the output at once, so the secant method solves for it. */
  private double solveDemand(double[] x, Supplier<Signals> measure) {
    double u = x[output];
    Signals now = measure.get();
    double gap = demand(x, now) - u;
    double terms = Math.abs(x[integral]) + Math.abs(gains.kp() * now.y[loop]);
    double slope = -1;
    for (int step = 0; !(Math.abs(gap / slope) <= SOLVED * Math.abs(u)); step++) {
      double next = u - gap / slope;
      x[output] = next;
      double nextGap = demand(x, measure.get()) - next;
      if (Math.abs(nextGap) >= Math.abs(gap) && Math.abs(gap) < NOISE * (Math.abs(next) + terms)) {
        break;
      } else if (step == MOST_ITERATIONS || !Double.isFinite(nextGap)) {
        throw noOutput(now.t);
      }
      slope = (nextGap - gap) / (next - u);
      u = next;
      gap = nextGap;
    }
    x[output] = u;
    return u;
  }

  private double demand(double[] x, Signals now) {
    double e = now.e[loop];
    double y = now.y[loop];
    if (schedule != null) {
      setGains(schedule.at(y));
    }
    double sum = proportional(e, y) + x[integral] + feedforward.at(now.t, e + y);
    if (gains.kd() == 0) {
      return sum;
    }
    return sum + gains.kd() * (filter > 0 ? filteredSlope(x, now) : -now.dy[loop]);
  }

  /**
   * Under a schedule, the part that acts on y alone is the integral of kp over y. Left to the
   * integral term, its rate would jump at each point, just where a setpoint is apt to be held.
   */
  private double proportional(double e, double y) {
    if (schedule == null) {
      return gains.kp() * weighted(e, y, setpointWeight);
    }
    double first = run.scenario().initialY(loop);
    double ofMeasurement =
        schedule.at(first).kp() * first + kpIntegral(schedule, y) - kpIntegral(schedule, first);
    return gains.kp() * setpointWeight * e - (1 - setpointWeight) * ofMeasurement;
  }

  /** Integrates kp from the first point to y, by the midpoint rule, which is exact on each line. */
  private static double kpIntegral(GainSchedule schedule, double y) {
    double from = schedule.points().get(0);
    double sum = 0;
    for (double point : schedule.points()) {
      if (point < y) {
        sum += (point - from) * schedule.at((from + point) / 2).kp();
        from = point;
      }
    }
    return sum + (y - from) * schedule.at((from + y) / 2).kp();
  }

  private double filteredSlope(double[] x, Signals now) {
    return (weighted(now.e[loop], now.y[loop], kickWeight) - x[filtered]) / filter;
  }

  /** Returns weight * setpoint - y. */
  private static double weighted(double e, double y, double weight) {
    return weight * e - (1 - weight) * y;
  }
}
