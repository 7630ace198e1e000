package pid.app.launch;

/**
 * Adds the Vector API to the running JVM, as the JDK does for its own agents. The flag {@code
 * --add-modules} would do too, but it prints a warning that nothing silences, and slows each start.
 */
final class VectorModule {
  static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Returns false if this JVM cannot; simulations then take the scalar path. */
  static boolean load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
