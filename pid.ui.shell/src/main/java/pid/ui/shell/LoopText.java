package pid.ui.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.form.Convention;
import pid.core.form.Form;
import pid.core.linear.Margins;
import pid.core.loop.Controller;
import pid.core.loop.Feedforward;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.core.loop.RequirementCheck;
import pid.core.plant.Units;
import pid.core.text.Numbers;
import pid.core.tuning.Stop;

/** The figures of a loop, in an engineer's words. */
public final class LoopText {
  private static final int DIGITS = 3;
  private static final int MOST_DIGITS = 17;

  /** Less than this share of the step is rounding. */
  private static final double NOTABLE_UNDERSHOOT = 1e-6;

  private LoopText() {}

  /** Adds the gains, and their standard form if they have one. */
  public static void addGains(TextTable table, Gains gains) {
    table.row("gains", gains);
    List<Double> terms;
    try {
      terms = Convention.of(Form.STANDARD).express(gains);
    } catch (BadInputException none) {
      table.row(
          "standard form",
          gains.kp() == 0 ? "none, since kp is 0" : "none, since the signs differ");
      return;
    }
    table.row(
        "standard form",
        "kc "
            + Numbers.brief(terms.get(0))
            + (gains.ki() == 0 ? "" : ", ti " + Numbers.brief(terms.get(1)))
            + (gains.kd() == 0 ? "" : ", td " + Numbers.brief(terms.get(2))));
  }

  /** Adds the filter, the setpoint weight and the feedforward, where there are any. */
  public static void addController(TextTable table, Controller controller, Gains gains) {
    if (controller.filterTime(gains) > 0) {
      table.row("filter", controller.filterTime(gains));
    }
    addSetpointAndLoadPaths(table, controller);
  }

  /** Adds the setpoint weight and the feedforward, where there are any. */
  public static void addSetpointAndLoadPaths(TextTable table, Controller controller) {
    if (controller.setpointWeight() != 1) {
      table.row("setpoint weight", controller.setpointWeight());
    }
    Feedforward feedforward = controller.feedforward();
    List<String> paths = new ArrayList<>();
    if (feedforward.setpoint() != 0) {
      paths.add("from the setpoint: gain " + Numbers.brief(feedforward.setpoint()));
    }
    if (feedforward.setpointRate() != 0) {
      paths.add("from the setpoint's rate: gain " + Numbers.brief(feedforward.setpointRate()));
    }
    feedforward
        .loads()
        .forEach(
            (load, path) ->
                paths.add(
                    (path.lead() == path.lag()
                            ? "from %s: gain %s"
                            : "from %s: gain %s, lead %s, lag %s")
                        .formatted(
                            load,
                            Numbers.brief(path.gain()),
                            Numbers.brief(path.lead()),
                            Numbers.brief(path.lag()))));
    if (!paths.isEmpty()) {
      table.row("feedforward", String.join("\n", paths));
    }
  }

  /** Words what the controller does to the sensor's noise. */
  public static String noise(Controller controller, Gains gains, Optional<Margins> margins) {
    double gain = controller.noiseGain(gains);
    OptionalDouble rms = margins.map(Margins::inputNoise).orElse(OptionalDouble.empty());
    return (rms.isPresent()
            ? "input noise " + Numbers.brief(rms.getAsDouble(), DIGITS) + " RMS, "
            : "")
        + "noise gain "
        + margin(gain)
        + (Double.isInfinite(gain) ? ", since the derivative has no filter" : " at high frequency");
  }

  /** Adds the units of every other row, as far as the problem states them. */
  public static void addUnits(TextTable table, Units units) {
    List<String> known = new ArrayList<>();
    if (!units.u().isEmpty()) {
      known.add("input in " + units.u());
    }
    if (!units.y().isEmpty()) {
      known.add("output in " + units.y());
    }
    units.time().ifPresent(time -> known.add("time in " + time));
    if (!known.isEmpty()) {
      table.row("units", String.join(", ", known));
    }
  }

  /** Adds a row for each requirement. */
  public static void addRequirements(TextTable table, List<RequirementCheck> checks) {
    if (!checks.isEmpty()) {
      TextTable rows = new TextTable();
      for (RequirementCheck check : checks) {
        Requirement requirement = check.requirement();
        String limit =
            (requirement.isLowerLimit() ? "at least " : "at most ") + Numbers.brief(check.limit());
        rows.row(requirement, value(check), limit, verdict(check));
      }
      table.row("requirements", rows);
    }
  }

  private static String verdict(RequirementCheck check) {
    return check
        .beyondHorizon()
        .map(whole -> "met within the horizon, NOT beyond it: " + value(whole))
        .orElse(check.met() ? "met" : "NOT MET");
  }

  /** Words how long a search took, and why it ended. */
  public static String search(int evaluations, Stop stop) {
    return "%s evaluation%s; %s%s"
        .formatted(
            evaluations,
            evaluations == 1 ? "" : "s",
            stop.reason(),
            stop.reason() == Stop.Reason.CONVERGED ? "" : ": " + stop.detail());
  }

  public static String performance(Performance figures) {
    List<String> first = new ArrayList<>();
    figures.overshoot().ifPresent(overshoot -> first.add("overshoot " + percent(overshoot)));
    if (figures.undershoot().orElse(0) > NOTABLE_UNDERSHOOT) {
      first.add("undershoot " + percent(figures.undershoot().getAsDouble()));
    }
    figures.riseTime().ifPresent(time -> first.add("rise time " + Numbers.brief(time, 4)));
    figures
        .settlingTime()
        .ifPresentOrElse(
            time -> first.add("settling time " + Numbers.brief(time, 4)),
            () -> first.add("not settled within the horizon"));
    List<String> second = new ArrayList<>();
    // A logged response may lack the input.
    if (figures.peakInput() > 0) {
      second.add("peak input " + Numbers.brief(figures.peakInput(), 4));
    }
    figures.peakError().ifPresent(peak -> second.add("peak error " + Numbers.brief(peak, 4)));
    second.add("final error " + Numbers.brief(figures.finalError(), DIGITS));
    return String.join(", ", first) + "\n" + String.join(", ", second);
  }

  public static String margins(Margins margins) {
    if (!margins.stable()) {
      return "UNSTABLE at the setpoint";
    }
    return "stable, Ms %s, phase margin %s, delay margin %s\ngain margin %s"
            .formatted(
                margin(margins.ms()),
                margin(margins.phaseMarginDegrees())
                    + (Double.isInfinite(margins.phaseMarginDegrees()) ? "" : " degrees"),
                margin(margins.delayMargin()),
                gainMargins(margins))
        + margins.crossover().stream()
            .filter(omega -> omega > 0)
            .mapToObj(omega -> ", crossover " + margin(omega))
            .findAny()
            .orElse("");
  }

  private static String gainMargins(Margins margins) {
    String up = margin(margins.gainMargin());
    String down = margin(margins.downwardGainMargin());
    return up.equals(down) ? up + " both ways" : up + " up, " + down + " down";
  }

  /** Returns a line such as {@code scalar, L1 = 2, L2 = 1}. */
  public static String pairs(Map<String, ?> values) {
    List<String> pairs = new ArrayList<>();
    values.forEach(
        (name, value) -> {
          String shown = Numbers.briefValue(value);
          pairs.add(name.equals("type") ? shown : name + " = " + shown);
        });
    return String.join(", ", pairs);
  }

  public static String margin(double value) {
    return Double.isInfinite(value)
        ? "unlimited"
        : Numbers.brief(value, value < 100 ? DIGITS : DIGITS + 1);
  }

  private static String percent(double fraction) {
    return Numbers.brief(100 * fraction, DIGITS) + "%";
  }

  /** A near miss gets the digits that tell it from its limit. */
  private static String value(RequirementCheck check) {
    if (check.value().isEmpty()) {
      return "none";
    }
    double value = check.value().getAsDouble();
    int digits = DIGITS + 1;
    while (!check.met()
        && digits < MOST_DIGITS
        && Numbers.brief(value, digits).equals(Numbers.brief(check.limit(), digits))) {
      digits++;
    }
    return Double.isInfinite(value) ? "unlimited" : Numbers.brief(value, digits);
  }
}
