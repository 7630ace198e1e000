package pid.ui.shell;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntSupplier;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import pid.core.text.Json;
import pid.core.tuning.Halt;
import pid.core.tuning.Stop;
import pid.core.tuning.Tuner;
import pid.workbench.Workbench;

/** One call of a command: where it prints, and the services that it borrows until it ends. */
public final class Invocation implements AutoCloseable {
  private final CommandSession session;
  private final @Nullable Process process = Process.Utils.current();
  private final Interruption interruption = new Interruption();
  private final Output output;
  private final Collection<Runnable> running;
  private final List<Runnable> releases = new CopyOnWriteArrayList<>();

  @SuppressWarnings("unchecked") // Session variables have no types.
  Invocation(CommandSession session) {
    this.session = session;
    output =
        process == null
            ? new Output(session.getConsole(), System.err)
            : new Output(process.out(), process.err());
    running =
        session.get(SessionKeys.RUNNING) instanceof Collection<?> shared
            ? (Collection<Runnable>) shared
            : new ArrayList<>();
    running.add(interruption);
  }

  /** Prints a result for people on stdout, and ends the line. */
  public void print(String text) {
    output.result(Output.printable(text) + "\n");
  }

  /** Writes text to stdout exactly as it is. */
  public void write(CharSequence text) {
    output.result(text.toString());
  }

  /** Prints one JSON document on stdout. */
  public void json(Map<String, ?> document) {
    output.result(Json.write(document) + "\n");
  }

  /** Prints a line on stderr. */
  public void note(String text) {
    output.message(text);
  }

  public void warn(String text) {
    output.message("warning: " + text);
  }

  public void error(String text) {
    output.message("error: " + text);
  }

  /** Returns the width of stdout, if it is a terminal. */
  public OptionalInt terminalWidth() {
    return width(1, SessionKeys.OUT_COLUMNS);
  }

  /** Tells whether the user has asked this command to stop. */
  public boolean interrupted() {
    return interruption.requested();
  }

  /** Resolves a file's name against the shell's folder. Options of type Path come this way. */
  public Path path(String name) {
    try {
      Path folder = session.currentDir();
      boolean unmoved = folder == null || folder.equals(Path.of("").toAbsolutePath().normalize());
      return unmoved ? Path.of(name) : folder.resolve(name);
    } catch (InvalidPathException e) {
      throw new picocli.CommandLine.TypeConversionException(
          "\"" + name + "\" cannot name a file here: " + e.getReason());
    }
  }

  public Tuner tuner() {
    return service(Tuner.class);
  }

  public Workbench workbench() {
    return service(Workbench.class);
  }

  /** Returns the best ranked service of a type, or ends the command if there is none. */
  public <S> S service(Class<S> type) {
    List<S> found = services(type);
    if (found.isEmpty()) {
      throw new Halt(
          Stop.Reason.SERVICE_GONE,
          "no " + type.getName() + " service is running; install and start its bundle");
    }
    return found.get(0);
  }

  /** Returns every service of a type, by falling rank. */
  public <S> List<S> services(Class<S> type) {
    BundleContext context = FrameworkUtil.getBundle(Invocation.class).getBundleContext();
    List<S> services = new ArrayList<>();
    try {
      List<ServiceReference<S>> references =
          new ArrayList<>(context.getServiceReferences(type, null));
      references.sort(Collections.reverseOrder());
      for (ServiceReference<S> reference : references) {
        S service = context.getService(reference);
        if (service != null) {
          services.add(service);
          releases.add(() -> context.ungetService(reference));
        }
      }
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException("no filter was given", e);
    }
    return services;
  }

  public CommandSession session() {
    return session;
  }

  @Override
  public void close() {
    running.remove(interruption);
    output.eraseStatus();
    interruption.end();
    releases.forEach(Runnable::run);
  }

  Output output() {
    return output;
  }

  OptionalInt width(int descriptor, String key) {
    boolean direct = process == null || process.isTty(descriptor);
    return direct && session.get(key) instanceof IntSupplier columns
        ? OptionalInt.of(columns.getAsInt())
        : OptionalInt.empty();
  }

  /** A reader such as {@code head} may leave early. The host speaks for its own stdout. */
  int outputLost() {
    if (feedsPipe()) {
      return Exit.DONE;
    }
    if (process != null && !process.isTty(1)) {
      error("cannot write the output; is the disk full?");
    }
    return Exit.FAILED;
  }

  void finish(int status) {
    session.put(SessionKeys.STATUS, status);
    if (process != null) {
      process.error(status);
    }
    if (status != Exit.DONE && feedsPipe()) {
      session.put(SessionKeys.PIPE_STATUS, status);
    }
  }

  private boolean feedsPipe() {
    if (process == null) {
      return false;
    }
    List<Process> pipeline = process.job().processes();
    return pipeline.indexOf(process) < pipeline.size() - 1;
  }
}
