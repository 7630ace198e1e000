package pid.core.ident;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.osgi.annotation.versioning.ProviderType;
import pid.core.BadInputException;

/** The service that finds a process model in a log. */
@ProviderType
public interface Fitter {
  /**
   * Fits the log's output to its input, which is held from each row to the next.
   *
   * @throws BadInputException if the log can tell nothing, as when its input never moves or only
   *     reacts to the output
   * @throws CancellationException if the thread is interrupted
   */
  Fit fit(Recording log, FitOptions options);

  /** Returns the text of a commented problem file that tunes a controller for the model. */
  String problemFile(Fit fit);

  /**
   * Returns it for a given controller and aim.
   *
   * @throws BadInputException if the options do not suit the fit, or the fit is too unsure to tune
   */
  String problemFile(Fit fit, TuningOptions options);

  /**
   * Returns the text of a problem file with a loop for each output.
   *
   * @throws BadInputException if the options do not suit the fit, or it has an objection
   */
  String problemFile(MatrixFit fit, TuningOptions options);

  /**
   * Returns the text of a problem file with a gain schedule over {@link Findings#localModels}.
   *
   * @throws BadInputException as for one set of gains, or if the log does not show how the process
   *     varies with its output
   */
  String scheduleFile(Fit fit, TuningOptions options);

  /**
   * Fits several outputs of a test in manual.
   *
   * @param logs one for each output, all with the same inputs: an actuator for each output, and
   *     then any measured loads
   * @throws BadInputException if an input never moves, or seems to be a controller's
   * @throws CancellationException if the thread is interrupted
   */
  MatrixFit fitMatrix(List<Recording> logs, FitOptions options);
}
