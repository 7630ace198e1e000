package pid.core.network;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.osgi.annotation.versioning.ProviderType;
import pid.core.loop.Outcome;
import pid.core.loop.Response;

/**
 * One network, experiment and cost, ready to be simulated from many threads. The cost is that of
 * one channel, taken for each loop and summed with the loops' weights.
 */
@ProviderType
public interface NetworkSimulation {
  /** Returns each run's cost, which does not depend on the rest of the batch. */
  List<Outcome> costs(List<NetworkRun> batch);

  /** Returns the same costs, each with the figures of every loop, in the loops' order. */
  List<Outcome> measure(List<NetworkRun> batch);

  /**
   * Samples one run at so many evenly spaced times from 0 to the horizon. Each channel is a loop:
   * what it measures, and its controller's output. The outcome is as from {@link #measure}.
   */
  Response respond(NetworkRun run, int samples);

  /**
   * Does the same with other laws in place of some digital controllers, by the index of each loop.
   * A law is given the setpoint and the measurement once for each sample, and returns the output to
   * hold. It hears of no inner loop's limits, and tells no outer loop of its own.
   */
  Response respond(NetworkRun run, int samples, Map<Integer, DoubleBinaryOperator> laws);

  /** Returns one run's cost by an independent method, or a failure that says why there is none. */
  Outcome recheck(NetworkRun run);
}
