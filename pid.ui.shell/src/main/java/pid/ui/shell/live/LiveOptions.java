package pid.ui.shell.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import pid.core.live.Live;
import pid.core.live.RunPlan;
import pid.core.tuning.Job;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.ui.shell.Invocation;
import pid.ui.shell.JsonOption;
import pid.ui.shell.ResultJson;

/** The options of {@code tune} that keep a journal, or take costs from outside. */
public final class LiveOptions {
  @Option(
      names = "--journal",
      paramLabel = "F",
      description = "Record each trial in this file, and resume from what it holds.")
  private @Nullable Path journal;

  @Option(
      names = "--run",
      paramLabel = "CMD",
      description =
          "Take each cost from this shell command: it reads the gains as JSON and prints the cost last.")
  private @Nullable String command;

  @Option(
      names = "--time-limit",
      paramLabel = "S",
      description = "Fail a trial whose command takes more seconds, and end its processes.")
  private @Nullable Double seconds;

  @Option(
      names = "--write",
      description =
          "Allow writing to the PLC of a modbus plant. Without it, only show what would be done.")
  private boolean write;

  @Mixin private final MoveOption move = new MoveOption();

  /** Starts the search, or returns empty after showing what it would do to a PLC. */
  public Optional<Job> start(Invocation call, Problem problem, Options options, JsonOption json) {
    RunPlan plan = plan(call);
    boolean plain =
        journal == null && command == null && seconds == null && !write && plan.maxMove().isEmpty();
    if (plain && !"modbus".equals(problem.table("plant").values().get("type"))) {
      return Optional.of(call.tuner().tune(problem, options));
    }
    Live live = call.service(Live.class);
    List<String> preview = write ? List.of() : live.preview(problem, plan);
    if (preview.isEmpty()) {
      return Optional.of(live.tune(problem, options, plan));
    } else if (json.wanted()) {
      call.json(ResultJson.object("written", false, "preview", preview));
    } else {
      call.print(String.join("\n", preview));
    }
    call.note(
        "Nothing was written. To tune this loop, add --write"
            + (journal == null ? " and --journal F." : "."));
    return Optional.empty();
  }

  private RunPlan plan(Invocation call) {
    RunPlan plan = move.applyTo(RunPlan.defaults().withNotices(call::note));
    if (journal != null) {

      plan = plan.withJournal(journal);
    }
    plan = command == null ? plan : plan.withCommand(command);
    plan =
        seconds == null
            ? plan
            : plan.withTimeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
    return write ? plan.withWrites() : plan;
  }
}
