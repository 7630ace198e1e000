package pid.app.console;

import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** The bundles that the launcher installed. Some of Felix's wait until the console needs them. */
record ShippedBundles(BundleContext context) {
  static final String LOG = "org.apache.felix.log";
  static final String CONFIG_ADMIN = "org.apache.felix.configadmin";
  static final String METATYPE = "org.apache.felix.metatype";
  static final String FILE_INSTALL = "org.apache.felix.fileinstall";
  static final String GOGO_COMMANDS = "org.apache.felix.gogo.command";

  /** The launcher installs the workbench's own bundles by reference. */
  static boolean isShipped(Bundle bundle) {
    return bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID
        || bundle.getLocation().startsWith("reference:");
  }

  Optional<Bundle> named(String name) {
    return Stream.of(context.getBundles())
        .filter(bundle -> isShipped(bundle) && name.equals(bundle.getSymbolicName()))
        .findFirst();
  }

  /** Starts these in their order, unless they are running. */
  void start(String... names) throws BundleException {
    for (String name : names) {
      named(name).orElseThrow(() -> new BundleException(name + " is missing")).start();
    }
  }
}
