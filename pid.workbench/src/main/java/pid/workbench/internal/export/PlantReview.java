package pid.workbench.internal.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pid.core.BadInputException;
import pid.core.Range;
import pid.core.plant.CoSimulationModel;
import pid.core.plant.ExternalModel;
import pid.core.plant.PlantModel;
import pid.core.plant.RestPoint;
import pid.core.sim.Simulator;
import pid.core.text.Numbers;
import pid.core.tuning.Kind;
import pid.core.tuning.Problem;
import pid.core.tuning.Tuner;
import pid.workbench.export.NetworkDesign;

/** Adds to sheets what the design's plant has to say: whether its limits are real, and a trial. */
record PlantReview(Tuner tuner, Simulator simulator) {
  private static final String UNSTATED_REST =
      "not tried, since the model's input may count from an operating point that it does not state; add operating_point to [plant]";

  void addTo(Worksheet sheet) {
    Optional<Problem> problem = sheet.tuned().design().problem();
    Optional<Range> limits = sheet.tuned().controller().outputLimits();
    if (limits.filter(range -> range.min() < 0).isPresent()
        && problem.map(this::mayCountFromRest).orElse(true)) {
      sheet.warn(
          "The limits go below zero (%s), so they may be relative to the operating point, as in a file that an earlier release fitted. The device needs the actuator's own: fit the log again, or state operating_point in [plant] and the limits in the plant's own values."
              .formatted(Numbers.brief(limits.get().min())));
    }
    if (!sheet.hasKnownLaw()) {
      return;
    }
    try {
      problem
          .filter(known -> known.table("plant").values().containsKey("type"))
          .filter(known -> known.tables().containsKey("experiment"))
          .ifPresentOrElse(
              known -> tryOut(sheet, known),
              () ->
                  sheet.note(
                      "not tried, for want of a model and an experiment; give them with --problem"));
    } catch (BadInputException e) {
      sheet.note("not tried on the model: " + e.getMessage());
    }
  }

  /** Tries the sheets of some of a network's loops, by name, while the others run as tuned. */
  TrialReport of(NetworkDesign design, Map<String, Worksheet> sheets) {
    if (!sheets.values().stream().allMatch(Worksheet::hasKnownLaw)) {
      return new TrialReport(Optional.empty(), List.of(), List.of());
    }
    try {
      TrialNetwork network = TrialNetwork.of(tuner, simulator, design);
      Map<String, DeviceUnderTrial> devices = new LinkedHashMap<>();
      sheets.forEach((name, sheet) -> devices.put(name, sheet.device(network.horizon())));
      return devices.values().stream().anyMatch(DeviceUnderTrial::cutsBelowZero)
              && mayCountFromRest(design.problem())
          ? TrialReport.notTried(UNSTATED_REST)
          : new NetworkDeviceTrial(network, design, devices).run();
    } catch (BadInputException e) {
      return TrialReport.notTried("not tried on the model: " + e.getMessage());
    }
  }

  private void tryOut(Worksheet sheet, Problem problem) {
    TrialLoop loop = new TrialLoop(tuner, simulator, sheet.tuned(), problem);
    PlantModel plant = loop.loop().plant();
    DeviceUnderTrial device = sheet.device(loop.experiment().horizon());
    if (plant instanceof ExternalModel
        || plant instanceof CoSimulationModel
        || plant.channels() > 1) {
      sheet.note("not tried, since that takes a plant of one input that is given by equations");
    } else if (device.cutsBelowZero() && mayCountFromRest(problem)) {
      sheet.note(UNSTATED_REST);
    } else {
      new DeviceTrial(loop, device).run().addTo(sheet);
    }
  }

  /**
   * The signals of a plant that could state its operating point, and does not, may count from it.
   */
  private boolean mayCountFromRest(Problem problem) {
    Map<String, Object> plant = problem.table("plant").values();
    return !plant.containsKey(RestPoint.KEY.name())
        && plant.get("type") instanceof String type
        && takesOperatingPoint(type);
  }

  private boolean takesOperatingPoint(String type) {
    try {
      return tuner.describe(Kind.PLANT, type).parameters().stream()
          .anyMatch(key -> key.name().equals(RestPoint.KEY.name()));
    } catch (BadInputException notInstalled) {
      return true;
    }
  }
}
