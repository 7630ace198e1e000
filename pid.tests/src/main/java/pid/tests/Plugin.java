package pid.tests;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import pid.core.TypeName;

/** A Declarative Services bundle of one component, built in memory and installed. */
record Plugin(Bundle bundle, Class<?> component, int ranking) implements AutoCloseable {
  private static final String IMPORTS =
      "pid.core,pid.core.bounds,pid.core.plant,pid.core.region,pid.core.search";

  static Plugin install(BundleContext context, String name, Class<?> component)
      throws IOException, BundleException {
    return install(context, name, component, 0);
  }

  static Plugin install(BundleContext context, String name, Class<?> component, int ranking)
      throws IOException, BundleException {
    Bundle bundle = context.installBundle(name, jar(name, component, ranking));
    bundle.start();
    return new Plugin(bundle, component, ranking);
  }

  void update() throws IOException, BundleException {
    bundle.update(jar(bundle.getSymbolicName(), component, ranking));
  }

  ClassLoader loader() throws ClassNotFoundException {
    return bundle.loadClass(component.getName()).getClassLoader();
  }

  void uninstall() throws BundleException {
    if (bundle.getState() != Bundle.UNINSTALLED) {
      bundle.uninstall();
    }
  }

  @Override
  public void close() throws BundleException {
    uninstall();
  }

  private static InputStream jar(String name, Class<?> component, int ranking) throws IOException {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
    headers.putValue(Constants.BUNDLE_SYMBOLICNAME, name);
    headers.putValue(Constants.IMPORT_PACKAGE, IMPORTS);
    headers.putValue("Service-Component", "component.xml");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
      jar.putNextEntry(new JarEntry("component.xml"));
      jar.write(descriptor(component, ranking).getBytes(StandardCharsets.UTF_8));
      for (Class<?> member : component.getNestMembers()) {
        String path = member.getName().replace('.', '/') + ".class";
        jar.putNextEntry(new JarEntry(path));
        try (InputStream code = Objects.requireNonNull(member.getResourceAsStream("/" + path))) {
          code.transferTo(jar);
        }
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  private static String descriptor(Class<?> component, int ranking) {
    return """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0">
          <implementation class="%s"/>
          <property name="%s" value="%s"/>
          <property name="service.ranking" type="Integer" value="%s"/>
          <service><provide interface="%s"/></service>
        </scr:component>
        """
        .formatted(
            component.getName(),
            TypeName.PROPERTY,
            Objects.requireNonNull(component.getAnnotation(TypeName.class)).value(),
            ranking,
            component.getInterfaces()[0].getName());
  }
}
