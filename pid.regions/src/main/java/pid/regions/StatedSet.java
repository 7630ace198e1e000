package pid.regions;

import java.util.ArrayList;
import java.util.List;
import pid.core.Gains;
import pid.core.Parameter;
import pid.core.Range;
import pid.core.Settings;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;

/** A set whose bounds the user has stated. */
record StatedSet(List<Inequality> stability, List<Inequality> limits, Box box) implements GainSet {
  static final Parameter<Double> L1 = Parameter.number("L1", "bound on df/dy");
  static final Parameter<Double> L2 = Parameter.number("L2", "bound on df/dy'");
  static final Parameter<Double> B = Parameter.positive("b", "input gain").orElse(1.0);
  static final Parameter<Double> MARGIN = Parameter.positive("margin", "slack").orElse(0.001);
  static final Parameter<Double> RADIUS = Parameter.positive("radius", "greatest |K|");

  static GainSet of(Settings settings, Gains least, Inequality... conditions) {
    double margin = settings.get(MARGIN);
    double radius = settings.get(RADIUS);
    List<Inequality> limits = new ArrayList<>();
    for (Inequality condition : conditions) {
      limits.add(new Inequality(condition.text(), k -> condition.at(k) - margin));
    }
    limits.add(new Inequality("|K| <= radius", k -> radius - k.norm()));
    Box box =
        new Box(
            new Range(least.kp(), radius),
            new Range(least.ki(), radius),
            new Range(least.kd(), radius));
    return new StatedSet(List.of(conditions), List.copyOf(limits), box);
  }

  @Override
  public Guarantee guarantee() {
    return new Guarantee(Guarantee.Level.ASSUMED, "Stable if the stated bounds hold.");
  }
}
