package pid.ui.shell.live;

import java.util.Map;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import pid.core.Gains;
import pid.core.live.Live;
import pid.core.live.Request;
import pid.core.live.Status;
import pid.core.tuning.Result;
import pid.core.tuning.Stop;
import pid.ui.shell.Exit;
import pid.ui.shell.Invocation;
import pid.ui.shell.JsonOption;
import pid.ui.shell.PidCommand;
import pid.ui.shell.ProblemArgument;
import pid.ui.shell.ResultText;
import pid.ui.shell.SearchOptions;
import pid.ui.shell.TextTable;
import pid.ui.shell.Verb;
import pid.workbench.Documents;

/** Hands out the next trial. */
@Component(service = Verb.class)
@PidCommand(function = "ask")
@Command(
    description = {
      "Show the gains to try next; \"tell\" records their cost.",
      "Asking again gives the same trial. Once the search is over, this prints its result."
    },
    footer = {
      "  pid ask examples/live/bench.toml --journal bench.jsonl",
      "  pid ask examples/sine.toml --journal sine.jsonl --budget 60 --json"
    })
public final class AskCommand extends Verb {
  @Mixin private final ProblemArgument source = new ProblemArgument();
  @Mixin private final JournalOption journal = new JournalOption();
  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final MoveOption move = new MoveOption();
  @Mixin private final ResultText text = new ResultText();
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  protected int run(Invocation call) {
    Status status =
        call.service(Live.class)
            .ask(search.applyTo(source.read()), move.applyTo(journal.plan(call)));
    if (status.pending().isEmpty()) {
      return conclude(call, status.result());
    }
    Request next = status.pending().get();
    status.warnings().forEach(call::warn);
    if (json.wanted()) {
      Map<String, Object> document = Documents.of(next);
      document.put("done", false);
      document.put("warnings", status.warnings());
      call.json(document);
    } else {
      Gains gains = next.gains();
      // In full, since rounding could carry gains at the edge out of the region.
      TextTable table =
          new TextTable()
              .row("trial", next.trial())
              .row("kp", Double.toString(gains.kp()))
              .row("ki", Double.toString(gains.ki()))
              .row("kd", Double.toString(gains.kd()));
      next.expectation().ifPresent(band -> table.row("band", band));
      call.print(table.toString());
      call.note(
          "Try these gains (parallel form), then run tell with --cost, --failed or --response.");
      call.note(next.advice());
    }
    return Exit.DONE;
  }

  private int conclude(Invocation call, Result result) {
    if (json.wanted()) {
      Map<String, Object> document = Documents.of(result);
      document.put("done", true);
      call.json(document);
      ResultText.complain(call, result);
    } else {
      text.print(call, result, json);
    }
    call.note(
        "The search is over, so there is no trial to run."
            + (result.stop().reason() == Stop.Reason.BUDGET
                ? " A larger --budget continues it."
                : ""));
    return Exit.of(result);
  }
}
