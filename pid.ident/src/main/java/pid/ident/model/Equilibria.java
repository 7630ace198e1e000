package pid.ident.model;

import java.util.Arrays;

/**
 * Where a fitted model rests, and its linear models there. What its equation lacks on average over
 * a dataset places it, whether or not the plant was ever seen at rest.
 */
public final class Equilibria {
  private final ModelCurves curves;
  private final double gain;
  private final double step;

  /** The valve's flow at which the outflow is that of the first cell. */
  private final double flow;

  private final double firstOutflow;

  public Equilibria(ParametricModel model, Dataset data, double step) {
    this.step = step;
    DiscretePlant plant = new DiscretePlant(model, step);
    curves = plant.curves;
    gain = model.gain();
    firstOutflow = curves.outflow.at(data.output()[0]);
    double[] lacking = new DriveBalance(plant, data).error();
    flow =
        curves.flow(data.restingInput())
            - Arrays.stream(lacking).average().orElseThrow() / plant.steadyDrive();
  }

  /** Returns the output under an input; for an integrator, its slope, plus a constant. */
  public double outputUnder(double input) {
    return curves.outflow.inverse(firstOutflow + gain * (curves.flow(input) - flow));
  }

  /** Returns the input that holds an output, if the model has no integrator. */
  public double inputFor(double output) {
    return curves.valve.inverse(flow + (curves.outflow.at(output) - firstOutflow) / gain);
  }

  /** Returns the input that holds an integrator, at any output. */
  public double balancingInput() {
    return curves.valve.inverse(flow);
  }

  /** Returns the mean gain of the valve's curve between two inputs, in the model's units. */
  public double valveGain(double from, double to) {
    return gain * (curves.flow(to) - curves.flow(from)) / (to - from);
  }

  /** Returns this model, or a rival of it, as it acts near an input and an output. */
  public ParametricModel linearise(ParametricModel model, double input, double output) {
    return new ModelCurves(model).linearAt(input, output, step);
  }
}
