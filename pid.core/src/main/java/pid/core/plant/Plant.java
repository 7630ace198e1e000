package pid.core.plant;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import pid.core.BadInputException;
import pid.core.Provider;
import pid.core.Settings;
import pid.core.Table;

/** The service behind {@code [plant]}. */
@ConsumerType
public interface Plant extends Provider {
  /**
   * Creates the model. It must not touch the world outside: opening a problem runs nothing.
   *
   * @throws BadInputException from {@link Settings#invalid}, if the settings make no plant
   */
  PlantModel create(Settings settings);

  /**
   * Lists the variables of the model file that a table names, without running it. The table's other
   * keys may be wrong or missing.
   *
   * @return rows of cells, the headings first; none if the plant reads no such file
   */
  default List<List<String>> variables(Table plant) {
    return List.of();
  }

  /**
   * Writes one path of a {@link MultivariableModel} as a plant of one input and one output, if it
   * can be. A network of one loop is then tuned as that plant would be.
   *
   * @param plant a table from which this service has created a model
   * @return the keys of {@code [plant]}, with its {@code type}
   */
  default Optional<Map<String, Object>> plainTable(Table plant, PlantPath path) {
    return Optional.empty();
  }
}
