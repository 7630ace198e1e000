package pid.core.network;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import pid.core.linear.Margins;
import pid.core.loop.Performance;
import pid.core.loop.RequirementCheck;

/**
 * How one loop of a network fares.
 *
 * @param kept whether the problem gives its gains
 * @param cost its weighted part of the network's; empty if it has no weight, or the simulation
 *     failed
 * @param margins at its controller's output, with the other loops closed
 * @param performance empty if the simulation failed
 * @param requirements in which an inner loop's Ms is the worse of those with its outer loops closed
 *     and in manual
 * @param inManual how the others fare without it; empty if that would leave none running
 */
public record LoopReview(
    String name,
    TunedController tuned,
    boolean kept,
    OptionalDouble cost,
    Margins margins,
    Optional<Performance> performance,
    List<RequirementCheck> requirements,
    Optional<InManual> inManual) {
  public LoopReview {
    requirements = List.copyOf(requirements);
  }

  /**
   * The network with one loop in manual, and so the loops that set its setpoint too.
   *
   * @param required false if the user has waived it
   * @param ms of each loop that is left running, by name; empty if they are unstable
   */
  public record InManual(boolean stable, boolean required, Map<String, Double> ms) {}
}
