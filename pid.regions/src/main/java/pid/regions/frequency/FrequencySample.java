package pid.regions.frequency;

import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import pid.core.Gains;
import pid.core.linear.Phasor;

/**
 * The test's inequality at one frequency and one dead time, in plain floating point. With G the
 * controller times the centre's input gain, h the hold and the dead time, D = |E|&sup2; - N, and m
 * = 1 + G A1, it is
 *
 * <pre>|E m + G h|^2 > N |m|^2 + |G|^2 (A0 N |h|^2 + (1 + D A0) (A2 + inputWeight))</pre>
 *
 * <p>It also needs 1 + D A0 &gt; 0, and D &gt; 0 at every alias. Without sampling the alias sums
 * A0, A1 and A2 are 0. A search evaluates it millions of times, hence the bare arithmetic.
 */
final class FrequencySample {
  /** Below any slack of multipliers that the test can use at all. */
  static final double UNUSABLE = -1e9;

  final double omega;
  private final double delay;
  private final LoopClass plants;
  private final Gains gains;
  private final int aliases;
  private final double spacing;
  private final double scale;

  /** G h. */
  private final Phasor drive;

  /** G d exp(-j w delay) / j, which every term of G A1 shares. */
  private final Phasor aliasDrive;

  /** What the dead time adds to the phase from one alias to the next. */
  private final Phasor turn;

  private final double squaredGain;
  private final double squaredHold;
  private final double squaredDifference;

  FrequencySample(LoopClass plants, Gains gains, double omega, double delay) {
    this(plants, gains, omega, delay, plants.aliases(), lag(spacing(plants) * delay));
  }

  private FrequencySample(
      LoopClass plants, Gains gains, double omega, double delay, int aliases, Phasor turn) {
    this.plants = plants;
    this.gains = gains;
    this.omega = omega;
    this.delay = delay;
    this.aliases = aliases;
    this.turn = turn;
    spacing = spacing(plants);
    double halfTurn = omega * plants.period() / 2;
    Phasor back = lag(halfTurn);
    double sinc = halfTurn == 0 ? 1 : -back.im() / halfTurn;
    Phasor hold = back.times(sinc);
    Phasor difference = new Phasor(-omega * hold.im(), omega * hold.re());
    Phasor smoothing = difference.times(plants.controller().filterTime(gains)).plus(Phasor.ONE);
    Phasor gain =
        difference
            .over(smoothing)
            .times(gains.kd())
            .plus(new Phasor(gains.ki(), 0).over(difference))
            .plus(new Phasor(gains.kp(), 0))
            .times(LoopClass.middle(plants.slopes().inputGain()));
    drive = gain.times(hold).times(lag(omega * delay));
    aliasDrive = drive.times(omega);

    squaredGain = gain.squared();
    squaredHold = sinc * sinc;
    squaredDifference = squaredHold * omega * omega;
    double a = LoopClass.middle(plants.slopes().stiffness());
    double c = LoopClass.middle(plants.slopes().damping());
    scale =
        squaredGain
            + (plants.order() == 1 ? squared(a, omega) : squared(a + omega * omega, c * omega));
  }

  /** Returns the same at another frequency. */
  FrequencySample at(double other) {
    return new FrequencySample(plants, gains, other, delay, aliases, turn);
  }

  /** Returns the left side less the right, relative to a size that no multiplier changes. */
  double slack(Coefficients terms, AliasTail tail) {
    double compliance = tail.compliance();
    double spill = tail.spill();
    double sumRe = 0;
    double sumIm = 0;
    double turnRe = 1;
    double turnIm = 0;
    for (int k = 1; k <= aliases; k++) {
      double turned = turnRe * turn.re() - turnIm * turn.im();
      turnIm = turnRe * turn.im() + turnIm * turn.re();
      turnRe = turned;
      for (int side = -1; side <= 1; side += 2) {
        double w = omega + side * k * spacing;
        double re = -terms.a - terms.inertia * w * w;
        double im = terms.drag * w;
        double weight = terms.n0 + terms.n1 * w * w;
        double surplus = squared(re, im) - weight;
        if (!(surplus > 0)) {
          return UNUSABLE * (1 - surplus / weight);
        }
        double share = 1 / (surplus * w * w);
        compliance += share * w * w;
        spill += share * weight;
        sumRe += share * w * (re * turnRe + im * side * turnIm);
        sumIm += share * w * (re * side * turnIm - im * turnRe);
      }
    }
    double mRe = 1 + aliasDrive.re() * sumRe - aliasDrive.im() * sumIm;
    double mIm = aliasDrive.re() * sumIm + aliasDrive.im() * sumRe;
    double re = -terms.a - terms.inertia * omega * omega;
    double im = terms.drag * omega;
    double weight = terms.n0 + terms.n1 * omega * omega;
    double surplus = squared(re, im) - weight;
    double pivot = 1 + surplus * compliance;
    if (!(pivot > 0)) {
      return UNUSABLE * (1 - pivot);
    }
    // conj(E) G h
    double crossRe = re * drive.re() + im * drive.im();
    double crossIm = re * drive.im() - im * drive.re();
    double held =
        squaredHold * (1 - weight * compliance)
            - pivot * (spill * squaredDifference + terms.inputWeight);
    double form =
        surplus * squared(mRe, mIm) + 2 * (mRe * crossRe + mIm * crossIm) + squaredGain * held;
    double unsummed = tail.response() * Math.sqrt(squaredGain * squaredDifference);
    double slope = Math.sqrt(squared(surplus * mRe + crossRe, surplus * mIm + crossIm));
    return (form - unsummed * (2 * slope + unsummed * Math.abs(surplus))) / scale;
  }

  private static double spacing(LoopClass plants) {
    return plants.period() == 0 ? 0 : 2 * Math.PI / plants.period();
  }

  private static Phasor lag(double radians) {
    SinCos angle = FastMath.sinCos(radians);
    return new Phasor(angle.cos(), -angle.sin());
  }

  private static double squared(double re, double im) {
    return re * re + im * im;
  }
}
