package pid.optimizers.model;

import java.util.Arrays;
import java.util.List;

/** A half-space of warped points: the points x with normal . x at least the offset. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record HalfSpace(double[] normal, double offset) {
  private static final int MOST_SWEEPS = 20;

  double slack(double[] point) {
    return Vectors.dot(normal, point) - offset;
  }

  /** Returns the parallel cut that has this slack at a point. */
  HalfSpace through(double[] point, double slack) {
    return new HalfSpace(normal, Vectors.dot(normal, point) - slack);
  }

  /** Returns nearly the nearest point that satisfies all cuts, by Hildreth's method. */
  static double[] project(double[] point, List<HalfSpace> cuts) {
    double[] moved = Arrays.copyOf(point, point.length);
    double[] pushes = new double[cuts.size()];
    int changes = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && changes > 0; sweep++) {
      changes = 0;
      for (int i = 0; i < pushes.length; i++) {
        HalfSpace cut = cuts.get(i);
        double slack = cut.slack(moved);
        if (slack < 0 || pushes[i] > 0) {
          double push = Math.max(-pushes[i], -slack / Vectors.dot(cut.normal, cut.normal));
          pushes[i] += push;
          for (int axis = 0; axis < moved.length; axis++) {
            moved[axis] += push * cut.normal[axis];
          }
          changes += Math.abs(push) > 1e-4 * pushes[i] ? 1 : 0;
        }
      }
    }
    return moved;
  }
}
