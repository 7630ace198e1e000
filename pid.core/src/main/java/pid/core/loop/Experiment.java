package pid.core.loop;

import java.util.List;

/**
 * What is done to the loop in each trial. Every list has one entry for each channel.
 *
 * @param load a step added to the plant's input at time 0
 */
public record Experiment(
    List<Double> setpoint,
    List<Double> initialY,
    List<Double> initialDy,
    List<Double> load,
    double horizon) {
  public Experiment {
    setpoint = List.copyOf(setpoint);
    initialY = List.copyOf(initialY);
    initialDy = List.copyOf(initialDy);
    load = List.copyOf(load);
  }

  /** Makes a setpoint step from rest, for one channel. */
  public static Experiment step(double setpoint, double horizon) {
    List<Double> zero = List.of(0.0);
    return new Experiment(List.of(setpoint), zero, zero, zero, horizon);
  }
}
