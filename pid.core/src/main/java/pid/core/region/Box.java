package pid.core.region;

import java.util.List;
import java.util.random.RandomGenerator;
import pid.core.Gains;
import pid.core.Range;

/** A finite range for each gain. For PI, kd's range is exactly 0. */
public record Box(Range kp, Range ki, Range kd) {
  /** Returns the ranges in the order of {@link Gains#toArray}. */
  public List<Range> ranges() {
    return List.of(kp, ki, kd);
  }

  public boolean contains(Gains gains) {
    return kp.contains(gains.kp()) && ki.contains(gains.ki()) && kd.contains(gains.kd());
  }

  public Gains clamp(Gains gains) {
    return new Gains(kp.clamp(gains.kp()), ki.clamp(gains.ki()), kd.clamp(gains.kd()));
  }

  /** Draws a uniform sample. */
  public Gains sample(RandomGenerator random) {
    return new Gains(
        kp.at(random.nextDouble()), ki.at(random.nextDouble()), kd.at(random.nextDouble()));
  }
}
