package pid.ui.shell.check;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.tuning.Study;
import pid.ui.shell.Exit;
import pid.ui.shell.GainsOptions;
import pid.ui.shell.Invocation;
import pid.ui.shell.JsonOption;
import pid.ui.shell.PidCommand;
import pid.ui.shell.ProblemArgument;
import pid.ui.shell.Verb;

/** Shows a problem's region, and what it says of given gains. */
@Component(service = Verb.class)
@PidCommand(function = "check")
@Command(
    description = {
      "Show the region and its guarantee, and whether gains are inside it.",
      "For gains outside, it names nearby gains that pass and exits with status 1."
    },
    footer = {
      "  pid check examples/sine.toml",
      "  pid check examples/coupled.toml --kp 20 --ki 5 --kd 15 --json"
    })
public final class CheckCommand extends Verb {
  @Mixin private final ProblemArgument source = new ProblemArgument();
  @Mixin private final GainsOptions gains = new GainsOptions();
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  protected int run(Invocation call) {
    Optional<Gains> given = gains.find();
    Study study = call.tuner().study(source.read());
    if (given.isPresent() && given.get().kd() != 0 && !study.loop().controller().hasDerivative()) {
      throw new BadInputException("--kd must be 0 or left out: this problem's controller is PI");
    }
    Optional<Verdict> verdict = given.map(k -> Verdict.of(study, k));
    if (json.wanted()) {
      Map<String, Object> document = new LinkedHashMap<>();
      document.put("guarantee", study.guarantee().level());
      document.put("statement", study.guarantee().statement());
      document.put("region", study.gainSet().facts());
      document.put("notes", study.gainSet().choices());
      verdict.map(Verdict::toMap).ifPresent(document::putAll);
      call.json(document);
    } else {
      call.print(CheckText.of(study, verdict));
    }
    return verdict.map(Verdict::inside).orElse(true) ? Exit.DONE : Exit.FAILED;
  }
}
