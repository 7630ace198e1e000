package pid.core.ident;

import java.util.List;
import java.util.Optional;
import pid.core.Range;

/**
 * What a log shows besides one linear model.
 *
 * @param noise the RMS of the sensor's noise from row to row, without that of its resolution
 * @param resolution the step in which the sensor counts, or 0 where none shows
 * @param deadBand how far the input turns back before the output follows, or 0
 * @param localModels the process at rest at rising outputs, so close that it may be interpolated;
 *     empty if it is much the same at each
 * @param objection why no controller may be tuned for the model
 */
public record Findings(
    double noise,
    double resolution,
    double deadBand,
    List<LocalModel> localModels,
    Optional<String> objection) {
  public static final Findings NONE = new Findings(0, 0, 0, List.of(), Optional.empty());

  /**
   * The process near a point of rest.
   *
   * @param gain covers the size of each model that the log allows there, where a loop would act
   * @param delay covers their phase, and the dead time that the rows may hide
   */
  public record LocalModel(
      double input, double output, ProcessModel model, Range gain, Range delay) {}

  public Findings {
    localModels = List.copyOf(localModels);
  }
}
