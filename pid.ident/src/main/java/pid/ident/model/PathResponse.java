package pid.ident.model;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.MathArrays;

/** What one input adds to an output through a linear model, from rest. */
public final class PathResponse {
  private static final double DIFFERENCE = 1e-6;

  private final ParametricModel model;
  private final Dataset data;
  private final double step;

  public PathResponse(ParametricModel model, Dataset data, double step) {
    this.model = model;
    this.data = data;
    this.step = step;
  }

  /** Returns it in each cell. */
  public double[] values() {
    return valuesOf(model);
  }

  /**
   * Returns its slope by each coefficient. A fit of another path that gives these any size is, to
   * first order, a fit of both paths together, and has the standard errors of one.
   */
  public List<double[]> sensitivities() {
    double[] values = values();
    List<Coefficient> free = model.free();
    List<double[]> slopes = new ArrayList<>();
    for (Coefficient each : free) {
      double size = DIFFERENCE * (1 + Math.abs(model.get(each)));
      double change = each.range().contains(model.get(each) + size) ? size : -size;
      double[] moved = valuesOf(model.with(each, model.get(each) + change));
      slopes.add(MathArrays.scale(1 / change, MathArrays.ebeSubtract(moved, values)));
    }
    return slopes;
  }

  private double[] valuesOf(ParametricModel linear) {
    double[] values = new double[data.size()];
    DiscretePlant.Motion motion =
        new DiscretePlant(linear, step).from(data.restingInput(), 0, values.length);
    for (int cell = 1; cell < values.length; cell++) {
      values[cell] = motion.advance(data.input()[cell - 1], 0);
    }
    return values;
  }
}
