package pid.sim.explicit;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pid.sim.course.Course;
import pid.sim.course.LoopStepper;
import pid.sim.model.LoopModel;
import pid.sim.model.PlantEquations;
import pid.sim.model.RunFailure;
import pid.sim.model.Scenario;
import pid.sim.radau.RadauStepper;
import pid.sim.step.Step;

/**
 * Steps a plant under digital controllers by a few explicit steps between two events. Where those
 * do not suffice, or the plant comes near a kink, the implicit stepper takes over until the next
 * event. So the choice changes the speed, and not the accuracy.
 */
public final class ExplicitStepper implements LoopStepper {
  /** Its errors are nearer to their estimates than the implicit stepper's, so it asks for less. */
  private static final double STRICTER = 0.1;

  /** An implicit step costs about as much as this many. */
  private static final int MOST_STEPS = 8;

  /** With an error below this share of what is allowed, a step of order 5 can be doubled. */
  private static final double ERROR_TO_DOUBLE = 1 / 50.0;

  /** A guard that stays above this share of its highest at all stages has no dip between them. */
  private static final double CLEAR = 0.3;

  /** After each failure in a row it waits twice as many events, up to this many. */
  private static final int LONGEST_WAIT = 32;

  /** A length within this share of a whole number of steps is one. */
  private static final double SLACK = 1e-6;

  private final PlantEquations plant;
  private final Course course;
  private final Step step;
  private final boolean withRates;
  private final double horizon;
  private final Supplier<RadauStepper> makeImplicit;
  private final double[] point;
  private final double[] y;
  private final DormandPrince method;
  private final OutputPolynomials polynomials;
  private final Travel ofStates;
  private final Travel ofOutputs;
  private final Travel ofRates;
  private @Nullable RadauStepper implicit;

  /** The implicit stepper, while it has the states. */
  private @Nullable RadauStepper inCharge;

  private double longestStep;
  private int wait;
  private int waited;

  /** Takes the tolerance of the implicit stepper, and the way to make one for the same run. */
  public ExplicitStepper(
      LoopModel model,
      Scenario scenario,
      PlantEquations plant,
      Course course,
      Step step,
      boolean withRates,
      double tolerance,
      Supplier<RadauStepper> makeImplicit) {
    this.plant = plant;
    this.course = course;
    this.step = step;
    this.withRates = withRates;
    this.makeImplicit = makeImplicit;
    horizon = model.horizon;
    longestStep = horizon;
    point = new double[plant.states + plant.inputs];
    for (int i = 0; i < plant.states; i++) {
      point[i] = scenario.initialState(i);
    }
    y = new double[plant.channels];
    method = new DormandPrince(plant, point);
    polynomials = new OutputPolynomials(plant, method, step);
    ofStates = new Travel(plant.states, scenario::initialState, STRICTER * tolerance);
    ofOutputs = new Travel(plant.channels, scenario::initialY, tolerance);
    ofRates = new Travel(plant.channels, scenario::initialDy, tolerance);
  }

  @Override
  public double[] outputs(double time) {
    if (inCharge != null) {
      return inCharge.outputs(time);
    }
    double[] values = point;
    int first = 0;
    if (!plant.outputsAreStates()) {
      takeInputs();
      values = method.values[0];
      first = plant.states;
      plant.evaluate(point, values);
    }
    for (int i = 0; i < y.length; i++) {
      y[i] = values[first + i];
    }
    return y;
  }

  @Override
  public void advance(double from, double to) {
    if (inCharge != null) {
      if (++waited <= wait || inCharge.isSliding()) {
        inCharge.advance(from, to);
        return;
      }
      for (int i = 0; i < plant.states; i++) {
        point[i] = inCharge.state(i);
      }
      inCharge = null;
    }
    takeInputs();
    double reached = stepTowards(from, to);
    if (reached == to) {
      wait = 0;
    } else {
      handOver(reached, to);
    }
  }

  @Override
  public double state(int index) {
    return inCharge == null ? point[index] : inCharge.state(index);
  }

  private void takeInputs() {
    for (int i = 0; i < plant.inputs; i++) {
      point[plant.states + i] = course.arrived[i];
    }
  }

  /** Returns how far explicit steps got. */
  private double stepTowards(double from, double to) {
    double shortest = (to - from) / MOST_STEPS;
    longestStep = longestStep < shortest ? shortest : longestStep;
    boolean rated = withRates || to == horizon;
    double time = from;
    while (time < to) {
      double left = to - time;
      boolean last = left <= longestStep * (1 + SLACK);
      double h = last ? left : left / Math.ceil(left / longestStep - SLACK);
      method.attempt(h);
      if (plant.guards > 0 && nearsKink()) {
        break;
      }
      double error = weigh(rated);
      if (error <= 1) {
        double end = last ? to : time + h;
        accept(time, end, h);
        time = end;
        longestStep = error < ERROR_TO_DOUBLE && 2 * h > longestStep ? 2 * h : longestStep;
      } else {
        longestStep = h / 2;
        if (longestStep < shortest * (1 - SLACK)) {
          break;
        }
      }
    }
    return time;
  }

  private boolean nearsKink() {
    for (int guard = plant.states + plant.channels; guard < plant.values(); guard++) {
      double side = method.values[0][guard] < 0 ? -1 : 1;
      double low = Double.POSITIVE_INFINITY;
      double high = 0;
      for (double[] values : method.values) {
        double value = side * values[guard];
        low = Math.min(low, value);
        high = value > high ? value : high;
      }
      if (!(low >= CLEAR * high)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the largest error as a multiple of what is allowed, or NaN. */
  private double weigh(boolean rated) {
    double error = 0;
    for (int i = 0; i < plant.states; i++) {
      double share = ofStates.weigh(i, method.end[i], method.error(i));
      if (!(share <= 1 && Math.abs(method.end[i]) < RunFailure.LARGEST_SIGNAL)) {
        return Double.NaN;
      }
      error = share > error ? share : error;
    }
    double ofSignals = polynomials.fit(point, rated, ofOutputs, ofRates);
    return ofSignals <= error ? error : ofSignals;
  }

  private void accept(double from, double to, double h) {
    ofStates.accept();
    ofOutputs.accept();
    ofRates.accept();
    for (int i = 0; i < plant.states; i++) {
      point[i] = method.end[i];
    }
    course.publish(step, from, to, h);
  }

  private void handOver(double from, double to) {
    RadauStepper stepper = implicit == null ? makeImplicit.get() : implicit;
    implicit = stepper;
    inCharge = stepper;
    waited = 0;
    wait = Math.min(LONGEST_WAIT, Math.max(1, 2 * wait));
    stepper.moveTo(point);
    stepper.advance(from, to);
  }
}
