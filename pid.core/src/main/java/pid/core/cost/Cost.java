package pid.core.cost;

import org.osgi.annotation.versioning.ConsumerType;
import pid.core.Provider;
import pid.core.Settings;

/** The service behind {@code [cost]}. */
@ConsumerType
public interface Cost extends Provider {
  /** Creates the cost for a plant with so many channels. */
  CostFunction create(Settings settings, int channels);
}
