package pid.report.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import pid.core.Gains;
import pid.core.form.Action;
import pid.core.linear.Margins;
import pid.core.loop.Controller;
import pid.core.loop.Feedforward;
import pid.core.loop.Outcome;
import pid.core.plant.Units;
import pid.core.text.Numbers;

/** Numbers and settings as a table or a sentence shows them. */
public final class Cells {
  public static final String NONE = "\u2013";

  /** Less than this share of a step is the simulator's rounding. */
  private static final double ROUNDING = 1e-6;

  private Cells() {}

  public static String number(double value) {
    return number(value, 4);
  }

  public static String number(double value, int digits) {
    if (Double.isNaN(value)) {
      return NONE;
    }
    return Double.isInfinite(value) ? "\u221E" : Numbers.brief(value, digits);
  }

  public static String percent(double fraction) {
    return Double.isFinite(fraction)
        ? Numbers.brief(Math.abs(fraction) < ROUNDING ? 0 : 100 * fraction, 3) + "%"
        : NONE;
  }

  public static String cost(Outcome outcome) {
    return outcome.succeeded() ? number(outcome.cost(), 6) : "failed";
  }

  public static String ms(Margins margins) {
    return margins.stable() ? number(margins.ms(), 3) : "unstable";
  }

  public static String pairs(Map<String, ?> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + Numbers.briefValue(entry.getValue()))
        .collect(Collectors.joining(", "));
  }

  /** Says all that must be set besides the gains. */
  public static String law(Controller controller, Gains gains, Units units) {
    List<String> parts = new ArrayList<>();
    if (controller.filterTime(gains) > 0) {
      parts.add("Filter time " + number(controller.filterTime(gains)));
    }
    double noiseGain = controller.noiseGain(gains);
    parts.add(
        Double.isFinite(noiseGain)
            ? "Its output moves "
                + number(noiseGain, 3)
                + " times as far as fast noise in the measurement"
            : "Its derivative has no filter, so it amplifies fast noise without limit");
    return law(controller, Action.of(gains), parts, units);
  }

  /** Does the same around sentences on what depends on the gains. */
  static String law(Controller controller, Action action, List<String> ofGains, Units units) {
    List<String> parts = new ArrayList<>(List.of("A " + action.inWords()));
    controller.sampleTime().ifPresent(period -> parts.add("Sample time " + number(period)));
    String weight = number(controller.setpointWeight());
    if (!weight.equals("1")) {
      parts.add("Setpoint weight " + weight);
    }
    Feedforward feedforward = controller.feedforward();
    if (feedforward.setpoint() != 0) {
      parts.add("Feedforward from the setpoint: gain " + number(feedforward.setpoint()));
    }
    if (feedforward.setpointRate() != 0) {
      parts.add("Feedforward from the setpoint's rate: gain " + number(feedforward.setpointRate()));
    }
    feedforward
        .loads()
        .forEach(
            (load, path) ->
                parts.add(
                    "Feedforward from %s: gain %s, lead %s, lag %s"
                        .formatted(
                            load, number(path.gain()), number(path.lead()), number(path.lag()))));
    parts.addAll(ofGains);
    parts.add("Times are in " + units.time().map(String::valueOf).orElse("the problem's unit"));
    return String.join(". ", parts) + ".";
  }
}
