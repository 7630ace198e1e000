package pid.regions.theorem;

import java.util.List;
import pid.core.Gains;
import pid.regions.geometry.Condition;

/** PI control of y' = f(y, u): kp, ki &gt; 0 and b kp&sup2; &gt; ki + L1 kp. */
public record FirstOrderTheorem(NormBounds plants) implements Theorem {
  @Override
  public List<Condition> conditions(double margin) {
    return List.of(
        Condition.polynomial(Theorem.exceeds("ki", "0", margin), k -> k.ki() - margin),
        Condition.polynomial("kp > 0", Gains::kp),
        Condition.polynomial(
            Theorem.exceeds("b kp^2", "ki + L1 kp", margin),
            k -> (plants.b() * k.kp() - plants.l1()) * k.kp() - k.ki() - margin));
  }

  @Override
  public Gains least(double margin) {
    return new Gains(plants.l1() / plants.b(), margin, 0);
  }

  @Override
  public Gains typical(double frequency) {
    return plants.typical(frequency);
  }

  @Override
  public double unit(double frequency) {
    return typical(frequency).ki() / 2;
  }
}
