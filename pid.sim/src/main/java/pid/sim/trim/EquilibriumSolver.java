package pid.sim.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Finds points (x, u) at which a plant rests. */
final class EquilibriumSolver {
  private static final int RANDOM_GUESSES = 12;
  private static final int[] GUESSED_DECADES = {0, 1, 2, -2, 3, 4, 6, -5, 9};
  private static final double SHORTEST_STRIDE = 1.0 / 1024;
  private static final int MOST_STRIDES = 30;
  private static final int PROBES = 4;
  private static final double ROUNDING = 1e-13;

  private final StateEquations plant;

  /** The entries of a point that are solved for, and those of a value that must be met. */
  private final int[] unknowns;

  private final int[] equations;

  private EquilibriumSolver(StateEquations plant, BitSet unknowns, BitSet equations) {
    this.plant = plant;
    this.unknowns = unknowns.stream().toArray();
    this.equations = equations.stream().toArray();
  }

  /** Solves for the inputs alone, where the outputs fix all the states. */
  static EquilibriumSolver ofInputs(StateEquations plant) {
    BitSet rates = range(plant.states() - plant.channels(), plant.states());
    return new EquilibriumSolver(plant, range(plant.states(), plant.size()), rates);
  }

  /** Solves for the states and the input that hold an output. */
  static EquilibriumSolver atOutput(StateEquations plant) {
    return new EquilibriumSolver(plant, range(0, plant.size()), range(0, plant.size()));
  }

  /** Solves for the states under the input that the guess has. */
  static EquilibriumSolver atInput(StateEquations plant) {
    return new EquilibriumSolver(plant, range(0, plant.states()), range(0, plant.states()));
  }

  /**
   * Returns the equilibrium that is reached from the guess or, failing that, from seeded others. A
   * state that never acts on the output, such as the angle of a shaft, need not rest.
   *
   * @param preferred marks those worth stopping at; the first found is returned if none is
   */
  Optional<double[]> find(double[] outputs, double[] guess, Predicate<double[]> preferred) {
    BitSet idle = idleStates(guess);
    if (!idle.isEmpty()) {
      Optional<double[]> found =
          new EquilibriumSolver(plant, without(unknowns, idle), without(equations, idle))
              .search(outputs, guess, preferred);
      // A term may have hidden from the probes, so the states are looked at again.
      if (found
          .filter(point -> without(idle.stream().toArray(), idleStates(point)).isEmpty())
          .isPresent()) {
        return found.map(point -> solve(outputs, point).orElse(point));
      }
    }
    return search(outputs, guess, preferred);
  }

  private Optional<double[]> search(
      double[] outputs, double[] guess, Predicate<double[]> preferred) {
    Optional<double[]> first = Optional.empty();
    List<double[]> guesses = guesses(guess);
    for (int i = 0; i < guesses.size(); i++) {
      Optional<double[]> found = solve(outputs, guesses.get(i));
      if (found.isEmpty() && i < 2) {
        found = continueFrom(outputs, guesses.get(i));
      }
      if (found.filter(preferred).isPresent()) {
        return found;
      }
      first = first.isPresent() ? first : found;
    }
    return first;
  }

  private Optional<double[]> solve(double[] outputs, double[] start) {
    return DampedNewton.solve(residual(outputs, start), select(start, unknowns))
        .map(solved -> placed(start, solved));
  }

  /** Newton's homotopy: the guess's own residual is taken away a stride at a time. */
  private Optional<double[]> continueFrom(double[] outputs, double[] start) {
    UnaryOperator<double[]> residual = residual(outputs, start);
    double[] point = select(start, unknowns);
    double[] initial = residual.apply(point);
    double left = 1;
    double stride = 0.25;
    for (int i = 0; i < MOST_STRIDES && left > 0 && stride >= SHORTEST_STRIDE; i++) {
      double share = Math.max(0, left - stride);
      Optional<double[]> next =
          DampedNewton.solve(
              trial -> {
                double[] value = residual.apply(trial);
                Arrays.setAll(value, k -> value[k] - share * initial[k]);
                return value;
              },
              point);
      point = next.orElse(point);
      left = next.isPresent() ? share : left;
      stride *= next.isPresent() ? 2 : 0.25;
    }
    return left == 0 ? Optional.of(placed(start, point)) : Optional.empty();
  }

  private UnaryOperator<double[]> residual(double[] outputs, double[] start) {
    return trial -> {
      double[] value = plant.at(placed(start, trial));
      for (int i = 0; i < outputs.length; i++) {
        value[plant.states() + i] -= outputs[i];
      }
      return select(value, equations);
    };
  }

  private List<double[]> guesses(double[] given) {
    List<double[]> guesses = new ArrayList<>(List.of(given));
    for (int decade : GUESSED_DECADES) {
      for (int sign : new int[] {1, -1}) {
        double[] guess = given.clone();
        for (int k = 0; k < unknowns.length; k++) {
          // Unequal, since equal levels or pressures are where a square root has no slope.
          int j = unknowns[k];
          double size = sign * Math.pow(10, decade) * (1 + 1.0 / (k + 2));
          guess[j] = given[j] == 0 || j >= plant.states() ? size : given[j];
        }
        guesses.add(guess);
      }
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < RANDOM_GUESSES; i++) {
      guesses.add(placed(given, select(scattered(given, random), unknowns)));
    }
    return guesses;
  }

  /** Returns the states among the unknowns that no probe shows to act on the output. */
  private BitSet idleStates(double[] near) {
    if (unknowns[0] >= plant.states()) {
      return new BitSet();
    }
    SplittableRandom random = new SplittableRandom(1);
    double[][] influence = new double[plant.size()][plant.size()];
    for (int probe = 0; probe < PROBES; probe++) {
      double[] point = probe == 0 ? near : scattered(near, random);
      double[] other = scattered(near, random);
      double[] value = plant.at(point);
      int side = probe % 2 == 0 ? 1 : -1;
      double[][] moved = new double[plant.states()][];
      Arrays.setAll(moved, j -> plant.at(point, j, side * other[j]));
      double[][] rows = Equilibration.transpose(moved);
      for (int i = 0; i < value.length; i++) {
        // A model that solves equations within itself does not repeat its last digits.
        double largest =
            Arrays.stream(rows[i]).filter(Double::isFinite).map(Math::abs).max().orElse(0);
        for (int j = 0; j < plant.states(); j++) {
          boolean same =
              Double.compare(rows[i][j], value[i]) == 0
                  || Math.abs(rows[i][j] - value[i]) <= ROUNDING * largest;
          influence[i][j] += same ? 0 : 1;
        }
      }
    }
    BitSet idle = range(0, plant.states());
    idle.andNot(HiddenModes.reachingOutputs(influence, plant.states()));
    return idle;
  }

  private static BitSet range(int from, int to) {
    BitSet entries = new BitSet();
    entries.set(from, to);
    return entries;
  }

  private static BitSet without(int[] entries, BitSet taken) {
    BitSet rest = new BitSet();
    Arrays.stream(entries).filter(entry -> !taken.get(entry)).forEach(rest::set);
    return rest;
  }

  private static double[] scattered(double[] near, SplittableRandom random) {
    return Arrays.stream(near)
        .map(value -> (value == 0 ? 1 : value) * Math.exp(random.nextDouble(-2, 2)))
        .toArray();
  }

  private double[] placed(double[] whole, double[] solved) {
    double[] point = whole.clone();
    for (int k = 0; k < unknowns.length; k++) {
      point[unknowns[k]] = solved[k];
    }
    return point;
  }

  private static double[] select(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
