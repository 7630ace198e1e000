package pid.app.console;

import java.util.ArrayList;
import java.util.List;
import org.apache.felix.gogo.jline.Builtin;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.gogo.runtime.CommandProcessorImpl;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;

/** Gogo's usual commands. Their own bundle stays unstarted, since it would seize the terminal. */
final class Builtins {
  private Builtins() {}

  static void addTo(CommandProcessor service) {
    CommandProcessorImpl processor = (CommandProcessorImpl) service;
    add(processor, new Builtin(), "format", "set", "type", "history");
    add(processor, new Procedural(), "each", "if", "not", "until", "while", "break", "continue");
    add(processor, new Posix(processor), "cat", "cd", "echo", "grep", "head", "ls", "pwd", "sleep");
    add(processor, new Posix(processor), "sort", "tail", "wc", "clear");
    add(processor, (Function) Builtins::pid, "pid");
  }

  private static void add(CommandProcessorImpl processor, Object target, String... functions) {
    for (String function : functions) {
      processor.addCommand("gogo", target, function);
    }
  }

  /** Lets the examples of the help be pasted into the shell as they are. */
  private static Object pid(CommandSession session, List<Object> words) throws Exception {
    String name = words.isEmpty() ? "help" : words.get(0).toString();
    if (session.get("pid:" + name) instanceof Function verb) {
      return verb.execute(session, new ArrayList<>(words.stream().skip(1).toList()));
    }
    throw new IllegalArgumentException("unknown command \"" + name + "\"; \"help\" lists them");
  }
}
