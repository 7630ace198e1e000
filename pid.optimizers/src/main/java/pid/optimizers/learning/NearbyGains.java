package pid.optimizers.learning;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import pid.core.Gains;
import pid.core.Range;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;
import pid.core.text.Numbers;

/**
 * The gains within a small step of some that have worked. With no model, nothing else can be said
 * for any gains.
 */
record NearbyGains(List<Gains> worked) implements GainSet {
  /** The share by which a step may change each gain. */
  static final double STEP = 0.2;

  /** A step, and what a controller may round. */
  private static final double FARTHEST = 0.25;

  @Override
  public List<Inequality> stability() {
    return List.of(
        new Inequality(
            "each gain within " + Numbers.brief(100 * FARTHEST) + "% of gains that have worked",
            gains ->
                FARTHEST
                    - worked.stream()
                        .mapToDouble(near -> separation(gains, near))
                        .min()
                        .orElse(1)));
  }

  @Override
  public List<Inequality> limits() {
    return List.of();
  }

  @Override
  public Box box() {
    return new Box(span(Gains::kp), span(Gains::ki), span(Gains::kd));
  }

  @Override
  public Guarantee guarantee() {
    return new Guarantee(
        Guarantee.Level.NONE,
        "No model has been learned, so the gains are only kept near some that have worked.");
  }

  @Override
  public Map<String, Object> facts() {
    return Map.of("type", "nearby");
  }

  private Range span(ToDoubleFunction<Gains> gain) {
    DoubleSummaryStatistics values = worked.stream().mapToDouble(gain).summaryStatistics();
    return new Range(
        (1 + FARTHEST) * Math.min(0, values.getMin()),
        (1 + FARTHEST) * Math.max(0, values.getMax()));
  }

  /** Returns the greatest change of a gain, as a share of its value in the second. */
  static double separation(Gains gains, Gains near) {
    return Reach.greatestShare(gains.minus(near), near);
  }
}
