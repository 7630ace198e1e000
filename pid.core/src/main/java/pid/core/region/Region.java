package pid.core.region;

import org.osgi.annotation.versioning.ConsumerType;
import pid.core.BadInputException;
import pid.core.Provider;
import pid.core.Settings;
import pid.core.loop.Loop;

/** The service behind {@code [region]}. */
@ConsumerType
public interface Region extends Provider {
  /**
   * Creates the set of gains for a loop.
   *
   * @throws BadInputException if the search set is empty, or the plant is not of the region's class
   */
  GainSet create(Settings settings, Loop loop);
}
