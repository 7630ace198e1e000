package pid.core.network;

import java.util.OptionalInt;
import pid.core.loop.Controller;
import pid.core.loop.Requirements;
import pid.core.loop.Sensor;

/**
 * One loop of a {@link Network}, whose gains are still open.
 *
 * @param output the plant's output that it measures
 * @param input the plant's input that it drives; empty if it sets another loop's setpoint
 * @param outer the loop that sets its setpoint, if one does
 * @param weight of its cost in the network's; an inner loop's is usually 0
 * @param sensor which is perfect unless the controller is sampled
 */
public record ControlLoop(
    String name,
    int output,
    OptionalInt input,
    OptionalInt outer,
    Controller controller,
    Requirements requirements,
    double weight,
    Sensor sensor) {
  public ControlLoop withWeight(double other) {
    return new ControlLoop(name, output, input, outer, controller, requirements, other, sensor);
  }

  public ControlLoop withSensor(Sensor other) {
    return new ControlLoop(name, output, input, outer, controller, requirements, weight, other);
  }
}
