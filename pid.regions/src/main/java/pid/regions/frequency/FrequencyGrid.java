package pid.regions.frequency;

import static pid.regions.frequency.LoopClass.size;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.util.FastMath;
import pid.core.Gains;
import pid.core.Range;

/** The frequencies and dead times at which multipliers for some gains are tried. It is no proof. */
final class FrequencyGrid {
  private static final double PER_DECADE = 7;
  private static final int MOST_POINTS = 56;
  private static final double ABOVE_CORNERS = 4;
  private static final double BELOW_CORNERS = 0.2;

  /** A large p can break the inequality far above the loop's own frequencies. */
  private static final double[] FAR_ABOVE = {3, 10, 100, 1e4};

  /** Over the first turns of the dead time's phase, points are at most this many radians apart. */
  private static final double PHASE_STEP = 0.7;

  private static final double LAST_PHASE = 10;
  private static final int DELAY_STEPS = 4;
  private static final int PARTS = 3;

  /** A dip is looked into if its sample is within this of the least. */
  private static final double RIVAL = 0.2;

  /** The damping ratio below which the notch gets samples on its flanks. */
  private static final double SHARP = 0.3;

  private static final MaxEval EVALUATIONS = new MaxEval(200);

  private final LoopClass plants;
  private final Gains gains;
  private final double[] frequencies;

  /** Where dips are looked for: a row of frequencies for each of a few dead times. */
  private final List<List<FrequencySample>> sweeps = new ArrayList<>();

  /** What multipliers are judged by: the longest dead time, and every dip found so far. */
  private final List<FrequencySample> samples = new ArrayList<>();

  /** The samples that have had the least slack under some multipliers. */
  private final List<FrequencySample> critical = new ArrayList<>();

  private boolean subdivided;

  FrequencyGrid(LoopClass plants, Gains gains) {
    this.plants = plants;
    this.gains = gains;
    frequencies = span();
    sweeps.add(sweep(plants.delay().max()));
    samples.addAll(sweeps.get(0));
    if (plants.delay().width() > 0) {
      sweeps.add(sweep(plants.delay().min()));
    }
  }

  /** Returns the least slack over the samples. */
  double slack(Multipliers multipliers) {
    return slack(multipliers, Double.NEGATIVE_INFINITY);
  }

  /**
   * Does the same, but may be too hopeful of multipliers that do not beat a record, as most do not.
   */
  double slack(Multipliers multipliers, double record) {
    Coefficients terms = new Coefficients(plants, multipliers);
    AliasTail tail = AliasTail.of(plants, terms);
    if (!(tail.surplus() > 0)) {
      return FrequencySample.UNUSABLE * (2 - tail.surplus());
    }
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < critical.size(); i++) {
      least = Math.min(least, critical.get(i).slack(terms, tail));
    }
    if (!(least > record)) {
      return least;
    }
    FrequencySample tighter = null;
    for (int i = 0; i < samples.size(); i++) {
      double slack = samples.get(i).slack(terms, tail);
      tighter = slack < least ? samples.get(i) : tighter;
      least = Math.min(least, slack);
    }
    if (tighter != null) {
      critical.add(tighter);
    }
    return least;
  }

  /**
   * Adds a sample at the bottom of each dip that these multipliers leave between the others.
   *
   * @param closely whether to look for dips on a finer grid too, from now on
   */
  void refine(Multipliers multipliers, boolean closely) {
    if (closely && !subdivided) {
      for (int i = 1; i < DELAY_STEPS && plants.delay().width() > 0; i++) {
        sweeps.add(sweep(plants.delay().at((double) i / DELAY_STEPS)));
      }
      sweeps.replaceAll(this::subdivide);
      subdivided = true;
    }
    Coefficients terms = new Coefficients(plants, multipliers);
    AliasTail tail = AliasTail.of(plants, terms);
    ToDoubleFunction<FrequencySample> slack = sample -> sample.slack(terms, tail);
    double rival = slack(multipliers) + RIVAL;
    for (List<FrequencySample> sweep : sweeps) {
      double[] values = new double[sweep.size()];
      Arrays.setAll(values, i -> slack.applyAsDouble(sweep.get(i)));
      for (int i = 0; i < values.length; i++) {
        int below = Math.max(0, i - 1);
        int above = Math.min(values.length - 1, i + 1);
        if (values[i] <= Math.min(rival, Math.min(values[below], values[above]))) {
          samples.add(bottom(sweep.get(below), sweep.get(i), sweep.get(above), slack));
        }
      }
    }
  }

  private List<FrequencySample> sweep(double delay) {
    List<FrequencySample> sweep = new ArrayList<>(frequencies.length);
    sweep.add(new FrequencySample(plants, gains, frequencies[0], delay));
    for (int i = 1; i < frequencies.length; i++) {
      sweep.add(sweep.get(0).at(frequencies[i]));
    }
    return sweep;
  }

  private List<FrequencySample> subdivide(List<FrequencySample> sweep) {
    List<FrequencySample> finer = new ArrayList<>(sweep.subList(0, 1));
    for (int i = 1; i < sweep.size(); i++) {
      Range gap = new Range(sweep.get(i - 1).omega, sweep.get(i).omega);
      for (int part = 1; part < PARTS; part++) {
        finer.add(sweep.get(i).at(gap.at((double) part / PARTS)));
      }
      finer.add(sweep.get(i));
    }
    return finer;
  }

  private static FrequencySample bottom(
      FrequencySample below,
      FrequencySample dip,
      FrequencySample above,
      ToDoubleFunction<FrequencySample> slack) {
    // A notch may fall on another point of the grid, to within rounding.
    if (!(below.omega < above.omega && below.omega <= dip.omega && dip.omega <= above.omega)) {
      return dip;
    }
    double omega =
        new BrentOptimizer(5e-4, Double.MIN_NORMAL)
            .optimize(
                EVALUATIONS,
                GoalType.MINIMIZE,
                new UnivariateObjectiveFunction(w -> slack.applyAsDouble(dip.at(w))),
                new SearchInterval(below.omega, above.omega, dip.omega))
            .getPoint();
    return dip.at(omega);
  }

  /** Returns rising frequencies that span the corners of the loop. */
  private double[] span() {
    Gains loop = gains.times(size(plants.slopes().inputGain()));
    double stiffness = Math.abs(loop.kp()) + size(plants.slopes().stiffness());
    double damping = Math.abs(loop.kd()) + size(plants.slopes().damping());
    double integral = FastMath.pow(Math.abs(loop.ki()), 1.0 / (plants.order() + 1));
    double filter = plants.controller().filterTime(gains);
    double derivative = plants.order() == 2 ? damping : filter > 0 ? (1 + damping) / filter : 0;
    double nyquist = Math.PI / plants.period();
    double top =
        plants.period() > 0
            ? nyquist
            : ABOVE_CORNERS * Math.max(Math.max(plants.root(stiffness), integral), derivative);
    double slowest = Math.min(top, Math.max(plants.root(stiffness), integral));
    for (double corner : new double[] {Math.abs(loop.ki()) / stiffness, stiffness / damping}) {
      slowest = corner > 0 ? Math.min(slowest, corner) : slowest;
    }
    double decades = FastMath.log10(top / (BELOW_CORNERS * slowest));
    double ratio = FastMath.pow(10, Math.max(1 / PER_DECADE, decades / MOST_POINTS));
    double delay = plants.delay().max();
    DoubleStream.Builder points = DoubleStream.builder();
    double omega = BELOW_CORNERS * slowest;
    points.add(omega / 100);
    while (omega < top) {
      points.add(omega);
      double phase = omega * delay;
      omega = Math.min(omega * ratio, phase < LAST_PHASE ? omega + PHASE_STEP / delay : top);
    }
    points.add(top);
    if (plants.period() == 0) {
      Arrays.stream(FAR_ABOVE).forEach(factor -> points.add(factor * top));
    }
    // The plant's resonance and the controller's notch can be narrower than the spacing.
    double resonance = Math.sqrt(-LoopClass.middle(plants.slopes().stiffness()));
    double notch = Math.sqrt(gains.ki() / gains.kd());
    double halfWidth = Math.abs(gains.kp() / gains.kd()) / 2;
    double flank = halfWidth < SHARP * notch ? halfWidth / 2 : 0;
    DoubleStream.of(plants.order() == 2 ? resonance : 0, notch - flank, notch, notch + flank)
        .filter(sharp -> sharp > 0 && sharp < top)
        .forEach(points::add);
    return points.build().sorted().distinct().toArray();
  }
}
