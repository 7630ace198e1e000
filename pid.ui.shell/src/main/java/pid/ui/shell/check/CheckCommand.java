package pid.ui.shell.check;

import java.nio.file.Path;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Problem;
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
import pid.workbench.Check;
import pid.workbench.Documents;
import pid.workbench.export.Design;

/** Shows a problem's region, and what it says of given gains. */
@Component(service = Verb.class)
@PidCommand(function = "check")
@Command(
    description = {
      "Show the region, and the margins, response and requirements of given gains.",
      "The status is 1 for gains outside the region, a missed requirement or a failed simulation."
    },
    footer = {
      "  pid check examples/sine.toml",
      "  pid check examples/coupled.toml --kp 20 --ki 5 --kd 15 --json",
      "  pid check examples/exchanger.toml --result result.json"
    })
public final class CheckCommand extends Verb {
  @Mixin private final ProblemArgument source = new ProblemArgument();
  @Mixin private final GainsOptions gains = new GainsOptions();
  @Mixin private final LoopGainsOptions loops = new LoopGainsOptions();
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  protected int run(Invocation call) {
    Optional<Path> saved = source.savedResult();
    if (saved.isPresent()) {
      return check(
          call,
          SingleLoop.of(source.trusting(Design.problemOf(saved.get())), saved.get(), gains.find()));
    }
    Problem problem = source.read();
    if (problem.hasSchedule()) {
      return ScheduleCommands.check(call, loops.schedule(problem, gains), json);
    }
    Optional<NetworkStudy> network = loops.study(call, problem, gains);
    if (network.isPresent()) {
      return NetworkCommands.check(call, problem, network.get(), json);
    }
    return check(call, loops.single(problem, gains));
  }

  private int check(Invocation call, SingleLoop loop) {
    Check check = call.workbench().check(loop.problem(), loop.gains());
    loop.gains()
        .ifPresent(
            given ->
                check
                    .controller()
                    .ifPresent(stated -> SingleLoop.warnOfStandIns(call, stated, given)));
    json.print(call, Documents.of(check), CheckText.of(check));
    check.warnings().forEach(call::warn);
    return check.passed() ? Exit.DONE : Exit.FAILED;
  }
}
