package pid.ui.shell.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pid.core.loop.Outcome;
import pid.core.network.Interaction;
import pid.core.network.LoopReview;
import pid.core.network.Network;
import pid.core.network.NetworkReview;
import pid.core.text.Numbers;
import pid.core.tuning.NetworkResult;
import pid.ui.shell.LoopText;
import pid.ui.shell.TextTable;

/** A network's gains and figures, for people: the wiring, each loop, and then the whole. */
final class NetworkText {
  private static final int DIGITS = 3;

  private NetworkText() {}

  static String of(NetworkReview review) {
    return loops(review) + whole(review, "").row("guarantee", guarantee(review)) + notes(review);
  }

  static String of(NetworkResult result) {
    boolean several = result.best().filter(best -> best.loops().size() > 1).isPresent();
    String search =
        (several ? "all loops together, " : "")
            + LoopText.search(result.trials().size(), result.stop());
    if (result.best().isEmpty()) {
      return new TextTable()
          .row("gains", "none: no trial succeeded")
          .row("search", search)
          .toString();
    }
    NetworkReview best = result.best().get();
    Outcome start = result.trials().get(0).outcome();
    TextTable table =
        whole(
            best,
            start.succeeded() ? ", against " + Numbers.brief(start.cost()) + " at the start" : "");
    result.inService().ifPresent(present -> table.row("in service", inService(present)));
    return loops(best)
        + table.row("search", search).row("guarantee", guarantee(best))
        + notes(best);
  }

  /** Returns the diagram, and the part of the cost of each loop that has one. */
  static String costs(NetworkReview review) {
    TextTable table = new TextTable().row("loop", "cost");
    review.loops().forEach(loop -> loop.cost().ifPresent(part -> table.row(loop.name(), part)));
    return diagram(review.network()) + (review.outcome().succeeded() ? "\n" + table : "");
  }

  /** Draws each chain of loops from the outermost to its input, with what each measures. */
  private static String diagram(Network network) {
    List<String> chains = new ArrayList<>();
    StringBuilder chain = new StringBuilder();
    for (int loop = 0; loop < network.loops().size(); loop++) {
      chain.append(
          "[%s: %s] -> ".formatted(network.loops().get(loop).name(), network.measures(loop)));
      if (network.inner(loop).isEmpty()) {
        chains.add(chain + network.drives(loop));
        chain.setLength(0);
      }
    }
    return String.join("\n", chains);
  }

  private static String loops(NetworkReview review) {
    StringBuilder text = new StringBuilder(diagram(review.network())).append("\n\n");
    String scope = review.worstScenario().isEmpty() ? "" : "worst ";
    for (LoopReview loop : review.loops()) {
      TextTable table =
          new TextTable().row("loop", loop.name() + (loop.kept() ? ", kept as it is" : ""));
      LoopText.addGains(table, loop.tuned().gains());
      LoopText.addController(table, loop.tuned().controller(), loop.tuned().gains());
      loop.performance()
          .ifPresent(figures -> table.row(scope + "response", LoopText.performance(figures)));
      table.row(scope + "margins", LoopText.margins(loop.margins()));
      if (loop.margins().inputNoise().isPresent()) {
        table.row(
            "noise",
            LoopText.noise(
                loop.tuned().controller(), loop.tuned().gains(), Optional.of(loop.margins())));
      }
      LoopText.addRequirements(table, loop.requirements());
      loop.cost().ifPresent(part -> table.row("part of cost", part));
      loop.inManual().ifPresent(manual -> table.row("in manual", inManual(manual)));
      text.append(table).append("\n\n");
    }
    return text.toString();
  }

  private static String inManual(LoopReview.InManual manual) {
    if (!manual.stable()) {
      return "the rest is UNSTABLE: " + (manual.required() ? "NOT MET" : "waived");
    }
    return manual.ms().entrySet().stream()
        .map(each -> Numbers.brief(each.getValue(), DIGITS) + " for " + each.getKey())
        .collect(Collectors.joining(", ", "the rest is stable, with Ms ", ""));
  }

  private static TextTable whole(NetworkReview review, String comparison) {
    TextTable table = new TextTable();
    Outcome outcome = review.outcome();
    table.row(
        "cost",
        (outcome.succeeded()
                ? Numbers.brief(outcome.cost()) + comparison
                : "none: the simulation failed: " + outcome.failure())
            + (review.worstScenario().isEmpty()
                ? ""
                : "\nworst case: " + LoopText.pairs(review.worstScenario())));
    review
        .interaction()
        .filter(each -> !each.relativeGains().isEmpty())
        .ifPresent(each -> table.row("relative gains", relativeGains(each)));
    if (review.loops().size() > 1 && review.isStable()) {
      table.row(
          "close in order",
          review.closingOrder().stream()
              .map(step -> String.join(" and ", step) + (step.size() > 1 ? " together" : ""))
              .collect(Collectors.joining(", then ")));
    }
    return table;
  }

  private static TextTable relativeGains(Interaction interaction) {
    TextTable table =
        new TextTable().row(Stream.concat(Stream.of(""), interaction.drives().stream()).toArray());
    for (int i = 0; i < interaction.outputs().size(); i++) {
      table.row(
          Stream.concat(
                  Stream.of(interaction.outputs().get(i)),
                  interaction.relativeGains().get(i).stream()
                      .map(gain -> Numbers.brief(gain, DIGITS)))
              .toArray());
    }
    return table;
  }

  private static String inService(NetworkReview present) {
    if (!present.isStable()) {
      return "UNSTABLE";
    }
    Outcome outcome = present.outcome();
    return (outcome.succeeded()
            ? "cost " + Numbers.brief(outcome.cost())
            : "the simulation fails: " + outcome.failure())
        + present.loops().stream()
            .map(
                loop ->
                    "\n%s: %s, Ms %s"
                        .formatted(
                            loop.name(),
                            loop.tuned().gains(),
                            Numbers.brief(loop.margins().ms(), DIGITS)))
            .collect(Collectors.joining());
  }

  private static String guarantee(NetworkReview review) {
    return review.guarantee().level() + ": " + review.guarantee().statement();
  }

  private static String notes(NetworkReview review) {
    return review.notes().stream().map(note -> "\n" + note).collect(Collectors.joining());
  }
}
