package pid.core.region;

import java.util.function.ToDoubleFunction;
import pid.core.Gains;

/**
 * One condition on the gains.
 *
 * @param text as a person would write it, such as {@code kp > L1}
 * @param slack positive where the condition holds with room to spare; continuous if it can be
 */
public record Inequality(String text, ToDoubleFunction<Gains> slack) {
  public double at(Gains gains) {
    return slack.applyAsDouble(gains);
  }
}
