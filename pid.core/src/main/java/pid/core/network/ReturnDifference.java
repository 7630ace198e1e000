package pid.core.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import pid.core.linear.PathResponses;
import pid.core.linear.Phasor;

/**
 * A network at one frequency: I + L at the controllers' outputs, its determinant and its inverse.
 *
 * <p>The fastest loops are closed first, at each of their aliases. What they leave for the slower
 * loops is summed over those aliases, behind a hold, and the next rate is closed on that. This is
 * block elimination on the lifted system, in a time that grows only as the ratio of the rates.
 */
final class ReturnDifference {
  final double omega;

  /**
   * Their product has a zero at each closed-loop pole, and no pole that is not stable. Each belongs
   * to one loop or to the plant, so that it turns by less than half a turn at any one pole.
   */
  final List<Phasor> factors = new ArrayList<>();

  private final OpenNetwork network;
  private final SampleRates rates;
  private final List<ControlLaws> laws;
  private final OpenNetwork.Aliases plant;
  private final int size;

  /** The inverse, by rate and alias, among the loops of that rate and the slower ones. */
  private final PhasorMatrix[][] inverses;

  /** The same matrices with only the loops of their own rate closed. */
  private final PhasorMatrix[][] halves;

  ReturnDifference(OpenNetwork network, List<ControlLaws> laws, OpenNetwork.Aliases plant) {
    this.network = network;
    this.laws = laws;
    this.plant = plant;
    rates = network.rates;
    omega = plant.omega();
    size = laws.size();
    inverses = new PhasorMatrix[rates.count()][];
    for (int rate = 0; rate < inverses.length; rate++) {
      inverses[rate] = new PhasorMatrix[rates.aliases(rate)];
      for (int alias = 0; alias < inverses[rate].length; alias++) {
        inverses[rate][alias] = close(rate == 0 ? open(alias) : gather(rate, alias), rate, alias);
      }
    }
    halves = inverses.clone();
    for (int rate = inverses.length - 2; rate >= 0; rate--) {
      inverses[rate] = new PhasorMatrix[halves[rate].length];
      for (int alias = 0; alias < inverses[rate].length; alias++) {
        inverses[rate][alias] = complete(rate, alias);
      }
    }
  }

  /** Returns the magnitude of a loop's sensitivity, at one alias of its own rate. */
  double sensitivity(int loop, int alias) {
    return inverses[rates.of(loop)][alias].magnitude(loop, loop);
  }

  Phasor loop(int loop, int alias) {
    return Phasor.ONE.over(inverses[rates.of(loop)][alias].at(loop, loop)).plus(new Phasor(-1, 0));
  }

  PhasorMatrix inverse(int rate, int alias) {
    return inverses[rate][alias];
  }

  /** Returns a controller's gain on its measurement. */
  Phasor feedback(int loop, int alias) {
    return laws.get(loop).onMeasurement(difference(loop, alias));
  }

  /** Returns the logarithm of the magnitude of the product of the {@link #factors}. */
  double logSize() {
    return factors.stream().mapToDouble(factor -> Math.log(factor.magnitude())).sum()
        + Arrays.stream(plant.plant()).mapToDouble(PathResponses.Sample::logSize).sum();
  }

  /**
   * Bounds, to first order, the share by which any other phase of the paths with long dead times
   * would change the determinant.
   */
  double doubt(double longerThan) {
    double doubt = 0;
    for (int alias = 0; alias < inverses[0].length; alias++) {
      for (int i = 0; i < size; i++) {
        doubt += swing(i, i, alias, longerThan);
      }
    }
    return doubt;
  }

  /** Does the same for the change in one loop's sensitivity. */
  double doubt(int loop, double longerThan) {
    double doubt = 0;
    for (int alias = 0; alias < inverses[0].length; alias++) {
      for (int i = 0; i < size; i++) {
        double swing = swing(loop, i, alias, longerThan);
        doubt += swing == 0 ? 0 : swing * fromDemand(loop, i, alias);
      }
    }
    return doubt;
  }

  /** Bounds the change in the gain from one loop's demand, through those paths, to another's. */
  private double swing(int from, int to, int alias, double longerThan) {
    Phasor[] paths = plant.plant()[alias].paths()[to];
    double sum = 0;
    for (int k = 0; k < paths.length; k++) {
      int driver = network.drivers[k];
      if (driver >= 0 && network.paths.delay(k) > longerThan) {
        double squared = paths[k].squared();
        sum += squared == 0 ? 0 : Math.sqrt(squared) * inverses[0][alias].magnitude(driver, from);
      }
    }
    return sum == 0 ? 0 : 2 * sum * Math.sqrt(feedback(to, alias).squared());
  }

  /**
   * Returns each loop's sensitivity with every path at its worst phase, if even those leave the
   * loops' gains below 1 (I - |L| is an M-matrix). That is known for one rate only.
   */
  Optional<double[]> worstSensitivities() {
    PhasorMatrix worst = new PhasorMatrix(size);
    for (int i = 0; i < size; i++) {
      Phasor d = difference(i, 0);
      Phasor gain = new Phasor(-laws.get(i).onMeasurement(d).magnitude(), 0);
      for (int k = 0; k < network.drivers.length; k++) {
        if (network.drivers[k] >= 0) {
          Phasor path = plant.plant()[0].paths()[i][k];
          worst.add(i, network.drivers[k], gain, new Phasor(Math.sqrt(path.squared()), 0));
        }
      }
      for (int outer : network.loops.get(i).outer().stream().toArray()) {
        worst.set(i, outer, new Phasor(-laws.get(i).onSetpoint(d).magnitude(), 0));
      }
    }
    for (int i = 0; i < size; i++) {
      if (!(worst.close(i).re() > 0) || rates.count() > 1) {
        return Optional.empty();
      }
    }
    double[] sensitivities = new double[size];
    Arrays.setAll(sensitivities, i -> worst.magnitude(i, i));
    return Optional.of(sensitivities);
  }

  /** Returns the gain from one loop's demand to another's output, before that one's hold. */
  private double fromDemand(int loop, int source, int alias) {
    int rate = Math.min(rates.of(loop), rates.of(source));
    double held = inverses[rate][alias % inverses[rate].length].magnitude(loop, source);
    Phasor own = plant.differences()[rate][alias % inverses[rate].length];
    return held * Math.sqrt(own.squared() / difference(loop, alias).squared());
  }

  private Phasor difference(int loop, int alias) {
    Phasor[] own = plant.differences()[rates.of(loop)];
    return own[alias % own.length];
  }

  /** Returns L at one alias of the fastest rate. */
  private PhasorMatrix open(int alias) {
    PathResponses.Sample sample = plant.plant()[alias];
    factors.add(sample.denominator());
    PhasorMatrix open = new PhasorMatrix(size);
    for (int i = 0; i < size; i++) {
      Phasor d = difference(i, alias);
      Phasor feedback = laws.get(i).onMeasurement(d);
      for (int k = 0; k < network.drivers.length; k++) {
        if (network.drivers[k] >= 0) {
          open.add(i, network.drivers[k], feedback, sample.paths()[i][k]);
        }
      }
      int outer = network.loops.get(i).outer().orElse(-1);
      if (outer >= 0) {
        open.set(i, outer, laws.get(i).onSetpoint(d).times(-1));
      }
    }
    return open;
  }

  /** Returns L at one alias of a slower rate, with the faster loops closed. */
  private PhasorMatrix gather(int rate, int alias) {
    PhasorMatrix open = new PhasorMatrix(size);
    for (int k = alias; k < inverses[rate - 1].length; k += inverses[rate].length) {
      Phasor hold = hold(rate - 1, k);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          if (rates.of(i) >= rate && rates.of(j) >= rate) {
            open.add(i, j, hold, inverses[rate - 1][k].at(i, j));
          }
        }
      }
    }
    return open;
  }

  /** Returns the share of the next slower rate's held signal that lies at an alias of this rate. */
  private Phasor hold(int rate, int alias) {
    Phasor[] slower = plant.differences()[rate + 1];
    return slower[alias % slower.length].over(plant.differences()[rate][alias]);
  }

  private PhasorMatrix close(PhasorMatrix open, int rate, int alias) {
    for (int i = size - 1; i >= 0; i--) {
      if (rates.of(i) == rate) {
        factors.add(open.close(i));
        if (laws.get(i).gains().ki() != 0) {
          Phasor d = difference(i, alias);
          factors.add(d.over(new Phasor(d.re() + network.paths.corners().min(), d.im())));
        }
      }
    }
    return open;
  }

  /** Turns a half-inverted matrix into the inverse, by the formula for an inverse in blocks. */
  private PhasorMatrix complete(int rate, int alias) {
    PhasorMatrix slower = inverses[rate + 1][alias % inverses[rate + 1].length];
    PhasorMatrix whole = fromSlower(rate, alias).times(slower).times(toSlower(rate, alias));
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        if (rates.of(i) == rate && rates.of(j) == rate) {
          whole.add(i, j, halves[rate][alias].at(i, j), Phasor.ONE);
        }
      }
    }
    return whole;
  }

  /** Returns the gains from the demands at one alias to those of the slower loops. */
  PhasorMatrix toSlower(int rate, int alias) {
    PhasorMatrix gains = new PhasorMatrix(size);
    for (int slow = 0; slow < size; slow++) {
      for (int j = 0; j < size && rates.of(slow) > rate; j++) {
        if (j == slow || rates.of(j) == rate) {
          gains.set(slow, j, j == slow ? Phasor.ONE : halves[rate][alias].at(slow, j));
        }
      }
    }
    return gains;
  }

  /** Returns the gains from the slower loops' outputs, through their hold, to all at one alias. */
  PhasorMatrix fromSlower(int rate, int alias) {
    PhasorMatrix gains = new PhasorMatrix(size);
    Phasor hold = hold(rate, alias);
    for (int slow = 0; slow < size; slow++) {
      for (int i = 0; i < size && rates.of(slow) > rate; i++) {
        if (i == slow || rates.of(i) == rate) {
          gains.add(
              i, slow, hold, i == slow ? Phasor.ONE : halves[rate][alias].at(i, slow).times(-1));
        }
      }
    }
    return gains;
  }
}
