package pid.core.loop;

import java.util.Arrays;
import java.util.List;
import pid.core.cost.Signals;

/** The loop's signals at rising times. If the simulation failed, they end where it did. */
public record Response(List<Sample> samples, Outcome outcome) {
  public Response {
    samples = List.copyOf(samples);
  }

  /** The loop at one time. Every list has one entry for each channel. */
  public record Sample(double t, List<Double> y, List<Double> dy, List<Double> u) {
    public Sample {
      y = List.copyOf(y);
      dy = List.copyOf(dy);
      u = List.copyOf(u);
    }

    /** Copies the simulator's signals. */
    public static Sample of(Signals now) {
      return new Sample(now.t, boxed(now.y), boxed(now.dy), boxed(now.u));
    }

    private static List<Double> boxed(double[] values) {
      Double[] boxes = new Double[values.length];
      Arrays.setAll(boxes, i -> values[i]);
      return List.of(boxes);
    }
  }
}
