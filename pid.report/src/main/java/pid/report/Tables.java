package pid.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.form.Convention;
import pid.core.form.Form;
import pid.core.linear.LinearAssessment;
import pid.core.linear.Margins;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.search.Estimate;
import pid.core.tuning.Result;

/** The tables of a search's page, each with its header first. */
final class Tables {
  private Tables() {}

  static List<List<String>> forms(Gains gains) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Form", "P", "I", "D")));
    for (Form form : List.of(Form.PARALLEL, Form.STANDARD, Form.SERIES)) {
      List<String> row =
          new ArrayList<>(List.of(form == Form.STANDARD ? "standard (ISA)" : form.toString()));
      try {
        List<Double> terms = Convention.of(form).express(gains);
        IntStream.range(0, 3)
            .forEach(i -> row.add(form.terms().get(i) + " " + Cells.number(terms.get(i), 5)));
      } catch (BadInputException impossible) {
        row.addAll(List.of("does not exist", "", ""));
      }
      rows.add(row);
    }
    return rows;
  }

  static List<List<String>> figures(Result result, Estimate best, Optional<Performance> atStart) {
    String cost = Cells.number(best.cost(), 6);
    if (best.interval().width() > 0) {
      cost +=
          " ("
              + Cells.number(best.interval().min(), 3)
              + " to "
              + Cells.number(best.interval().max(), 3)
              + ")";
    }
    List<List<String>> rows =
        List.of(
            List.of("Gains", "Cost", "Overshoot", "Settling time", "Peak input"),
            figures("tuned", cost, result.performance()),
            figures("start", Cells.cost(result.trials().get(0).outcome()), atStart));
    return result.performance().isPresent()
        ? rows
        : rows.stream().map(row -> row.subList(0, 2)).toList();
  }

  private static List<String> figures(String name, String cost, Optional<Performance> response) {
    return List.of(
        name,
        cost,
        response
            .map(figures -> Cells.percent(figures.overshoot().orElse(Double.NaN)))
            .orElse(Cells.NONE),
        response
            .map(Performance::settlingTime)
            .map(time -> time.isEmpty() ? "unsettled" : Cells.number(time.getAsDouble()))
            .orElse(Cells.NONE),
        response.map(figures -> Cells.number(figures.peakInput())).orElse(Cells.NONE));
  }

  static List<List<String>> rules(Estimate best, LinearAssessment linear) {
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
