package pid.sim.trim;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pid.core.linear.Linearizer;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.InitialInput;
import pid.core.plant.OdeModel;
import pid.core.plant.PlantModel;
import pid.core.plant.StateModel;
import pid.core.text.Numbers;

/** Where a plant starts, and where it rests. */
public final class Trim {
  private static final String OUTPUT = "y";

  private Trim() {}

  /**
   * A plant at time 0.
   *
   * @param states of an {@link OdeModel}, every y and then every dy; none for a linear model, which
   *     starts at rest
   * @param input the controller's output before time 0
   */
  @SuppressWarnings("ArrayRecordComponent") // Made for one run, which may change them.
  public record Start(double[] states, double[] input, double[] output) {}

  /** Returns what finds a plant's linear models. It remembers them, and is safe for threads. */
  public static Linearizer linearizer(
      PlantModel plant, Controller controller, Optional<Experiment> experiment) {
    return new OperatingPoints(plant, controller, experiment);
  }

  /**
   * Completes an experiment's initial condition. A named state that it leaves out is 0, unless it
   * gives y or u: then the plant is at rest, as far as the states that it gives allow.
   *
   * @throws IllegalArgumentException with the cause, if the plant cannot rest there
   */
  public static Start start(PlantModel plant, Experiment experiment, double[] uncertain) {
    double[] input =
        experiment.initialInput().orElse(null) instanceof InitialInput.Given given
            ? toArray(given.values())
            : new double[plant.channels()];
    if (plant instanceof StateModel named) {
      double[] point = initialPoint(named, experiment);
      point[point.length - 1] = input[0];
      return start(StateEquations.of(named, uncertain), experiment, point);
    }
    double[] y = toArray(experiment.initialY());
    if (!(plant instanceof OdeModel ode)) {
      return new Start(new double[0], input, y);
    }
    StateEquations equations = StateEquations.of(ode, uncertain);
    if (isSteady(experiment)) {
      double[] rest = Arrays.copyOf(y, equations.size());
      input =
          equations.inputs(
              EquilibriumSolver.ofInputs(equations)
                  .find(y, rest, point -> isWithinRange(plant, equations.inputs(point)))
                  .orElseThrow(() -> noRest(OUTPUT, y)));
    }
    List<Double> both =
        Stream.concat(experiment.initialY().stream(), experiment.initialDy().stream()).toList();
    return new Start(Arrays.copyOf(toArray(both), equations.states()), input, y);
  }

  private static Start start(StateEquations plant, Experiment experiment, double[] point) {
    if (experiment.initialInput().orElse(null) instanceof InitialInput.Resting) {
      double[] y = toArray(experiment.initialY());
      double[] rest =
          EquilibriumSolver.atOutput(plant)
              .find(y, point, any -> true)
              .orElseThrow(() -> noRest(OUTPUT, y));
      return new Start(Arrays.copyOf(rest, plant.states()), plant.inputs(rest), y);
    }
    Map<String, Double> given = experiment.initialStates();
    List<String> states = plant.names().subList(0, plant.states());
    double input = point[plant.states()];
    boolean outputGiven = given.containsKey(OUTPUT) && !states.contains(OUTPUT);
    boolean open = !given.keySet().containsAll(states);
    if (isSteady(experiment) || (open && (outputGiven || experiment.initialInput().isPresent()))) {
      double[] y =
          outputGiven ? new double[] {given.getOrDefault(OUTPUT, 0.0)} : plant.outputs(point);
      boolean byInput = !outputGiven && !isSteady(experiment) && !fixesOutput(plant, given, point);
      double[] rest =
          (byInput ? EquilibriumSolver.atInput(plant) : EquilibriumSolver.atOutput(plant))
              .find(y, point, any -> true)
              .orElseThrow(() -> byInput ? noRest("u", new double[] {input}) : noRest(OUTPUT, y));
      Arrays.setAll(
          point, j -> j < states.size() ? given.getOrDefault(states.get(j), rest[j]) : rest[j]);
      point[plant.states()] = isSteady(experiment) ? rest[plant.states()] : input;
    }
    double[] output = plant.outputs(point);
    if (outputGiven) {
      requireOutput(given.getOrDefault(OUTPUT, 0.0), output[0], given.size() > 1);
    }
    return new Start(Arrays.copyOf(point, plant.states()), plant.inputs(point), output);
  }

  private static void requireOutput(double given, double actual, boolean statesGiven) {
    double typingError = 1e-6;
    if (statesGiven && !(Math.abs(given - actual) <= typingError * Math.abs(given))) {
      throw new IllegalArgumentException(
          "the initial states give y = %s, not %s; leave out y, or the states that set it"
              .formatted(Numbers.brief(actual), Numbers.brief(given)));
    }
  }

  /** Returns the states that an experiment or else the plant gives, and an input of 0. */
  static double[] initialPoint(StateModel plant, Experiment experiment) {
    double[] point = new double[plant.states().size() + 1];
    for (int j = 0; j < plant.states().size(); j++) {
      point[j] =
          experiment.initialStates().getOrDefault(plant.states().get(j), plant.initialState(j));
    }
    return point;
  }

  private static boolean fixesOutput(
      StateEquations plant, Map<String, Double> given, double[] point) {
    double[] moved = point.clone();
    for (int j = 0; j < plant.states(); j++) {
      moved[j] += given.containsKey(plant.names().get(j)) ? 0 : Math.sqrt(j + 2.0);
    }
    return Arrays.equals(plant.outputs(point), plant.outputs(moved));
  }

  static boolean isWithinRange(PlantModel plant, double[] inputs) {
    return Optional.ofNullable(plant.operating().get("u"))
        .map(range -> Arrays.stream(inputs).allMatch(range::contains))
        .orElse(true);
  }

  static double[] toArray(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  static String show(double[] values) {
    return Numbers.briefValue(
        values.length == 1 ? values[0] : Arrays.stream(values).boxed().toList());
  }

  private static boolean isSteady(Experiment experiment) {
    return experiment.initialInput().filter(u -> !(u instanceof InitialInput.Given)).isPresent();
  }

  private static IllegalArgumentException noRest(String signal, double[] value) {
    return new IllegalArgumentException(
        "no steady state was found at the initial %s = %s; give u as a number, and every state"
            .formatted(signal, show(value)));
  }
}
