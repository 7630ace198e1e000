package pid.ui.shell.script;

import java.io.EOFException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import pid.core.BadInputException;
import pid.core.text.Suggestions;
import pid.core.text.TextFiles;
import pid.ui.shell.Exit;
import pid.ui.shell.Invocation;
import pid.ui.shell.PidCommand;
import pid.ui.shell.SessionKeys;
import pid.ui.shell.Verb;

/** Runs a Gogo script. Gogo itself would carry on after a failure, and forget its status. */
@Component(service = Verb.class)
@PidCommand(function = "script")
@Command(
    description = "Run a file of shell commands, and stop at the first line that fails.",
    footer = {"  pid script nightly.gosh", "  pid script tune-one.gosh examples/sine.toml"})
public final class ScriptCommand extends Verb {
  private static final int LONGEST_SCRIPT = 1 << 20;
  private static final int DEEPEST = 16;
  private static final String DEPTH = ".pid.script-depth";
  private static final String NOT_FOUND = "Command not found: ";

  @Parameters(index = "0", paramLabel = "F.gosh", description = "The script.")
  private Path file = Path.of("");

  @Parameters(index = "1..*", paramLabel = "ARG", description = "The script's $1, $2, ...")
  private List<String> arguments = new ArrayList<>();

  @Override
  protected int run(Invocation call) {
    List<String> lines = TextFiles.read(file, LONGEST_SCRIPT).lines().toList();
    CommandSession session = call.session();
    int depth = session.get(DEPTH) instanceof Integer outer ? outer : 0;
    if (depth == DEEPEST) {
      throw new BadInputException(
          file + ": scripts nest " + DEEPEST + " deep; does it call itself?");
    }
    session.put(DEPTH, depth + 1);
    Object outerArguments = session.put("args", new ArrayList<Object>(arguments));
    try {
      return runLines(call, lines);
    } finally {
      session.put(DEPTH, depth);
      session.put("args", outerArguments);
    }
  }

  private int runLines(Invocation call, List<String> lines) {
    int first = 0;
    for (int last = 0; last < lines.size(); last++) {
      String program = String.join("\n", lines.subList(first, last + 1));
      OptionalInt status = execute(call, program, file + ":" + (first + 1));
      if (call.interrupted()) {
        return Exit.INTERRUPTED;
      } else if (status.orElse(Exit.DONE) != Exit.DONE) {
        return status.getAsInt();
      } else if (status.isPresent()) {
        first = last + 1;
      }
    }
    if (first < lines.size()) {
      throw new BadInputException(
          file + ":" + (first + 1) + ": a quote or bracket is never closed");
    }
    return Exit.DONE;
  }

  /** Gogo's class for an unknown command is not exported by every host, so its text is read. */
  private static String complaint(Invocation call, Exception failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    if (message.startsWith(NOT_FOUND)) {
      List<String> verbs = call.services(Verb.class).stream().map(Verb::name).sorted().toList();
      return Suggestions.unknown("command", message.substring(NOT_FOUND.length()), verbs);
    }
    return failure instanceof FileSystemException ? "cannot open " + message : message;
  }

  /** Returns empty if the text goes on in the next line. */
  private static OptionalInt execute(Invocation call, String program, String place) {
    CommandSession session = call.session();
    session.put(SessionKeys.STATUS, null);
    session.put(SessionKeys.PIPE_STATUS, null);
    try {
      if (program.endsWith("\\")) {
        return OptionalInt.empty();
      }
      session.execute(program);
    } catch (EOFException e) {
      return OptionalInt.empty();
    } catch (InterruptedException e) {
      return OptionalInt.of(Exit.INTERRUPTED);
    } catch (Exception e) {
      throw new BadInputException(place + ": " + complaint(call, e), e);
    }
    int status =
        Stream.of(SessionKeys.PIPE_STATUS, SessionKeys.STATUS)
            .map(session::get)
            .mapToInt(value -> value instanceof Integer code ? code : Exit.DONE)
            .max()
            .orElseThrow();
    if (status != Exit.DONE) {
      call.note(place + ": the script stops here");
    }
    return OptionalInt.of(status);
  }
}
