package pid.ui.shell.live;

import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import pid.core.live.Live;
import pid.core.live.Status;
import pid.core.loop.Outcome;
import pid.core.search.Trial;
import pid.core.text.Numbers;
import pid.core.tuning.Result;
import pid.ui.shell.Exit;
import pid.ui.shell.Invocation;
import pid.ui.shell.JsonOption;
import pid.ui.shell.PidCommand;
import pid.ui.shell.ResultJson;
import pid.ui.shell.ResultText;
import pid.ui.shell.TextTable;
import pid.ui.shell.Verb;

/** Shows what a journal holds. */
@Component(service = Verb.class)
@PidCommand(function = "status")
@Command(
    description = {
      "Show the state of a journalled search, and its best so far.",
      "It changes nothing, and works while the search runs."
    },
    footer = {
      "  pid status --journal bench.jsonl",
      "  pid status --journal bench.jsonl --trials --json"
    })
public final class StatusCommand extends Verb {
  @Mixin private final JournalOption journal = new JournalOption();

  @Option(names = "--trials", description = "List every trial.")
  private boolean listed;

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  protected int run(Invocation call) {
    Status status = call.service(Live.class).status(journal.plan(call));
    if (json.wanted()) {
      call.json(toJson(status));
    } else {
      call.print(toText(status));
    }
    if (!status.unrestored().isEmpty()) {
      call.warn(
          "the PLC may hold a trial's settings. Unless a run is under way, repeat its tune --write, which first restores "
              + ResultText.pairs(status.unrestored())
              + ".");
    }
    return Exit.DONE;
  }

  static Map<String, Object> toJson(Trial trial) {
    Map<String, Object> document =
        ResultJson.object("trial", trial.number(), "gains", trial.gains());
    Outcome outcome = trial.outcome();
    document.putAll(
        outcome.succeeded()
            ? Map.of("cost", outcome.cost())
            : Map.of("failure", outcome.failure()));
    return document;
  }

  static String toText(Outcome outcome) {
    return outcome.succeeded() ? "cost " + Numbers.brief(outcome.cost(), 9) : outcome.failure();
  }

  private Map<String, Object> toJson(Status status) {
    Result result = status.result();
    Map<String, Object> document = ResultJson.of(result);
    document
        .keySet()
        .retainAll(
            Set.of(
                "gains",
                "cost",
                "interval",
                "evaluations",
                "failed",
                "guarantee",
                "optimizer",
                "seed"));
    status
        .ended()
        .ifPresent(
            stop ->
                document.putAll(
                    ResultJson.object("stop", stop.reason(), "stop_detail", stop.detail())));
    status
        .pending()
        .ifPresent(
            next ->
                document.put(
                    "pending", ResultJson.object("trial", next.trial(), "gains", next.gains())));
    document.put("updated", status.updated());
    if (!status.unrestored().isEmpty()) {
      document.put("unrestored", status.unrestored());
    }
    if (listed) {
      document.put("trials", result.trials().stream().map(StatusCommand::toJson).toList());
    }
    return document;
  }

  private String toText(Status status) {
    Result result = status.result();
    long failed = result.trials().stream().filter(trial -> !trial.outcome().succeeded()).count();
    TextTable summary =
        new TextTable()
            .row("state", state(status))
            .row(
                "trials",
                result.trials().size() + (failed > 0 ? ", of which " + failed + " failed" : ""))
            .row(
                "best",
                result
                    .best()
                    .map(best -> best.gains() + " at cost " + Numbers.brief(best.cost()))
                    .orElse("none yet"))
            .row("search", result.optimizer() + ", seed " + result.seed())
            .row("guarantee", result.guarantee().level() + ": " + result.guarantee().statement())
            .row("updated", status.updated());
    if (!listed) {
      return summary.toString();
    }
    TextTable trials = new TextTable().row("trial", "gains", "outcome");
    result
        .trials()
        .forEach(trial -> trials.row(trial.number(), trial.gains(), toText(trial.outcome())));
    return summary + "\n\n" + trials;
  }

  private static String state(Status status) {
    return status
        .pending()
        .map(next -> "waiting for the cost of trial " + next.trial() + " (" + next.gains() + ")")
        .or(() -> status.ended().map(stop -> "stopped (" + stop.reason() + "): " + stop.detail()))
        .orElse("unfinished: a run is under way, or ask or tune continues it");
  }
}
