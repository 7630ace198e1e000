package pid.sim.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.linear.StateSpace;
import pid.core.loop.Experiment;
import pid.core.loop.InitialInput;
import pid.core.network.ControlLoop;
import pid.core.network.LinearisedPlant;
import pid.core.network.Network;
import pid.core.plant.DelayedInput;
import pid.core.plant.Kernel;
import pid.core.plant.MultivariableModel;

/**
 * Where a network's plant starts, and where it rests. At rest, the inputs that loops drive hold the
 * outermost loops at their setpoints, and there are as many of the one as of the other.
 */
public final class NetworkTrim {
  private final Network network;
  private final MultivariableModel plant;
  private final double[] uncertain;
  private final List<DelayedInput> columns;
  private final int states;
  private final List<ControlLoop> outermost;
  private final List<ControlLoop> innermost;

  private NetworkTrim(Network network, double[] uncertain) {
    this.network = network;
    this.uncertain = uncertain;
    plant = network.plant();
    columns = plant.delayedInputs(uncertain);
    states = plant.states().size();
    outermost = network.loops().stream().filter(loop -> loop.outer().isEmpty()).toList();
    innermost = network.loops().stream().filter(loop -> loop.input().isPresent()).toList();
  }

  /**
   * Completes the initial condition, with a value for each of the plant's inputs and outputs. The
   * experiment's initial states may name inputs and outputs too. What it leaves out is 0, unless it
   * names one of those or asks for a steady input: then the plant is at rest, as far as the states
   * that it gives allow. A linear plant starts at rest, with no states given.
   *
   * @throws IllegalArgumentException with the cause, if the plant cannot rest there
   */
  public static Trim.Start start(Network network, double[] uncertain) {
    MultivariableModel plant = network.plant();
    if (plant.kernel().isPresent()) {
      return new NetworkTrim(network, uncertain).start();
    }
    return new Trim.Start(
        new double[0],
        array(plant.inputs().size(), plant::restingInput),
        array(plant.outputs().size(), plant::restingOutput));
  }

  /**
   * Returns a linear model for each setpoint and load of the experiment; a linear plant has one.
   *
   * @throws IllegalArgumentException with the cause, if there is no equilibrium or no slope
   */
  public static List<LinearisedPlant> linearise(Network network, double[] uncertain) {
    NetworkTrim trim = new NetworkTrim(network, uncertain);
    return network
        .plant()
        .matrices(uncertain)
        .map(whole -> List.of(trim.measured(whole)))
        .orElseGet(trim::atEachSetpoint);
  }

  private Trim.Start start() {
    Map<String, Double> given = network.experiment().initialStates();
    double[] x = array(states, j -> given.getOrDefault(plant.states().get(j), 0.0));
    double[] u = array(plant.inputs().size(), j -> given.getOrDefault(plant.inputs().get(j), 0.0));
    double[] atGiven = outputs(x, u);
    boolean byOutput =
        network.experiment().initialInput().orElse(null) instanceof InitialInput.Steady
            || given.keySet().stream().anyMatch(this::isOutputOnly);
    if (byOutput || given.keySet().stream().anyMatch(plant.inputs()::contains)) {
      double[] y =
          outermost.stream()
              .mapToInt(ControlLoop::output)
              .mapToDouble(i -> given.getOrDefault(plant.outputs().get(i), atGiven[i]))
              .toArray();
      StateEquations equations = square(u);
      double[] guess = point(x, u);
      double[] rest =
          !byOutput && given.keySet().containsAll(plant.states())
              ? guess
              : (byOutput
                      ? EquilibriumSolver.atOutput(equations)
                      : EquilibriumSolver.atInput(equations))
                  .find(y, guess, point -> isReachable(point, new double[u.length]))
                  .orElseThrow(
                      () ->
                          new IllegalArgumentException(
                              "no steady state was found there; give every state and input"));
      Arrays.setAll(x, j -> given.getOrDefault(plant.states().get(j), rest[j]));
      return new Trim.Start(x, inputs(rest, u), outputs(x, inputs(rest, u)));
    }
    return new Trim.Start(x, u, atGiven);
  }

  private boolean isOutputOnly(String name) {
    return !plant.states().contains(name) && !plant.inputs().contains(name);
  }

  private List<LinearisedPlant> atEachSetpoint() {
    Experiment experiment = network.experiment();
    Trim.Start start = start();
    double[] rest = point(start.states(), start.input());
    List<LinearisedPlant> models = new ArrayList<>();
    List<double[][]> known = new ArrayList<>();
    for (Experiment.Change goal :
        Stream.concat(Stream.of(experiment.at(0)), experiment.changes().stream()).toList()) {
      double[] load = Trim.toArray(goal.load());
      double[] u = array(load.length, j -> start.input()[j] + load[j]);
      double[] y =
          outermost.stream()
              .mapToDouble(loop -> goal.setpoint().get(network.loops().indexOf(loop)))
              .toArray();
      rest =
          EquilibriumSolver.atOutput(square(u))
              .find(y, rest, point -> isReachable(point, load))
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "no constant inputs seem to hold the plant at the setpoints %s; check them, or give an initial state that is near"
                              .formatted(Trim.show(y))));
      for (double[][] system : slopes(Arrays.copyOf(rest, states), inputs(rest, u), y)) {
        if (known.stream().noneMatch(other -> Arrays.deepEquals(other, system))) {
          known.add(system);
          models.add(measured(split(system)));
        }
      }
    }
    return models;
  }

  /** Differentiates by every input, padded to as many outputs. */
  private List<double[][]> slopes(double[] x, double[] u, double[] setpoints) {
    int channels = Math.max(u.length, plant.outputs().size());
    List<String> names = new ArrayList<>(plant.states());
    IntStream.range(0, channels).forEach(j -> names.add(j < u.length ? plant.inputs().get(j) : ""));
    StateEquations equations =
        new StateEquations(
            states,
            channels,
            point ->
                Arrays.copyOf(
                    evaluate(point, Arrays.copyOfRange(point, states, point.length)), point.length),
            names,
            0);
    double[] point = Arrays.copyOf(x, states + channels);
    System.arraycopy(u, 0, point, states, u.length);
    try {
      return PlantJacobian.at(equations, point);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the plant has no linear model at the setpoints %s: %s"
              .formatted(Trim.show(setpoints), e.getMessage()),
          e);
    }
  }

  private StateSpace split(double[][] system) {
    int[] x = IntStream.range(0, states).toArray();
    int[] v = columns.stream().mapToInt(column -> states + column.input()).toArray();
    int[] y = IntStream.range(states, states + plant.outputs().size()).toArray();
    return new StateSpace(
        HiddenModes.part(system, x, x),
        HiddenModes.part(system, x, v),
        HiddenModes.part(system, y, x),
        HiddenModes.part(system, y, v),
        0,
        OptionalDouble.empty());
  }

  private LinearisedPlant measured(StateSpace whole) {
    double[][] c = whole.c();
    double[][] d = whole.d();
    return new LinearisedPlant(
        new StateSpace(
            whole.a(),
            whole.b(),
            network.loops().stream().map(loop -> c[loop.output()]).toArray(double[][]::new),
            network.loops().stream().map(loop -> d[loop.output()]).toArray(double[][]::new),
            0,
            OptionalDouble.empty()),
        columns);
  }

  /** Returns the plant from the driven inputs to the outermost outputs, with the others fixed. */
  private StateEquations square(double[] others) {
    List<String> names = new ArrayList<>(plant.states());
    innermost.forEach(loop -> names.add(plant.inputs().get(loop.input().getAsInt())));
    return new StateEquations(
        states,
        innermost.size(),
        point -> {
          double[] all = evaluate(point, inputs(point, others));
          return array(
              point.length, i -> all[i < states ? i : states + outermost.get(i - states).output()]);
        },
        names,
        0);
  }

  private boolean isReachable(double[] point, double[] load) {
    return IntStream.range(0, innermost.size())
        .allMatch(
            k ->
                innermost
                    .get(k)
                    .controller()
                    .outputRange()
                    .contains(point[states + k] - load[driven(k)]));
  }

  private double[] point(double[] x, double[] u) {
    return array(states + innermost.size(), j -> j < states ? x[j] : u[driven(j - states)]);
  }

  private double[] inputs(double[] point, double[] others) {
    double[] u = others.clone();
    IntStream.range(0, innermost.size()).forEach(k -> u[driven(k)] = point[states + k]);
    return u;
  }

  private int driven(int index) {
    return innermost.get(index).input().getAsInt();
  }

  private double[] outputs(double[] x, double[] u) {
    return Arrays.copyOfRange(evaluate(x, u), states, states + plant.outputs().size());
  }

  /** Returns f and h under constant inputs. It reads only the states of the point. */
  private double[] evaluate(double[] point, double[] u) {
    Kernel kernel = plant.kernel().orElseThrow();
    double[] v = array(columns.size(), k -> u[columns.get(k).input()]);
    double[] out = new double[kernel.rows()];
    kernel.evaluate(new double[][] {Arrays.copyOf(point, states), v, uncertain}, out);
    return Arrays.copyOf(out, states + plant.outputs().size());
  }

  private static double[] array(int length, IntToDoubleFunction entry) {
    return IntStream.range(0, length).mapToDouble(entry).toArray();
  }
}
