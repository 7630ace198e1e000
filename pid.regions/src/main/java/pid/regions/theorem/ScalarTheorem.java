package pid.regions.theorem;

import java.util.ArrayList;
import java.util.List;
import pid.core.Gains;
import pid.core.Range;
import pid.regions.geometry.Condition;

/**
 * Theorem A2 of Zhu, Zhao and Guo, applied to b K for every b of a range. It is necessary and
 * sufficient for y'' = g(y) + h(y) y' + b u with df/dy &le; l1 and df/dy' &le; l2.
 *
 * @param derivative false for PI, which needs l2 &lt; 0
 */
public record ScalarTheorem(double l1, double l2, Range b, boolean derivative) implements Theorem {
  /** A range this narrow is one value, rounded outward. */
  private static final double ROUNDING = 1e-12;

  @Override
  public List<Condition> conditions(double margin) {
    String times = Math.abs(b.min() - 1) + b.width() < ROUNDING ? "" : "b ";
    double hardest = l1 + margin > 0 ? b.min() : b.max();
    String product =
        Theorem.exceeds("(%1$skp - L1)(%1$skd - L2)".formatted(times), times + "ki", margin);
    List<Condition> conditions = new ArrayList<>();
    conditions.add(
        Condition.polynomial(
            Theorem.exceeds(times + "ki", "0", margin), k -> b.min() * k.ki() - margin));
    conditions.add(
        Condition.polynomial(
            Theorem.exceeds(times + "kp", "L1", margin), k -> hardest * k.kp() - l1 - margin));
    if (b.width() < ROUNDING * b.min()) {
      conditions.add(
          new Condition(
              product,
              k -> Math.min(hurwitz(k, b.min(), margin), hurwitz(k, b.max(), margin)),
              near -> k -> hurwitz(k, b.min(), margin),
              true));
    } else if (l1 * l2 > margin) {
      conditions.add(
          new Condition(
              product + " for every b",
              k -> hurwitz(k, worstGain(k, margin), margin),
              near -> k -> hurwitz(k, worstGain(near, margin), margin),
              false));
    } else {
      conditions.add(
          Condition.polynomial(product + " for the least b", k -> hurwitz(k, b.min(), margin)));
      conditions.add(
          Condition.polynomial(product + " for the greatest b", k -> hurwitz(k, b.max(), margin)));
    }
    return conditions;
  }

  /** Returns the third slack, rescaled to A gain + B + C / gain, where C = l1 l2 - margin. */
  private double hurwitz(Gains k, double gain, double margin) {
    return ((gain * k.kp() - l1) * (gain * k.kd() - l2) - gain * k.ki() - margin)
        * (b.min() / gain);
  }

  /** With C &gt; 0, the worst input gain may lie within the range. Otherwise it is at an end. */
  private double worstGain(Gains k, double margin) {
    double a = k.kp() * k.kd();
    return a > 0 ? b.clamp(Math.sqrt((l1 * l2 - margin) / a)) : b.max();
  }

  @Override
  public Gains least(double margin) {
    return new Gains(overGain(l1 + margin), overGain(margin), derivative ? overGain(l2) : 0);
  }

  private double overGain(double value) {
    return Math.max(value / b.min(), value / b.max());
  }

  @Override
  public Gains typical(double frequency) {
    if (derivative) {
      return new NormBounds(2, l1, l2, b.min()).typical(frequency);
    }
    double stiffness = 2 * Math.abs(l1) + frequency * frequency;
    return new Gains(stiffness, -l2 * (stiffness - l1) / 4, 0).times(1 / b.min());
  }

  @Override
  public double unit(double frequency) {
    return frequency * frequency * Math.min(1, derivative ? frequency : Math.min(frequency, -l2));
  }
}
