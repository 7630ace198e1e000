package pid.core.network;

import java.util.List;
import java.util.OptionalLong;

/**
 * A controller for each loop of a network, and one scenario's values of its parameters.
 *
 * @param noiseSeed present if the sensors add their noise
 */
public record NetworkRun(
    List<TunedController> controllers, List<Double> uncertain, OptionalLong noiseSeed) {
  public NetworkRun {
    controllers = List.copyOf(controllers);
    uncertain = List.copyOf(uncertain);
  }

  /** Makes a run without noise. */
  public NetworkRun(List<TunedController> controllers, List<Double> uncertain) {
    this(controllers, uncertain, OptionalLong.empty());
  }
}
