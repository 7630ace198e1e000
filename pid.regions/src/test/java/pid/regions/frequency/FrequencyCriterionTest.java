package pid.regions.frequency;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import pid.core.Gains;
import pid.core.Range;
import pid.core.Settings;
import pid.core.Table;
import pid.core.bounds.Bounds;
import pid.core.bounds.Slopes;
import pid.core.loop.Controller;
import pid.core.plant.OdeModel;

class FrequencyCriterionTest {
  /** A wide class that is sampled slowly, on which the simplex never settles by itself. */
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theSearchForMultipliersEndsWhereNoneAreUsable() {
    Controller controller =
        controller(Map.of("sample_time", 0.2873641124815348, "filter_ratio", 3.5498477506180035));
    Slopes slopes =
        new Slopes(
            new Range(-111.33943353492904, -18.28873355983361),
            new Range(-6.9967662029664135, -2.8242271344957164),
            new Range(-1213.5797509869417, -617.9689582185974),
            false);
    FrequencyCriterion criterion =
        new FrequencyCriterion(
            new LoopClass(2, slopes, Range.exactly(0.01936411390547948), controller));
    Gains gains = new Gains(-0.005662865625094143, -0.01715208971893708, -0.026507192415926344);

    assertThat(criterion.centreClearance(gains)).isPositive();
    assertThat(criterion.slack(gains)).isNegative();
    assertThat(criterion.certify(gains)).isEmpty();
  }

  /** With next to no kp, the flanks of the controller's notch are one rounding error apart. */
  @Test
  void aNotchOfNoWidthHasASlack() {
    Slopes slopes = new Slopes(new Range(-11, 0), new Range(-0.068, 0), Range.exactly(1), true);
    LoopClass plants =
        new LoopClass(2, slopes, Range.exactly(0.22), controller(Map.of("sample_time", 0.12)));
    Gains gains = new Gains(2.609676524881982e-17, 0.002156489156911088, 0.40441632264907723);

    assertThat(new FrequencyCriterion(plants).slack(gains)).isFinite();
  }

  private static Controller controller(Map<String, ?> keys) {
    return Controller.read(
        Settings.of(Table.of("controller", keys), Controller.DESCRIPTION.parameters()),
        OdeModel.secondOrder((y, dy, u) -> u, Bounds.unknown()));
  }
}
