package pid.workbench.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import pid.core.Range;
import pid.core.plant.RestPoint;
import pid.core.sim.Simulator;
import pid.core.text.Numbers;
import pid.workbench.export.DeviceLaw;
import pid.workbench.export.Sheet;

/**
 * Runs a device on the design's plant, through the experiment and from cold, and says how it did.
 */
final class DeviceTrial {
  /** A response departs from the tuned one by this share of its largest error. */
  static final double DEPARTS = 0.2;

  /** A cold start is followed for the first of these many horizons, then for the second. */
  static final List<Double> HORIZONS = List.of(4.0, 32.0);

  /** A user may want other setpoints, so those that take these shares of full output are tried. */
  private static final List<Double> DEMANDS = List.of(0.5, 0.7, 0.9);

  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final TrialLoop loop;
  private final Tuned tuned;
  private final DeviceUnderTrial device;
  private final Range actuator;
  private final double longest;

  DeviceTrial(TrialLoop loop, DeviceUnderTrial device) {
    this.loop = loop;
    tuned = device.tuned();
    this.device = device;
    actuator = tuned.controller().outputRange();
    longest = (Simulator.MOST_SAMPLES - 1) * device.cycle();
  }

  TrialReport run() {
    if (longest < loop.experiment().horizon()) {
      return TrialReport.TOO_LONG;
    }
    TrialResponse designed = loop.asTuned();
    if (designed.failed()) {
      return TrialReport.ofFailure(designed);
    }
    Sheet.Trial verdict = new Sheet.Trial(experiment(designed), coldStarts(designed.setpoint()));
    return new TrialReport(Optional.of(verdict), notes, warnings);
  }

  private double experiment(TrialResponse designed) {
    TrialResponse own = loop.under(device, /* cold= */ false);
    double departure = own.departureFrom(designed);
    if (departure <= DEPARTS) {
      notes.add(
          "tried on the model with its own law%s, it keeps within %s of the tuned response"
              .formatted(
                  device.periodChosen()
                      ? " and a cycle of " + Numbers.brief(device.period(), 2) + " s"
                      : "",
                  percent(Math.max(departure, 0.001))));
    } else {
      warnings.add(
          "On the model, this controller %s. %s."
              .formatted(
                  own.failed()
                      ? failure(own)
                      : "departs from the tuned response by "
                          + percent(departure)
                          + " of the largest error",
                  advice(
                      own,
                      law ->
                          loop.under(device.withLaw(law), /* cold= */ false).departureFrom(designed)
                              <= DEPARTS)));
    }
    return departure;
  }

  /** Tells whether every setpoint that was tried is reached. */
  private boolean coldStarts(double setpoint) {
    Optional<RestPoint> point = loop.loop().plant().operatingPoint();
    Optional<RestPoint> cold = loop.restUnder(actuator.clamp(0));
    TrialLoop start = cold.or(() -> point).map(rest -> loop.step(rest, setpoint)).orElse(loop);
    TrialResponse own = follow(start, device.law());
    if (!own.arrived()) {
      reportShortfall(start, own);
      return false;
    }
    reportArrival(start, own);
    for (double higher : cold.map(rest -> furtherSetpoints(rest, setpoint)).orElse(List.of())) {
      TrialLoop further = loop.step(cold.orElseThrow(), higher);
      TrialResponse response = follow(further, device.law());
      if (!response.arrived() && response.stalled()) {
        reportShortfall(further, response);
        return false;
      }
    }
    return true;
  }

  private List<Double> furtherSetpoints(RestPoint cold, double setpoint) {
    double full = Math.min(actuator.max(), device.outputLimits().orElse(actuator).max());
    return DEMANDS.stream()
        .filter(any -> Double.isFinite(full))
        .flatMap(share -> loop.restUnder(cold.u() + share * (full - cold.u())).stream())
        .map(RestPoint::y)
        .filter(y -> Math.abs(y - cold.y()) > Math.abs(setpoint - cold.y()))
        .toList();
  }

  private TrialResponse follow(TrialLoop start, DeviceLaw law) {
    TrialResponse first = follow(start, law, HORIZONS.get(0));
    return first.arrived() || first.failed() || first.experiment().horizon() == longest
        ? first
        : follow(start, law, HORIZONS.get(1));
  }

  private TrialResponse follow(TrialLoop start, DeviceLaw law, double horizons) {
    return start
        .lasting(Math.min(longest, horizons * loop.experiment().horizon()))
        .under(device.withLaw(law), /* cold= */ true);
  }

  private void reportArrival(TrialLoop start, TrialResponse own) {
    double step = Math.abs(own.step());
    boolean overshoots = step > 0 && own.overshoot() > step / 100;
    notes.add(
        "from a cold start at %s it %s%s"
            .formatted(
                level(own.setpoint() - own.step(), step),
                step == 0 ? "settles there" : "reaches " + level(own.setpoint(), step),
                overshoots ? ", and overshoots by " + output(own.overshoot(), 2) : ""));
    if (overshoots && own.overshoot() > DEPARTS * step) {
      TrialResponse designed = start.lasting(own.experiment().horizon()).asTuned();
      if (!designed.failed() && own.overshoot() - designed.overshoot() > DEPARTS * step) {
        warnings.add(
            "From cold, this controller overshoots by %s, where the tuned one would by %s. Raise the setpoint gradually, or start in manual."
                .formatted(output(own.overshoot(), 2), output(designed.overshoot(), 2)));
      }
    }
  }

  private void reportShortfall(TrialLoop start, TrialResponse own) {
    String setpoint = level(own.setpoint(), Math.abs(own.step()));
    String seconds = Numbers.brief(own.experiment().horizon() * tuned.units().seconds(), 3);
    if (own.failed() || own.stalled()) {
      warnings.add(
          "From cold, this controller will not reach a setpoint of %s: on the model it %s. %s."
              .formatted(
                  setpoint,
                  own.failed()
                      ? failure(own)
                      : "stalls up to " + output(own.lastError(), 2) + " away",
                  advice(own, law -> follow(start, law).arrived())));
    } else {
      warnings.add(
          "From cold, this controller may not reach a setpoint of %s: after %s s on the model it is still %s away, and closing. Tune for a setpoint step of that size."
              .formatted(setpoint, seconds, output(own.lastError(), 2)));
    }
  }

  /** Prefers a change that has been tried, and cures the fault. */
  private String advice(TrialResponse own, Predicate<DeviceLaw> cures) {
    for (Map.Entry<String, DeviceLaw> alternative : device.alternatives().entrySet()) {
      if (cures.test(alternative.getValue())) {
        return "That is cured if you " + alternative.getKey();
      }
    }

    if (tuned.gains().ki() == 0 && !own.failed() && !own.arrived()) {
      return "It has no integral; tune with one, or add the steady input to its output";
    } else if (!own.failed()
        && (own.endsAtInput(actuator.min()) || own.endsAtInput(actuator.max()))) {
      return "Its output stays at a limit; check output_limits against the setpoint";
    }
    return advice(device.remedy().stream().toList());
  }

  static String advice(List<String> remedies) {
    return remedies.isEmpty()
        ? "The cause is among its differences; try a smaller step, or export to c"
        : "See how it differs, and " + String.join("; ", remedies);
  }

  static String failure(TrialResponse own) {
    return "fails (" + own.response().outcome().failure() + ")";
  }

  /** A level that is large against the step gets the digits that show the step. */
  private String level(double value, double step) {
    double extra = step == 0 ? 2 : Math.log10(Math.abs(value) / step);
    return output(value, 4 + (int) Math.max(0, Math.min(extra, 8)));
  }

  private String output(double value, int digits) {
    return (Numbers.brief(value, digits) + " " + tuned.units().y()).strip();
  }

  static String percent(double share) {
    return Numbers.brief(100 * share, 2) + "%";
  }
}
