package pid.ui.shell.tune;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;
import pid.core.BadInputException;
import pid.core.tuning.Job;
import pid.core.tuning.Options;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.ui.shell.Exit;
import pid.ui.shell.Invocation;
import pid.ui.shell.JsonOption;
import pid.ui.shell.PidCommand;
import pid.ui.shell.ProblemArgument;
import pid.ui.shell.ProgressLine;
import pid.ui.shell.ReportOption;
import pid.ui.shell.ResultText;
import pid.ui.shell.SearchOptions;
import pid.ui.shell.Verb;
import pid.ui.shell.live.LiveOptions;
import pid.ui.shell.network.NetworkCommands;
import pid.ui.shell.plot.TerminalPlot;
import pid.ui.shell.schedule.ScheduleCommands;

/** Searches for the best gains. */
@Component(service = Verb.class)
@PidCommand(function = "tune")
@Command(
    description = {
      "Find the gains of least cost that meet the requirements, trying only stable ones.",
      "With --to TARGET, it searches only controllers that this target of export can run.",
      "Ctrl-C ends the search and prints the best so far."
    },
    footer = {
      "  pid tune examples/sine.toml",
      "  pid tune examples/sine.toml --optimizer hrs-kw --budget 2400 --log trials.csv",
      "  pid tune examples/pendulum.toml --report pendulum.html --json",
      "  pid tune examples/servo.toml --to wpilib"
    })
public final class TuneCommand extends Verb {
  @Mixin private final ProblemArgument source = new ProblemArgument();
  @Mixin private final SearchOptions search = new SearchOptions();
  @Mixin private final TrialLog log = new TrialLog();
  @Mixin private final ReportOption report = new ReportOption();
  @Mixin private final LiveOptions live = new LiveOptions();
  @Mixin private final ResultText text = new ResultText();
  @Mixin private final JsonOption json = new JsonOption();
  @Spec private @Nullable CommandSpec spec;

  @Override
  protected int run(Invocation call) {
    Problem problem =
        DeviceOption.applyTo(call, search.applyTo(source.read()), Objects.requireNonNull(spec));
    if (problem.hasSchedule()) {
      refuseLiveOptions("one set of gains; a [schedule] is tuned on its model");
    } else if (problem.hasLoops()) {
      refuseLiveOptions("a single loop; [loops] are tuned on their model");
    }
    try (TrialLog trials = log.open();
        ReportOption page = report.open(call)) {
      if (problem.hasSchedule()) {
        return tuneSchedule(call, problem, trials, page);
      }
      return problem.hasLoops()
          ? tuneLoops(call, problem, trials, page)
          : tuneLoop(call, problem, trials, page);
    }
  }

  private int tuneLoop(Invocation call, Problem problem, TrialLog trials, ReportOption page) {
    Optional<Result> found = search(call, problem);
    if (found.isEmpty()) {
      return Exit.DONE;
    }
    Result result = found.get();
    // Ctrl-C has done its work; the files are still to be written.
    Thread.interrupted();
    try {
      live.print(call, result, text, json);
      if (!json.wanted()) {
        TerminalPlot.print(call, result);
      }
    } finally {
      trials.write(result.trials());
      page.write(call, reports -> reports.tuning(result));
    }
    return Exit.of(result);
  }

  private int tuneSchedule(Invocation call, Problem problem, TrialLog trials, ReportOption page) {
    return ScheduleCommands.tune(
        call,
        problem,
        text.isVerbose(),
        json,
        result -> {
          trials.write(result);
          page.write(call, reports -> reports.schedule(result));
        });
  }

  private int tuneLoops(Invocation call, Problem problem, TrialLog trials, ReportOption page) {
    return NetworkCommands.tune(
        call,
        problem,
        json,
        (study, result) -> {
          trials.write(study.network(), result.trials());
          page.write(call, reports -> reports.network(study, result));
        });
  }

  private void refuseLiveOptions(String purpose) {
    CommandSpec command = Objects.requireNonNull(spec);
    CommandSpec liveOptions = Objects.requireNonNull(command.mixins().get("live"));
    for (OptionSpec given : command.commandLine().getParseResult().matchedOptions()) {
      // A --to that names a device has been taken out.
      if (liveOptions.optionsMap().containsKey(given.longestName()) && given.getValue() != null) {
        throw new BadInputException(
            given.longestName() + " is for " + purpose + ", so leave it out");
      }
    }
  }

  private Optional<Result> search(Invocation call, Problem problem) {
    try (ProgressLine progress = new ProgressLine(call)) {
      return live.start(call, problem, Options.defaults().withListener(progress), json)
          .map(Job::await);
    }
  }
}
