package pid.sim.step;

import static pid.sim.step.Nodes.COEFFICIENTS;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** One signal over one step, by the fraction of the step from 0 to 1. */
public final class StepPolynomial {
  /** The error control leaves a signal too little room to turn twice within one of these. */
  private static final int CELLS = 8;

  private static final double ROOT_ACCURACY = 1e-15;
  private static final int MOST_EVALUATIONS = 500;

  // Fields, not an array: this is the innermost loop, and much of it runs before it is optimized.
  private double c0;
  private double c1;
  private double c2;
  private double c3;
  private double c4;
  private double c5;
  private double c6;

  /** Becomes the polynomial through one column of the values at the {@link Nodes}. */
  public StepPolynomial fit(double[][] values, int column) {
    c0 = values[0][column];
    c1 = Nodes.apply(COEFFICIENTS[0], values, column);
    c2 = Nodes.apply(COEFFICIENTS[1], values, column);
    c3 = Nodes.apply(COEFFICIENTS[2], values, column);
    c4 = Nodes.apply(COEFFICIENTS[3], values, column);
    c5 = Nodes.apply(COEFFICIENTS[4], values, column);
    c6 = Nodes.apply(COEFFICIENTS[5], values, column);
    return this;
  }

  /** Takes seven coefficients from an array, the constant first. */
  public void set(double[] coefficients, int first) {
    c0 = coefficients[first];
    c1 = coefficients[first + 1];
    c2 = coefficients[first + 2];
    c3 = coefficients[first + 3];
    c4 = coefficients[first + 4];
    c5 = coefficients[first + 5];
    c6 = coefficients[first + 6];
  }

  /** Becomes a weighted sum of polynomials, whose coefficients lie one after the other. */
  public void combine(double[] polynomials, double[] weights) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    int at = 0;
    for (double weight : weights) {
      s0 += polynomials[at] * weight;
      s1 += polynomials[at + 1] * weight;
      s2 += polynomials[at + 2] * weight;
      s3 += polynomials[at + 3] * weight;
      s4 += polynomials[at + 4] * weight;
      s5 += polynomials[at + 5] * weight;
      s6 += polynomials[at + 6] * weight;
      at += Nodes.DEGREE + 1;
    }
    c0 = s0;
    c1 = s1;
    c2 = s2;
    c3 = s3;
    c4 = s4;
    c5 = s5;
    c6 = s6;
  }

  public void add(double constant) {
    c0 += constant;
  }

  /** Sets the value of a signal that is constant in every step. */
  public void hold(double value) {
    c0 = value;
  }

  /** Becomes a straight line, less another polynomial. */
  public void setLineLess(double start, double rise, StepPolynomial other) {
    c0 = start - other.c0;
    c1 = rise - other.c1;
    c2 = -other.c2;
    c3 = -other.c3;
    c4 = -other.c4;
    c5 = -other.c5;
    c6 = -other.c6;
  }

  public double at(double x) {
    double square = x * x;
    return c0 + x * (c1 + x * c2 + square * (c3 + x * c4 + square * (c5 + x * c6)));
  }

  public double first() {
    return c0;
  }

  public double last() {
    return c0 + c1 + c2 + c3 + c4 + c5 + c6;
  }

  /** Returns the size of the highest Chebyshev term, which tells what the polynomial may miss. */
  public double highestTerm() {
    return Nodes.HIGHEST_TERM * Math.abs(c6);
  }

  /** Returns a value that the signal's magnitude does not pass. */
  public double bound() {
    return Math.abs(c0)
        + Math.abs(c1)
        + Math.abs(c2)
        + Math.abs(c3)
        + Math.abs(c4)
        + Math.abs(c5)
        + Math.abs(c6);
  }

  /** Tells whether the signal plainly stays on one side of 0. */
  public boolean keepsSign() {
    return 2 * Math.abs(c0) >= bound();
  }

  /** Returns the integral from the start of the step up to a fraction. */
  public double integral(double x) {
    double high = 1 / 5.0 * c4 + x * (1 / 6.0 * c5 + x * (1 / 7.0 * c6));
    return x * (c0 + x * (0.5 * c1 + x * (1 / 3.0 * c2 + x * (0.25 * c3 + x * high))));
  }

  /** Returns the same for the signal times the fraction. */
  public double moment(double x) {
    double high = 1 / 6.0 * c4 + x * (1 / 7.0 * c5 + x * (0.125 * c6));
    return x * x * (0.5 * c0 + x * (1 / 3.0 * c1 + x * (0.25 * c2 + x * (0.2 * c3 + x * high))));
  }

  /** Returns the integral of the square over the step, by Legendre's polynomials and Parseval. */
  public double integralOfSquare() {
    double p0 = integral(1);
    double p1 = 0.5 * (c1 + c2) + 0.45 * c3 + 0.4 * c4 + 5 / 14.0 * c5 + 9 / 28.0 * c6;
    double p2 = 1 / 6.0 * c2 + 0.25 * c3 + 2 / 7.0 * c4 + 25 / 84.0 * (c5 + c6);
    double p3 = 0.05 * c3 + 0.1 * c4 + 5 / 36.0 * c5 + 1 / 6.0 * c6;
    double p4 = 1 / 70.0 * c4 + 1 / 28.0 * c5 + 9 / 154.0 * c6;
    double p5 = 1 / 252.0 * c5 + 1 / 84.0 * c6;
    double p6 = 1 / 924.0 * c6;
    double low = p0 * p0 + 1 / 3.0 * p1 * p1 + 0.2 * p2 * p2 + 1 / 7.0 * p3 * p3;
    return low + 1 / 9.0 * p4 * p4 + 1 / 11.0 * p5 * p5 + 1 / 13.0 * p6 * p6;
  }

  /** Returns where the signal next turns after a fraction, or 1 if it does not. */
  public double nextTurn(double after) {
    double bend =
        2 * Math.abs(c2)
            + 3 * Math.abs(c3)
            + 4 * Math.abs(c4)
            + 5 * Math.abs(c5)
            + 6 * Math.abs(c6);
    return Math.abs(c1) >= bend ? 1 : searchTurn(after);
  }

  private double searchTurn(double after) {
    int cell = after == 0 ? 0 : (int) Math.ceil(after * CELLS);
    boolean rising = slope((double) cell / CELLS) > 0;
    for (; cell < CELLS; cell++) {
      double end = (cell + 1.0) / CELLS;
      if (slope(end) > 0 != rising) {
        double start = (double) cell / CELLS;
        return Math.max(start + ROOT_ACCURACY, root(this::slope, start, end));
      }
    }
    return 1;
  }

  /** Returns a root between two fractions. If the signs there agree, it is the nearer to one. */
  public static double root(DoubleUnaryOperator function, double from, double to) {
    double first = function.applyAsDouble(from);
    double last = function.applyAsDouble(to);
    if (!(Math.signum(first) * Math.signum(last) < 0) || to - from <= ROOT_ACCURACY) {
      return Math.abs(first) <= Math.abs(last) ? from : to;
    }
    double range = first - last;
    return new BrentSolver(0, ROOT_ACCURACY, 0)
        .solve(MOST_EVALUATIONS, at -> function.applyAsDouble(at) / range, from, to);
  }

  private double slope(double x) {
    return c1 + x * (2 * c2 + x * (3 * c3 + x * (4 * c4 + x * (5 * c5 + x * 6 * c6))));
  }
}
