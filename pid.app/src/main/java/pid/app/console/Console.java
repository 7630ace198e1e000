package pid.app.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import pid.ui.shell.SessionKeys;

/** What the launcher calls on the main thread: arguments in, exit status out. */
@Component(property = "main.thread=true")
public final class Console implements ToIntFunction<List<String>> {
  private final CommandProcessor processor;

  @Activate
  public Console(@Reference CommandProcessor processor) {
    this.processor = processor;
  }

  @Override
  public int applyAsInt(List<String> arguments) {
    CommandSession session =
        processor.createSession(System.in, new FileOutputStream(FileDescriptor.out), System.err);
    if (arguments.isEmpty() || !(session.get("pid:" + arguments.get(0)) instanceof Function verb)) {
      System.err.println("error: unknown command");
      return 2;
    }
    try {
      verb.execute(session, new ArrayList<>(arguments.subList(1, arguments.size())));
    } catch (Exception e) {
      System.err.println("error: " + e);
      return 1;
    }
    return (Integer) session.get(SessionKeys.STATUS);
  }
}
