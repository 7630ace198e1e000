package pid.core.tuning;

import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import pid.core.loop.Response;
import pid.core.network.Network;
import pid.core.network.NetworkReview;
import pid.core.network.NetworkTrial;
import pid.core.network.OpenNetwork;
import pid.core.network.TunedController;

/**
 * A problem with {@code [loops]}, bound to its services. Its methods throw as those of a {@link
 * Study} do.
 *
 * <pre>{@code
 * NetworkStudy study = tuner.network(Problem.read(file));
 * study.tune(trial -> {}).best().ifPresent(answer -> apply(answer.controllers()));
 * }</pre>
 */
@ProviderType
public interface NetworkStudy {
  Problem problem();

  /** Returns a linear model for each scenario and operating point, the central one first. */
  List<OpenNetwork> linearModels();

  /** Returns the network. If no horizon is stated, each use chooses a longer one as it needs. */
  Network network();

  /**
   * Searches all that is left open, and waits. If the thread is interrupted, this returns the best
   * so far and leaves the flag set.
   *
   * @param listener hears of each trial, on any one thread
   */
  NetworkResult tune(Consumer<NetworkTrial> listener);

  /**
   * Returns each loop's controller as the problem states it, with its {@code gains} or else those
   * in service. It is bad input if a loop has neither, or a key that says "tune".
   */
  List<TunedController> stated();

  /** Analyses and simulates any controllers, stable or not. */
  NetworkReview review(List<TunedController> controllers);

  /** Samples the scenario that costs most, at so many evenly spaced times up to the horizon. */
  Response simulate(List<TunedController> controllers, int samples);

  /** Does the same with the sensors' noise, which the same seed repeats. */
  Response simulate(List<TunedController> controllers, int samples, long noiseSeed);
}
