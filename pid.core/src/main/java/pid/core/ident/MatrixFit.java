package pid.core.ident;

import java.util.List;
import java.util.Optional;
import pid.core.Range;
import pid.core.loop.Sensor;

/**
 * A model of a process with several inputs and outputs.
 *
 * @param inputs the actuators, one for each output, and then any measured loads
 * @param restingInputs the operating point, for each input
 * @param notes how the log was understood
 * @param warnings what the user should act on
 * @param objection why no controllers may be tuned for the model
 */
public record MatrixFit(
    List<Column> inputs,
    List<Double> restingInputs,
    List<Output> outputs,
    List<String> notes,
    List<String> warnings,
    Optional<String> objection) {
  /**
   * How one output follows the inputs.
   *
   * @param rest its value at the operating point
   * @param paths those that the log supports, which add up
   * @param pairedWith the one that its loop should act through; empty if there is an objection
   * @param predicted the model's output at each row of the log
   * @param sensor its noise from row to row, and its step
   */
  public record Output(
      Recording log,
      double rest,
      List<Response> paths,
      Optional<Response> pairedWith,
      Series predicted,
      double rmse,
      double rSquared,
      Sensor sensor) {
    public Output {
      paths = List.copyOf(paths);
    }
  }

  /**
   * The path from one input to an output.
   *
   * @param input its place among the inputs, from 0
   * @param gain covers the size of each model that the log allows, where a loop would act
   * @param delay covers their phase there, and the dead time that the rows may hide
   */
  public record Response(int input, ProcessModel model, Range gain, Range delay) {}

  public MatrixFit {
    inputs = List.copyOf(inputs);
    restingInputs = List.copyOf(restingInputs);
    outputs = List.copyOf(outputs);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }
}
