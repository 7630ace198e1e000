package pid.workbench.internal.targets;

import java.util.List;
import pid.workbench.export.Target;

/** A device that takes the magnitudes of the gains, and their sign in another way or not at all. */
abstract class UnsignedTarget implements Target {
  private final String law;
  private final List<String> terms;

  UnsignedTarget(String law, String... terms) {
    this.law = law;
    this.terms = List.of(terms);
  }

  @Override
  public String law() {
    return law;
  }

  @Override
  public List<String> terms() {
    return terms;
  }

  @Override
  public boolean takesNegativeGains() {
    return false;
  }
}
