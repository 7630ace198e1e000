package pid.regions;

import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.loop.Loop;
import pid.core.region.GainSet;
import pid.core.region.Inequality;
import pid.core.region.Region;

/** Theorem A2. */
@Component
@TypeName("scalar")
public final class ScalarRegion implements Region {
  @Override
  public Description description() {
    return Description.of(
        "Theorem A2.", StatedSet.L1, StatedSet.L2, StatedSet.B, StatedSet.MARGIN, StatedSet.RADIUS);
  }

  @Override
  public GainSet create(Settings settings, Loop loop) {
    double l1 = settings.get(StatedSet.L1);
    double l2 = settings.get(StatedSet.L2);
    double b = settings.get(StatedSet.B);
    double margin = settings.get(StatedSet.MARGIN);
    return StatedSet.of(
        settings,
        new Gains(l1 + margin, margin, l2).times(1 / b),
        new Inequality("ki > 0", k -> b * k.ki()),
        new Inequality("kp > L1", k -> b * k.kp() - l1),
        new Inequality(
            "(kp - L1)(kd - L2) > ki", k -> (b * k.kp() - l1) * (b * k.kd() - l2) - b * k.ki()));
  }
}
