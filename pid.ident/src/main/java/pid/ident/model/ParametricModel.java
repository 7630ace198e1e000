package pid.ident.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import pid.core.linear.StateSpace;
import pid.core.linear.TransferFunction;

/**
 * One model of a plant, with the disturbances that acted on it. Immutable. Its linear part is
 *
 * <pre>
 *            gain (zero s + 1) exp(-delay s) (1 + share / (tail s + 1))
 * ---------------------------------------------------------------------------------
 * (s + pole) s^integrators, times (lag s / n + 1)^n or (inertia^2 s^2 + lag s + 1)
 * </pre>
 *
 * <p>A {@link Valve} lies before it, and its main pole may have {@link Friction}, or a speed that
 * varies with the output. A part is there if its {@link Coefficient} has been set. The pole and the
 * integrators are two at most. A test at several levels may show {@link Nonlinearity
 * nonlinearities}.
 */
public final class ParametricModel {
  private static final int COEFFICIENTS = Coefficient.values().length;

  private final Scales scales;
  private final int integrators;
  private final int equalLags;
  private final Set<Coefficient> free;

  /** One for each kind of coefficient, and then one for each upset. */
  private final double[] values;

  private final CurveTerms curveTerms;

  /** Makes a gain with dead time, both still 0, to which poles must be added. */
  public ParametricModel(Scales scales) {
    this(
        scales,
        0,
        1,
        EnumSet.of(Coefficient.GAIN, Coefficient.DELAY),
        new double[COEFFICIENTS],
        CurveTerms.NONE);
  }

  private ParametricModel(
      Scales scales,
      int integrators,
      int equalLags,
      Set<Coefficient> free,
      double[] values,
      CurveTerms curveTerms) {
    this.scales = scales;
    this.integrators = integrators;
    this.equalLags = equalLags;
    this.free = free;
    this.values = values;
    this.curveTerms = curveTerms;
  }

  public Scales scales() {
    return scales;
  }

  /** Returns the coefficients that its structure has, its upsets, and its curves' terms. */
  public List<Coefficient> free() {
    List<Coefficient> all = new ArrayList<>(free);
    all.addAll(Collections.nCopies(upsetCount(), Coefficient.UPSET));
    all.addAll(Collections.nCopies(curveTerms.count(), Coefficient.CURVE_TERM));
    return all;
  }

  public boolean has(Coefficient coefficient) {
    return free.contains(coefficient);
  }

  @SuppressWarnings("EnumOrdinal")
  public double get(Coefficient coefficient) {
    return values[coefficient.ordinal()];
  }

  /** Sets a coefficient within its range, and adds it to the structure. */
  @SuppressWarnings("EnumOrdinal")
  public ParametricModel with(Coefficient coefficient, double value) {
    Set<Coefficient> more = EnumSet.copyOf(free);
    more.add(coefficient);
    double[] changed = values.clone();
    changed[coefficient.ordinal()] = coefficient.range().clamp(value);
    return new ParametricModel(scales, integrators, equalLags, more, changed, curveTerms);
  }

  /** Takes coefficients out of the structure. */
  @SuppressWarnings("EnumOrdinal")
  public ParametricModel without(Coefficient... coefficients) {
    Set<Coefficient> fewer = EnumSet.copyOf(free);
    double[] changed = values.clone();
    for (Coefficient coefficient : coefficients) {
      fewer.remove(coefficient);
      changed[coefficient.ordinal()] = 0;
    }
    return new ParametricModel(scales, integrators, equalLags, fewer, changed, curveTerms);
  }

  /** Splits {@link Coefficient#LAG} into one, two or three equal lags. */
  public ParametricModel withEqualLags(int count) {
    return new ParametricModel(scales, integrators, count, free, values, curveTerms)
        .without(Coefficient.INERTIA);
  }

  public ParametricModel withIntegrators(int count) {
    return new ParametricModel(scales, count, equalLags, free, values, curveTerms);
  }

  /** Puts the main pole at -p. */
  public ParametricModel withPole(double p) {
    return with(Coefficient.POLE, FastMath.asinh(p / scales.frequency()));
  }

  /** Sets a dead time, lag, inertia or zero in units of time. */
  public ParametricModel withTime(Coefficient coefficient, double time) {
    return with(coefficient, time / scales.horizon());
  }

  /** Sets {@link #gain}, for the poles and the tail as they are. */
  public ParametricModel withGain(double gain) {
    return with(Coefficient.GAIN, gain / with(Coefficient.GAIN, 1).gain());
  }

  /** Adds a multiple of a step, which has an entry for each {@link #free} coefficient. */
  @SuppressWarnings("EnumOrdinal")
  ParametricModel moved(double[] step, double multiple) {
    double[] changed = values.clone();
    int index = 0;
    for (Coefficient each : free) {
      changed[each.ordinal()] = each.range().clamp(get(each) + multiple * step[index++]);
    }
    for (int i = COEFFICIENTS; i < changed.length; i++) {
      changed[i] = Coefficient.UPSET.range().clamp(values[i] + multiple * step[index++]);
    }
    CurveTerms terms = isCurved() ? curveTerms.moved(step, multiple) : curveTerms;
    return new ParametricModel(scales, integrators, equalLags, free, changed, terms);
  }

  /** Returns the value of each {@link #free} coefficient. */
  double[] freeValues() {
    return DoubleStream.concat(
            DoubleStream.concat(free.stream().mapToDouble(this::get), Arrays.stream(upsets())),
            curveTerms.terms().stream().mapToDouble(CurveTerms.Term::size))
        .toArray();
  }

  /** Returns each {@link Coefficient#UPSET}. */
  double[] upsets() {
    return Arrays.copyOfRange(values, COEFFICIENTS, values.length);
  }

  ParametricModel withUpsets(DoubleStream upsets) {
    double[] changed =
        DoubleStream.concat(Arrays.stream(values, 0, COEFFICIENTS), upsets).toArray();
    return new ParametricModel(scales, integrators, equalLags, free, changed, curveTerms);
  }

  CurveTerms curveTerms() {
    return curveTerms;
  }

  ParametricModel withCurves(CurveTerms terms) {
    return new ParametricModel(scales, integrators, equalLags, free, values, terms);
  }

  /** Tells whether it has any {@link Nonlinearity}. */
  public boolean isCurved() {
    return curveTerms.count() > 0;
  }

  /** Returns it without any curve, whether a coefficient or a series. */
  public ParametricModel straightened() {
    return without(Coefficient.INPUT_CURVE, Coefficient.OVERTRAVEL, Coefficient.OUTPUT_CURVE)
        .withCurves(CurveTerms.NONE);
  }

  /** Returns the plant alone. */
  public ParametricModel undisturbed() {
    return without(Coefficient.SWING).withUpsets(DoubleStream.empty());
  }

  private int upsetCount() {
    return values.length - COEFFICIENTS;
  }

  public int integrators() {
    return integrators;
  }

  /** Returns how many equal lags it has besides the main pole; 0 if it has an inertia. */
  public int equalLags() {
    return has(Coefficient.LAG) && !has(Coefficient.INERTIA) ? equalLags : 0;
  }

  /** Tells whether two models have the same parts. */
  public boolean hasStructureOf(ParametricModel other) {
    return free.equals(other.free)
        && upsetCount() == other.upsetCount()
        && curveTerms.degrees().equals(other.curveTerms.degrees())
        && integrators == other.integrators
        && equalLags() == other.equalLags();
  }

  /** Returns p for the main pole at -p, or 0 if there is none. */
  public double pole() {
    return scales.frequency() * Math.sinh(get(Coefficient.POLE));
  }

  /** Returns a dead time, lag, inertia or zero in units of time. */
  public double time(Coefficient coefficient) {
    return get(coefficient) * scales.horizon();
  }

  /** Returns the factor before the model when each of its polynomials ends in 1. */
  public double gain() {
    return rateGain() * (1 + tailShare()) / (pole() == 0 ? 1 : pole());
  }

  /** Returns the sign of a controller that holds it. */
  public double action() {
    return Math.signum(get(Coefficient.GAIN));
  }

  /** Returns the width of the valve's dead band, in units of the input. */
  public double deadBand() {
    return 2 * get(Coefficient.BACKLASH) * Math.abs(scales.travel());
  }

  /** Returns the period of its periodic disturbance, if it has one. */
  public OptionalDouble swingPeriod() {
    return has(Coefficient.SWING)
        ? OptionalDouble.of(2 * Math.PI * scales.horizon() / get(Coefficient.SWING))
        : OptionalDouble.empty();
  }

  /** Returns the shares of a dataset's length at which unknown loads reached the output. */
  public double[] upsets(int dataset) {
    double[] shares = new double[upsetCount()];
    int count = 0;
    for (double each : upsets()) {
      if ((int) each == dataset) {
        shares[count++] = each - dataset;
      }
    }
    return Arrays.copyOf(shares, count);
  }

  /** Returns the coefficients that the fit pressed against the end of what the family allows. */
  public List<Coefficient> atBound() {
    return free.stream().filter(each -> each.isAtBound(get(each))).toList();
  }

  /** Returns what holds feedback back: the dead time, an inverse response and the lesser lags. */
  public double apparentDelay() {
    double lags = Math.max(time(Coefficient.LAG), 2 * time(Coefficient.INERTIA));
    if (integrators > 0 && pole() > 0) {
      lags += Math.min(1 / pole(), 1 / scales.frequency());
    } else if (equalLags() > 0 && pole() * eachLag() > 1) {
      lags += 1 / pole() - eachLag();
    }
    return time(Coefficient.DELAY)
        + time(Coefficient.VALVE_LAG)
        + lags
        + Math.max(0, -time(Coefficient.ZERO));
  }

  /**
   * Returns the factor on the quick response at each end of the step; 1 alone if it has no curve.
   */
  public double[] slopes() {
    double half = (get(Coefficient.INPUT_CURVE) + get(Coefficient.OUTPUT_CURVE)) / 2;
    return half == 0 ? new double[] {1} : new double[] {Math.exp(-half), Math.exp(half)};
  }

  /** Returns the linear model at each end of the step, or itself alone if it has no curve. */
  public List<ParametricModel> ends() {
    double[] slopes = slopes();
    if (slopes.length == 1) {
      return List.of(this);
    }
    ParametricModel straight = straightened();
    List<ParametricModel> ends = new ArrayList<>();
    for (int end = 0; end < slopes.length; end++) {
      double speed = Math.exp((end - 0.5) * get(Coefficient.OUTPUT_CURVE));
      ParametricModel moved = has(Coefficient.POLE) ? straight.withPole(speed * pole()) : straight;
      double gain = get(Coefficient.GAIN) * slopes[end] * rateGain() / moved.rateGain();
      ends.add(moved.with(Coefficient.GAIN, gain));
    }
    return ends;
  }

  /** Returns the linear part, times one of its {@link #slopes}. */
  public TransferFunction transferFunction(double slope) {
    double[] numerator = {slope * rateGain()};
    double[] denominator = {1};
    for (double pole : slowPoles()) {
      denominator = MathArrays.convolve(denominator, new double[] {1, pole});
    }
    for (int i = 0; i < equalLags(); i++) {
      denominator = MathArrays.convolve(denominator, new double[] {eachLag(), 1});
    }
    if (has(Coefficient.INERTIA)) {
      double inertia = time(Coefficient.INERTIA);
      double[] section = {inertia * inertia, time(Coefficient.LAG), 1};
      denominator = MathArrays.convolve(denominator, section);
    }
    if (has(Coefficient.VALVE_LAG)) {
      denominator = MathArrays.convolve(denominator, new double[] {time(Coefficient.VALVE_LAG), 1});
    }
    if (has(Coefficient.ZERO)) {
      numerator = MathArrays.convolve(numerator, new double[] {time(Coefficient.ZERO), 1});
    }
    if (has(Coefficient.TAIL)) {
      numerator = MathArrays.convolve(numerator, new double[] {tailTime(), 1 + tailShare()});
      denominator = MathArrays.convolve(denominator, new double[] {tailTime(), 1});
    }
    return new TransferFunction(
        Arrays.stream(numerator).boxed().toList(),
        Arrays.stream(denominator).boxed().toList(),
        time(Coefficient.DELAY));
  }

  /** Returns the linear part as a chain of sections, which stays well scaled with any lags. */
  public StateSpace stateSpace() {
    return new SectionChain(this).stateSpace(time(Coefficient.DELAY));
  }

  /** Returns p for each pole at -p that may be too slow to decay: the main one, and integrators. */
  double[] slowPoles() {
    double[] poles = new double[integrators + (has(Coefficient.POLE) ? 1 : 0)];
    if (has(Coefficient.POLE)) {
      poles[0] = pole();
    }
    return poles;
  }

  /** Returns the gain in the formula above. */
  double rateGain() {
    double gain = get(Coefficient.GAIN) * Math.abs(scales.move() / scales.travel());
    for (double pole : slowPoles()) {
      gain *= Math.sqrt(pole * pole + scales.frequency() * scales.frequency());
    }
    return gain;
  }

  double eachLag() {
    return time(Coefficient.LAG) / equalLags;
  }

  public double tailShare() {
    return Math.expm1(get(Coefficient.TAIL));
  }

  public double tailTime() {
    return Math.exp(get(Coefficient.TAIL_TIME)) * scales.horizon();
  }

  @Override
  public String toString() {
    return ModelText.of(this);
  }
}
