package pid.regions;

import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.loop.Loop;
import pid.core.region.GainSet;
import pid.core.region.Region;
import pid.regions.theorem.ZhaoGuoTheorem;

/** The region of {@link ZhaoGuoTheorem}. */
@Component
@TypeName("zhao-guo")
public final class ZhaoGuoRegion implements Region {
  @Override
  public Description description() {
    return Keys.secondOrder(
        "The paper's gains for |df/dy| <= L1, |df/dy'| <= L2 and df/du >= b, in any number of channels. The lyapunov region contains it.");
  }

  @Override
  public GainSet create(Settings settings, Loop loop) {
    return Membership.named(Membership::zhaoGuo, settings, loop);
  }
}
