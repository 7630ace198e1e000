package pid.regions.frequency;

import static pid.regions.frequency.LoopClass.radius;
import static pid.regions.frequency.LoopClass.size;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.util.FastMath;
import pid.core.Gains;
import pid.core.Range;
import pid.core.bounds.Slopes;

/**
 * Seeks the multipliers with the most slack for some gains, by Nelder and Mead's method. That
 * method only compares values, so nearly equal gains get the very same multipliers, and an
 * optimizer can take the slack's gradient by differences.
 */
final class MultiplierSearch {
  /** With this much slack, more is of no use. */
  static final double AMPLE = 0.05;

  private static final double LEAST_SHARE = 1e-6;
  private static final double ROUNDING = 1e-12;
  private static final double FARTHEST = 12;
  private static final double RELATIVE_TOLERANCE = 0.08;
  private static final double LEAST_TOLERANCE = 2e-5;
  private static final int MOST_ROUNDS = 5;
  private static final int EVALUATIONS_PER_VARIABLE = 200;
  private static final double FIRST_STEP = 0.7;
  private static final double LATER_STEP = 0.1;

  private final LoopClass plants;
  private final FrequencyGrid grid;

  /** Which of df/dy, df/dy' and df/du vary, and so need a share. */
  private final int[] varying;

  private final int popovVariables;
  private final double[] recent;
  private int evaluations;
  private double[] best;
  private double bestSlack;

  /** Multipliers, and the least slack found with them. */
  record Found(Multipliers multipliers, double slack) {}

  private MultiplierSearch(LoopClass plants, Gains gains) {
    this.plants = plants;
    grid = new FrequencyGrid(plants, gains);
    Slopes slopes = plants.slopes();
    List<Range> ranges = List.of(slopes.stiffness(), slopes.damping(), slopes.inputGain());
    varying =
        IntStream.range(0, ranges.size())
            .filter(i -> radius(ranges.get(i)) > ROUNDING * size(ranges.get(i)))
            .toArray();
    popovVariables = slopes.gradient() && varying.length > 0 && varying[0] == 0 ? 1 : 0;
    best = new double[popovVariables + Math.max(0, varying.length - 1)];
    recent = new double[2 * best.length + 2];
  }

  static Found of(LoopClass plants, Gains gains) {
    return new MultiplierSearch(plants, gains).run();
  }

  /** Searches on the grid, and again if dips between its points prove to matter. */
  private Found run() {
    Found found = new Found(multipliers(best), Double.NEGATIVE_INFINITY);
    bestSlack = grid.slack(found.multipliers());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (best.length > 0 && bestSlack < AMPLE) {
        climb(round == 0 ? FIRST_STEP : LATER_STEP);
      }
      Multipliers multipliers = multipliers(best);
      double onGrid = bestSlack;
      if (onGrid > -AMPLE) {
        grid.refine(multipliers, onGrid < 2 * AMPLE);
        bestSlack = grid.slack(multipliers);
      }
      found = bestSlack > found.slack() ? new Found(multipliers, bestSlack) : found;
      if (!(onGrid > 0 && onGrid - bestSlack > tolerance() && bestSlack < AMPLE)) {
        break;
      }
    }
    return found;
  }

  private void climb(double step) {
    evaluations = 0;
    // The iteration that Hipparchus passes to a checker is always 0, so evaluations are counted.
    int most = EVALUATIONS_PER_VARIABLE * best.length;
    new SimplexOptimizer((iteration, before, now) -> evaluations >= most || isSettled())
        .optimize(
            MaxEval.unlimited(),
            GoalType.MAXIMIZE,
            new ObjectiveFunction(this::evaluate),
            new InitialGuess(best),
            new NelderMeadSimplex(best.length, step));
  }

  private double evaluate(double[] point) {
    double slack = grid.slack(multipliers(point), bestSlack);
    recent[evaluations++ % recent.length] = slack;
    if (slack > bestSlack) {
      bestSlack = slack;
      best = point.clone();
    }
    return slack;
  }

  private boolean isSettled() {
    boolean level = evaluations >= recent.length && bestSlack > FrequencySample.UNUSABLE;
    for (double slack : recent) {
      level &= bestSlack - slack < tolerance();
    }
    return level || bestSlack >= AMPLE;
  }

  /** Only near the edge of the set does the slack have to be sharp. */
  private double tolerance() {
    return RELATIVE_TOLERANCE * Math.abs(bestSlack) + LEAST_TOLERANCE;
  }

  /**
   * Reads a point as p on a scale that is linear near 0, and the logarithms of ratios of shares.
   */
  private Multipliers multipliers(double[] point) {

    double unit = plants.order() == 1 ? 0.3 : Math.sqrt(radius(plants.slopes().stiffness()));
    double popov = popovVariables == 0 ? 0 : unit * FastMath.sinh(bounded(point[0]));
    double[] weights = new double[3];
    weights[varying.length == 0 ? 0 : varying[0]] = 1;
    for (int i = 1; i < varying.length; i++) {
      weights[varying[i]] = FastMath.exp(bounded(point[popovVariables + i - 1]));
    }
    double each = (1 - 3 * LEAST_SHARE) / (weights[0] + weights[1] + weights[2]);
    return new Multipliers(
        popov,
        LEAST_SHARE + each * weights[0],
        LEAST_SHARE + each * weights[1],
        LEAST_SHARE + each * weights[2]);
  }

  private static double bounded(double coordinate) {
    return Math.max(-FARTHEST, Math.min(FARTHEST, coordinate));
  }
}
