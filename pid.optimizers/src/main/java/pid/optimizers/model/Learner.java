package pid.optimizers.model;

import java.util.Arrays;
import java.util.List;

/**
 * Fits a {@link Kriging} model's chart and nugget to data, as the mode of their posterior. Data
 * change little between fits, so each takes a few steps of resilient propagation from the last.
 */
public final class Learner {
  static final double STRETCH = T.p("stretch", 0),
      STRETCH_SD = T.p("stretchSd", 1.5),
      SHEAR_SD = T.p("shearSd", 1),
      KNEE = T.p("knee", 0.2),
      KNEE_SD = T.p("kneeSd", 1.5),
      NUG = T.p("nug", -25),
      NUG_SD = T.p("nugSd", 6),
      STRIDE = T.p("stride", 0.15),
      ANISO_SD = T.p("anisoSd", 1);
  static final int STEPS = (int) T.p("steps", 8);
  private final int size;
  private final boolean noisy;

  /** The matrix row by row (log stretch on the diagonal, shear below), log knees, log nugget. */
  private final double[] values;

  private final double[] strides;
  private boolean fresh = true;

  public Learner(int size, boolean noisy) {
    this.size = size;
    this.noisy = noisy;
    values = new double[size * size + size + 1];
    strides = new double[values.length];
    for (int a = 0; a < size; a++) {
      values[size * size + a] = -5;
    }
  }

  public Chart chart() {
    double[] knees = new double[size];
    double[][] matrix = new double[size][size];
    for (int a = 0; a < size; a++) {
      knees[a] = StrictMath.exp(values[size * size + a]);
      matrix[a][a] = StrictMath.exp(values[a * size + a]);
      for (int b = 0; b < a; b++) {
        matrix[a][b] = matrix[a][a] * values[a * size + b];
      }
    }
    return new Chart(knees, matrix);
  }

  public Kriging fit(List<Observation> data) {
    double[] usual = usual(data);
    if (fresh) {
      System.arraycopy(usual, 0, values, 0, values.length);
      Arrays.fill(strides, 0.5);
    }
    for (int i = 0; i < strides.length; i++) {
      strides[i] = Math.min(0.5, Math.max(strides[i], STRIDE));
    }
    double[] last = new double[values.length];
    for (int step = 0; step < (fresh ? 2 * STEPS : STEPS); step++) {
      double[] slope = slope(model(data), usual);
      for (int i = 0; i < values.length; i++) {
        double agreement = slope[i] * last[i];
        strides[i] *= agreement > 0 ? 1.3 : agreement < 0 ? 0.5 : 1;
        strides[i] = Math.min(1, strides[i]);
        last[i] = agreement < 0 || Double.isNaN(slope[i]) ? 0 : slope[i];
        values[i] += Math.signum(last[i]) * strides[i] * (i == values.length - 1 ? 3 : 1);
      }
      values[values.length - 1] = Math.max(-30, values[values.length - 1]);
    }
    fresh = false;
    return model(data);
  }

  private Kriging model(List<Observation> data) {
    return new Kriging(chart(), StrictMath.exp(values[values.length - 1]), data);
  }

  private double[] usual(List<Observation> data) {
    double[] usual = new double[values.length];
    for (int a = 0; a < size; a++) {
      double sum = 0;
      for (Observation each : data) {
        sum += StrictMath.log(each.fractions()[a] + 1e-7);
      }
      double mean = 0;
      for (Observation each : data) {
        mean += Math.sqrt(each.fractions()[a]) / data.size();
      }
      usual[a * size + a] = STRETCH;
      usual[size * size + a] = StrictMath.log(KNEE * mean * mean + 1e-7);
    }
    usual[values.length - 1] = noisy ? -7 : NUG;
    return usual;
  }

  private double[] slope(Kriging model, double[] usual) {
    Kriging.Slope likelihood = model.slope();
    double[] slope = new double[values.length];
    double mean = 0;
    for (int a = 0; a < size; a++) {
      mean += values[a * size + a] / size;
    }
    for (int a = 0; a < size; a++) {
      int diagonal = a * size + a;
      for (int b = 0; b <= a; b++) {
        slope[diagonal] += likelihood.matrix()[a][b] * model.chart().entry(a, b);
      }
      slope[diagonal] -=
          (mean - STRETCH) / (STRETCH_SD * STRETCH_SD * size)
              + (values[diagonal] - mean) / (ANISO_SD * ANISO_SD);
      for (int b = 0; b < a; b++) {
        int i = a * size + b;
        slope[i] =
            likelihood.matrix()[a][b] * model.chart().entry(a, a)
                - values[i] / (SHEAR_SD * SHEAR_SD);
      }
      int i = size * size + a;
      slope[i] = likelihood.knees()[a] - (values[i] - usual[i]) / (KNEE_SD * KNEE_SD);
    }
    int i = values.length - 1;
    slope[i] = likelihood.nugget() - (values[i] - usual[i]) / (NUG_SD * NUG_SD);
    return slope;
  }
}
