package pid.core.cost;

import org.osgi.annotation.versioning.ConsumerType;

/** J = terminal + the integral of running. It keeps no state and should not allocate. */
@ConsumerType
@FunctionalInterface
public interface CostFunction {
  double running(Signals now);

  default double terminal(Signals end) {
    return 0;
  }
}
