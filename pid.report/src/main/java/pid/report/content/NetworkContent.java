package pid.report.content;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import pid.core.loop.Requirement;
import pid.core.loop.RequirementCheck;
import pid.core.network.Interaction;
import pid.core.network.LoopReview;
import pid.core.network.NetworkReview;
import pid.core.tuning.NetworkResult;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Problem;
import pid.report.chart.GainsSource;
import pid.report.chart.NetworkCharts;
import pid.report.chart.WiringDiagram;

/** The answer for several loops: the whole, how to put it in service, and then each loop. */
public final class NetworkContent {
  private final Sections page;
  private final NetworkResult result;
  private final NetworkReview best;
  private final Map<GainsSource, NetworkReview> rivals = new EnumMap<>(GainsSource.class);
  private final Problem problem;

  private NetworkContent(
      Sections page,
      NetworkResult result,
      NetworkReview best,
      Optional<NetworkReview> typed,
      Problem problem) {
    this.page = page;
    this.result = result;
    this.best = best;
    this.problem = problem;
    typed.ifPresent(review -> rivals.put(GainsSource.TYPED, review));
    result.inService().ifPresent(review -> rivals.put(GainsSource.IN_SERVICE, review));
  }

  /** Simulates the answer again for the plots, and sets any typed gains beside it. */
  public static void addTo(
      Sections page, NetworkStudy study, NetworkResult result, Optional<NetworkReview> typed) {
    page.diagram(WiringDiagram.of(study.network()));
    page.ending(result.stop(), result.best().isPresent());
    result
        .best()
        .ifPresent(
            best -> new NetworkContent(page, result, best, typed, study.problem()).add(study));
  }

  private void add(NetworkStudy study) {
    if (!best.unmet().isEmpty()) {
      page.warning("Not met: " + String.join(", ", best.unmet()) + ".");
    }
    page.table(false, overview());
    page.paragraph(cost());
    page.guarantee(best.guarantee());
    result.warnings().forEach(page::warning);
    best.notes().forEach(page::aside);
    if (best.loops().size() > 1) {
      page.heading("Closing the loops");
      page.paragraph(closingOrder());
      page.table(false, inManual());
    }
    best.interaction().ifPresent(this::pairing);
    NetworkCharts charts = new NetworkCharts(study, best, rivals, problem.units());
    for (int loop = 0; loop < best.loops().size(); loop++) {
      loop(loop, charts);
    }
  }

  private List<List<String>> overview() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Loop", "kp", "ki", "kd", "Ms", "Cost"));
    for (LoopReview own : best.loops()) {
      List<String> row = new ArrayList<>(List.of(own.name() + (own.kept() ? " (kept)" : "")));
      Arrays.stream(own.tuned().gains().toArray()).forEach(gain -> row.add(Cells.number(gain, 5)));
      row.add(Cells.ms(own.margins()));
      row.add(Cells.number(own.cost().orElse(Double.NaN), 6));
      rows.add(row);
    }
    return rows;
  }

  private String cost() {
    String against =
        rivals.entrySet().stream()
            .map(rival -> cost(rival.getKey(), rival.getValue()))
            .collect(Collectors.joining());
    String worst =
        best.worstScenario().isEmpty()
            ? ""
            : " Each figure is the worst of all scenarios. The tuned responses show the one that costs most: "
                + Cells.pairs(best.worstScenario())
                + ".";
    return "The cost is " + Cells.cost(best.outcome()) + "." + against + worst;
  }

  private static String cost(GainsSource source, NetworkReview rival) {
    String gains = source == GainsSource.TYPED ? "your gains" : "the gains in service";
    if (!rival.isStable()) {
      return " With %s the loops are unstable.".formatted(gains);
    }
    return rival.outcome().succeeded()
        ? " With %s it is %s.".formatted(gains, Cells.cost(rival.outcome()))
        : " With %s the simulation fails: %s.".formatted(gains, rival.outcome().failure());
  }

  private String closingOrder() {
    return best.closingOrder().stream()
        .map(step -> String.join(" and ", step) + (step.size() > 1 ? " together" : ""))
        .collect(Collectors.joining(", then ", "Put them in automatic in this order: ", "."));
  }

  /** Has a row for each loop in manual, and a column for each that may then still run. */
  private List<List<String>> inManual() {
    Map<String, Map<String, String>> columns = new LinkedHashMap<>();
    for (LoopReview other : best.loops()) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (LoopReview loop : best.loops()) {
        cells.put(
            loop.name(),
            loop.inManual().map(manual -> msOf(other.name(), manual)).orElse(Cells.NONE));
      }
      columns.put("Ms of " + other.name(), cells);
    }
    return Tables.sideBySide("In manual", columns);
  }

  private static String msOf(String loop, LoopReview.InManual manual) {
    if (!manual.stable()) {
      return manual.required() ? "UNSTABLE" : "unstable, waived";
    }
    return Cells.number(manual.ms().getOrDefault(loop, Double.NaN), 3);
  }

  private void pairing(Interaction interaction) {
    page.heading("Relative gains and pairing");
    if (interaction.relativeGains().isEmpty()) {
      page.paragraph("There are no relative gains: the gains at steady state are singular.");
      return;
    }
    Map<String, Map<String, String>> columns = new LinkedHashMap<>();
    List<String> better = new ArrayList<>();
    for (int i = 0; i < interaction.outputs().size(); i++) {
      String output = interaction.outputs().get(i);
      for (int k = 0; k < interaction.drives().size(); k++) {
        String gain = Cells.number(interaction.relativeGains().get(i).get(k), 3);
        columns
            .computeIfAbsent(interaction.drives().get(k), any -> new LinkedHashMap<>())
            .put(output, i == k ? "[" + gain + "]" : gain);
      }
      if (!interaction.betterPairing().isEmpty()) {
        better.add(output + " with " + interaction.betterPairing().get(i));
      }
    }
    page.table(false, Tables.sideBySide("Relative gain", columns));
    page.paragraph(
        "The pairs in use are in brackets. "
            + (better.isEmpty()
                ? "No other pairing is better at steady state."
                : "A better pairing is " + String.join(", ", better) + "."));
    page.aside(
        "At 1, the other loops leave a loop's gain as it is. Below 0, closing them reverses it.");
  }

  private void loop(int loop, NetworkCharts charts) {
    LoopReview own = best.loops().get(loop);
    page.heading("Loop " + own.name() + (own.kept() ? ", kept as it is" : ""));
    page.row(
        () -> {
          page.table(true, Tables.forms(own.tuned().gains()));
          page.table(false, Tables.requirements(own.requirements()));
        });
    page.aside(Cells.law(own.tuned().controller(), own.tuned().gains(), problem.units()));
    page.charts(charts.responses(loop));
    page.row(
        () -> {
          page.table(
              false,
              compared(
                  "Response",
                  loop,
                  each ->
                      each.performance()
                          .filter(any -> each.margins().stable())
                          .map(Tables::figures)
                          .orElse(Map.of())));
          page.table(
              false,
              compared("Margins, the others closed", loop, each -> Tables.margins(each.margins())));
        });
    page.laterSteps(problem);
    if (own.margins().stable()) {
      double ms =
          own.requirements().stream()
              .filter(check -> check.requirement() == Requirement.MS)
              .mapToDouble(RequirementCheck::limit)
              .findFirst()
              .orElse(own.margins().ms());
      page.charts(charts.frequencyPlots(loop, ms));
    }
  }

  private List<List<String>> compared(
      String heading, int loop, Function<LoopReview, Map<String, String>> cells) {
    Map<String, Map<String, String>> columns = new LinkedHashMap<>();
    columns.put(GainsSource.TUNED.heading(), cells.apply(best.loops().get(loop)));
    rivals.forEach(
        (source, rival) -> columns.put(source.heading(), cells.apply(rival.loops().get(loop))));
    return Tables.sideBySide(heading, columns);
  }
}
