package pid.tuner.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import pid.tuner.joint.ElasticProgram.Row;
import pid.tuner.joint.ScaledProblem.Analysed;
import pid.tuner.joint.ScaledProblem.Evaluated;

/**
 * One descent by sequential quadratic programming in a trust region, with an l1 penalty and damped
 * BFGS updates (Nocedal and Wright, Numerical Optimization, chapter 18). Hipparchus's SQP wants
 * second derivatives, and a value at every point of its line search, unstable or not.
 *
 * <p>A step that breaks a limit of the analysis is not simulated. The limit's tangent there joins
 * the program, which is solved again. So the steps follow a curved limit, and one with a corner,
 * such as an Ms with two peaks. A simulated step that fails likewise leaves its {@link
 * CostTangents}.
 */
final class TrustRegionSqp {
  private static final double FIRST_RADIUS = 0.7;
  private static final double LARGEST_RADIUS = 2;
  private static final double LEAST_RADIUS = 1e-3;
  private static final double FIRST_CURVATURE = 0.2;

  /** Curvature is taken to be so small, to look for what the learned one hides. */
  private static final double FLAT = 0.01;

  private static final int MOST_TANGENTS = 4;

  /** The slopes are taken at the ends of so many failed steps from one point. */
  private static final int MOST_FAILED_STEPS = 2;

  /** The most that a limit may cost for each unit of excess, in the cost's logarithm. */
  private static final double PRICE = 1e2;

  private static final double FIRM_PRICE = 1e4;
  private static final double BOUND_PRICE = 1e8;

  private final ScaledProblem problem;
  private final double tolerance;

  /** Steps aim this far inside each limit, so that they end inside it. */
  private final double inside;

  private final int size;
  private final int limits;
  private final double[] penalties;

  /**
   * Each simulated limit's tangent where a step last broke it, in absolute coordinates. An
   * overshoot of 0 has no slope, so nothing else tells where it begins.
   */
  private final Map<Integer, Row> breaches = new TreeMap<>();

  private Evaluated centre;
  private RealMatrix slopes;
  private CostTangents tangents;
  private RealMatrix hessian;
  private double radius = FIRST_RADIUS;

  /** Whether the curvature was forgotten, and nothing worth having has been gained since. */
  private boolean restarted;

  /**
   * A step that the model proposes.
   *
   * @param multipliers of each limit, and then 1 for the objective
   */
  private record Step(RealVector move, RealVector multipliers, Optional<Analysed> end) {}

  /** The tolerance is the share of the cost that is not worth another step. */
  TrustRegionSqp(ScaledProblem problem, Evaluated start, double tolerance) {
    this.tolerance = tolerance;
    inside = 2 * tolerance;
    this.problem = problem;
    centre = start;
    size = start.at().getDimension();
    limits = start.trial().excesses().size();
    penalties = new double[limits];
    slopes = problem.slopes(start);
    tangents = new CostTangents(slopes.getRowVector(limits));
    hessian = identity(FIRST_CURVATURE);
  }

  Evaluated centre() {
    return centre;
  }

  /** Moves to a better point, or tells that there is none nearby. */
  boolean advance() {
    if (!restarted && descend()) {
      return true;
    } else if (!restarted) {
      restarted = true;
      hessian = identity(FLAT);
      radius = FIRST_RADIUS;
    }
    return descend();
  }

  private boolean descend() {
    int lessons = 0;
    while (radius >= LEAST_RADIUS) {
      Step step = propose();
      double length = step.move().getLInfNorm();
      if (step.end().isEmpty()) {
        radius = length / 2;
        continue;
      }
      reprice(step.multipliers());
      RealVector expected = expected(step, step.end().get());
      double promised = merit(centre.values()) - merit(expected);
      boolean worthTrying = promised > tolerance || (promised > 0 && mends(expected));
      if (!worthTrying && promised > -tolerance) {
        return false;
      }
      Evaluated trial = worthTrying ? problem.simulate(step.end().get()).orElse(null) : null;
      double gained = trial == null ? 0 : merit(centre.values()) - merit(trial.values());
      if (trial == null) {
        radius = length / 3;
      } else if (gained > promised / 10) {
        radius =
            Math.min(LARGEST_RADIUS, gained > promised / 2 ? Math.max(radius, 2 * length) : length);
        restarted &= gained < 10 * tolerance;
        moveTo(trial, step);
        return true;
      } else if (lessons == 0
          || (lessons < MOST_FAILED_STEPS
              && (tangents.isOnCorner() || !trial.trial().keepsLimits()))) {
        learnFromFailure(trial, step, lessons++ == 0);
        radius = length;
      } else {
        radius = length / 3;
      }
    }
    return false;
  }

  private void learnFromFailure(Evaluated trial, Step step, boolean first) {
    RealMatrix there = problem.slopes(trial);
    if (first) {
      learn(there.subtract(slopes), step);
    }
    double rise = trial.values().getEntry(limits) - centre.values().getEntry(limits);
    tangents.add(step.move(), rise, there.getRowVector(limits));
    for (int i = trial.analysed().excesses().size(); i < limits; i++) {
      if (trial.values().getEntry(i) > 0) {
        RealVector slope = there.getRowVector(i);
        breaches.put(
            i, new Row(trial.values().getEntry(i) - slope.dotProduct(trial.at()), slope, 0));
      }
    }
  }

  private double atCentre(Row tangent) {
    return tangent.value() + tangent.slope().dotProduct(centre.at());
  }

  private Step propose() {
    List<Row> rows = new ArrayList<>();
    List<Integer> owners = new ArrayList<>();
    for (int i = 0; i < limits; i++) {
      addLimit(rows, owners, i, centre.values().getEntry(i), slopes.getRowVector(i));
    }
    breaches.forEach(
        (i, tangent) ->
            addLimit(
                rows,
                owners,
                i,
                Math.min(atCentre(tangent), centre.values().getEntry(i)),
                tangent.slope()));
    for (int round = 0; ; round++) {
      Step step = solve(rows, owners);
      if (step.end().isEmpty() || round == MOST_TANGENTS) {
        return step;
      }
      Analysed end = step.end().get();
      List<Integer> broken = brokenAt(end, rows, owners, step.move());
      if (broken.isEmpty()) {
        return step;
      }
      RealMatrix there = problem.slopes(end);
      for (int i : broken) {
        RealVector slope = there.getRowVector(i);
        double value = end.excesses().get(i).amount() - slope.dotProduct(step.move());
        addLimit(rows, owners, i, value, slope);
      }
    }
  }

  /** Returns the limits of the analysis that a step breaks by more than its program foresaw. */
  private static List<Integer> brokenAt(
      Analysed end, List<Row> rows, List<Integer> owners, RealVector move) {
    double[] foreseen = new double[end.excesses().size()];
    for (int k = 0; k < rows.size(); k++) {
      int i = owners.get(k);
      if (i < foreseen.length) {
        double value = rows.get(k).value() + rows.get(k).slope().dotProduct(move);
        foreseen[i] = Math.max(foreseen[i], 2 * value);
      }
    }
    List<Integer> broken = new ArrayList<>();
    for (int i = 0; i < foreseen.length; i++) {
      if (end.excesses().get(i).amount() > foreseen[i]) {
        broken.add(i);
      }
    }
    return broken;
  }

  private void addLimit(
      List<Row> rows, List<Integer> owners, int limit, double value, RealVector slope) {
    if (value + inside + radius * slope.getL1Norm() > 0) {
      boolean firm = centre.trial().excesses().get(limit).firm();
      rows.add(new Row(value + inside, slope, firm ? FIRM_PRICE : PRICE));
      owners.add(limit);
    }
  }

  private Step solve(List<Row> limitRows, List<Integer> owners) {
    RealVector down = problem.lowest.subtract(centre.at()).map(way -> Math.max(way, -radius));
    RealVector up = problem.highest.subtract(centre.at()).map(way -> Math.min(way, radius));
    List<Row> rows = new ArrayList<>(limitRows);
    for (int j = 0; j < size; j++) {
      RealVector axis = new ArrayRealVector(size);
      axis.setEntry(j, 1);
      rows.add(new Row(-up.getEntry(j), axis, BOUND_PRICE));
      rows.add(new Row(down.getEntry(j), axis.mapMultiply(-1), BOUND_PRICE));
    }
    rows.addAll(tangents.others());
    ElasticProgram program = new ElasticProgram(tangents.gradient(), hessian, rows);
    RealVector move = program.step().copy();
    for (int j = 0; j < size; j++) {
      move.setEntry(j, Math.max(down.getEntry(j), Math.min(up.getEntry(j), move.getEntry(j))));
    }
    RealVector multipliers = new ArrayRealVector(limits).append(1);
    for (int k = 0; k < owners.size(); k++) {
      multipliers.addToEntry(owners.get(k), program.multiplier(k));
    }
    return new Step(move, multipliers, problem.analyse(centre.at().add(move)));
  }

  /** Returns the model's values at a step's end, with the true ones of the analysis. */
  private RealVector expected(Step step, Analysed end) {
    RealVector expected = centre.values().add(slopes.operate(step.move()));
    double bend = step.move().dotProduct(hessian.operate(step.move())) / 2;
    expected.setEntry(limits, centre.values().getEntry(limits) + tangents.rise(step.move()) + bend);
    for (int i = 0; i < end.excesses().size(); i++) {
      expected.setEntry(i, end.excesses().get(i).amount());
    }
    return expected;
  }

  /** Tells whether the centre breaks a limit, however slightly, and these values keep them all. */
  private boolean mends(RealVector values) {
    return !centre.trial().keepsLimits() && values.getSubVector(0, limits).getMaxValue() <= 0;
  }

  /** Powell's rule keeps each penalty above its multiplier, and lets it fall only slowly. */
  private void reprice(RealVector multipliers) {
    Arrays.setAll(
        penalties,
        i -> {
          double needed = Math.max(1, 2 * multipliers.getEntry(i));
          return Math.max(needed, (penalties[i] + needed) / 2);
        });
  }

  private double merit(RealVector values) {
    double merit = values.getEntry(limits);
    for (int i = 0; i < limits; i++) {
      merit += penalties[i] * Math.max(0, values.getEntry(i));
    }
    return merit;
  }

  private void moveTo(Evaluated next, Step step) {
    RealMatrix before = slopes;
    centre = next;
    // A tangent that passes above the limit here is of a part that bends the other way.
    breaches
        .entrySet()
        .removeIf(each -> atCentre(each.getValue()) > next.values().getEntry(each.getKey()));
    slopes = problem.slopes(next);
    tangents = new CostTangents(slopes.getRowVector(limits));
    learn(slopes.subtract(before), step);
  }

  /** Updates the Lagrangian's curvature from the change of the slopes over a step. */
  private void learn(RealMatrix slopeChanges, Step step) {
    RealVector change = slopeChanges.preMultiply(step.multipliers());
    RealVector predicted = hessian.operate(step.move());
    double modelled = step.move().dotProduct(predicted);
    double seen = step.move().dotProduct(change);
    // Powell's damping keeps the matrix positive definite.
    double share = seen >= 0.2 * modelled ? 1 : 0.8 * modelled / (modelled - seen);
    change = change.combine(share, 1 - share, predicted);
    if (modelled > 0) {
      hessian =
          hessian
              .subtract(predicted.outerProduct(predicted).scalarMultiply(1 / modelled))
              .add(change.outerProduct(change).scalarMultiply(1 / step.move().dotProduct(change)));
    }
  }

  private RealMatrix identity(double factor) {
    return MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(factor);
  }
}
