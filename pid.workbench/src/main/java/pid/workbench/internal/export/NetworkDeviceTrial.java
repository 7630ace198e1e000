package pid.workbench.internal.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import pid.core.Range;
import pid.core.network.ControlLoop;
import pid.core.sim.Simulator;
import pid.workbench.export.NetworkDesign;
import pid.workbench.export.Sheet;

/**
 * Runs devices in some loops of a network through its experiment, and says how the outermost loops
 * did.
 *
 * @param devices by the name of each one's loop
 */
record NetworkDeviceTrial(
    TrialNetwork network, NetworkDesign design, Map<String, DeviceUnderTrial> devices) {
  TrialReport run() {
    double longest =
        (Simulator.MOST_SAMPLES - 1)
            * devices.values().stream().mapToDouble(DeviceUnderTrial::cycle).min().orElseThrow();
    if (longest < network.horizon()) {
      return TrialReport.TOO_LONG;
    }
    List<TrialResponse> designed = network.asTuned();
    if (designed.get(0).failed()) {
      return TrialReport.ofFailure(designed.get(0));
    }
    List<TrialResponse> own = network.under(devices);
    int worst =
        Collections.max(
            outermost(),
            Comparator.comparingDouble(i -> own.get(i).departureFrom(designed.get(i))));
    double departure = own.get(worst).departureFrom(designed.get(worst));
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    if (departure <= DeviceTrial.DEPARTS) {
      notes.add(
          "tried on the model with the device's own law in %s%s, %s keeps within %s of its tuned response"
              .formatted(
                  where(),
                  design.loops().stream().allMatch(loop -> loop.loads().isEmpty())
                      ? ""
                      : ", and no feedforward from loads",
                  outermost().size() == 1 ? name(worst) : "each loop",
                  DeviceTrial.percent(Math.max(departure, 0.001))));
    } else {
      warnings.add(
          "On the model, with this controller in %s, %s %s. %s."
              .formatted(
                  where(),
                  name(worst),
                  own.get(worst).failed()
                      ? DeviceTrial.failure(own.get(worst))
                      : "departs from its tuned response by %s of the largest error"
                          .formatted(DeviceTrial.percent(departure)),
                  advice(own)));
    }
    List<String> late =
        shortOfSetpoint(Math.min(longest, DeviceTrial.HORIZONS.get(0) * network.horizon()));
    if (!late.isEmpty() && !own.get(worst).failed()) {
      warnings.add(
          "On the model, with this controller, the setpoint of %s is not reached."
              .formatted(String.join(" and ", late)));
    }
    return new TrialReport(
        Optional.of(new Sheet.Trial(departure, late.isEmpty())), notes, warnings);
  }

  /** Names the loops that fall short of a setpoint which they reach as tuned. */
  private List<String> shortOfSetpoint(double horizon) {
    List<TrialResponse> own = network.lasting(horizon).under(devices);
    List<TrialResponse> designed = network.lasting(horizon).asTuned();
    return outermost().stream()
        .filter(i -> designed.get(i).arrived() && !own.get(i).arrived())
        .map(this::name)
        .toList();
  }

  private String advice(List<TrialResponse> own) {
    for (int i = 0; i < own.size(); i++) {
      ControlLoop loop = network.network().loops().get(i);
      Range limits = loop.controller().outputRange();
      boolean integrates =
          loop.outer().stream()
              .anyMatch(outer -> network.controllers().get(outer).gains().ki() != 0);
      if (integrates && own.get(i).reachesLimit(limits)) {
        return "While %s is at a limit, %s winds up; wire that limit or an external reset to it, or move its setpoint gradually"
            .formatted(loop.name(), name(loop.outer().getAsInt()));
      }
    }
    return DeviceTrial.advice(
        devices.entrySet().stream()
            .flatMap(
                each ->
                    each
                        .getValue()
                        .remedy()
                        .map(text -> "for " + each.getKey() + ", " + text)
                        .stream())
            .toList());
  }

  private String where() {
    return devices.size() > 1 ? "every loop" : devices.keySet().iterator().next();
  }

  private List<Integer> outermost() {
    List<ControlLoop> loops = network.network().loops();
    return IntStream.range(0, loops.size())
        .filter(i -> loops.get(i).outer().isEmpty())
        .boxed()
        .toList();
  }

  private String name(int loop) {
    return network.network().loops().get(loop).name();
  }
}
