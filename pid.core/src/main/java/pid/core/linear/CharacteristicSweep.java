package pid.core.linear;

import java.util.Arrays;
import java.util.function.BiPredicate;

/**
 * Follows det(sI - A) det(I + L) up the imaginary axis, and halves a step in which it turns
 * sharply. A search makes millions of these steps, so they allocate nothing.
 */
final class CharacteristicSweep {
  /** A closed-loop pole that no interval of this relative width resolves is on the axis. */
  static final double RESOLUTION = 1e-12;

  /** The plant at each frequency passed, and the square of the nearest locus's distance from -1. */
  PlantResponse[] responses;

  double[] squaredDistances;
  int size;

  /** The least of those squares. */
  double leastSquare = Double.POSITIVE_INFINITY;

  private final FrequencyResponse plant;
  private final PidLaw law;
  private final BiPredicate<PlantResponse, PlantResponse> lociFollow;
  private boolean marginal;
  private double firstPhase;

  /** How often it has crossed the negative real axis, anticlockwise. */
  private int turns;

  // Its direction at the last frequency passed.
  private double re;
  private double im;

  /**
   * Takes the test of whether several loci have moved so little that no whole turn can go unseen.
   */
  CharacteristicSweep(
      FrequencyResponse plant, PidLaw law, BiPredicate<PlantResponse, PlantResponse> lociFollow) {
    this.plant = plant;
    this.law = law;
    this.lociFollow = lociFollow;
    responses = new PlantResponse[plant.grid.size() * 3 / 2];
    squaredDistances = new double[responses.length];
  }

  /** Returns the angle through which it has turned; NaN if it met a pole of the closed loop. */
  double angle() {
    return marginal ? Double.NaN : Math.atan2(im, re) - firstPhase + 2 * Math.PI * turns;
  }

  /** Goes on to a higher frequency. */
  void pass(PlantResponse to) {
    double derivative = law.derivative(to.frequency());
    double lawRe = law.re(to.frequency(), derivative);
    double lawIm = law.im(to.frequency(), derivative);
    double toRe = to.denominator().re();
    double toIm = to.denominator().im();
    double nearest = Double.POSITIVE_INFINITY;
    Phasor[] loci = to.loci();
    for (Phasor locus : loci) {
      double x = lawRe * locus.re() - lawIm * locus.im();
      double y = lawRe * locus.im() + lawIm * locus.re();
      if (to.spinning()) {
        // Only the worst phase matters, and a locus that spins outside -1 encircles it.
        x = -Math.sqrt(x * x + y * y);
        y = 0;
        marginal |= size > 0 && !(x > -1);
      }
      x += 1;
      double product = toRe * x - toIm * y;
      toIm = toRe * y + toIm * x;
      toRe = product;
      nearest = x * x + y * y >= nearest ? nearest : x * x + y * y;
    }
    boolean sharp = !(re * toRe + im * toIm > 0);
    if (size == 0) {
      firstPhase = Math.atan2(toIm, toRe);
    } else if ((sharp || loci.length > 1) && !marginal && needsMiddle(to, sharp)) {
      pass(plant.at((responses[size - 1].frequency() + to.frequency()) / 2));
      pass(to);
      return;
    } else if (re < 0) {
      turns += (Math.copySign(1, im) > 0 ? 1 : 0) - (Math.copySign(1, toIm) > 0 ? 1 : 0);
    }
    re = toRe;
    im = toIm;
    if (size == responses.length) {
      responses = Arrays.copyOf(responses, 2 * size);
      squaredDistances = Arrays.copyOf(squaredDistances, 2 * size);
    }
    responses[size] = to;
    squaredDistances[size++] = nearest;
    leastSquare = nearest < leastSquare ? nearest : leastSquare;
  }

  private boolean needsMiddle(PlantResponse to, boolean sharp) {
    PlantResponse from = responses[size - 1];
    double width = to.frequency() / from.frequency() - 1;
    marginal = sharp && width < RESOLUTION;
    return sharp ? !marginal : width > Math.sqrt(RESOLUTION) && !lociFollow.test(from, to);
  }
}
