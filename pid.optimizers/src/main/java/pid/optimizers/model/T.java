package pid.optimizers.model;

/** Temporary. */
public final class T {
  private T() {}

  public static double p(String name, double value) {
    String given = System.getProperty(name);
    return given == null ? value : Double.parseDouble(given);
  }
}
