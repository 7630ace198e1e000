package pid.core.cost;

/** The loop at one instant. The caller overwrites it for the next, so a cost must not keep it. */
public final class Signals {
  /** The error, setpoint less output, of each channel. */
  public final double[] e;

  /** The controller's output, before any load is added. */
  public final double[] u;

  /** The plant's output. */
  public final double[] y;

  /** The rate of the plant's output. */
  public final double[] dy;

  /** The time since the experiment began. */
  public double t;

  public Signals(int channels) {
    e = new double[channels];
    u = new double[channels];
    y = new double[channels];
    dy = new double[channels];
  }
}
