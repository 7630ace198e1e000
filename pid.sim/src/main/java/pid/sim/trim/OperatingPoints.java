package pid.sim.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import pid.core.linear.Linearizer;
import pid.core.linear.OperatingPoint;
import pid.core.linear.StateSpace;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.InitialInput;
import pid.core.plant.CoSimulationModel;
import pid.core.plant.OdeModel;
import pid.core.plant.PlantModel;
import pid.core.plant.RestPoint;
import pid.core.plant.StateModel;
import pid.core.plant.StateSpaceModel;

/** The linear models of any plant, at each setpoint and load of an experiment. */
final class OperatingPoints implements Linearizer {
  private static final double TYPED_ACCURACY = 1e-13;
  private static final double SLOPE_ACCURACY = 1e-10;
  private static final int MOST_REMEMBERED = 2048;

  private final PlantModel plant;
  private final Controller controller;
  private final Experiment experiment;
  private final Map<List<Double>, List<OperatingPoint>> known = new ConcurrentHashMap<>();

  /** With no experiment, the setpoint and the load are 0. */
  OperatingPoints(PlantModel plant, Controller controller, Optional<Experiment> experiment) {
    List<Double> zero = Collections.nCopies(plant.channels(), 0.0);
    this.plant = plant;
    this.controller = controller;
    this.experiment = experiment.orElse(new Experiment(zero, zero, zero, zero, 1));
  }

  @Override
  public List<OperatingPoint> at(List<Double> uncertain) {
    List<OperatingPoint> points = known.get(uncertain);
    if (points == null) {
      points = List.copyOf(find(Trim.toArray(uncertain)));
      if (known.size() < MOST_REMEMBERED) {
        known.put(List.copyOf(uncertain), points);
      }
    }
    return points;
  }

  private List<OperatingPoint> find(double[] uncertain) {
    if (plant instanceof OdeModel ode) {
      StateEquations equations = StateEquations.of(ode, uncertain);
      return nonlinear(
          equations, EquilibriumSolver.ofInputs(equations), new double[equations.size()]);
    } else if (plant instanceof StateModel named) {
      return named(named, uncertain);
    } else if (plant instanceof CoSimulationModel unit) {
      // A controller that acts at each step holds its output, which lags by half a step.
      double hold = controller.sampleTime().isEmpty() ? unit.step(experiment.horizon()) / 2 : 0;
      return coSimulated(unit, uncertain).stream().map(point -> delayed(point, hold)).toList();
    }
    Optional<StateSpace> loadPath =
        plant instanceof StateSpaceModel model ? model.disturbance(uncertain) : Optional.empty();
    if (plant instanceof StateSpaceModel model && plant.linearModel().isEmpty()) {
      StateSpace whole = model.at(uncertain);
      HiddenModes hidden = new HiddenModes(whole.channels(), whole.delay(), whole.sampleTime());
      return List.of(linear(hidden.remove(HiddenModes.system(whole), TYPED_ACCURACY), loadPath));
    }
    return plant.linearModel().map(model -> linear(StateSpace.of(model), loadPath)).stream()
        .toList();
  }

  private List<OperatingPoint> coSimulated(CoSimulationModel unit, double[] uncertain) {
    Optional<StateModel> equations = unit.equations(experiment, uncertain);
    try {
      if (equations.isPresent()) {
        return named(equations.get(), uncertain);
      }
    } catch (IllegalArgumentException noEquilibrium) {
      // Its states may keep moving, as two coupled angles do, while its output rests.
      try {
        return unit.linearize(experiment, uncertain);
      } catch (IllegalArgumentException neither) {
        // The equations name the cause better than a failed experiment does.
        throw noEquilibrium;
      }
    }
    return unit.linearize(experiment, uncertain);
  }

  private static OperatingPoint delayed(OperatingPoint point, double lag) {
    StateSpace model = point.model();
    return new OperatingPoint(
        point.setpoint(),
        point.input(),
        new StateSpace(
            model.a(), model.b(), model.c(), model.d(), model.delay() + lag, model.sampleTime()));
  }

  private List<OperatingPoint> named(StateModel model, double[] uncertain) {
    StateEquations equations = StateEquations.of(model, uncertain);
    if (model.isLinear()) {
      StateSpace exact = model(equations, PlantJacobian.ofLinear(equations), TYPED_ACCURACY);
      return List.of(linear(exact, Optional.empty()));
    }
    return nonlinear(
        equations, EquilibriumSolver.atOutput(equations), Trim.initialPoint(model, experiment));
  }

  /** Adds the first setpoint's input, which is that at rest if none can hold it. */
  private OperatingPoint linear(StateSpace model, Optional<StateSpace> loadPath) {
    double setpoint = experiment.setpoint().get(0);
    double load = experiment.load().get(0);
    RestPoint rest = plant.operatingPoint().orElse(RestPoint.ZERO);
    double step = setpoint - rest.y();
    double move =
        loadPath.isEmpty()
            ? step * inverseGain(model) - load
            : (step - (load == 0 ? 0 : load / inverseGain(loadPath.get()))) * inverseGain(model);
    return new OperatingPoint(
        List.of(setpoint), List.of(rest.u() + (Double.isFinite(move) ? move : 0)), model);
  }

  /** Returns the steady input for each unit of output; NaN if there is no steady gain. */
  private static double inverseGain(StateSpace model) {
    double[][] system = HiddenModes.system(model);
    int states = model.order();
    for (int i = 0; i < states && model.sampleTime().isPresent(); i++) {
      system[i][i] -= 1;
    }
    Equilibration scaling = Equilibration.of(system);
    DecompositionSolver solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(scaling.apply(system)), TYPED_ACCURACY)
            .getSolver();
    RealVector output = new ArrayRealVector(system.length);
    output.setEntry(states, scaling.rows[states]);
    return solver.isNonSingular()
        ? solver.solve(output).getEntry(states) * scaling.columns[states]
        : Double.NaN;
  }

  private List<OperatingPoint> nonlinear(
      StateEquations equations, EquilibriumSolver equilibria, double[] guess) {
    List<OperatingPoint> points = new ArrayList<>();
    double[] rest = withInitialInput(equations, guess);
    for (Experiment.Change goal : goals()) {
      double[] setpoint = Trim.toArray(goal.setpoint());
      if (plant instanceof OdeModel) {
        System.arraycopy(setpoint, 0, rest, 0, setpoint.length);
      }
      rest =
          equilibria
              .find(setpoint, rest, isReachable(equations, goal))
              .orElseThrow(() -> noEquilibrium(setpoint));
      for (StateSpace model : models(equations, rest, setpoint)) {
        points.add(new OperatingPoint(goal.setpoint(), input(equations, rest, goal), model));
      }
    }
    return points;
  }

  private List<Experiment.Change> goals() {
    return Stream.concat(Stream.of(experiment.at(0)), experiment.changes().stream())
        .map(change -> new Experiment.Change(0, change.setpoint(), change.load()))
        .distinct()
        .toList();
  }

  private double[] withInitialInput(StateEquations equations, double[] guess) {
    if (experiment.initialInput().orElse(null) instanceof InitialInput.Given given) {
      System.arraycopy(
          Trim.toArray(given.values()), 0, guess, equations.states(), equations.channels());
    }
    return guess;
  }

  private Predicate<double[]> isReachable(StateEquations equations, Experiment.Change goal) {
    return point ->
        Trim.isWithinRange(plant, equations.inputs(point))
            && controller
                .outputLimits()
                .map(limits -> input(equations, point, goal).stream().allMatch(limits::contains))
                .orElse(true);
  }

  private static List<Double> input(
      StateEquations equations, double[] rest, Experiment.Change goal) {
    double[] total = equations.inputs(rest);
    return IntStream.range(0, total.length).mapToObj(i -> total[i] - goal.load().get(i)).toList();
  }

  private static List<StateSpace> models(
      StateEquations equations, double[] rest, double[] setpoint) {
    try {
      return PlantJacobian.at(equations, rest).stream()
          .map(system -> model(equations, system, SLOPE_ACCURACY))
          .toList();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the plant has no linear model at the setpoint %s: %s"
              .formatted(Trim.show(setpoint), e.getMessage()),
          e);
    }
  }

  private static StateSpace model(StateEquations equations, double[][] system, double accuracy) {
    if (!Arrays.stream(system).allMatch(DampedNewton::isFinite)) {
      throw new IllegalArgumentException("the plant's equations divide by 0, or overflow");
    }
    return new HiddenModes(equations.channels(), equations.delay(), OptionalDouble.empty())
        .remove(system, accuracy);
  }

  private static IllegalArgumentException noEquilibrium(double[] setpoint) {
    return new IllegalArgumentException(
        ("no equilibrium was found at the setpoint %s: no constant input seems to hold the plant there."
                + " Check the setpoint, or give an initial state and u that are near one")
            .formatted(Trim.show(setpoint)));
  }
}
