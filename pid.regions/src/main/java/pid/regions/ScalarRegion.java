package pid.regions;

import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.loop.Loop;
import pid.core.region.GainSet;
import pid.core.region.Region;
import pid.regions.theorem.ScalarTheorem;

/** The region of {@link ScalarTheorem}. */
@Component
@TypeName("scalar")
public final class ScalarRegion implements Region {
  @Override
  public Description description() {
    return Keys.secondOrder(
        "Exactly the gains that stabilise every plant y'' = g(y) + h(y) y' + b u with df/dy <= L1 and df/dy' <= L2.");
  }

  @Override
  public GainSet create(Settings settings, Loop loop) {
    return Membership.named(Membership::scalar, settings, loop);
  }
}
