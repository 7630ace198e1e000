package pid.ident.model;

import java.util.Arrays;

/**
 * A model's equation for its slow poles, along a dataset. The main pole moves the storage, and the
 * outflow pulls it back; without curves, both are the output itself.
 */
final class DriveBalance {
  /** The factor on the main pole's speed that the input sets in each cell; none if it sets none. */
  final double[] speeds;

  /** The storage's slope in each cell, which stretches the noise; none if it is straight. */
  final double[] slopes;

  private final DiscretePlant plant;
  private final Dataset dataset;

  DriveBalance(DiscretePlant plant, Dataset dataset) {
    this.plant = plant;
    this.dataset = dataset;
    GainCurve storage = plant.curves.storage;
    slopes = new double[storage.isStraight() ? 0 : dataset.size()];
    Arrays.setAll(slopes, cell -> storage.slope(dataset.output()[cell]));
    speeds = plant.curves.speedByInput.isStraight() ? new double[0] : speeds();
  }

  /** The input changes the speed as late as it changes the drive. */
  private double[] speeds() {
    GainCurve curve = plant.curves.speedByInput;
    double rest = curve.slope(dataset.restingInput());
    double[] moves = new double[dataset.size()];
    Arrays.setAll(moves, cell -> curve.slope(dataset.input()[cell]) / rest - 1);
    double[] arrived = plant.driveAlong(dataset, moves);
    double steady = plant.steadyDrive();
    var range = Arrays.stream(moves).summaryStatistics();
    Arrays.setAll(
        arrived,
        cell ->
            rest
                * (1 + Math.max(range.getMin(), Math.min(range.getMax(), arrived[cell] / steady))));
    return arrived;
  }

  /** Returns by how much the model's drive falls short of the one that the output needs. */
  double[] error() {
    double[] drive = plant.driveAlong(dataset, plant.flows(dataset));
    plant.resist(drive);
    double[] stored = through(plant.curves.storage);
    double[] outflow = through(plant.curves.outflow);
    double[] error = new double[drive.length];
    double pull = 1 - plant.slow[0];
    double outerPole = plant.slow[1];
    double before = 0;
    for (int k = 1; k < error.length; k++) {
      double change = stored[k] - stored[k - 1];
      double needed =
          (speeds.length == 0 ? change : change / speeds[k]) + pull * (outflow[k - 1] - outflow[0]);
      error[k] = needed - outerPole * before - drive[k];
      before = needed;
    }
    return error;
  }

  /** Returns the whole factor on the main pole's speed in each cell. */
  double[] localSpeeds() {
    double[] local = new double[dataset.size()];
    for (int k = 0; k < local.length; k++) {
      int last = Math.max(0, k - 1);
      local[k] =
          plant.curves.outflow.slope(dataset.output()[last])
              / (slopes.length == 0 ? 1 : slopes[last])
              * (speeds.length == 0 ? 1 : speeds[k]);
    }
    return local;
  }

  private double[] through(GainCurve curve) {
    double[] output = dataset.output();
    return curve.isStraight() ? output : Arrays.stream(output).map(curve::at).toArray();
  }
}
