package pid.ident.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * How far a model's predictions are from the data, by the direct prediction-error method (Ljung,
 * System Identification, 1999, section 13.5). It holds under feedback and for unstable plants. Each
 * dataset has its own noise.
 */
record PredictionError(List<Dataset> data, List<NoiseModel> noise, double step) {
  /** The least noise, as a share of the output's move. */
  private static final double FLOOR = 1e-3;

  /** The wander that is assumed until a model gives residuals. It makes a first fit forgiving. */
  private static final double FIRST_WANDER = 0.05;

  private static final double[] WANDERS = {0, 0.01, 0.02, 0.04, 0.08, 0.15, 0.25, 0.4, 0.6, 0.8, 1};

  /** Bandwidths of the load, in radians over the dataset. */
  private static final double[] LOADS = {0.5, 4, 12, 36, 100};

  private static final List<Coefficient> COEFFICIENTS = List.of(Coefficient.values());

  static PredictionError of(List<Dataset> data, double step) {
    List<NoiseModel> noise = new ArrayList<>();
    for (Dataset each : data) {
      double deviation = Math.hypot(each.whiteNoise(), floor(each));
      noise.add(new NoiseModel(LOADS[2] / each.size(), FIRST_WANDER, 0, deviation));
    }
    return new PredictionError(data, noise, step);
  }

  /** Takes the likeliest noise for what a model leaves unexplained. */
  PredictionError withNoiseOf(ParametricModel model) {
    DiscretePlant plant = new DiscretePlant(model, step);
    return new PredictionError(
        data,
        IntStream.range(0, data.size()).mapToObj(i -> likeliestNoise(model, plant, i)).toList(),
        step);
  }

  private NoiseModel likeliestNoise(ParametricModel model, DiscretePlant plant, int index) {
    Dataset dataset = data.get(index);
    int count = dataset.size() - dataset.gaps.length;
    NoiseModel best = noise.get(index);
    double least = Double.POSITIVE_INFINITY;
    for (double load : Arrays.copyOf(LOADS, dataset.driftless ? 1 : LOADS.length)) {
      double last = Double.POSITIVE_INFINITY;
      for (double wander : Arrays.copyOf(WANDERS, dataset.driftless ? 1 : WANDERS.length)) {
        NoiseModel plain =
            new NoiseModel(load / dataset.size(), wander, 0, noise.get(index).deviation());
        double[] left = new Innovations(model, plant, dataset, index, plain, step).values();
        NoiseModel fitted = plain.fittedTo(left, count, floor(dataset));
        // Each of the two disturbances is charged like a coefficient.
        int used = (load > LOADS[0] ? 1 : 0) + (wander > 0 ? 1 : 0);
        double score = 2 * count * Math.log(fitted.deviation()) + 2 * used;
        if (score < least) {
          least = score;
          best = fitted;
        } else if (score > last + count / 20.0) {
          break;
        }
        last = Math.min(last, score);
      }
    }
    return best;
  }

  /** Returns the innovations of all datasets and then the priors, each in its deviations. */
  double[] residuals(ParametricModel model) {
    DiscretePlant plant = new DiscretePlant(model, step);
    int length = COEFFICIENTS.size() + model.curveTerms().count();
    for (Dataset each : data) {
      length += each.size() + Innovations.PRIORS;
    }
    double[] all = new double[length];
    int filled = 0;
    for (int i = 0; i < data.size(); i++) {
      double[] values = new Innovations(model, plant, data.get(i), i, noise.get(i), step).values();
      System.arraycopy(values, 0, all, filled, values.length);
      filled += values.length;
    }
    for (Coefficient coefficient : COEFFICIENTS) {
      all[filled++] = model.get(coefficient) / coefficient.prior;
    }
    for (CurveTerms.Term term : model.curveTerms().terms()) {
      all[filled++] = term.size() / term.prior();
    }
    return all;
  }

  double chiSquare(ParametricModel model) {
    double[] residuals = residuals(model);
    return Sums.dot(residuals, residuals);
  }

  /** Returns what the size of the noise adds to -2 log likelihood. */
  double logDeterminant() {
    return IntStream.range(0, data.size())
        .mapToDouble(
            i ->
                2
                    * (data.get(i).size() - data.get(i).gaps.length)
                    * Math.log(noise.get(i).deviation()))
        .sum();
  }

  Innovations innovations(ParametricModel model, int index) {
    return innovations(model, index, noise.get(index));
  }

  /**
   * Returns the output less the model's, but for what is slower than a frequency. With none at all,
   * the error of an integrator would grow without end.
   */
  double[] unexplained(ParametricModel model, int index, double frequency) {
    Dataset dataset = data.get(index);
    double deviation = Math.hypot(dataset.whiteNoise(), floor(dataset));
    double load = Math.max(frequency * step, LOADS[0] / dataset.size());
    NoiseModel slow = new NoiseModel(load, -Math.expm1(-frequency * step), 0, deviation);
    double[] error = innovations(model, index, slow).values();
    return MathArrays.scale(deviation, Arrays.copyOf(error, dataset.size()));
  }

  private Innovations innovations(ParametricModel model, int index, NoiseModel assumed) {
    DiscretePlant plant = new DiscretePlant(model, step);
    return new Innovations(model, plant, data.get(index), index, assumed, step);
  }

  private static double floor(Dataset dataset) {
    return FLOOR * Math.abs(dataset.move());
  }
}
