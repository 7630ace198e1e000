package pid.tuner.joint;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A joint problem in the coordinates of its parameters. It alone calls the problem, so this is
 * where no point is simulated before it is found stable. It remembers the best trial.
 */
final class ScaledProblem {
  /** Well above the error of a simulated cost, which is 1e-6. */
  private static final double DIFFERENCE = 1e-3;

  /** The objective is the cost's logarithm, down to this share of the first cost. */
  private static final double LEAST_COST = 1e-6;

  /** A stable point, with the amounts of the limits that need no simulation. */
  record Analysed(RealVector at, List<Double> point, List<Excess> excesses) {
    RealVector amounts() {
      return vector(excesses.stream().map(Excess::amount));
    }
  }

  /**
   * A simulated point.
   *
   * @param values the amount of each excess, and then the objective
   */
  record Evaluated(Analysed analysed, JointTrial trial, RealVector values) {
    RealVector at() {
      return analysed.at();
    }
  }

  final RealVector lowest;
  final RealVector highest;

  private final JointProblem problem;
  private final List<FreeParameter> parameters;
  private double costUnit;
  private volatile @Nullable Evaluated best;

  ScaledProblem(JointProblem problem) {
    this.problem = problem;
    parameters = List.copyOf(problem.parameters());
    lowest = coordinates(parameters.stream().map(each -> each.range().min()).toList());
    highest = coordinates(parameters.stream().map(each -> each.range().max()).toList());
  }

  Optional<Evaluated> best() {
    return Optional.ofNullable(best);
  }

  /** Evaluates a point exactly as it is given, but for the parameters' ranges. */
  Optional<Evaluated> evaluate(List<Double> point) {
    List<Double> within =
        indices().mapToObj(i -> parameters.get(i).range().clamp(point.get(i))).toList();
    return analyse(coordinates(within), within).flatMap(this::simulate);
  }

  Optional<Analysed> analyse(RealVector at) {
    return analyse(at, indices().mapToObj(i -> parameters.get(i).value(at.getEntry(i))).toList());
  }

  private Optional<Analysed> analyse(RealVector at, List<Double> point) {
    return point.stream().allMatch(Double::isFinite)
        ? problem.analyse(point).map(excesses -> new Analysed(at, point, excesses))
        : Optional.empty();
  }

  Optional<Evaluated> simulate(Analysed stable) {
    return enter(stable, problem.simulate(List.of(stable.point())).get(0));
  }

  /** Returns the slopes of a point's values, by rows. Where no probe succeeds they are 0. */
  RealMatrix slopes(Evaluated centre) {
    return slopes(centre.at(), centre.values(), this::valuesOf);
  }

  /** Returns the slopes of the limits that need no simulation, of which there must be one. */
  RealMatrix slopes(Analysed centre) {
    return slopes(
        centre.at(),
        centre.amounts(),
        probes -> probes.stream().map(probe -> Optional.of(probe.amounts())).toList());
  }

  /** Each parameter is probed upwards, and downwards if that fails. */
  private RealMatrix slopes(
      RealVector at,
      RealVector values,
      Function<List<Analysed>, List<Optional<RealVector>>> measure) {
    RealMatrix slopes = MatrixUtils.createRealMatrix(values.getDimension(), parameters.size());
    List<Integer> open = new ArrayList<>(indices().boxed().toList());
    for (double step : new double[] {DIFFERENCE, -DIFFERENCE}) {
      Map<Integer, Analysed> stable = new ConcurrentSkipListMap<>();
      problem
          .analysts()
          .forEach(
              open.size(),
              k -> probe(at, open.get(k), step).ifPresent(probe -> stable.put(open.get(k), probe)));
      Iterator<Optional<RealVector>> there = measure.apply(List.copyOf(stable.values())).iterator();
      for (Integer parameter : stable.keySet()) {
        there
            .next()
            .ifPresent(
                moved -> {
                  slopes.setColumnVector(parameter, moved.subtract(values).mapDivide(step));
                  open.remove(parameter);
                });
      }
    }
    return slopes;
  }

  private List<Optional<RealVector>> valuesOf(List<Analysed> probes) {
    List<JointProblem.Simulated> results =
        probes.isEmpty()
            ? List.of()
            : problem.simulate(probes.stream().map(Analysed::point).toList());
    List<Optional<RealVector>> values = new ArrayList<>();
    for (int k = 0; k < probes.size(); k++) {
      values.add(enter(probes.get(k), results.get(k)).map(Evaluated::values));
    }
    return values;
  }

  private Optional<Analysed> probe(RealVector centre, int parameter, double step) {
    RealVector moved = centre.copy();
    moved.addToEntry(parameter, step);
    double to = moved.getEntry(parameter);
    return lowest.getEntry(parameter) <= to && to <= highest.getEntry(parameter)
        ? analyse(moved)
        : Optional.empty();
  }

  private Optional<Evaluated> enter(Analysed stable, JointProblem.Simulated result) {
    if (!Double.isFinite(result.cost())) {
      return Optional.empty();
    }
    List<Excess> excesses =
        Stream.concat(stable.excesses().stream(), result.excesses().stream()).toList();
    JointTrial trial = new JointTrial(stable.point(), result.cost(), excesses);
    Evaluated known = best;
    if (known == null) {
      costUnit = LEAST_COST * (result.cost() == 0 ? 1 : Math.abs(result.cost()));
    }
    RealVector amounts = vector(excesses.stream().map(Excess::amount));
    Evaluated entered =
        new Evaluated(stable, trial, amounts.append(FastMath.asinh(result.cost() / costUnit)));
    if (known == null || JointTrial.BEST_FIRST.compare(trial, known.trial()) < 0) {
      best = entered;
    }
    return Optional.of(entered);
  }

  private RealVector coordinates(List<Double> point) {
    return vector(indices().mapToObj(i -> parameters.get(i).coordinate(point.get(i))));
  }

  private IntStream indices() {
    return IntStream.range(0, parameters.size());
  }

  private static RealVector vector(Stream<Double> entries) {
    return new ArrayRealVector(entries.mapToDouble(Double::doubleValue).toArray(), false);
  }
}
