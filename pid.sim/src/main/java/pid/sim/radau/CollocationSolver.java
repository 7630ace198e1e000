package pid.sim.radau;

import static pid.sim.radau.RadauTableau.SLOPES;
import static pid.sim.radau.RadauTableau.STAGES;

import pid.sim.model.LoopModel;
import pid.sim.step.Nodes;

/** Solves one step by Newton's method, and estimates its error. */
final class CollocationSolver {
  private static final int MOST_ITERATIONS = 16;

  /** What the iteration may leave, as a share of the error allowed. */
  private static final double CONVERGED = 0.01;

  /** If corrections shrink by less than this factor, the Jacobian is renewed. */
  private static final double SLOW = 0.03;

  private static final int MOST_RENEWALS = 3;

  /** A remembered rate of convergence is trusted less by this factor for each step unmeasured. */
  private static final double DOUBT = 1.2;

  /** A kink before the first stage shows only in the slope at the start, for about this long. */
  private static final double BEFORE_FIRST_STAGE = 3e-3;

  /** In a step below this share of the horizon, what follows from the states is watched less. */
  private static final double BRIEF = 1e-4;

  private static final int MIDDLE = STAGES / 2;
  private static final double EPSILON = Math.ulp(1.0);

  final ErrorScales scales;
  private final LoopEquations loop;
  private final IterationMatrix matrix;
  private final boolean linear;
  private final double brief;
  private double[][] corrections;
  private double[][] previous;
  private int revision = -1;
  private double knownRate = 1;
  private long iterations;

  CollocationSolver(LoopEquations loop, LoopModel model, double tolerance) {
    this.loop = loop;
    brief = BRIEF * model.horizon;
    linear = loop.linear;
    scales = new ErrorScales(loop, tolerance, model.stimulus);
    matrix = new IterationMatrix(loop, scales, linear);
    corrections = new double[STAGES][loop.x[0].length];
    previous = new double[STAGES][loop.x[0].length];
  }

  long iterations() {
    return iterations;
  }

  /** Returns the error as a multiple of what is allowed; infinite if there was no solution. */
  double attempt(double start, double h) {
    loop.aim(start, h);
    for (int node = 1; node <= STAGES; node++) {
      System.arraycopy(loop.x[0], 0, loop.x[node], 0, loop.size());
    }
    if (revision != loop.revision()) {
      scales.update();
      renewJacobian(0);
    }
    scales.estimateNoise(matrix.jacobian, h);
    if (!iterate(h)) {
      revision = -1;
      return Double.POSITIVE_INFINITY;
    }
    loop.completeStart();
    double error = 0;
    for (int i = 0; i < loop.size(); i++) {
      double estimate = RadauTableau.highestTerm(loop.x, i);
      if (i < loop.controls) {
        double mismatch = Nodes.apply(SLOPES[0], loop.x, i) - h * loop.f[0][i];
        double damping = 1 + BEFORE_FIRST_STAGE * h * Math.abs(matrix.jacobian[i][i]);
        estimate = Math.max(estimate, BEFORE_FIRST_STAGE * Math.abs(mismatch) / damping);
      } else if (!loop.isState(i)) {
        estimate *= Math.min(1, h / brief);
      }
      error = Math.max(error, estimate / scales.allowed[i]);
    }
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private boolean iterate(double h) {
    // A linear loop with its exact Jacobian is solved at once.
    boolean exact = linear && !loop.feedsOnItself(h);
    int renewals = linear ? MOST_RENEWALS : 0;
    double last = Double.NaN;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double change = correct(h, iteration == 0);
      if (change == 0 || !Double.isFinite(change)) {
        return change == 0;
      } else if (Double.isNaN(last)) {
        knownRate *= DOUBT;
        if (exact && knownRate < SLOW && change * knownRate <= CONVERGED) {
          return true;
        }
        last = change;
        continue;
      }
      double rate = change / last;
      knownRate = exact ? rate + EPSILON : knownRate;
      double remainder = remainder();
      if (remainder <= CONVERGED) {
        return true;
      }
      last = change;
      if ((rate > SLOW || remainder > change) && renewals++ < MOST_RENEWALS) {
        renewJacobian(MIDDLE);
        last = Double.NaN;
      } else if (iteration > 1 && rate > 1) {
        return false;
      }
    }
    return false;
  }

  /**
   * Estimates what the iteration has left, by Aitken's rule for each unknown alone. A Jacobian that
   * is far too steep for one of them gives it corrections that are small, but do not shrink.
   */
  private double remainder() {
    double remainder = 0;
    for (int i = 0; i < loop.size(); i++) {
      double size = 0;
      double shrinkage = 0;
      for (int stage = 0; stage < STAGES; stage++) {
        size += Math.abs(corrections[stage][i]);
        shrinkage += Math.abs(corrections[stage][i] - previous[stage][i]);
      }
      if (size > STAGES * scales.rounding(i)) {
        remainder = Math.max(remainder, size / shrinkage * size / (STAGES * scales.allowed[i]));
      }
    }
    return remainder;
  }

  /** Makes one correction, and returns its size as a multiple of the error allowed. */
  private double correct(double h, boolean constant) {
    iterations++;
    double[][] spent = previous;
    previous = corrections;
    corrections = spent;
    int size = loop.size();
    for (int node = 1; node <= STAGES; node++) {
      loop.evaluate(node);
      System.arraycopy(loop.f[node], 0, corrections[node - 1], 0, size);
    }
    double perLength = 1 / h;
    for (int i = 0; i < size && !constant; i++) {
      for (int node = 1; loop.isState(i) && node <= STAGES; node++) {
        corrections[node - 1][i] -= Nodes.apply(SLOPES[node], loop.x, i) * perLength;
      }
    }
    matrix.solve(h, corrections);
    for (int node = 1; node <= STAGES; node++) {
      for (int i = 0; i < size; i++) {
        loop.x[node][i] += corrections[node - 1][i];
      }
    }
    scales.update();
    double change = 0;
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (double[] stage : corrections) {
        sum += Math.abs(stage[i]);
      }
      change = Math.max(change, sum / (STAGES * scales.allowed[i]));
    }
    return change;
  }

  private void renewJacobian(int node) {
    matrix.differentiate(node);
    revision = loop.revision();
    knownRate = 1;
  }
}
