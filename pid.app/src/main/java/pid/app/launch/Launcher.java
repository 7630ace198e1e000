package pid.app.launch;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.hooks.service.FindHook;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/** A framework that holds this jar and every bundle in the folder beside it. */
final class Launcher implements AutoCloseable {
  private static final String FELIX = "org.apache.felix.";
  private static final String LIVE = "pid.live";

  /** How long a plug-in that hangs may hold up the exit. */
  private static final long STOP_MILLIS = 5_000;

  /** How long a live run may take to put its plant back. */
  private static final long RESTORE_MILLIS = 300_000;

  /** The console starts these when it wants them. Of the last, it uses only the classes. */
  private static final Set<String> NOT_STARTED =
      Set.of("log", "configadmin", "metatype", "fileinstall", "gogo.command", "gogo.jline");

  private final Path storage = Files.createTempDirectory("pid-");
  private final Framework framework;
  private volatile @Nullable Bundle live;
  private boolean closed;

  Launcher() throws IOException {
    Map<String, String> settings = new HashMap<>();
    settings.put(Constants.FRAMEWORK_STORAGE, storage.toString());
    settings.put("felix.log.level", "0");
    // Locks and threads cost more here than they bring: the storage is ours, the bundles are few.
    settings.put("felix.cache.locking", "false");
    settings.put("felix.resolver.parallelism", "1");
    // JLine reaches for sun.misc.Signal without importing it.
    settings.put(Constants.FRAMEWORK_BOOTDELEGATION, "sun.misc");
    if (VectorModule.load()) {
      settings.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, VectorModule.NAME);
    }
    framework = ServiceLoader.load(FrameworkFactory.class).iterator().next().newFramework(settings);
  }

  /** Starts the bundles and runs the console. */
  int run(List<String> arguments) throws IOException, BundleException {
    framework.start();
    BundleContext context = framework.getBundleContext();
    List<Bundle> bundles = new ArrayList<>();
    for (Path jar : jars()) {
      bundles.add(context.installBundle("reference:" + jar.toUri()));
    }
    bundles.removeIf(bundle -> !runs(bundle));
    // One resolve is quicker than one for each start.
    framework
        .adapt(FrameworkWiring.class)
        .resolveBundles(bundles.stream().filter(bundle -> !isOnDemand(bundle)).toList());
    OnDemandBundles onDemand = new OnDemandBundles();
    for (Bundle bundle : bundles) {
      if (isOnDemand(bundle)) {
        onDemand.add(bundle);
      } else {
        bundle.start(Bundle.START_TRANSIENT);
      }
      if (LIVE.equals(bundle.getSymbolicName())) {
        live = bundle;
      }
    }
    context.registerService(FindHook.class, onDemand, null);
    return console(context).applyAsInt(arguments);
  }

  private static boolean runs(Bundle bundle) {
    Dictionary<String, String> headers = bundle.getHeaders("");
    boolean hasCode =
        headers.get(Constants.BUNDLE_ACTIVATOR) != null || headers.get("Service-Component") != null;
    return hasCode && !NOT_STARTED.contains(bundle.getSymbolicName().replace(FELIX, ""));
  }

  private static boolean isOnDemand(Bundle bundle) {
    String policy = bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATIONPOLICY);
    return Constants.ACTIVATION_LAZY.equals(policy);
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      endLiveRuns();
      framework.stop();
      if (framework.waitForStop(STOP_MILLIS).getType() == FrameworkEvent.WAIT_TIMEDOUT) {
        System.err.println("warning: a bundle does not stop; leaving without it");
      }
      try (Stream<Path> files = Files.walk(storage)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    } catch (BundleException | IOException | InterruptedException e) {
      System.err.println("warning: cannot stop in order: " + e);
    }
  }

  /** Comes first, since the framework stops plug-ins first and may never get past one of them. */
  private void endLiveRuns() throws InterruptedException {
    Bundle bundle = live;
    if (bundle == null) {
      return;
    }
    Thread stopper = new Thread(() -> stop(bundle), "pid restore");
    stopper.setDaemon(true);
    stopper.start();
    stopper.join(STOP_MILLIS);
    if (bundle.getState() == Bundle.STOPPING) {
      System.err.println("waiting for a live run to put its plant back, for at most 5 minutes");
      stopper.join(RESTORE_MILLIS);
    }
  }

  private static void stop(Bundle bundle) {
    try {
      bundle.stop();
    } catch (BundleException | IllegalStateException e) {
      System.err.println("warning: cannot stop " + bundle.getSymbolicName() + ": " + e);
    }
  }

  private static List<Path> jars() throws IOException {
    try {
      Path self = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (Stream<Path> files = Files.list(self.resolveSibling("bundles"))) {
        Stream<Path> others = files.filter(jar -> !jar.endsWith(FELIX + "framework.jar")).sorted();
        return Stream.concat(others, Stream.of(self)).toList();
      }
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // The registry has no generic types.
  private static ToIntFunction<List<String>> console(BundleContext context) throws BundleException {
    try {
      for (var found : context.getServiceReferences(ToIntFunction.class, "(main.thread=true)")) {
        return context.getService(found);
      }
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException(e);
    }
    throw new BundleException("the console did not start");
  }
}
