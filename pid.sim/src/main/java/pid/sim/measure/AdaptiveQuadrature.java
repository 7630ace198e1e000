package pid.sim.measure;

import java.util.Arrays;
import pid.core.cost.CostFunction;
import pid.core.cost.Signals;
import pid.core.plant.Kernel;
import pid.sim.model.CostTerm;
import pid.sim.model.PlainKernel;
import pid.sim.model.RunFailure;
import pid.sim.step.Step;
import pid.sim.step.StepPolynomial;

/**
 * Integrates any running cost along each step's polynomials, by the adaptive Lobatto-Kronrod rule
 * (Gander and Gautschi, BIT 40, 2000). It splits at the cost's kinks, so the loop's steps need not.
 */
final class AdaptiveQuadrature implements RunningCost {
  static final String NOT_FINITE = "the running cost is NaN or infinite";

  private static final double OUTER = Math.sqrt(2.0 / 3) / 2;
  private static final double INNER = Math.sqrt(1.0 / 5) / 2;
  private static final double[] POINTS = {0, .5 - OUTER, .5 - INNER, .5, .5 + INNER, .5 + OUTER, 1};
  private static final double[] KRONROD = {77, 432, 625, 672, 625, 432, 77};
  private static final double KRONROD_SUM = 2940;
  private static final double[] LOBATTO = {1, 0, 5, 0, 5, 0, 1};
  private static final double LOBATTO_SUM = 12;

  /** Where a kink may hide, the estimate is no longer pessimistic, so it must be this much less. */
  private static final double CAUTION = 0.01;

  /** A guard whose least lies inside, below this share of its greatest, may have dipped past 0. */
  private static final double CLOSE = 0.1;

  /** So much of a step is left out at a kink, so that each piece lies on one side. */
  private static final double SLIVER = 1e-13;

  private static final double NARROWEST = 1e-10;

  /** A guard that changes sign more often is rounding noise, and halving alone must cope. */
  private static final int MOST_KINKS_IN_A_STEP = 200;

  private static final int MOST_PIECES = 5_000_000;

  private final Kernel kernel;
  private final double tolerance;
  private final CostTerm term;
  private final boolean readsRate;
  private final Signals now;
  private final double[][] arguments;
  private final double[][] results;
  private double total;
  private double magnitude;
  private int pieces;
  private int piecesBefore;

  AdaptiveQuadrature(CostFunction cost, CostTerm term, double tolerance) {
    this.term = term;
    kernel = PlainKernel.of(cost, term.channels());
    this.tolerance = cost.kernel().isPresent() || cost.isSmooth() ? tolerance : CAUTION * tolerance;
    now = new Signals(term.channels());
    arguments = new double[][] {now.e, now.u, now.y, now.dy, new double[1]};
    results = new double[POINTS.length][kernel.rows()];
    readsRate = cost.kernel().isEmpty() || passesOnNaN(now.dy);
  }

  /** Compiled arithmetic passes NaN on, which shows what it reads. */
  private boolean passesOnNaN(double[] signal) {
    Arrays.fill(signal, Double.NaN);
    kernel.evaluate(arguments, results[0]);
    boolean passed = false;
    for (int row = 0; row <= kernel.guards(); row++) {
      passed |= Double.isNaN(results[0][row]);
    }
    return passed;
  }

  @Override
  public boolean needsOutputRate() {
    return readsRate;
  }

  @Override
  public double integrate(Step step, double magnitudeSoFar) {
    piecesBefore = pieces;
    total = 0;
    magnitude = magnitudeSoFar;
    integrate(step, 0, 1);
    return total;
  }

  private void integrate(Step step, double from, double to) {
    double fine = 0;
    double coarse = 0;
    for (int i = 0; i < POINTS.length; i++) {
      evaluate(step, from + POINTS[i] * (to - from), results[i]);
      fine += KRONROD[i] * results[i][0];
      coarse += LOBATTO[i] * results[i][0];
    }
    double width = (to - from) * step.length();
    fine *= width / KRONROD_SUM;
    coarse *= width / LOBATTO_SUM;
    if (to - from > NARROWEST) {
      boolean seeksKinks = pieces - piecesBefore < MOST_KINKS_IN_A_STEP;
      double kink = seeksKinks ? firstKink(step, from, to) : Double.NaN;
      if (!Double.isNaN(kink)) {
        split(step, from, Math.max(from, kink - SLIVER), Math.min(to, kink + SLIVER), to);
        return;
      } else if (Math.abs(fine - coarse) > tolerance * (magnitude + Math.abs(fine))
          || (seeksKinks && dips())) {
        split(step, from, (from + to) / 2, (from + to) / 2, to);
        return;
      }
    }
    if (!Double.isFinite(fine)) {
      throw new RunFailure(NOT_FINITE, step.time(from));
    }
    total += fine;
    magnitude += Math.abs(fine);
  }

  private void split(Step step, double from, double before, double after, double to) {
    if (++pieces > MOST_PIECES) {
      throw new RunFailure("the cost changes too fast to follow", step.time(from));
    }
    integrate(step, from, before);
    integrate(step, after, to);
  }

  /** Returns where a guard changes its sign, or NaN if none does. */
  private double firstKink(Step step, double from, double to) {
    for (int guard = 1; guard <= kernel.guards(); guard++) {
      for (int i = 1; i < POINTS.length; i++) {
        double before = results[i - 1][guard];
        double after = results[i][guard];
        if ((before > 0 && after <= 0) || (before < 0 && after >= 0)) {
          double width = to - from;
          return rootOf(step, guard, from + POINTS[i - 1] * width, from + POINTS[i] * width);
        }
      }
    }
    return Double.NaN;
  }

  private double rootOf(Step step, int guard, double from, double to) {
    return StepPolynomial.root(at -> evaluate(step, at, results[0])[guard], from, to);
  }

  private boolean dips() {
    for (int guard = 1; guard <= kernel.guards(); guard++) {
      double ends =
          Math.min(Math.abs(results[0][guard]), Math.abs(results[POINTS.length - 1][guard]));
      double low = ends;
      double high = 0;
      for (double[] result : results) {
        low = Math.min(low, Math.abs(result[guard]));
        high = Math.max(high, Math.abs(result[guard]));
      }
      if (low < ends && low < CLOSE * high) {
        return true;
      }
    }
    return false;
  }

  private double[] evaluate(Step step, double fraction, double[] into) {
    step.read(fraction, term.first(), now);
    arguments[arguments.length - 1][0] = now.t;
    kernel.evaluate(arguments, into);
    return into;
  }
}
