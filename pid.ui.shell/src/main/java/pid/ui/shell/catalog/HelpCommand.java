package pid.ui.shell.catalog;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import pid.core.BadInputException;
import pid.core.text.Suggestions;
import pid.ui.shell.Exit;
import pid.ui.shell.Invocation;
import pid.ui.shell.PidCommand;
import pid.ui.shell.Syntax;
import pid.ui.shell.TextTable;
import pid.ui.shell.Verb;

/** Lists the verbs that are installed, or explains one. */
@Component(service = Verb.class)
@PidCommand(function = "help")
@Command(description = "List the commands, or explain one.", footer = "  pid help tune")
public final class HelpCommand extends Verb {
  @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command to explain.")
  private @Nullable String wanted;

  @Override
  protected int run(Invocation call) {
    Map<String, Verb> verbs = new TreeMap<>();
    call.services(Verb.class).forEach(verb -> verbs.putIfAbsent(verb.name(), verb));
    if (wanted != null) {
      Verb verb = verbs.get(wanted);
      if (verb == null) {
        throw new BadInputException(Suggestions.unknown("command", wanted, verbs.keySet()));
      }
      call.print(Syntax.help(Syntax.of(verb, call::path)));
      return Exit.DONE;
    }
    TextTable table = new TextTable();
    verbs.forEach(
        (name, verb) ->
            table.row("", name, verb.getClass().getAnnotation(Command.class).description()[0]));
    call.print(
        """
        Usage: pid [--plugins DIR] COMMAND ...   run one command
               pid [--plugins DIR]               open the shell
               pid --version

        %s

        Start with "pid tune examples/sine.toml". "pid help COMMAND" shows options and examples.
        Exit status: 0 done, 1 failed or the answer is no, 2 bad input, 130 interrupted."""
            .formatted(table));
    return Exit.DONE;
  }
}
