package pid.core;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pid.core.text.Numbers;

/**
 * Gains of the parallel form, u = kp e + ki &int;e dt + kd de/dt. Reverse action makes them
 * negative.
 */
public record Gains(double kp, double ki, double kd) {
  /** The names, in the order of {@link #toArray}. */
  public static final List<String> NAMES = List.of("kp", "ki", "kd");

  /** Folds -0.0 into 0.0, so that equal gains are equal records. */
  public Gains {
    kp += 0.0;
    ki += 0.0;
    kd += 0.0;
  }

  /** Reads {kp, ki, kd}. */
  public static Gains of(double[] values) {
    return new Gains(values[0], values[1], values[2]);
  }

  /** Returns {kp, ki, kd}. */
  public double[] toArray() {
    return new double[] {kp, ki, kd};
  }

  /** Returns the gains by name, as files and JSON hold them. */
  public Map<String, Object> toMap() {
    Map<String, Object> named = new LinkedHashMap<>();
    named.put("kp", kp);
    named.put("ki", ki);
    named.put("kd", kd);
    return named;
  }

  public Gains plus(Gains other) {
    return new Gains(kp + other.kp, ki + other.ki, kd + other.kd);
  }

  public Gains minus(Gains other) {
    return plus(other.times(-1));
  }

  public Gains times(double factor) {
    return new Gains(factor * kp, factor * ki, factor * kd);
  }

  /** Returns the Euclidean length. */
  public double norm() {
    return Math.sqrt(kp * kp + ki * ki + kd * kd);
  }

  public boolean isFinite() {
    return Double.isFinite(kp) && Double.isFinite(ki) && Double.isFinite(kd);
  }

  @Override
  public String toString() {
    return "kp " + Numbers.brief(kp) + ", ki " + Numbers.brief(ki) + ", kd " + Numbers.brief(kd);
  }
}
