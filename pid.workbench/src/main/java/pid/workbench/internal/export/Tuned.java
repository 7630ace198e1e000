package pid.workbench.internal.export;

import java.util.Map;
import java.util.Optional;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.Table;
import pid.core.loop.Controller;
import pid.core.plant.ExternalModel;
import pid.core.plant.Units;
import pid.workbench.export.Design;

/** A design, with its gains and controller in seconds, whatever its model's unit of time. */
record Tuned(Design design, Units units, Gains gains, Controller controller) {
  /** The power of time in each key of [controller] that has one. */
  private static final Map<String, Integer> DIMENSIONS =
      Map.of("filter", 1, "tracking_time", 1, "sample_time", 1, "rate_limit", -1);

  static Tuned of(Design design) {
    double unit = design.units().seconds();
    Controller controller =
        table(design)
            .map(table -> read(inSeconds(table, unit)))
            .orElseGet(() -> Controller.ideal(true));
    return new Tuned(
        design,
        design.units(),
        rescaled(design.gains(), unit),
        controller.withFeedforward(controller.feedforward().rescaled(unit)));
  }

  /** Returns the same gains for a unit of time that is so many times shorter. */
  static Gains rescaled(Gains gains, double ratio) {
    return new Gains(gains.kp(), gains.ki() / ratio, gains.kd() * ratio);
  }

  /**
   * Returns the keys in the model's unit. The plant may be unknown, so the gains choose the terms.
   */
  static Optional<Table> table(Design design) {
    return design
        .controller()
        .map(keys -> keys.with("terms", design.gains().kd() != 0 ? "pid" : "pi"));
  }

  private static Table inSeconds(Table keys, double unit) {
    Table scaled = keys;
    for (Map.Entry<String, Integer> key : DIMENSIONS.entrySet()) {
      if (keys.values().get(key.getKey()) instanceof Number value && value.doubleValue() > 0) {
        scaled = scaled.with(key.getKey(), value.doubleValue() * Math.pow(unit, key.getValue()));
      }
    }
    return scaled;
  }

  static Controller read(Table keys) {
    return Controller.read(
        Settings.of(keys, Controller.DESCRIPTION.parameters()), new ExternalModel() {});
  }
}
