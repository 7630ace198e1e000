package pid.testkit;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pid.core.bounds.Quantity;
import pid.core.plant.OdeModel;

/** A plant at one random state, and one random direction in which to differentiate it. */
final class PlantProbe {
  private static final int Y = 0;
  private static final int DY = 1;
  private static final int U = 2;
  private static final double STEP = 1e-5;

  private final OdeModel model;
  private final double[][] state = new double[3][];
  private final double[] uncertain;
  private final double[] direction;

  PlantProbe(OdeModel model, RandomGenerator random) {
    this.model = model;
    double reach = random.nextBoolean() ? 1 : 10;
    Arrays.setAll(state, i -> random.doubles(model.channels(), -reach, reach).toArray());
    uncertain =
        model.uncertain().values().stream()
            .mapToDouble(range -> range.at(random.nextDouble()))
            .toArray();
    double[] raw = DoubleStream.generate(random::nextGaussian).limit(model.channels()).toArray();
    double length = Math.sqrt(dot(raw, raw));
    direction = Arrays.stream(raw).map(x -> x / length).toArray();
  }

  double[] evaluate() {
    return evaluate(state);
  }

  /** Returns a value that the quantity's bound has to cover. */
  double sample(Quantity quantity) {
    return switch (quantity) {
      case STIFFNESS -> dot(direction, derivative(Y));
      case DAMPING -> dot(direction, derivative(DY));
      case STIFFNESS_NORM -> Math.sqrt(dot(derivative(Y), derivative(Y)));
      case DAMPING_NORM -> Math.sqrt(dot(derivative(DY), derivative(DY)));
      case LEAST_INPUT_GAIN, GREATEST_INPUT_GAIN -> dot(direction, derivative(U));
    };
  }

  @Override
  public String toString() {
    return "(y, dy, u) = " + Arrays.deepToString(state);
  }

  private double[] derivative(int signal) {
    double[] ahead = shifted(signal, STEP);
    double[] behind = shifted(signal, -STEP);
    return IntStream.range(0, ahead.length)
        .mapToDouble(i -> (ahead[i] - behind[i]) / (2 * STEP))
        .toArray();
  }

  private double[] shifted(int signal, double step) {
    double[][] moved = state.clone();
    moved[signal] =
        IntStream.range(0, direction.length)
            .mapToDouble(i -> state[signal][i] + step * direction[i])
            .toArray();
    return evaluate(moved);
  }

  private double[] evaluate(double[][] at) {
    double[] out = new double[model.channels()];
    Arrays.fill(out, Double.NaN);
    model.dynamics().evaluate(at[Y], at[DY], at[U], uncertain, out);
    return out;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
