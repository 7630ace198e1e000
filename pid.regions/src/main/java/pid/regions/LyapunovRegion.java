package pid.regions;

import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.loop.Loop;
import pid.core.region.GainSet;
import pid.core.region.Region;
import pid.regions.theorem.LyapunovTheorem;

/** The region of {@link LyapunovTheorem}. */
@Component
@TypeName("lyapunov")
public final class LyapunovRegion implements Region {
  @Override
  public Description description() {
    return Keys.secondOrder(
        "The gains with a Lyapunov certificate for |df/dy| <= L1, |df/dy'| <= L2 and df/du >= b, in any number of channels.");
  }

  @Override
  public GainSet create(Settings settings, Loop loop) {
    return Membership.named(Membership::lyapunov, settings, loop);
  }
}
