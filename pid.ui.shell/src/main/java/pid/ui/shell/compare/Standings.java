package pid.ui.shell.compare;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pid.core.compare.Comparison;
import pid.core.compare.Contender;
import pid.core.compare.Curve;
import pid.core.compare.Spread;
import pid.core.text.Numbers;
import pid.ui.shell.TextTable;

/** A comparison as a table and as JSON, the best optimizer first. */
final class Standings {
  private Standings() {}

  static String text(Comparison comparison) {
    double target = comparison.target();
    TextTable table =
        new TextTable()
            .row(
                "optimizer",
                "to target",
                "quartiles",
                "success",
                "final cost",
                "gap",
                "used",
                "refused");
    for (Contender each : ranked(comparison)) {
      Spread needed = each.evaluationsTo(target);
      table.row(
          each.optimizer(),
          shown(needed.median(), 7),
          shown(needed.lower(), 7) + " to " + shown(needed.upper(), 7),
          Math.round(each.successRate(target) * each.runs().size()) + " of " + each.runs().size(),
          shown(each.finalCost().median(), 7),
          shown(comparison.gap(each), 2),
          shown(each.evaluations().median(), 7),
          refused(each));
    }
    return """
        Target cost %s; best cost found %s.

        %s

        Figures are medians over seeds. "To target" and "used" count evaluations; "-" is never.
        The gap is relative to the best cost. Refused proposals were unstable, and were not tried."""
        .formatted(shown(target, 7), shown(comparison.best(), 7), table);
  }

  static Map<String, Object> json(Comparison comparison) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("target", comparison.target());
    document.put("best", comparison.best());
    document.put(
        "optimizers", ranked(comparison).stream().map(each -> json(each, comparison)).toList());
    return document;
  }

  private static Map<String, Object> json(Contender each, Comparison comparison) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", each.optimizer());
    entry.put("runs", each.runs().size());
    entry.put("evaluations_to_target", json(each.evaluationsTo(comparison.target())));
    entry.put("success_rate", each.successRate(comparison.target()));
    entry.put("cost", json(each.finalCost()));
    entry.put("gap", comparison.gap(each));
    entry.put("evaluations", json(each.evaluations()));
    entry.put("refused", refused(each));
    return entry;
  }

  private static Map<String, Object> json(Spread spread) {
    return new TreeMap<>(
        Map.of("lower", spread.lower(), "median", spread.median(), "upper", spread.upper()));
  }

  private static List<Contender> ranked(Comparison comparison) {
    return comparison.contenders().stream()
        .sorted(
            Comparator.<Contender>comparingDouble(
                    each -> each.evaluationsTo(comparison.target()).median())
                .thenComparingDouble(each -> each.finalCost().median()))
        .toList();
  }

  private static int refused(Contender contender) {
    return contender.runs().stream().mapToInt(Curve::refused).sum();
  }

  private static String shown(double value, int digits) {
    return Double.isFinite(value) ? Numbers.brief(value, digits) : "-";
  }
}
