package pid.ident.learning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import pid.core.Gains;
import pid.core.loop.Outcome;
import pid.core.loop.Trace;
import pid.core.search.Trial;

/** The rows are the controller's own samples, so the cells must be what it really sent. */
class ResamplerTest {
  private static final Gains GAINS = new Gains(2, 0.2, 0);
  private static final TestLoop LOOP = TestLoop.stable(GAINS);
  private static final Trial TRIAL = LOOP.trial(1, GAINS);
  private static final Trace TRACE = Resampler.trace(TRIAL);
  private static final Resampler GRID =
      Resampler.of(new Evidence(LOOP, List.of(TRIAL)).law(), LOOP.experiment(), List.of(TRACE));

  @Test
  void keepsALoggedOutputAsItIs() {
    SampledTrial sampled = GRID.logged(TRIAL);
    assertArrayEquals(array(TRACE.input()), sampled.data().input(), 1e-12);
    assertArrayEquals(array(TRACE.setpoint()), sampled.setpoint(), 1e-12);
  }

  /**
   * The noise before the step, which the replay need not follow, leaves a little in the integral.
   */
  @Test
  void computesAnOutputThatWasNotLogged() {
    Trace without = new Trace(TRACE.time(), TRACE.setpoint(), TRACE.output(), List.of());
    double[] computed =
        GRID.computed(new Trial(1, GAINS, Outcome.of(1).withTrace(without)), 0).data().input();
    for (int cell = TRACE.time().indexOf(0.0); cell < computed.length; cell++) {
      assertEquals(TRACE.input().get(cell), computed[cell], 0.01);
    }
  }

  @Test
  void averagesTheRowsOfALongerCell() {
    Resampler coarse =
        new Resampler(GRID.law(), LOOP.experiment(), 2 * GRID.step(), OptionalDouble.empty());
    double[] cells = coarse.logged(TRIAL).data().input();
    for (int cell = 0; cell < cells.length - 1; cell++) {
      assertEquals(
          (TRACE.input().get(2 * cell) + TRACE.input().get(2 * cell + 1)) / 2, cells[cell], 1e-12);
    }
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(value -> value).toArray();
  }
}
