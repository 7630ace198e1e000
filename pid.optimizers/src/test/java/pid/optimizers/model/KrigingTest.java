package pid.optimizers.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each shortcut of the model is set against the plain computation that it stands for. */
class KrigingTest {
  private static final double NUGGET = 1e-3;
  private static final double[] FAR = {1e9, 1e9};
  private static final double STEP = 1e-5;
  private static final List<Observation> DATA = observations();

  @Test
  void goesThroughExactObservations() {
    Kriging model = model(0.3, 0.5, 1e-12);
    for (Observation known : DATA) {
      assertEquals(known.value(), model.mean(point(model, known), false), 1e-6);
    }
  }

  @Test
  void leavesOneOutAsAModelOfTheOthersWould() {
    Kriging model = model(0.3, 0.5, NUGGET);
    // The shortcut keeps the mean level of all the data, which a far point shows.
    for (int i = 0; i < DATA.size(); i++) {
      List<Observation> others = new ArrayList<>(DATA);
      Observation left = others.remove(i);
      Kriging without = model.with(others);
      assertEquals(
          without.mean(point(model, left), false),
          model.leaveOneOut().get(i).mean(),
          Math.abs(without.mean(FAR, false) - model.mean(FAR, false)));
    }
  }

  @Test
  void theLikelihoodsSlopeIsThatOfItsDifferences() {
    Kriging.Slope slope = model(0.3, 0.5, NUGGET).slope();
    double up = Math.exp(STEP);
    assertSlope(slope.knees()[0], model(0.3 * up, 0.5, NUGGET), model(0.3 / up, 0.5, NUGGET));
    assertSlope(
        slope.matrix()[1][0], model(0.3, 0.5 + STEP, NUGGET), model(0.3, 0.5 - STEP, NUGGET));
    assertSlope(slope.nugget(), model(0.3, 0.5, NUGGET * up), model(0.3, 0.5, NUGGET / up));
  }

  private static void assertSlope(double slope, Kriging above, Kriging below) {
    assertEquals((unbiased(above) - unbiased(below)) / (2 * STEP), slope, 1e-5);
  }

  /**
   * The mean takes one degree of freedom. Far from the data, the deviation is the process's own.
   */
  private static double unbiased(Kriging model) {
    return model.likelihood() + Math.log(model.predict(FAR, false).deviation());
  }

  private static double[] point(Kriging model, Observation at) {
    return model.warping().stretch(model.warping().bend(at.fractions()));
  }

  private static Kriging model(double knee, double shear, double nugget) {
    double[][] matrix = {{1, 0}, {shear, 2}};
    return new Kriging(new InputWarping(new double[] {knee, 1}, matrix), nugget, DATA);
  }

  private static List<Observation> observations() {
    Random random = new Random(1);
    return IntStream.range(0, 12)
        .mapToObj(i -> random.doubles(2).toArray())
        .map(x -> new Observation(x, Math.sin(3 * x[0]) + x[1] * x[1]))
        .toList();
  }
}
