package pid.sim.model;

import pid.core.plant.Kernel;
import pid.core.plant.OdeModel;

/** An equation of first or second order. Its states are every y and then, at second, every dy. */
final class OdeEquations extends PlantEquations {
  private final Kernel kernel;
  private final double[] y;
  private final double[] dy;
  private final double[] input;
  private final double[][] arguments;
  private final double[] results;

  OdeEquations(OdeModel model, double[] uncertain) {
    this(model, PlainKernel.of(model.dynamics(), model.channels()), uncertain);
  }

  private OdeEquations(OdeModel model, Kernel kernel, double[] uncertain) {
    super(model.order() * model.channels(), model.channels(), model.channels(), kernel.guards());
    this.kernel = kernel;
    y = new double[channels];
    dy = new double[channels];
    input = new double[channels];
    arguments = new double[][] {y, dy, input, uncertain};
    results = new double[kernel.rows()];
  }

  @Override
  public void evaluate(double[] point, double[] values) {
    if (states == 2 && channels == 1) {
      evaluateOne(point, values);
      return;
    }
    for (int i = 0; i < channels; i++) {
      y[i] = point[i];
      dy[i] = states > channels ? point[channels + i] : 0;
      input[i] = point[states + i];
    }
    kernel.evaluate(arguments, results);
    for (int i = 0; i < channels; i++) {
      values[i] = dy[i];
      values[states - channels + i] = results[i];
      values[states + i] = y[i];
    }
    for (int i = 0; i < guards; i++) {
      values[states + channels + i] = results[channels + i];
    }
  }

  /** The commonest plant, for which the loops would take as long as the equation. */
  private void evaluateOne(double[] point, double[] values) {
    y[0] = point[0];
    dy[0] = point[1];
    input[0] = point[2];
    kernel.evaluate(arguments, results);
    values[0] = point[1];
    values[1] = results[0];
    values[2] = point[0];
    for (int i = 0; i < guards; i++) {
      values[3 + i] = results[1 + i];
    }
  }

  @Override
  public void outputRates(double[] point, double[] values, double[] rates) {
    for (int i = 0; i < channels; i++) {
      rates[i] = values[i];
    }
  }

  @Override
  public boolean outputsAreStates() {
    return true;
  }
}
