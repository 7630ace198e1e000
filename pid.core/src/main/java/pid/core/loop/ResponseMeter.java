package pid.core.loop;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Finds the figures of one channel's response, which it is given piece by piece in order of time.
 * This is the one definition of each figure, for simulated and for recorded responses.
 */
public final class ResponseMeter {
  // The error, as a share of the step, at which the rise begins and ends.
  private static final double RISE_BEGINS = 0.9;
  private static final double RISE_ENDS = 0.1;

  /** A step this small against the setpoint is rounding. */
  private static final double NO_STEP = 1e-9;

  private static final double TIME_ACCURACY = 1e-10;
  private static final int MOST_EVALUATIONS = 200;

  private final double step;
  private final double settlingBand;
  private final double resolution;
  private final OptionalDouble deadline;

  private double overshoot;
  private double undershoot;
  private double peakError;
  private double peakInput;
  private double finalError;
  private double lateError;
  private double lastOutside;
  private OptionalDouble riseBegan = OptionalDouble.empty();
  private OptionalDouble riseEnded = OptionalDouble.empty();

  /** Begins a response that goes from an initial output towards a setpoint. */
  public ResponseMeter(double initialOutput, double setpoint, Requirements requirements) {
    resolution = NO_STEP * Math.abs(setpoint);
    step = isStep(initialOutput, setpoint) ? setpoint - initialOutput : 0;
    settlingBand = requirements.settlingBand();
    deadline = requirements.limit(Requirement.SETTLING_TIME);
  }

  /** Tells whether a setpoint differs from the initial output by more than rounding. */
  public static boolean isStep(double initialOutput, double setpoint) {
    return Math.abs(setpoint - initialOutput) > NO_STEP * Math.abs(setpoint);
  }

  /**
   * Takes a piece of the response in which the error only rises, or only falls.
   *
   * @param error by the fraction of the piece, from 0 to 1
   * @param first whether the first setpoint and load still hold
   */
  public void addError(double from, double to, DoubleUnaryOperator error, boolean first) {
    double start = error.applyAsDouble(0);
    double end = error.applyAsDouble(1);
    finalError = Math.abs(end);
    double largest = Math.max(Math.abs(start), finalError);
    peakError = larger(peakError, largest);
    if (first && step != 0) {
      followStep(from, to, error, start / step, end / step);
    }
    // A band that follows the peak is final by the time of the last entry into it.
    double band = band();
    if (finalError > band) {
      lastOutside = to;
    } else if (Math.abs(start) > band) {
      lastOutside = timeOf(Math.copySign(band, start), from, to, error);
    }
    double late = deadline.orElse(Double.POSITIVE_INFINITY);
    if (from >= late && to > late) {
      lateError = larger(lateError, largest);
    } else if (to > late) {
      double early = Math.abs(error.applyAsDouble((late - from) / (to - from)));
      lateError = larger(lateError, Math.max(early, finalError));
    }
  }

  /** Takes a value of the controller's output. Its extremes must be among those given. */
  public void addInput(double input) {
    peakInput = larger(peakInput, Math.abs(input));
  }

  /** Returns the figures of all that was given. */
  public Performance figures() {
    OptionalDouble none = OptionalDouble.empty();
    double late = band() > 0 ? Math.max(lateError, finalError) / band() : 0;
    return new Performance(
        step == 0 ? none : OptionalDouble.of(overshoot),
        finalError > band() ? none : OptionalDouble.of(lastOutside),
        peakInput,
        finalError,
        step == 0 ? none : OptionalDouble.of(undershoot),
        riseEnded.isEmpty()
            ? none
            : OptionalDouble.of(riseEnded.getAsDouble() - riseBegan.orElseThrow()),
        OptionalDouble.of(peakError),
        deadline.isEmpty() ? none : OptionalDouble.of(late));
  }

  private double band() {
    return step == 0
        ? Math.max(resolution, settlingBand * peakError)
        : settlingBand * Math.abs(step);
  }

  /** Takes the errors at the ends of a piece as shares of the step. */
  private void followStep(
      double from, double to, DoubleUnaryOperator error, double start, double end) {
    double least = start < end ? start : end;
    overshoot = larger(overshoot, -least);
    undershoot = larger(undershoot, (start < end ? end : start) - 1);
    if (riseBegan.isEmpty() && least <= RISE_BEGINS) {
      riseBegan =
          OptionalDouble.of(
              start <= RISE_BEGINS ? from : timeOf(RISE_BEGINS * step, from, to, error));
    }
    if (riseEnded.isEmpty() && least <= RISE_ENDS) {
      riseEnded =
          OptionalDouble.of(start <= RISE_ENDS ? from : timeOf(RISE_ENDS * step, from, to, error));
    }
  }

  private static double timeOf(double level, double from, double to, DoubleUnaryOperator error) {
    double start = error.applyAsDouble(0);
    double end = error.applyAsDouble(1);
    // Rounding may put the level just past the end.
    if ((start > level) == (end > level)) {
      return to;
    }
    double fraction =
        new BrentSolver(0, TIME_ACCURACY, 0)
            .solve(MOST_EVALUATIONS, at -> (error.applyAsDouble(at) - level) / (start - end), 0, 1);
    return from + fraction * (to - from);
  }

  /** A record is seldom broken, so the test saves most of the work. A value of NaN stays. */
  private static double larger(double record, double value) {
    return value <= record ? record : Math.max(record, value);
  }
}
