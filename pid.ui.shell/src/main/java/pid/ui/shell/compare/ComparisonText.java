package pid.ui.shell.compare;

import pid.core.compare.Comparison;
import pid.core.compare.Contender;
import pid.core.compare.Spread;
import pid.core.text.Numbers;
import pid.ui.shell.TextTable;

/** A comparison as a table. */
final class ComparisonText {
  private ComparisonText() {}

  static String of(Comparison comparison) {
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
    for (Contender each : comparison.contenders()) {
      Spread needed = each.evaluationsTo(target);
      table.row(
          each.optimizer(),
          shown(needed.median(), 7),
          shown(needed.lower(), 7) + " to " + shown(needed.upper(), 7),
          Math.round(each.successRate(target) * each.runs().size()) + " of " + each.runs().size(),
          shown(each.finalCost().median(), 7),
          shown(comparison.gap(each), 2),
          shown(each.evaluations().median(), 7),
          each.refused());
    }
    return """
        Target cost %s; best cost found %s.

        %s

        Figures are medians over seeds. "To target" and "used" count evaluations; "-" is never.
        The gap is relative to the best cost. Refused proposals lay outside the region, untried."""
        .formatted(shown(target, 7), shown(comparison.best(), 7), table);
  }

  private static String shown(double value, int digits) {
    return Double.isFinite(value) ? Numbers.brief(value, digits) : "-";
  }
}
