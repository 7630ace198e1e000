package pid.ui.shell.evaluate;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.network.NetworkReview;
import pid.core.text.Numbers;
import pid.core.tuning.Problem;
import pid.core.tuning.Study;
import pid.ui.shell.Exit;
import pid.ui.shell.GainsOptions;
import pid.ui.shell.Invocation;
import pid.ui.shell.JsonOption;
import pid.ui.shell.PidCommand;
import pid.ui.shell.ProblemArgument;
import pid.ui.shell.SingleLoop;
import pid.ui.shell.Verb;
import pid.ui.shell.network.LoopGainsOptions;
import pid.ui.shell.network.NetworkCommands;
import pid.ui.shell.schedule.ScheduleCommands;
import pid.workbench.Documents;

/** Evaluates one set of gains, or a file of them. */
@Component(service = Verb.class)
@PidCommand(function = "cost")
@Command(
    description = "Print the cost of given gains, stable or not.",
    footer = {
      "  pid cost examples/sine.toml --kp 8 --ki 8 --kd 8",
      "  pid cost examples/sine.toml --gains grid.csv > costs.csv"
    })
public final class CostCommand extends Verb {
  @Mixin private final ProblemArgument source = new ProblemArgument();
  @Mixin private final GainsOptions given = new GainsOptions();
  @Mixin private final LoopGainsOptions loops = new LoopGainsOptions();
  @Mixin private final JsonOption json = new JsonOption();

  @Option(
      names = "--gains",
      paramLabel = "F.csv",
      description = "A CSV file with the columns kp, ki and kd; print it with cost added.")
  private @Nullable Path batch;

  @Override
  protected int run(Invocation call) throws InterruptedException {
    if (batch != null) {
      if (given.find().isPresent() || json.wanted()) {
        throw new BadInputException("--gains prints CSV; leave out --kp, --ki, --kd and --json");
      }
      Problem problem = source.read();
      if (problem.hasLoops() || problem.hasSchedule()) {
        throw new BadInputException(
            "--gains is for a single loop; with [loops] or a [schedule], use --result");
      }
      new CostStream(call, call.tuner().study(loops.single(problem, given).problem())).print(batch);
      return Exit.DONE;
    }
    Problem problem = source.read();
    if (problem.hasSchedule()) {
      return ScheduleCommands.cost(call, loops.schedule(problem, given), json);
    }
    Optional<NetworkReview> network =
        loops.study(call, problem, given).map(study -> NetworkCommands.evaluate(call, study));
    Outcome outcome = network.map(NetworkReview::outcome).orElseGet(() -> cost(call, problem));
    Map<String, Object> document = Documents.object("cost", outcome.cost());
    network.ifPresent(review -> NetworkCommands.showCosts(call, review, json, document));
    if (json.wanted()) {
      if (!outcome.succeeded()) {
        document.put("failure", outcome.failure());
      }
      call.json(document);
    } else if (outcome.succeeded()) {
      call.print(Numbers.brief(outcome.cost(), 9));
    }
    return status(call, outcome);
  }

  private Outcome cost(Invocation call, Problem problem) {
    SingleLoop loop = loops.single(problem, given);
    Gains gains = loop.requiredGains();
    Study study = call.tuner().study(loop.problem());
    Outcome outcome = study.cost(gains);
    warnIfOutside(call, study, gains);
    return outcome;
  }

  static int status(Invocation call, Outcome outcome) {
    if (outcome.succeeded()) {
      return Exit.DONE;
    }
    call.error("the simulation failed: " + outcome.failure());
    return Exit.FAILED;
  }

  static void warnIfOutside(Invocation call, Study study, Gains gains) {
    SingleLoop.warnOfStandIns(call, study.loop().controller(), gains);
    try {
      study
          .watch(() -> study.gainSet().brokenBy(gains).stream().findFirst())
          .ifPresent(
              broken ->
                  call.warn("these gains are outside the region, which needs " + broken.text()));
    } catch (BadInputException noRegion) {
      // A plant with no region can still be simulated; "check" says why it has none.
    }
  }
}
