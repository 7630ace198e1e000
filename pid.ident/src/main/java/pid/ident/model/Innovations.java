package pid.ident.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a model fails to predict of one dataset, in deviations. Whatever enters linearly is
 * projected out: the level, the initial state, other inputs, and the sizes of the disturbances.
 */
final class Innovations {
  /** The entries after the cells, which hold the priors of the free responses. */
  static final int PRIORS = 5;

  /** The input at rest may be off by so many times its jitter. */
  private static final double JITTERS = 2;

  private final ParametricModel model;
  private final DiscretePlant plant;
  private final Dataset dataset;
  private final NoiseModel noise;
  private final double step;
  private final double[] poles;
  private final int size;

  private final DriveBalance balance;

  /** Where curves move the main pole, the filter's first pole in each cell. Otherwise none. */
  private final double[] localPoles;

  private final List<double[]> regressors = new ArrayList<>();
  private final double[] values;

  Innovations(
      ParametricModel model,
      DiscretePlant plant,
      Dataset dataset,
      int index,
      NoiseModel noise,
      double step) {
    this.model = model;
    this.plant = plant;
    this.dataset = dataset;
    this.noise = noise;
    this.step = step;
    poles = noise.filterPoles(model, step);
    size = dataset.size();
    balance = new DriveBalance(plant, dataset);
    boolean moves = model.isCurved() && Nonlinearity.SPEED_BY_OUTPUT.suits(model);
    double[] speeds = moves ? balance.localSpeeds() : new double[0];
    localPoles = noise.filterPoles(model, step, speeds);
    values = whitened(balance.error());
    double[] level = plant.driveOf(stepAt(0));
    level[0] /= moves ? speeds[0] : 1;
    regressors.add(whitened(level));
    if (!dataset.still) {
      addFreeResponses();
    }
    dataset.otherInputs.forEach(this::addInput);
    dataset.effects.forEach(effect -> regressors.add(whitened(plant.driveOf(effect))));
    if (model.has(Coefficient.SWING)) {
      regressors.addAll(swing(model.get(Coefficient.SWING)));
    }
    double[] upsets = model.upsets(index);
    for (int i = 0; i < upsets.length; i++) {
      double[] response = upset(upsets[i]);
      if (i == 0 && dataset.untimedLoad != 0) {
        Arrays.setAll(values, k -> values[k] - dataset.untimedLoad * response[k]);
      } else {
        regressors.add(response);
      }
    }
    Sums.orthonormalise(regressors);
    Sums.removeFrom(values, regressors);
  }

  /** Returns one for each cell, and then the priors. */
  double[] values() {
    return values;
  }

  /** Returns by how much further regressors, which are overwritten, would lower chi-square. */
  double gainFrom(List<double[]> more) {
    more.forEach(each -> Sums.removeFrom(each, regressors));
    Sums.orthonormalise(more);
    return more.stream().mapToDouble(each -> Math.pow(Sums.dot(each, values), 2)).sum();
  }

  /** Returns the regressor of a load step that reaches the output after a share of the dataset. */
  double[] upset(double share) {
    double cell = share * size - model.time(Coefficient.DELAY) / step;
    return whitened(plant.driveBy(stepAt(Math.max(0, cell))));
  }

  /** Returns the regressors of a disturbance that turns through so many radians in the horizon. */
  List<double[]> swing(double radians) {
    double angle = radians * step / model.scales().horizon();
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double[] even = new double[size];
    double[] odd = new double[size];
    even[0] = 1;
    for (int i = 1; i < size; i++) {
      even[i] = cos * even[i - 1] - sin * odd[i - 1];
      odd[i] = sin * even[i - 1] + cos * odd[i - 1];
    }
    return List.of(whitened(plant.driveOf(even)), whitened(plant.driveOf(odd)));
  }

  /**
   * Adds an offset of the input and the slow modes; and for a plant that was not seen at rest, the
   * quicker modes. Without priors on their sizes these could explain a whole sluggish response.
   */
  private void addFreeResponses() {
    int slow = model.slowPoles().length;
    // Under feedback the input jitters, so its rest and its recent past are known only so well.
    double offset = JITTERS * dataset.inputJitter();
    double drive = offset * Math.abs(plant.steadyDrive());
    if (slow > 0) {
      addFreeResponse(stepAt(1), drive);
    }
    if (slow > 1) {
      addFreeResponse(pulseAt(1), drive * (JITTERS + model.apparentDelay() / step));
    }
    if (!dataset.atRest()) {
      addFreeResponse(plant.driveBy(stepAt(0)), offset);
      if (model.has(Coefficient.LAG) || model.has(Coefficient.TAIL)) {
        addFreeResponse(plant.throughLags(pulseAt(1)), 0);
      }
      if (model.has(Coefficient.INERTIA)) {
        addFreeResponse(plant.throughLags(pulseAt(2)), 0);
      }
    }
  }

  /** Its size may be what the output's unrest allows, or the multiple that the input's does. */
  private void addFreeResponse(double[] drive, double multiple) {
    double[] regressor = whitened(drive);
    double allowed =
        dataset.largestTransient() / (Sums.rms(regressor) * noise.deviation()) + multiple;
    regressor[size + regressors.size() - 1] = 1 / allowed;
    regressors.add(regressor);
  }

  /** Another input may act at once, through the slow poles, as the input does, or more slowly. */
  private void addInput(double[] signal) {
    double[] moves = Arrays.stream(signal).map(value -> value - signal[0]).toArray();
    double[] lagged = new double[size];
    double intake = -Math.expm1(-step * Math.max(model.pole(), model.scales().frequency()));
    for (int i = 1; i < size; i++) {
      lagged[i] = lagged[i - 1] + intake * (moves[i - 1] - lagged[i - 1]);
    }
    for (double[] drive :
        List.of(plant.driveOf(moves), moves.clone(), plant.driveBy(moves), plant.driveBy(lagged))) {
      regressors.add(whitened(drive));
    }
  }

  private double[] whitened(double[] drive) {
    for (int cell : dataset.pauses) {
      drive[cell] = 0;
    }
    for (int i = 0; i < balance.speeds.length; i++) {
      drive[i] *= balance.speeds[i];
    }
    double[] series = noise.whiten(drive, poles, localPoles, size + PRIORS);
    for (int i = 0; i < balance.slopes.length; i++) {
      series[i] /= balance.slopes[i];
    }
    for (int gap : dataset.gaps) {
      series[gap] = 0;
    }
    return series;
  }

  private double[] stepAt(double cell) {
    double[] series = new double[size];
    int whole = Math.min(size - 1, (int) cell);
    Arrays.fill(series, whole, size, 1);
    series[whole] = 1 + whole - cell;
    return series;
  }

  private double[] pulseAt(int cell) {
    double[] series = new double[size];
    series[cell] = 1;
    return series;
  }
}
