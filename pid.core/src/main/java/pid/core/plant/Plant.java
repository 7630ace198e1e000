package pid.core.plant;

import org.osgi.annotation.versioning.ConsumerType;
import pid.core.BadInputException;
import pid.core.Provider;
import pid.core.Settings;

/** The service behind {@code [plant]}. */
@ConsumerType
public interface Plant extends Provider {
  /**
   * Creates the model. It must not touch the world outside: opening a problem runs nothing.
   *
   * @throws BadInputException from {@link Settings#invalid}, if the settings make no plant
   */
  PlantModel create(Settings settings);
}
