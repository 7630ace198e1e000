package pid.optimizers;

import java.util.List;
import pid.core.Range;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;

/** A third party's set, with only the four methods that are required. */
record PlainSet(Box box, List<Inequality> stability) implements GainSet {
  static PlainSet cube(double min, double max, Inequality... conditions) {
    Range each = new Range(min, max);
    return new PlainSet(new Box(each, each, each), List.of(conditions));
  }

  @Override
  public List<Inequality> limits() {
    return stability.stream()
        .map(condition -> new Inequality(condition.text(), k -> condition.at(k) - 1e-9))
        .toList();
  }

  @Override
  public Guarantee guarantee() {
    return new Guarantee(Guarantee.Level.NONE, "Nothing is promised.");
  }
}
