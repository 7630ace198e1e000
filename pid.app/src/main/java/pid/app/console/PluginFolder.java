package pid.app.console;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.fileinstall.ArtifactInstaller;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogReaderService;

/** Has File Install watch a folder, and says why a plug-in in it does not work. */
final class PluginFolder implements ArtifactInstaller {
  private static final long START_SECONDS = 10;

  private final BundleContext context;
  private final ShippedBundles shipped;
  private final Consumer<String> warnings;
  private final PluginIsolation isolation;
  private final Set<String> said = new HashSet<>();
  private @Nullable LogReaderService log;
  private long lastEntry = -1;
  private boolean closed;

  PluginFolder(BundleContext context, Consumer<String> warnings) {
    this.context = context;
    this.warnings = warnings;
    shipped = new ShippedBundles(context);
    isolation = new PluginIsolation(shipped);
  }

  /** Returns once the plug-ins that are already there have started, or failed to. */
  void watch(Path folder, boolean evenIfEmpty) {
    String wanted = "[^.].*\\.(jar|cfg)";
    String[] present = folder.toFile().list((parent, name) -> name.matches(wanted));
    if (!evenIfEmpty && (present == null || present.length == 0)) {
      return;
    }
    // File Install splits its setting at commas before it fills in properties.
    System.setProperty("pid.watched", folder.toAbsolutePath().normalize().toString());
    Map.of(
            "dir", "${pid.watched}",
            "filter", wanted,
            "poll", "200",
            "noInitialDelay", "true",
            "disableNio2", "true",
            "subdir.mode", "skip",
            "enableConfigSave", "false",
            "tmpdir", context.getDataFile("fileinstall").toString(),
            "log.level", "2")
        .forEach((key, value) -> System.setProperty("felix.fileinstall." + key, value));
    // By default it refreshes any bundle that could use a newcomer, the running console included.
    System.setProperty("felix.fileinstall.optionalImportRefreshScope", "managed");
    System.setProperty("felix.fileinstall.fragmentRefreshScope", "managed");
    context.registerService(ResolverHookFactory.class, isolation, null);
    context.registerService(ArtifactInstaller.class, this, null);
    startAndWait();
    reportLog();
  }

  /** Reports what is left, and stays silent while the framework stops. */
  synchronized void close() {
    reportLog();
    closed = true;
  }

  /** Claims the jars that File Install would pass over in silence, or must not install. */
  @Override
  public boolean canHandle(File file) {
    return file.getName().endsWith(".jar") && defect(file).isPresent();
  }

  @Override
  public void install(File file) {
    defect(file).ifPresent(reason -> warnings.accept("plug-in " + file + ": " + reason));
  }

  @Override
  public void update(File file) {
    install(file);
  }

  @Override
  public void uninstall(File file) {}

  /** File Install starts the plug-ins on the thread that starts it, and one of them may hang. */
  private void startAndWait() {
    Thread starter = new Thread(this::startSupport, "pid plug-ins");
    starter.setDaemon(true);
    starter.start();
    try {
      TimeUnit.SECONDS.timedJoin(starter, START_SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (starter.isAlive()) {
      String starting =
          Stream.of(context.getBundles())
              .filter(bundle -> !ShippedBundles.isShipped(bundle))
              .filter(bundle -> bundle.getState() != Bundle.ACTIVE)
              .map(Bundle::getSymbolicName)
              .collect(Collectors.joining(", ", " [", "]"));
      warnings.accept(
          "a plug-in has not started within %s s; going on without the rest%s"
              .formatted(START_SECONDS, starting.replace(" []", "")));
    }
  }

  private void startSupport() {
    try {
      shipped.start(ShippedBundles.LOG);
      listenTo(context.getService(context.getServiceReference(LogReaderService.class)));
      // Settings in the folder need the first.
      shipped.start(
          ShippedBundles.CONFIG_ADMIN, ShippedBundles.METATYPE, ShippedBundles.FILE_INSTALL);
    } catch (BundleException e) {
      warnings.accept("cannot watch the plug-in folder: " + rootCause(e));
    }
  }

  private synchronized void listenTo(LogReaderService reader) {
    log = reader;
    reader.addLogListener(entry -> reportLog());
  }

  /** Reads the log's history, since listeners hear too late for a command that runs once. */
  private synchronized void reportLog() {
    if (log == null) {
      return;
    }
    List<LogEntry> entries = Collections.list(log.getLog());
    entries.sort(Comparator.comparingLong(LogEntry::getSequence));
    for (LogEntry entry : entries) {
      if (!closed && entry.getSequence() > lastEntry) {
        lastEntry = entry.getSequence();
        complaint(entry).filter(said::add).ifPresent(warnings);
      }
    }
  }

  private static Optional<String> complaint(LogEntry entry) {
    Bundle source = entry.getBundle();
    if (source == null || !LogLevel.WARN.implies(entry.getLogLevel())) {
      return Optional.empty();
    }
    String cause = entry.getException() == null ? "" : ": " + rootCause(entry.getException());
    String message = String.valueOf(entry.getMessage()).strip();
    if (ShippedBundles.FILE_INSTALL.equals(source.getSymbolicName())) {
      return Optional.of("plug-in " + message.replaceFirst("^[^:]*: (file:)?", "") + cause);
    }
    return ShippedBundles.isShipped(source)
        ? Optional.empty()
        : Optional.of("plug-in " + source.getSymbolicName() + ": " + message + cause);
  }

  private static String rootCause(Throwable failure) {
    Throwable root = failure;
    for (int depth = 0; root.getCause() != null && depth < 10; depth++) {
      root = root.getCause();
    }
    // The Log Service hands out a copy, under a class of its own.
    String text = root.toString().replaceFirst("^org.apache.felix.log.LogException: ", "");
    return ResolutionErrors.explain(text.replaceFirst("^org.osgi.framework.BundleException: ", ""));
  }

  private Optional<String> defect(File file) {
    try (JarFile jar = new JarFile(file)) {
      Manifest manifest = jar.getManifest();
      return manifest != null
              && manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) != null
          ? isolation.objection(manifest.getMainAttributes())
          : Optional.of("not an OSGi bundle, as it has no Bundle-SymbolicName; build it with bnd");
    } catch (IOException e) {
      return Optional.of("not a readable jar (" + e.getMessage() + "); copy it again");
    }
  }
}
