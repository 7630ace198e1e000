package pid.ui.shell.network;

import java.util.Map;
import java.util.function.BiConsumer;
import pid.core.network.NetworkReview;
import pid.core.text.Numbers;
import pid.core.tuning.NetworkResult;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Problem;
import pid.core.tuning.Stop;
import pid.ui.shell.Exit;
import pid.ui.shell.Invocation;
import pid.ui.shell.JsonOption;
import pid.ui.shell.ProgressLine;
import pid.ui.shell.plot.TerminalPlot;
import pid.workbench.Documents;
import pid.workbench.export.NetworkDesign;

/** What the commands do for several loops. */
public final class NetworkCommands {
  private static final int PLOTTED_SAMPLES = 1001;

  private NetworkCommands() {}

  /** Tunes and prints, and then hands the result over to be written. */
  public static int tune(
      Invocation call,
      Problem problem,
      JsonOption json,
      BiConsumer<NetworkStudy, NetworkResult> files) {
    NetworkStudy study = call.tuner().network(problem);
    NetworkResult result;
    try (ProgressLine progress = new ProgressLine(call)) {
      result =
          study.tune(
              trial ->
                  progress.show(
                      () ->
                          "trial "
                              + trial.number()
                              + ", cost "
                              + Numbers.brief(trial.outcome().cost())));
    }
    // Ctrl-C has done its work; the files are still to be written.
    Thread.interrupted();
    try {
      Map<String, Object> document = Documents.of(result);
      result.best().ifPresent(best -> addModel(document, best, problem));
      json.print(call, document, NetworkText.of(result));
      result
          .best()
          .filter(any -> !json.wanted())
          .ifPresent(
              best ->
                  TerminalPlot.print(
                      call,
                      best.network(),
                      () -> study.simulate(best.controllers(), PLOTTED_SAMPLES),
                      problem.units()));
    } finally {
      files.accept(study, result);
    }
    result.warnings().forEach(call::warn);
    int status = result.best().map(best -> verdict(call, best)).orElse(Exit.FAILED);
    if (result.stop().reason() == Stop.Reason.INTERRUPTED) {
      return Exit.INTERRUPTED;
    } else if (result.best().isEmpty() || !result.stop().reason().succeeded()) {
      call.error(
          (result.best().isEmpty() ? "no trial succeeded: " : "the run was cut short: ")
              + result.stop().detail());
      return Exit.FAILED;
    }
    return status;
  }

  public static int check(Invocation call, Problem problem, NetworkStudy study, JsonOption json) {
    NetworkReview review = study.review(study.stated());
    Map<String, Object> document = Documents.of(review);
    addModel(document, review, problem);
    json.print(call, document, NetworkText.of(review));
    review.warnings().forEach(call::warn);
    return verdict(call, review);
  }

  /** Adds each loop to the JSON of a cost, or else writes their parts of it on stderr. */
  public static void showCosts(
      Invocation call, NetworkReview review, JsonOption json, Map<String, Object> document) {
    if (json.wanted()) {
      document.put("loops", Documents.of(review).getOrDefault("loops", Map.of()));
    } else {
      call.note(NetworkText.costs(review));
    }
  }

  /** An export takes its units from the model, and is tried on it. */
  private static void addModel(
      Map<String, Object> document, NetworkReview review, Problem problem) {
    document.put("problem", NetworkDesign.of(review, problem).problem().toMap());
  }

  private static int verdict(Invocation call, NetworkReview review) {
    if (!review.isStable()) {
      call.error("the loops are unstable together");
    } else if (!review.outcome().succeeded()) {
      call.error("the simulation failed: " + review.outcome().failure());
    } else if (!review.passed()) {
      call.error("not met: " + String.join(", ", review.unmet()));
    }
    return review.passed() ? Exit.DONE : Exit.FAILED;
  }

  /** Reviews the gains that a study states, and warns if they are unstable. */
  public static NetworkReview evaluate(Invocation call, NetworkStudy study) {
    NetworkReview review = study.review(study.stated());
    if (!review.isStable()) {
      call.warn("with these gains the loops are unstable together");
    }
    return review;
  }
}
