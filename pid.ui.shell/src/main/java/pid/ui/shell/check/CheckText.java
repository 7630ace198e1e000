package pid.ui.shell.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import pid.core.Gains;
import pid.core.Range;
import pid.core.region.Certificate;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;
import pid.core.text.Numbers;
import pid.core.tuning.Study;
import pid.ui.shell.Decimals;
import pid.ui.shell.ResultText;
import pid.ui.shell.TextTable;

/** What {@code check} found, for people. */
final class CheckText {
  private CheckText() {}

  static String of(Study study, Optional<Verdict> verdict) {
    GainSet set = study.gainSet();
    TextTable table = new TextTable();
    verdict.ifPresentOrElse(
        found -> describe(found, table),
        () -> set.stability().forEach(condition -> table.row("condition", condition.text())));
    table.row("region", ResultText.pairs(set.facts()));
    boolean covered = verdict.map(Verdict::inside).orElse(true);
    table.row(
        covered ? "guarantee" : "if inside",
        study.guarantee().level() + ": " + study.guarantee().statement());
    verdict
        .filter(Verdict::inside)
        .ifPresent(
            found ->
                table.row(
                    "certificate",
                    found
                        .certificate()
                        .map(CheckText::certificate)
                        .orElseGet(() -> noCertificate(study.guarantee()))));
    set.choices().forEach(choice -> table.row("note", choice));
    return table.toString();
  }

  private static void describe(Verdict verdict, TextTable table) {
    Gains gains = verdict.gains();
    table.row("gains", gains + (verdict.inside() ? ": inside" : ": outside") + " the stable set");
    for (Inequality condition : verdict.set().stability()) {
      double slack = condition.at(gains);
      String size = Math.abs(slack) < Double.MIN_NORMAL ? "0" : Numbers.brief(Math.abs(slack), 4);
      table.row(slack > 0 ? "holds" : "fails", "by " + size + ": " + condition.text());
    }
    verdict
        .nearby()
        .ifPresent(
            near ->
                table.row(
                    "nearby",
                    "--kp %s --ki %s --kd %s pass, at a distance of %s"
                        .formatted(
                            Decimals.exact(near.kp()),
                            Decimals.exact(near.ki()),
                            Decimals.exact(near.kd()),
                            Numbers.brief(near.minus(gains).norm(), 3))));
    if (verdict.inside()) {
      table.row(
          "room",
          verdict.room().entrySet().stream()
              .map(entry -> room(entry.getKey(), entry.getValue()))
              .collect(Collectors.joining("\n")));
      verdict.set().limits().stream()
          .filter(limit -> limit.at(gains) < 0)
          .forEach(limit -> table.row("not searched", "tune also asks for " + limit.text()));
    }
  }

  private static String room(String name, Range range) {
    String subject = name.equals("factor") ? "all gains together, by a factor" : name + " alone";
    return subject + " from " + end(range.min()) + " to " + end(range.max());
  }

  private static String end(double value) {
    return Double.isInfinite(value) ? Decimals.exact(value) : Numbers.brief(value, 5);
  }

  /** The digits are those that were verified, so none may be dropped. */
  private static String certificate(Certificate proof) {
    List<String> lines = new ArrayList<>();
    lines.add("decay rate " + Numbers.brief(proof.decay()) + ", verified in exact arithmetic");
    lines.add("for L1 = " + proof.l1() + ", L2 = " + proof.l2() + ", b = " + proof.b());
    lines.add("mu = " + proof.mu() + ", rho = " + proof.rho());
    for (int i = 0; i < proof.p().size(); i++) {
      lines.add((i == 0 ? "P = " : "    ") + proof.p().get(i));
    }
    return String.join("\n", lines);
  }

  private static String noCertificate(Guarantee guarantee) {
    return guarantee.level() == Guarantee.Level.NONE
        ? "none"
        : "none for these gains, so no decay rate is promised; the guarantee rests on the conditions above";
  }
}
