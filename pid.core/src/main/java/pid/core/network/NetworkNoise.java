package pid.core.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The RMS that the sensors' noises cause in each controller's output. By Parseval's theorem its
 * square is the mean of a spectral density, which Simpson's rule finds. Its halved intervals give
 * frequencies that recur as the gains change, and whose responses are remembered.
 */
final class NetworkNoise {
  /** An interval is halved until that changes each variance by less than this share. */
  private static final double TOLERANCE = 1e-6;

  /** The first intervals end at every so many of the curve's points, which crowd at a resonance. */
  private static final int STRIDE = 4;

  private static final int MOST_HALVINGS = 30;

  /** A dead time's ripple is followed through so many turns. Beyond, it is too small to matter. */
  private static final int MOST_TURNS = 500;

  private final OpenNetwork network;
  private final NetworkCurve curve;
  private final double[] rough;
  private final double[] sums;

  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Node(double omega, double[] densities) {}

  private NetworkNoise(OpenNetwork network, NetworkCurve curve) {
    this.network = network;
    this.curve = curve;
    List<ReturnDifference> points = curve.points();
    List<Node> nodes =
        IntStream.range(0, points.size())
            .filter(i -> i == 0 || (points.size() - 1 - i) % STRIDE == 0)
            .mapToObj(i -> node(points.get(i)))
            .toList();
    sums = Arrays.stream(nodes.get(0).densities).map(flat -> flat * nodes.get(0).omega).toArray();
    rough = sums.clone();
    for (int i = 1; i < nodes.size(); i++) {
      for (int loop = 0; loop < rough.length; loop++) {
        rough[loop] += nodes.get(i).densities[loop] * (nodes.get(i).omega - nodes.get(i - 1).omega);
      }
    }
    for (int i = 1; i < nodes.size(); i++) {
      add(nodes.get(i - 1), between(nodes.get(i - 1), nodes.get(i)), nodes.get(i), 0);
    }
  }

  /** Returns it for each loop of a network that is sampled and stable. */
  static double[] rms(OpenNetwork network, NetworkCurve curve) {
    return Arrays.stream(new NetworkNoise(network, curve).sums)
        .map(sum -> Math.sqrt(Math.max(0, sum) * network.rates.slowest() / Math.PI))
        .toArray();
  }

  private void add(Node from, Node middle, Node to, int depth) {
    Node left = between(from, middle);
    Node right = between(middle, to);
    boolean settled =
        (to.omega - from.omega) * curve.longestDelay() <= Math.PI
            || from.omega * curve.longestDelay() > 2 * Math.PI * MOST_TURNS;
    double[] fine = new double[sums.length];
    for (int loop = 0; loop < fine.length; loop++) {
      fine[loop] = simpson(from, left, middle, loop) + simpson(middle, right, to, loop);
      // The finer sum's error is a fifteenth of its difference from the coarser one.
      double error = (fine[loop] - simpson(from, middle, to, loop)) / 15;
      fine[loop] += error;
      settled &= !(Math.abs(error) > TOLERANCE * rough[loop]);
    }
    if (settled || depth == MOST_HALVINGS) {
      Arrays.setAll(sums, loop -> sums[loop] + fine[loop]);
    } else {
      add(from, left, middle, depth + 1);
      add(middle, right, to, depth + 1);
    }
  }

  private static double simpson(Node from, Node middle, Node to, int loop) {
    return (from.densities[loop] + 4 * middle.densities[loop] + to.densities[loop])
        * (to.omega - from.omega)
        / 6;
  }

  private Node between(Node from, Node to) {
    return node(curve.at((from.omega + to.omega) / 2));
  }

  private Node node(ReturnDifference point) {
    return new Node(point.omega, NoiseCovariance.densities(network, point));
  }
}
