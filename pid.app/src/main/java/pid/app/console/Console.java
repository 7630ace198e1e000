package pid.app.console;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.apache.felix.service.command.CommandProcessor;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import pid.core.BadInputException;
import pid.core.TypeName;
import pid.core.tuning.Problem;
import pid.ui.shell.Exit;

/** What the launcher calls on the main thread: arguments in, exit status out. */
@Component(property = "main.thread=true")
public final class Console implements ToIntFunction<List<String>> {
  /** The commands that show every service, or may run any command. */
  private static final Set<String> NEED_EVERY_BUNDLE = Set.of("list", "describe", "help", "script");

  private final BundleContext context;
  private final CommandProcessor processor;

  @Activate
  public Console(BundleContext context, @Reference CommandProcessor processor) {
    this.context = context;
    this.processor = processor;
  }

  @Override
  public int applyAsInt(List<String> words) {
    try {
      Arguments arguments = Arguments.parse(words);
      if (words.stream().anyMatch(word -> word.endsWith(".toml"))) {
        prepareToml();
      }
      ProcessSession process = new ProcessSession(processor);
      if (arguments.command().equals(List.of("--version"))) {
        return process.print("pid " + context.getBundle().getVersion());
      }
      PluginFolder plugins = new PluginFolder(context, process::warn);
      boolean shell = arguments.command().isEmpty();
      boolean lasting = shell || arguments.verb().equals("serve");
      if (shell || arguments.verb().equals("script")) {
        new ShippedBundles(context)
            .start(
                ShippedBundles.LOG,
                ShippedBundles.CONFIG_ADMIN,
                ShippedBundles.METATYPE,
                ShippedBundles.GOGO_COMMANDS);
      }
      if (lasting || NEED_EVERY_BUNDLE.contains(arguments.verb())) {
        startOnDemandBundles();
      }
      arguments.pluginFolder().ifPresent(folder -> plugins.watch(folder, lasting));
      if (!shell && !process.commands("pid:").contains(arguments.verb())) {
        startOnDemandBundles();
      }
      int status = shell ? new Shell(process, context).run() : process.runOnce(arguments);
      plugins.close();
      return process.finalStatus(status);
    } catch (BadInputException e) {
      System.err.println("error: " + e.getMessage());
      return Exit.BAD_INPUT;
    } catch (BundleException e) {
      System.err.println("error: cannot start: " + e);
      return Exit.FAILED;
    } catch (IOException e) {
      System.err.println("error: cannot use the terminal: " + e.getMessage());
      return Exit.FAILED;
    }
  }

  /** The launcher starts them when it sees a search by type name. */
  private void startOnDemandBundles() {
    try {
      context.getServiceReferences((String) null, "(" + TypeName.PROPERTY + "=*)");
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Loads the TOML parser on another core, while the command reads its arguments. */
  private static void prepareToml() {
    Thread thread =
        new Thread(
            () -> Problem.parse("", "[plant]\ntype = \"a\"\nb = { c = [1.0, 1] }"), "pid toml");
    // A command that fails at once stops the framework under it.
    thread.setUncaughtExceptionHandler((stopped, cause) -> {});
    thread.setDaemon(true);
    thread.start();
  }
}
