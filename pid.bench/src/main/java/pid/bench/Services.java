package pid.bench;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pid.core.Provider;
import pid.sim.ClosedLoopSimulator;
import pid.tuner.DefaultTuner;

/** The plants, costs, regions and optimizers of the bundles on the class path. */
public final class Services {
  private static final Pattern COMPONENT = Pattern.compile("OSGI-INF/([\\w.]+)\\.xml");

  private Services() {}

  /** Returns a tuner with every provider and any further ones, outside any framework. */
  public static DefaultTuner tuner(Provider... further) {
    try {
      return DefaultTuner.standalone(new ClosedLoopSimulator(), all(further));
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("the providers could not be created", e);
    }
  }

  /** Creates each component that is a provider. Bnd names a component's file for its class. */
  private static Provider[] all(Provider... further)
      throws IOException, ReflectiveOperationException {
    List<Provider> providers = new ArrayList<>(List.of(further));
    for (URL manifest : Collections.list(ClassLoader.getSystemResources("META-INF/MANIFEST.MF"))) {
      Matcher components = COMPONENT.matcher(components(manifest));
      while (components.find()) {
        Class<?> type = Class.forName(components.group(1), false, Services.class.getClassLoader());
        if (Provider.class.isAssignableFrom(type)) {
          providers.add(type.asSubclass(Provider.class).getConstructor().newInstance());
        }
      }
    }
    return providers.toArray(Provider[]::new);
  }

  private static String components(URL manifest) throws IOException {
    try (InputStream in = manifest.openStream()) {
      String header = new Manifest(in).getMainAttributes().getValue("Service-Component");
      return Objects.requireNonNullElse(header, "");
    }
  }
}
