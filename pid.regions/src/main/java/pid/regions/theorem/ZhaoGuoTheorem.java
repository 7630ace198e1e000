package pid.regions.theorem;

import java.util.List;
import pid.core.Gains;
import pid.regions.geometry.Condition;

/** Theorem A1 of Zhu, Zhao and Guo, with ki &gt; 0. */
public record ZhaoGuoTheorem(NormBounds plants) implements Theorem {
  @Override
  public List<Condition> conditions(double margin) {
    String coupling = "(L1 + L2)(kp + kd)/b";
    return List.of(
        Condition.polynomial(Theorem.exceeds("ki", "0", margin), k -> k.ki() - margin),
        Condition.polynomial("kp > 0", Gains::kp),
        Condition.polynomial("kd > 0", Gains::kd),
        Condition.polynomial(
            Theorem.exceeds("kp^2", "2 ki kd + " + coupling, margin),
            k -> k.kp() * k.kp() - 2 * k.ki() * k.kd() - coupling(k) - margin),
        Condition.polynomial(
            Theorem.exceeds("kd^2", "kp/b + " + coupling, margin),
            k -> k.kd() * k.kd() - k.kp() / plants.b() - coupling(k) - margin));
  }

  private double coupling(Gains k) {
    return (plants.l1() + plants.l2()) * (k.kp() + k.kd()) / plants.b();
  }

  @Override
  public Gains least(double margin) {
    double least = 2 * (plants.l1() + plants.l2()) / plants.b();
    return new Gains(least, margin, least);
  }

  @Override
  public Gains typical(double frequency) {
    return plants.typical(frequency);
  }

  @Override
  public double unit(double frequency) {
    Gains k = typical(frequency);
    return Math.min(k.ki(), Math.min(k.kp() * k.kp(), k.kd() * k.kd()) / 9);
  }
}
