package pid.app.console;

import static pid.app.console.ShippedBundles.isShipped;

import java.util.Collection;
import java.util.Optional;
import java.util.jar.Attributes;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/** Lets plug-ins depend on the bundles that we ship, and never the other way round. */
final class PluginIsolation implements ResolverHookFactory, ResolverHook {
  private final ShippedBundles shipped;

  PluginIsolation(ShippedBundles shipped) {
    this.shipped = shipped;
  }

  /** Says why a bundle must not even be installed: the resolver has no say in these cases. */
  Optional<String> objection(Attributes manifest) {
    String host = firstWord(manifest, Constants.FRAGMENT_HOST);
    if (host.equals(Constants.SYSTEM_BUNDLE_SYMBOLICNAME) || shipped.named(host).isPresent()) {
      return Optional.of(
          "not installed, as it is a fragment that would change " + host + "; remove it");
    }
    String name = firstWord(manifest, Constants.BUNDLE_SYMBOLICNAME);
    return shipped
        .named(name)
        .filter(ours -> !mayCoexist(ours, firstWord(manifest, Constants.BUNDLE_VERSION)))
        .map(
            ours ->
                "not installed, as the workbench has its own %s (%s); remove it"
                    .formatted(name, ours.getVersion()));
  }

  @Override
  public ResolverHook begin(Collection<BundleRevision> triggers) {
    return this;
  }

  /** Covers optional and dynamic imports too. */
  @Override
  public void filterMatches(
      BundleRequirement requirement, Collection<BundleCapability> candidates) {
    if (isShipped(requirement.getRevision().getBundle())
        || candidates.stream().anyMatch(PluginIsolation::isSharedApi)) {
      candidates.removeIf(candidate -> !isShipped(candidate.getRevision().getBundle()));
    }
  }

  @Override
  public void filterResolvable(Collection<BundleRevision> candidates) {}

  @Override
  public void filterSingletonCollisions(
      BundleCapability singleton, Collection<BundleCapability> collisions) {}

  @Override
  public void end() {}

  /** A plug-in that took another copy of the API would offer services that nobody sees. */
  private static boolean isSharedApi(BundleCapability capability) {
    return isShipped(capability.getRevision().getBundle())
        && capability.getAttributes().get(PackageNamespace.PACKAGE_NAMESPACE) instanceof String name
        && (name.startsWith("pid.") || name.startsWith("org.osgi."));
  }

  /**
   * A plug-in may bring another version of a plain library. File Install would write the same
   * version over ours, and a second copy of a bundle that runs would compete with the first.
   */
  private static boolean mayCoexist(Bundle ours, String version) {
    String name = ours.getSymbolicName();
    return !name.startsWith("pid.")
        && !name.startsWith("org.apache.felix.")
        && !isVersion(ours, version);
  }

  private static boolean isVersion(Bundle bundle, String version) {
    try {
      return bundle.getVersion().equals(Version.parseVersion(version));
    } catch (IllegalArgumentException malformed) {
      return false; // File Install reports it.
    }
  }

  private static String firstWord(Attributes manifest, String header) {
    String value = manifest.getValue(header);
    return value == null ? "" : value.replaceFirst(";.*", "").replace("\"", "").strip();
  }
}
