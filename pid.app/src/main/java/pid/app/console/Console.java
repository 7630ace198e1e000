package pid.app.console;

import java.io.IOException;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.felix.service.command.CommandProcessor;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.LogReaderService;
import pid.core.BadInputException;
import pid.ui.shell.Exit;

/** What the launcher calls on the main thread: arguments in, exit status out. */
@Component(property = "main.thread=true")
public final class Console implements ToIntFunction<List<String>> {
  private final BundleContext context;
  private final CommandProcessor processor;
  private final LogReaderService log;

  @Activate
  public Console(
      BundleContext context,
      @Reference CommandProcessor processor,
      @Reference LogReaderService log) {
    this.context = context;
    this.processor = processor;
    this.log = log;
  }

  @Override
  public int applyAsInt(List<String> words) {
    try {
      Arguments arguments = Arguments.parse(words);
      Host host = new Host(processor);
      if (arguments.command().equals(List.of("--version"))) {
        return host.print("pid " + context.getBundle().getVersion());
      }
      PluginFolder plugins = new PluginFolder(context, log, host::warn);
      boolean shell = arguments.command().isEmpty();
      arguments.pluginFolder().ifPresent(folder -> plugins.watch(folder, shell));
      int status = shell ? new Shell(host, context).run() : host.runOnce(arguments.command());
      plugins.close();
      return host.finalStatus(status);
    } catch (BadInputException e) {
      System.err.println("error: " + e.getMessage());
      return Exit.BAD_INPUT;
    } catch (IOException e) {
      System.err.println("error: cannot use the terminal: " + e.getMessage());
      return Exit.FAILED;
    }
  }
}
