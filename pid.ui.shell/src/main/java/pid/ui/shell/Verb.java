package pid.ui.shell;

import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import pid.core.BadInputException;
import pid.core.tuning.Halt;

/**
 * A command: one component whose fields are its picocli options.
 *
 * <pre>{@code
 * @Component(service = Verb.class)
 * @PidCommand(function = "greet")
 * @Command(description = "Says hello.", footer = "  pid greet --json")
 * public final class GreetCommand extends Verb {
 *   @Mixin private final JsonOption json = new JsonOption();
 *
 *   protected int run(Invocation call) { ... }
 * }
 * }</pre>
 *
 * <p>Each call parses into a fresh instance, so calls may overlap. The footer holds the examples.
 * Being a {@link Function} is what keeps Gogo from turning the argument {@code 010} into 10.
 */
public abstract class Verb implements Function {
  /**
   * Does the work, and returns an {@link Exit} status. Ctrl-C interrupts the thread.
   *
   * @throws BadInputException to print its message and exit with status 2
   * @throws Halt to print its message and exit with status 1
   */
  protected abstract int run(Invocation call) throws InterruptedException;

  @Override
  public final @Nullable Object execute(CommandSession session, List<Object> arguments) {
    try (Invocation call = new Invocation(session)) {
      call.finish(attempt(call, arguments));
    }
    return null;
  }

  /** Returns the word that calls this command. */
  public final String name() {
    return getClass().getAnnotation(PidCommand.class).function();
  }

  private int attempt(Invocation call, List<Object> arguments) {
    try {
      CommandLine syntax = Syntax.of(this, call::path);
      syntax.parseArgs(Syntax.words(arguments));
      if (syntax.isUsageHelpRequested()) {
        call.print(Syntax.help(syntax));
        return Exit.DONE;
      }
      FileClashes.refuse(syntax.getCommandSpec());
      return call.interrupted() ? Exit.INTERRUPTED : syntax.<Verb>getCommand().run(call);
    } catch (ParameterException e) {
      call.error(Syntax.complaint(e));
      return Exit.BAD_INPUT;
    } catch (Output.Lost e) {
      return call.outputLost();
    } catch (InterruptedException e) {
      return interrupted(call);
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      return call.interrupted() ? interrupted(call) : failed(call, e);
    } catch (OutOfMemoryError e) {
      call.error("out of memory; allow more, as in JAVA_OPTS=-Xmx2g");
      return Exit.FAILED;
    }
  }

  private static int interrupted(Invocation call) {
    call.note("interrupted");
    return Exit.INTERRUPTED;
  }

  private static int failed(Invocation call, Throwable failure) {
    if (failure instanceof BadInputException || failure instanceof Halt) {
      call.error(String.valueOf(failure.getMessage()));
      return failure instanceof Halt ? Exit.FAILED : Exit.BAD_INPUT;
    }
    StackTraceElement[] trace = failure.getStackTrace();
    call.error("unexpected " + failure + (trace.length == 0 ? "" : ", at " + trace[0]));
    return Exit.FAILED;
  }
}
