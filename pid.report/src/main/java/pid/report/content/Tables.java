package pid.report.content;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Range;
import pid.core.form.Convention;
import pid.core.form.Form;
import pid.core.linear.LinearAssessment;
import pid.core.linear.Margins;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.RequirementCheck;
import pid.core.search.Estimate;

/** The tables of a search's page, each with its header first. */
public final class Tables {
  private Tables() {}

  public static List<List<String>> forms(Gains gains) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Form", "P", "I", "D")));
    for (Form form : List.of(Form.PARALLEL, Form.STANDARD, Form.SERIES)) {
      List<String> row =
          new ArrayList<>(List.of(form == Form.STANDARD ? "standard (ISA)" : form.toString()));
      try {
        List<Double> terms = Convention.of(form).express(gains);
        IntStream.range(0, 3)
            .forEach(
                i ->
                    row.add(
                        terms.get(i).isInfinite() || terms.get(i) == 0
                            ? "off"
                            : form.terms().get(i) + " " + Cells.number(terms.get(i), 5)));
      } catch (BadInputException impossible) {
        row.addAll(List.of("does not exist", "", ""));
      }
      rows.add(row);
    }
    return rows;
  }

  /**
   * Sets the cells of each column, such as "Tuned", side by side. A row that none fills is left
   * out.
   */
  public static List<List<String>> sideBySide(
      String heading, Map<String, Map<String, String>> columns) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of(heading), columns.keySet().stream()).toList());
    List<String> names =
        columns.values().stream().flatMap(column -> column.keySet().stream()).distinct().toList();
    for (String name : names) {
      List<String> cells =
          columns.values().stream().map(column -> column.getOrDefault(name, Cells.NONE)).toList();
      if (!cells.stream().allMatch(Cells.NONE::equals)) {
        rows.add(Stream.concat(Stream.of(name), cells.stream()).toList());
      }
    }
    return rows;
  }

  public static String cost(Estimate best) {
    Range interval = best.interval();
    return Cells.number(best.cost(), 6)
        + (interval.width() == 0
            ? ""
            : " ("
                + Cells.number(interval.min(), 3)
                + " to "
                + Cells.number(interval.max(), 3)
                + ")");
  }

  public static Map<String, String> margins(Margins margins) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put("Ms", Cells.ms(margins));
    if (margins.stable()) {
      cells.put("Gain margin up", Cells.number(margins.gainMargin(), 3));
      cells.put("Gain margin down", Cells.number(margins.downwardGainMargin(), 3));
      cells.put("Phase margin", Cells.number(margins.phaseMarginDegrees(), 3) + "\u00b0");
      cells.put("Delay margin", Cells.number(margins.delayMargin(), 3));
      margins.crossover().ifPresent(omega -> cells.put("Crossover", Cells.number(omega, 3)));
      margins.inputNoise().ifPresent(rms -> cells.put("Input noise (RMS)", Cells.number(rms, 3)));
    }
    return cells;
  }

  public static List<List<String>> requirements(List<RequirementCheck> checks) {
    if (checks.isEmpty()) {
      return List.of();
    }
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Requirement", "Limit", "Value", "Met")));
    for (RequirementCheck check : checks) {
      rows.add(
          List.of(
              check.requirement().toString(),
              limit(check),
              Cells.number(check.value().orElse(Double.NaN), check.met() ? 4 : 6),
              check
                  .beyondHorizon()
                  .map(
                      whole ->
                          "only within the horizon; beyond it, "
                              + Cells.number(whole.value().orElse(Double.NaN)))
                  .orElse(check.met() ? "yes" : "NO")));
    }
    return rows;
  }

  static String limit(RequirementCheck check) {
    return (check.requirement().isLowerLimit() ? "\u2265 " : "\u2264 ")
        + Cells.number(check.limit(), 6);
  }

  public static Map<String, String> figures(Performance figures) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put("Overshoot", Cells.percent(figures.overshoot().orElse(Double.NaN)));
    cells.put("Undershoot", Cells.percent(figures.undershoot().orElse(Double.NaN)));
    cells.put("Rise time", Cells.number(figures.riseTime().orElse(Double.NaN)));
    OptionalDouble settling = figures.settlingTime();
    cells.put(
        "Settling time", settling.isEmpty() ? "unsettled" : Cells.number(settling.getAsDouble()));
    cells.put(
        "Peak input", figures.peakInput() > 0 ? Cells.number(figures.peakInput()) : Cells.NONE);
    cells.put("Peak error", Cells.number(figures.peakError().orElse(Double.NaN)));
    cells.put("Final error", Cells.number(figures.finalError(), 3));
    return cells;
  }

  public static List<List<String>> rules(Estimate best, LinearAssessment linear) {
    if (linear.rivals().isEmpty()) {
      return List.of();
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Rule", "kp", "ki", "kd", "Cost", "Ms", "Gain margin", "Phase margin", "Delay margin"));
    rows.add(
        rule(
            new LinearAssessment.Rival(
                "tuned", best.gains(), Outcome.of(best.cost()), linear.margins())));
    linear.rivals().forEach(rival -> rows.add(rule(rival)));
    return rows;
  }

  private static List<String> rule(LinearAssessment.Rival rival) {
    Margins margins = rival.margins();
    List<String> row = new ArrayList<>(List.of(rival.rule()));
    Arrays.stream(rival.gains().toArray()).forEach(gain -> row.add(Cells.number(gain)));
    row.addAll(
        margins.stable()
            ? List.of(
                Cells.cost(rival.outcome()),
                Cells.number(margins.ms(), 3),
                Cells.number(margins.gainMargin(), 3),
                Cells.number(margins.phaseMarginDegrees(), 3) + "\u00b0",
                Cells.number(margins.delayMargin(), 3))
            : List.of("unstable", Cells.NONE, Cells.NONE, Cells.NONE, Cells.NONE));
    return row;
  }
}
