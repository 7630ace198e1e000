package pid.sim.exact;

import static pid.sim.exact.Transition.TERMS;

import org.jspecify.annotations.Nullable;
import pid.sim.course.Course;
import pid.sim.course.LoopStepper;
import pid.sim.model.LinearEquations;
import pid.sim.model.LoopModel;
import pid.sim.model.RunFailure;
import pid.sim.step.Step;
import pid.sim.step.StepPolynomial;

/**
 * Steps a linear plant under digital controllers by its matrix exponential. The states are exact.
 * The time between two events is halved only until a polynomial can follow the outputs.
 */
public final class ExactStepper implements LoopStepper {
  /** What a polynomial may miss, as a share of how far its signal has been from its start. */
  private static final double TOLERANCE = 1e-8;

  /** The share of its terms that rounding may leave of a signal in which they cancel. */
  private static final double ROUNDING = 1e-13;

  private static final int MOST_HALVINGS = 80;

  /** Besides so many for each event, a run may try this many steps: some tenths of a second. */
  private static final int MOST_ATTEMPTS = 2_000_000;

  private static final int ATTEMPTS_FOR_AN_EVENT = 100;
  private static final int RECENT = 32;

  private final LinearEquations plant;
  private final Course course;
  private final Step step;
  private final Transitions transitions;
  private final boolean withRates;
  private final double horizon;
  private final double[] point;
  private final double[] changes;
  private final double[] y;

  private final double[] outputPeaks;
  private final double[] ratePeaks;
  private final long[] recentLengths = new long[RECENT];
  private final @Nullable Transition[] recent = new Transition[RECENT];
  private int made;
  private long attemptsLeft = MOST_ATTEMPTS;

  /** Starts a plant at rest. */
  public ExactStepper(
      LoopModel model,
      LinearEquations plant,
      Course course,
      Step step,
      boolean withRates,
      Transitions transitions) {
    this.plant = plant;
    this.course = course;
    this.step = step;
    this.withRates = withRates;
    this.transitions = transitions;
    horizon = model.horizon;
    point = new double[plant.states + plant.inputs];
    changes = new double[plant.states];
    y = new double[plant.channels];

    outputPeaks = new double[plant.channels];
    ratePeaks = new double[plant.channels];
  }

  @Override
  public double[] outputs(double time) {
    plant.shift(course.arrived, 0, point);
    for (int i = 0; i < y.length; i++) {
      y[i] = plant.offset(i) + plant.system.row(plant.states + i, point, point.length);
    }
    return y;
  }

  @Override
  public void advance(double from, double to) {
    plant.shift(course.arrived, 0, point);
    attemptsLeft += ATTEMPTS_FOR_AN_EVENT;
    Transition transition = transition(to - from);
    boolean rated = withRates || to == horizon;
    if (attempt(transition, rated)) {
      accept(transition, from, to);
    } else {
      halve(transition, from, to, rated, 1);
    }
  }

  @Override
  public double state(int index) {
    return point[index];
  }

  private void halve(Transition whole, double from, double to, boolean rated, int halvings) {
    Transition half = whole.half();
    double middle = (from + to) / 2;
    for (int part = 0; part < 2; part++) {
      double start = part == 0 ? from : middle;
      double end = part == 0 ? middle : to;
      if (--attemptsLeft < 0) {
        throw new RunFailure(RunFailure.TOO_FAST, start);
      } else if (attempt(half, rated) || halvings == MOST_HALVINGS) {
        accept(half, start, end);
      } else {
        halve(half, start, end, rated, halvings + 1);
      }
    }
  }

  /** Finds the polynomials of a step, and tells whether they follow their signals. */
  private boolean attempt(Transition transition, boolean rated) {
    boolean followed = true;
    for (int i = 0; i < y.length; i++) {
      followed &= follows(step.output[i], transition.outputs[i], outputPeaks, i);
      if (rated) {
        followed &= follows(step.outputRate[i], transition.rates[i], ratePeaks, i);
      }
    }
    return followed;
  }

  /** Even a step that is too long ends on a true value, which tells of the signal's size. */
  private boolean follows(StepPolynomial signal, double[] weights, double[] peaks, int channel) {
    signal.combine(weights, point);
    double end = Math.abs(signal.last());
    // An unstable plant that overflows in a long step has not yet been there.
    if (end > peaks[channel] && end < RunFailure.LARGEST_SIGNAL) {
      peaks[channel] = end;
    }
    double missed = signal.highestTerm();
    return missed <= TOLERANCE * peaks[channel] || missed <= ROUNDING * terms(weights);
  }

  private double terms(double[] weights) {
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      sum += (Math.abs(weights[i * TERMS]) + Math.abs(weights[i * TERMS + 1])) * Math.abs(point[i]);
    }
    return sum < Double.POSITIVE_INFINITY ? sum : 0;
  }

  private void accept(Transition transition, double from, double to) {
    multiply(transition.states, changes);
    for (int i = 0; i < changes.length; i++) {
      point[i] += changes[i];
      requireBounded(point[i], from);
    }
    for (int i = 0; i < y.length; i++) {
      step.output[i].add(plant.offset(i));
      requireBounded(step.output[i].first(), from);
    }
    course.publish(step, from, to, transition.length);
  }

  private static void requireBounded(double signal, double time) {
    if (!(Math.abs(signal) < RunFailure.LARGEST_SIGNAL)) {
      throw new RunFailure(RunFailure.DIVERGES, time);
    }
  }

  private void multiply(double[][] rows, double[] into) {
    double[] x = point;
    for (int row = 0; row < into.length; row++) {
      double[] weights = rows[row];
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        sum += weights[i] * x[i];
      }
      into[row] = sum;
    }
  }

  private Transition transition(double length) {
    long instants = transitions.instants(length);
    for (int i = 0; i < RECENT; i++) {
      Transition transition = recent[i];
      if (transition == null) {
        break;
      } else if (recentLengths[i] == instants) {
        return transition;
      }
    }
    Transition transition = transitions.of(plant.system, instants);
    recent[made % RECENT] = transition;
    recentLengths[made++ % RECENT] = instants;
    return transition;
  }
}
