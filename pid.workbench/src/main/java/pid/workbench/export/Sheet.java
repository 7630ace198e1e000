package pid.workbench.export;

import java.util.List;
import java.util.Optional;
import pid.core.Gains;
import pid.core.form.Convention;

/**
 * The settings for one controller.
 *
 * @param convention the form, unit of time and sample time of its first three settings
 * @param gains parallel, in seconds and the plant's own units
 * @param code to paste into a program or a configuration; empty if there is none
 * @param wholeFile whether that code is all that the user needs
 * @param differences where the controller will not behave as simulated
 * @param trial empty if the settings were not tried on a model
 */
public record Sheet(
    String target,
    String law,
    Convention convention,
    Gains gains,
    List<Setting> settings,
    String code,
    boolean wholeFile,
    List<String> notes,
    List<String> differences,
    List<String> warnings,
    Optional<Trial> trial) {
  /**
   * How the controller's own law fared on the design's plant. The notes and warnings say it in
   * words.
   *
   * @param departure its largest distance from the tuned response, as a share of the largest error
   * @param reachesSetpoint whether it did so from cold, for each setpoint that was tried; in a
   *     network, whether the outermost loops reach those of the experiment, where they do as tuned
   */
  public record Trial(double departure, boolean reachesSetpoint) {}

  /**
   * One setting, under the controller's own name.
   *
   * @param value a Double, a Boolean or a String
   */
  public record Setting(String name, Object value, String unit) {}

  public Sheet {
    settings = List.copyOf(settings);
    notes = List.copyOf(notes);
    differences = List.copyOf(differences);
    warnings = List.copyOf(warnings);
  }

  /** Makes a sheet that was not tried. */
  public Sheet(
      String target,
      String law,
      Convention convention,
      Gains gains,
      List<Setting> settings,
      String code,
      boolean wholeFile,
      List<String> notes,
      List<String> differences,
      List<String> warnings) {
    this(
        target,
        law,
        convention,
        gains,
        settings,
        code,
        wholeFile,
        notes,
        differences,
        warnings,
        Optional.empty());
  }
}
