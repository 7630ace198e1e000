package pid.core.plant;

import java.util.Map;
import java.util.Optional;

/**
 * What one loop sees of a plant with named inputs and outputs.
 *
 * @param load another input that the experiment moves, if there is one
 * @param held the value at which each of the remaining inputs stays
 */
public record PlantPath(
    String input, String output, Optional<String> load, Map<String, Double> held) {
  public PlantPath {
    held = Map.copyOf(held);
  }
}
