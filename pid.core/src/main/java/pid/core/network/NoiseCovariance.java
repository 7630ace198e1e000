package pid.core.network;

import java.util.List;
import pid.core.linear.Phasor;

/**
 * How the sensors' noises spread through a sampled network, at one frequency and its aliases.
 *
 * <p>It follows the block elimination of {@link ReturnDifference}. On the way to the slowest rate,
 * each rate passes on the covariance of what it adds to the slower loops' demands. On the way back,
 * a rate's outputs are the answer to its own alias, plus the slower outputs' answer to the other
 * aliases, whose noise is independent.
 */
final class NoiseCovariance {
  private final ReturnDifference point;
  private final SampleRates rates;
  private final List<ControlLoop> loops;

  /** Covariances by rate and alias, among the loops of that rate and the slower ones. */
  private final PhasorMatrix[][] demands;

  private final PhasorMatrix[][] passedOn;
  private final PhasorMatrix[][] outputs;

  private NoiseCovariance(OpenNetwork network, ReturnDifference point) {
    this.point = point;
    rates = network.rates;
    loops = network.loops;
    demands = new PhasorMatrix[rates.count()][];
    passedOn = new PhasorMatrix[rates.count()][];
    outputs = new PhasorMatrix[rates.count()][];
    for (int rate = 0; rate < rates.count(); rate++) {
      passOn(rate);
    }
    for (int rate = rates.count() - 1; rate >= 0; rate--) {
      answer(rate);
    }
  }

  /** Returns the density of each controller's output, whose mean over frequency is its variance. */
  static double[] densities(OpenNetwork network, ReturnDifference point) {
    NoiseCovariance covariance = new NoiseCovariance(network, point);
    double[] densities = new double[network.loops.size()];
    for (int loop = 0; loop < densities.length; loop++) {
      for (PhasorMatrix alias : covariance.outputs[network.rates.of(loop)]) {
        densities[loop] += alias.at(loop, loop).re();
      }
    }
    return densities;
  }

  private void passOn(int rate) {
    int aliases = rates.aliases(rate);
    demands[rate] = new PhasorMatrix[aliases];
    passedOn[rate] = new PhasorMatrix[aliases];
    for (int alias = 0; alias < aliases; alias++) {
      PhasorMatrix demand = new PhasorMatrix(loops.size());
      for (int k = alias; rate > 0 && k < passedOn[rate - 1].length; k += aliases) {
        demand.add(passedOn[rate - 1][k], 1);
      }
      for (int i = 0; i < loops.size(); i++) {
        if (rates.of(i) == rate) {
          double variance = loops.get(i).sensor().variance() / aliases;
          demand.add(
              i, i, new Phasor(point.feedback(i, alias).squared(), 0), new Phasor(variance, 0));
        }
      }
      demands[rate][alias] = demand;
      passedOn[rate][alias] = point.toSlower(rate, alias).transform(demand);
    }
  }

  private void answer(int rate) {
    outputs[rate] = new PhasorMatrix[rates.aliases(rate)];
    for (int alias = 0; alias < outputs[rate].length; alias++) {
      outputs[rate][alias] = point.inverse(rate, alias).transform(demands[rate][alias]);
      if (rate + 1 < rates.count()) {
        int slower = alias % rates.aliases(rate + 1);
        PhasorMatrix fromOthers = new PhasorMatrix(loops.size());
        fromOthers.add(outputs[rate + 1][slower], 1);
        fromOthers.add(point.inverse(rate + 1, slower).transform(passedOn[rate][alias]), -1);
        outputs[rate][alias].add(point.fromSlower(rate, alias).transform(fromOthers), 1);
      }
    }
  }
}
