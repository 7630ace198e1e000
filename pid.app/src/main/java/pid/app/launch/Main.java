package pid.app.launch;

import java.io.IOException;
import java.util.List;
import org.osgi.framework.BundleException;

/** The entry point: {@code pid [--plugins DIR] [VERB ...]}. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws InterruptedException {
    // picocli would look up a converter for each of these types, and no option has one.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    XmlParser.prepare();
    int status;
    try (Launcher launcher = new Launcher()) {
      Runtime.getRuntime().addShutdownHook(new Thread(launcher::close, "pid shutdown"));
      status = launcher.run(List.of(arguments));
    } catch (IOException | BundleException e) {
      System.err.println("error: cannot start: " + e);
      status = 1;
    }
    System.exit(status);
  }
}
