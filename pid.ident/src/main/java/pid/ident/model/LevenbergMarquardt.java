package pid.ident.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/**
 * Fits a model's coefficients within their ranges (Marquardt, 1963). Hipparchus's optimizer only
 * clips its steps, and so stalls where a dead time or a lag fits best at 0.
 *
 * @param restriction takes any model to the nearest that is allowed
 */
record LevenbergMarquardt(PredictionError error, UnaryOperator<ParametricModel> restriction) {
  private static final int MOST_ITERATIONS = 30;
  private static final double FIRST_DAMPING = 1e-4;
  private static final double MOST_DAMPING = 1e4;
  private static final double DAMPING_FACTOR = 8;
  private static final double DIFFERENCE = 1e-6;

  /** A fit has converged when chi-square falls by less than this, plus a share of itself. */
  private static final double NO_GAIN = 0.05;

  private static final double NO_SHARE = 1e-4;

  /** A fit is hopeless if so many more steps like its last would not reach its rival. */
  private static final double PATIENCE = 12;

  /**
   * The charge for a curve in each further dataset. Trials repeat the faults of their logs, which
   * would add up to evidence for a curve, and that would hold the gains back for good.
   */
  private static final double REPEAT_CHARGE = 7;

  /** The charge for the size and the phase of a swing, in each dataset. */
  private static final double SWING_CHARGE = 6;

  LevenbergMarquardt withNoiseOf(ParametricModel model) {
    return new LevenbergMarquardt(error.withNoiseOf(model), restriction);
  }

  FittedModel fit(ParametricModel seed) {
    return fit(seed, Double.POSITIVE_INFINITY);
  }

  /** Gives up once its pace shows that it will not come near a rival's score. */
  FittedModel fit(ParametricModel seed, double rival) {
    ParametricModel model = allowed(seed);
    double charge = charge(model);
    double[] residuals = error.residuals(model);
    double chiSquare = Sums.dot(residuals, residuals);
    double damping = FIRST_DAMPING;
    for (int i = 0; i < MOST_ITERATIONS && Double.isFinite(chiSquare); i++) {
      double[][] columns = jacobian(model, residuals);
      double[] descent = descent(model, columns, residuals);
      RealMatrix normal = normalMatrix(columns);
      double before = chiSquare;
      while (chiSquare == before && damping < MOST_DAMPING) {
        ParametricModel moved = moved(model, solve(normal, damping, descent), 1);
        double[] tried = error.residuals(moved);
        if (Sums.dot(tried, tried) < chiSquare) {
          model = moved;
          residuals = tried;
          chiSquare = Sums.dot(tried, tried);
          damping /= DAMPING_FACTOR;
        } else {
          damping *= DAMPING_FACTOR;
        }
      }
      double gain = before - chiSquare;
      if (gain < NO_GAIN + NO_SHARE * chiSquare
          || (i > 0 && chiSquare + charge - PATIENCE * gain > rival)) {
        break;
      }
    }
    return new FittedModel(
        model, Double.isNaN(chiSquare) ? Double.POSITIVE_INFINITY : chiSquare, charge);
  }

  ParametricModel moved(ParametricModel model, double[] step, double multiple) {
    return allowed(model.moved(step, multiple));
  }

  /** Ringing that is too quick for the cells to show would explain anything by aliasing. */
  ParametricModel allowed(ParametricModel model) {
    double inertia = model.get(Coefficient.INERTIA);
    boolean aliased =
        model.time(Coefficient.INERTIA) < error.step() / Math.PI
            && model.get(Coefficient.LAG) < inertia;
    return restriction.apply(aliased ? model.with(Coefficient.LAG, inertia) : model);
  }

  private double charge(ParametricModel model) {
    return model.free().stream().mapToDouble(each -> each.charge).sum()
        + (model.has(Coefficient.OUTPUT_CURVE) || model.has(Coefficient.INPUT_CURVE)
            ? REPEAT_CHARGE * (error.data().size() - 1)
            : 0)
        + (model.has(Coefficient.SWING) ? SWING_CHARGE * error.data().size() : 0);
  }

  /**
   * Returns for each coefficient of the plant the step that raises it by one standard error, with
   * the others following as the data would have them.
   */
  List<double[]> standardSteps(ParametricModel model) {
    RealMatrix normal = normalMatrix(jacobian(model, error.residuals(model)));
    List<double[]> steps = new ArrayList<>();
    for (int i = 0; i < normal.getRowDimension(); i++) {
      double[] unit = new double[normal.getRowDimension()];
      unit[i] = 1;
      double[] covariances = solve(normal, 0, unit);
      if (covariances[i] > 0 && !model.free().get(i).isDisturbance()) {
        steps.add(MathArrays.scale(1 / Math.sqrt(covariances[i]), covariances));
      }
    }
    return steps;
  }

  /**
   * Returns the covariance of the coefficients, as a function that gives a figure's error.
   *
   * @param block if above 0, the error is at least that of the sandwich estimator (White, 1982) for
   *     stretches of so many cells, which holds where the residuals are misfit and not noise
   */
  ToDoubleFunction<ToDoubleFunction<ParametricModel>> standardErrors(
      ParametricModel model, int block) {
    double[] residuals = error.residuals(model);
    double[][] columns = jacobian(model, residuals);
    RealMatrix normal = normalMatrix(columns);
    double[][] pulls = new double[block == 0 ? 0 : residuals.length / block + 1][columns.length];
    for (int i = 0; block > 0 && i < columns.length; i++) {
      for (int row = 0; row < residuals.length; row++) {
        pulls[row / block][i] += columns[i][row] * residuals[row];
      }
    }
    return figure -> {
      double[] slopes = new double[normal.getRowDimension()];
      for (int i = 0; i < slopes.length; i++) {
        double[] unit = new double[slopes.length];
        unit[i] = 1;
        double moved = figure.applyAsDouble(moved(model, unit, DIFFERENCE));
        slopes[i] = (moved - figure.applyAsDouble(model)) / DIFFERENCE;
      }
      double[] influence = solve(normal, 0, slopes);
      double sandwich =
          Arrays.stream(pulls).mapToDouble(pull -> Math.pow(Sums.dot(pull, influence), 2)).sum();
      return Math.sqrt(Math.max(sandwich, Math.abs(Sums.dot(slopes, influence))));
    };
  }

  /**
   * Returns a function that predicts, from one linearisation, the change of chi-square if some
   * coefficients are set to 0 and the others fitted again. It takes their places among the free.
   */
  ToDoubleFunction<int[]> changeWithout(ParametricModel model) {
    double[] residuals = error.residuals(model);
    double[][] columns = jacobian(model, residuals);
    double[] descent = descent(model, columns, residuals);
    RealMatrix normal = normalMatrix(columns);
    double[] values = model.freeValues();
    return dropped -> {
      double[] forced = new double[values.length];
      Arrays.stream(dropped).forEach(i -> forced[i] = -values[i]);
      double[] left = MathArrays.ebeSubtract(descent, normal.operate(forced));
      int[] kept =
          IntStream.range(0, values.length)
              .filter(i -> Arrays.binarySearch(dropped, i) < 0)
              .toArray();
      double[] right = Arrays.stream(kept).mapToDouble(i -> left[i]).toArray();
      return -Sums.dot(forced, MathArrays.ebeAdd(descent, left))
          - Sums.dot(right, solve(normal.getSubMatrix(kept, kept), 0, right));
    };
  }

  private double[][] jacobian(ParametricModel model, double[] residuals) {
    List<Coefficient> free = model.free();
    double[] values = model.freeValues();
    double[][] columns = new double[free.size()][];
    for (int i = 0; i < columns.length; i++) {
      Coefficient coefficient = free.get(i);
      double value = values[i];
      double[] unit = new double[values.length];
      unit[i] = 1;
      double size = DIFFERENCE * (coefficient == Coefficient.GAIN ? 1 + Math.abs(value) : 1);
      double change = coefficient.range().contains(value + size) ? size : -size;
      double[] column = error.residuals(moved(model, unit, change));
      double rate = 1 / change;
      for (int row = 0; row < residuals.length; row++) {
        column[row] = (column[row] - residuals[row]) * rate;
      }
      columns[i] = column;
    }
    return columns;
  }

  /** Also clears the column of a coefficient that is pressed against the end of its range. */
  private static double[] descent(ParametricModel model, double[][] columns, double[] residuals) {
    double[] values = model.freeValues();
    double[] descent = new double[columns.length];
    for (int i = 0; i < columns.length; i++) {
      Coefficient coefficient = model.free().get(i);
      descent[i] = -Sums.dot(columns[i], residuals);
      double end = descent[i] > 0 ? coefficient.range().max() : coefficient.range().min();
      if (values[i] == end) {
        Arrays.fill(columns[i], 0);
        descent[i] = 0;
      }
    }
    return descent;
  }

  private static RealMatrix normalMatrix(double[][] columns) {
    RealMatrix normal = MatrixUtils.createRealMatrix(columns.length, columns.length);
    for (int i = 0; i < columns.length; i++) {
      for (int j = 0; j <= i; j++) {
        normal.setEntry(i, j, Sums.dot(columns[i], columns[j]));
        normal.setEntry(j, i, normal.getEntry(i, j));
      }
    }
    return normal;
  }

  /** Returns no step if the equations have no solution. */
  private static double[] solve(RealMatrix normal, double damping, double[] right) {
    RealMatrix damped = normal.copy();
    for (int i = 0; i < right.length; i++) {
      double diagonal = normal.getEntry(i, i);
      damped.setEntry(i, i, diagonal > 0 ? diagonal * (1 + damping) : 1);
    }
    DecompositionSolver solver = new LUDecomposition(damped, Double.MIN_NORMAL).getSolver();
    double[] step =
        solver.isNonSingular() ? solver.solve(new ArrayRealVector(right)).toArray() : right;
    return solver.isNonSingular() && Arrays.stream(step).allMatch(Double::isFinite)
        ? step
        : new double[right.length];
  }
}
