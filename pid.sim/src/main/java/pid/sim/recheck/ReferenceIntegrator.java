package pid.sim.recheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import pid.core.cost.Signals;
import pid.core.loop.Outcome;
import pid.core.plant.OdeModel;
import pid.core.sim.Run;
import pid.sim.measure.CostIntegral;
import pid.sim.model.LoopModel;
import pid.sim.model.RunFailure;
import pid.sim.model.Scenario;
import pid.sim.radau.RadauIntegrator;

/**
 * Computes a cost with Hipparchus's DOP853, piece by piece between breakpoints: the method of steps
 * for a dead time. The simulator lends it only the scales of its absolute tolerances, and a rough
 * cost that shows when to take shorter steps.
 */
public final class ReferenceIntegrator {
  /** Breakpoints closer than this share of the horizon are one. */
  static final double SAME_TIME = 1e-12;

  private static final double RELATIVE = 1e-11;
  private static final double ABSOLUTE = 1e-13;
  private static final double SCOUT_TOLERANCE = 1e-6;
  private static final double FIRST_STEP = 1e-6;

  /** A piece begins with a step so much longer than the shortest of the piece before. */
  private static final double FIRST_STEP_GROWTH = 4;

  private static final int STEPS_FOR_A_CHECK = 1500;
  private static final int MOST_CHECKS = 25;
  private static final int STEPS_FOR_A_PIECE = 2;
  private static final int MOST_DEAD_TIMES = 10_000;

  /** Short steps keep a kink from slipping between the stages. */
  private static final int STEPS_AMONG_KINKS = 500;

  /** The best gains for an IAE tend to leave a swing that crosses 0 for just a moment. */
  private static final int STEPS_AMONG_CLOSE_KINKS = 10_000;

  /** A rate limit counts from the last step's end, which is exact only for short steps. */
  private static final int STEPS_UNDER_A_RATE_LIMIT = 3000;

  private final LoopModel model;
  private final Scenario scenario;
  private final ReferenceEquations equations;
  private final boolean continuous;
  private final double longestStep;
  private double shortestStep;
  private int steps;
  private int checks;
  private double timeAtCheck;

  private ReferenceIntegrator(LoopModel model, Run run, int leastSteps) {
    this.model = model;
    scenario = model.scenario(run.uncertain());
    equations = new ReferenceEquations(model, scenario, run.gains());
    continuous = model.controller.sampleTime().isEmpty();
    longestStep = model.horizon / Math.max(leastSteps, fewestSteps());
  }

  /** Returns the cost, or why this method cannot give one. */
  public static Outcome cost(LoopModel model, Run run) {
    try {
      ReferenceIntegrator reference = new ReferenceIntegrator(model, run, 1);
      double[] times = reference.breakpoints();
      CostIntegral rough = new CostIntegral(model, SCOUT_TOLERANCE);
      double[] absolute = reference.tolerances(run, rough);
      double cost = reference.integrate(times, absolute);
      if (Math.abs(cost - rough.total()) > SCOUT_TOLERANCE * rough.magnitude()) {
        cost =
            new ReferenceIntegrator(model, run, STEPS_AMONG_CLOSE_KINKS).integrate(times, absolute);
      }
      return Outcome.of(cost);
    } catch (RunFailure e) {
      return Outcome.failed(String.valueOf(e.getMessage()));
    } catch (MathRuntimeException e) {
      return Outcome.failed("its steps met a point at which the plant is undefined or singular");
    }
  }

  private double integrate(double[] times, double[] absolute) {
    double[] relative = new double[absolute.length];
    Arrays.fill(relative, RELATIVE);
    DormandPrince853Integrator integrator =
        new DormandPrince853Integrator(0, longestStep, absolute, relative);
    integrator.addStepHandler(equations);
    integrator.addStepHandler(
        step -> {
          double time = step.getCurrentState().getTime();
          shortestStep = Math.min(shortestStep, time - step.getPreviousState().getTime());
          checkProgress(time);
        });
    double[] state = equations.initialState();
    for (int piece = 1; piece < times.length; piece++) {
      double from = times[piece - 1];
      boolean controllerDue = isMultiple(from, model.controller.sampleTime());
      equations.enter(
          from, times[piece], state, controllerDue, isMultiple(from, scenario.sampleTime));
      double length = Math.min(times[piece] - from, longestStep);
      double first = Math.max(FIRST_STEP * model.horizon, FIRST_STEP_GROWTH * shortestStep);
      integrator.setInitialStepSize(continuous ? Math.min(length, first) : length);
      shortestStep = length;
      steps -= STEPS_FOR_A_PIECE;
      state =
          integrator
              .integrate(equations, new ODEState(from, state), times[piece])
              .getPrimaryState();
    }
    equations.computeDerivatives(model.horizon, state);
    return state[state.length - 1] + model.cost.terminal(equations.now);
  }

  /** Gives up as soon as the pace shows that the steps allowed will not reach the horizon. */
  private void checkProgress(double time) {
    if (++steps > STEPS_FOR_A_CHECK) {
      double reach = (time - timeAtCheck) * MOST_CHECKS;
      if (++checks > MOST_CHECKS || (timeAtCheck > 0 && reach < model.horizon - time)) {
        throw new RunFailure(
            "the loop is too stiff for an explicit method, or sticks at a jump such as friction");
      }
      steps = 0;
      timeAtCheck = time;
    }
  }

  private int fewestSteps() {
    if (continuous && model.controller.rateLimit().isPresent()) {
      return STEPS_UNDER_A_RATE_LIMIT;
    }
    boolean smoothPlant =
        model.plant.isLinear()
            || (model.plant instanceof OdeModel ode && ode.dynamics().isSmooth());
    boolean smooth =
        smoothPlant && model.cost.isSmooth() && model.controller.outputLimits().isEmpty();
    return smooth ? 1 : STEPS_AMONG_KINKS;
  }

  private double[] tolerances(Run run, CostIntegral cost) {
    Signals now = new Signals(model.channels);
    Signals peaks = new Signals(model.channels);
    RadauIntegrator scout =
        new RadauIntegrator(
            model,
            scenario,
            run.gains(),
            SCOUT_TOLERANCE,
            List.of(
                cost,
                step -> {
                  step.read(1, now);
                  Arrays.setAll(peaks.y, i -> Math.max(peaks.y[i], Math.abs(now.y[i])));
                  Arrays.setAll(peaks.u, i -> Math.max(peaks.u[i], Math.abs(now.u[i])));
                }));
    scout.integrate();
    DoubleStream.Builder scales = DoubleStream.builder();
    for (int i = 0; i < equations.plant.states; i++) {
      scales.add(scout.scale(i));
    }
    Arrays.stream(peaks.u).forEach(scales);
    Arrays.stream(peaks.y).forEach(scales);
    scales.add(cost.magnitude());
    return scales.build().map(scale -> ABSOLUTE * scale + Double.MIN_NORMAL).toArray();
  }

  private double[] breakpoints() {
    double delay = scenario.delay;
    if (continuous && delay > 0 && model.horizon > MOST_DEAD_TIMES * delay) {
      throw new RunFailure(
          "the horizon holds more than "
              + MOST_DEAD_TIMES
              + " dead times, too many for its method");
    }
    List<Double> steps = new ArrayList<>(List.of(0.0));
    model.experiment.changes().forEach(change -> steps.add(change.at()));
    DoubleStream.Builder times = DoubleStream.builder();
    for (double step : steps) {
      times.add(step).add(step + delay).add(step + scenario.loadDelay.orElse(0));
      addMultiples(times, step, continuous ? delay : 0);
    }
    addMultiples(times, 0, model.controller.sampleTime().orElse(0));
    addMultiples(times, delay, model.controller.sampleTime().orElse(0));
    addMultiples(times, 0, scenario.sampleTime.orElse(0));
    double gap = SAME_TIME * model.horizon;
    DoubleStream.Builder distinct = DoubleStream.builder();
    double last = Double.NEGATIVE_INFINITY;
    for (double time : times.build().sorted().toArray()) {
      if (time > last + gap && time < model.horizon - gap) {
        distinct.add(time);
        last = time;
      }
    }
    return distinct.add(model.horizon).build().toArray();
  }

  private void addMultiples(DoubleStream.Builder times, double first, double period) {
    for (int k = 0; period > 0 && first + k * period < model.horizon; k++) {
      times.add(first + k * period);
    }
  }

  private boolean isMultiple(double time, OptionalDouble period) {
    return period.isPresent()
        && Math.abs(Math.IEEEremainder(time, period.getAsDouble())) <= SAME_TIME * model.horizon;
  }
}
