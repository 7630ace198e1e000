package pid.testkit;

import java.util.List;
import pid.core.Gains;
import pid.core.Range;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.region.Inequality;

/** The gains that stabilise y'' = u, by Routh's test; under PI, those for y'' = -y' + u. */
record RouthSet(boolean derivative) implements GainSet {
  private static final double MARGIN = 0.01;

  @Override
  public List<Inequality> stability() {
    return List.of(
        new Inequality("ki > 0", Gains::ki), new Inequality("kp > 0", Gains::kp), routh(0));
  }

  @Override
  public List<Inequality> limits() {
    return List.of(routh(MARGIN));
  }

  @Override
  public Box box() {
    Range each = new Range(MARGIN, 10);
    return new Box(each, each, derivative ? each : Range.exactly(0));
  }

  @Override
  public Guarantee guarantee() {
    return new Guarantee(Guarantee.Level.LINEAR, "Stable by Routh's test.");
  }

  private Inequality routh(double margin) {
    return new Inequality(
        "kp kd > ki", gains -> gains.kp() * (derivative ? gains.kd() : 1) - gains.ki() - margin);
  }
}
