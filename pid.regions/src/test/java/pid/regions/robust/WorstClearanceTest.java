package pid.regions.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.Table;
import pid.core.linear.OpenLoop;
import pid.core.linear.TransferFunction;
import pid.core.loop.Controller;
import pid.core.plant.LinearModel;

class WorstClearanceTest {
  /**
   * The reference analyses every model. The walk crosses the edge of stability, in strides of every
   * size.
   */
  @ParameterizedTest
  @CsvSource({"sample_time, 0.2, 0", "sample_time, 0.2, 1", "filter, 0.1, 1", "filter_ratio, 3, 1"})
  void givesWhatAllModelsDoWhateverWasAskedBefore(String key, double value, double kd) {
    SplittableRandom random = new SplittableRandom(5);
    List<TransferFunction> plants = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      List<Double> below = List.of(random.nextDouble(0.9, 1.1), random.nextDouble(1.9, 2.1), 1.0);
      plants.add(
          new TransferFunction(
              List.of(random.nextDouble(0.97, 1.03)), below, random.nextDouble(0.9, 1)));
    }
    Controller controller =
        Controller.read(
            Settings.of(
                Table.of("controller", Map.of(key, value)), Controller.DESCRIPTION.parameters()),
            new LinearModel(plants.get(0)));
    List<OpenLoop> models = plants.stream().map(plant -> new OpenLoop(plant, controller)).toList();
    WorstClearance worst = new WorstClearance(models, controller);
    double[] gains = {1.5, 0.6, kd};
    int unstable = 0;
    for (int step = 0; step < 600; step++) {
      double stride = Math.exp(random.nextDouble(-9, -0.5));
      double[] home = {2, 0.8, kd};
      Arrays.setAll(
          gains,
          i ->
              (gains[i] + stride * (home[i] - gains[i]))
                  * Math.exp(stride * random.nextGaussian()));
      Gains now = Gains.of(gains);
      double expected =
          models.stream().mapToDouble(model -> model.clearance(now)).min().orElseThrow();
      unstable += expected < 0 ? 1 : 0;
      if (random.nextBoolean()) {
        assertEquals(expected, worst.at(now));
      } else {
        assertEquals(expected > 0.2, worst.exceeds(now, 0.2));
      }
    }
    assertThat(unstable).isBetween(1, 500);
  }
}
