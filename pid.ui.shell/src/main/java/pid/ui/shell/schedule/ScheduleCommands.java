package pid.ui.shell.schedule;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import pid.core.text.Numbers;
import pid.core.tuning.Problem;
import pid.core.tuning.ScheduleResult;
import pid.core.tuning.ScheduleReview;
import pid.core.tuning.ScheduleStudy;
import pid.core.tuning.Stop;
import pid.ui.shell.Exit;
import pid.ui.shell.Invocation;
import pid.ui.shell.JsonOption;
import pid.ui.shell.ProgressLine;
import pid.workbench.Documents;

/** What the commands do for a gain schedule. */
public final class ScheduleCommands {
  private ScheduleCommands() {}

  /** Tunes and prints, and then hands over the result for the files that are to be written. */
  public static int tune(
      Invocation call,
      Problem problem,
      boolean verbose,
      JsonOption json,
      Consumer<ScheduleResult> files) {
    ScheduleResult result;
    try (ProgressLine progress = new ProgressLine(call)) {
      result = call.tuner().schedule(problem).tune(progress);
    }
    // Ctrl-C has done its work; the files are still to be written.
    Thread.interrupted();
    try {
      json.print(call, Documents.of(result), ScheduleText.of(result, verbose));
    } finally {
      files.accept(result);
    }
    int status = result.best().map(best -> verdict(call, best)).orElse(Exit.FAILED);
    if (result.stop().reason() == Stop.Reason.INTERRUPTED) {
      return Exit.INTERRUPTED;
    } else if (!result.stop().reason().succeeded()) {
      call.error("the run was cut short: " + result.stop().detail());
      return Exit.FAILED;
    }
    return status;
  }

  public static int check(Invocation call, Problem problem, JsonOption json) {
    ScheduleReview review = review(call, problem);
    json.print(call, Documents.of(review), ScheduleText.of(review));
    return verdict(call, review);
  }

  /** Prints the sum of the costs at the points, and each of them on stderr. */
  public static int cost(Invocation call, Problem problem, JsonOption json) {
    ScheduleReview review = review(call, problem);
    if (json.wanted()) {
      Map<String, Object> document = Documents.of(review);
      document.keySet().retainAll(List.of("cost", "schedule"));
      call.json(document);
    } else {
      call.note(ScheduleText.costs(review));
      if (Double.isFinite(review.cost())) {
        call.print(Numbers.brief(review.cost(), 9));
      }
    }
    if (!review.isStable()) {
      call.warn("with these gains the loop is unstable in part of the range");
    }
    review.points().stream()
        .filter(point -> !point.outcome().succeeded())
        .forEach(
            point ->
                call.error(
                    "the simulation failed at "
                        + Numbers.brief(point.at())
                        + ": "
                        + point.outcome().failure()));
    return Double.isFinite(review.cost()) ? Exit.DONE : Exit.FAILED;
  }

  private static ScheduleReview review(Invocation call, Problem problem) {
    ScheduleStudy study = call.tuner().schedule(problem);
    return study.review(study.stated());
  }

  private static int verdict(Invocation call, ScheduleReview review) {
    review.warnings().forEach(call::warn);
    if (review.unmet().isEmpty()) {
      return Exit.DONE;
    }
    call.error("not met: " + String.join(", ", review.unmet()));
    return Exit.FAILED;
  }
}
