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

/** Theorem A1. */
@Component
@TypeName("zhao-guo")
public final class ZhaoGuoRegion implements Region {
  @Override
  public Description description() {
    return Description.of(
        "Theorem A1.", StatedSet.L1, StatedSet.L2, StatedSet.B, StatedSet.MARGIN, StatedSet.RADIUS);
  }

  @Override
  public GainSet create(Settings settings, Loop loop) {
    double b = settings.get(StatedSet.B);
    double c = (settings.get(StatedSet.L1) + settings.get(StatedSet.L2)) / b;
    return StatedSet.of(
        settings,
        new Gains(0, settings.get(StatedSet.MARGIN), 0),
        new Inequality("ki > 0", Gains::ki),
        new Inequality(
            "kp^2 > 2 ki kd + kbar",
            k -> k.kp() * Math.abs(k.kp()) - 2 * k.ki() * Math.abs(k.kd()) - c * (k.kp() + k.kd())),
        new Inequality(
            "kd^2 > kp/b + kbar",
            k -> k.kd() * Math.abs(k.kd()) - k.kp() / b - c * (k.kp() + k.kd())));
  }
}
