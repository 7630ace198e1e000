package pid.core.internal.sim.ideal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sums of {@link Explicit} across lanes, in the same order and with no fused multiply-add. It
 * is compiled apart, because javac always warns of an incubating module, and {@link Lanes} loads it
 * by name. Each method is kept small enough for C2 to hold every vector in a register.
 */
final class VectorExplicit extends Explicit {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  VectorExplicit(Block block) {
    super(block);
  }

  @Override
  void prepare(int stage) {
    Block b = block;
    int[] sources = Tableau.SOURCES[stage];
    double[] weights = Tableau.WEIGHTS[stage];
    for (int i = 0; i < b.span; i += SPECIES.length()) {
      int lane = i % Lanes.WIDTH;
      int channel = i / Lanes.WIDTH;
      DoubleVector x = DoubleVector.zero(SPECIES);
      DoubleVector slope = x;
      DoubleVector f = x;
      for (int j = 0; j < sources.length; j++) {
        double[] earlier = b.stages[sources[j]];
        DoubleVector weight = broadcast(SPECIES, weights[j]);
        x = x.add(fromArray(SPECIES, earlier, b.stageXAt + i).mul(weight));
        slope = slope.add(fromArray(SPECIES, earlier, b.slopeAt + i).mul(weight));
        f = f.add(fromArray(SPECIES, earlier, i).mul(weight));
      }
      DoubleVector h = fromArray(SPECIES, b.step, lane);
      DoubleVector integral = fromArray(SPECIES, b.state, i).add(h.mul(x));
      DoubleVector rate = fromArray(SPECIES, b.state, b.rateAt + i).add(h.mul(f));
      x = fromArray(SPECIES, b.state, b.xAt + i).add(h.mul(slope));
      DoubleVector u =
          fromArray(SPECIES, b.kp, lane)
              .mul(x)
              .add(fromArray(SPECIES, b.ki, lane).mul(integral))
              .add(fromArray(SPECIES, b.kd, lane).mul(rate))
              .neg();
      x.intoArray(b.stages[stage], b.stageXAt + i);
      rate.intoArray(b.stages[stage], b.stageRateAt + i);
      x.add(broadcast(SPECIES, b.setup.setpoint[channel])).intoArray(b.y, i);
      rate.intoArray(b.dy, i);
      u.add(broadcast(SPECIES, b.setup.load[channel])).intoArray(b.drive, i);
      x.neg().intoArray(b.e, i);
      u.intoArray(b.u, i);
      fromArray(SPECIES, b.time, lane)
          .add(h.mul(broadcast(SPECIES, Tableau.TIMES[stage])))
          .intoArray(b.t, lane);
    }
  }

  @Override
  void conclude(double[][] rates, int from, int to, int length) {
    Block b = block;
    for (int i = 0; i < length; i += SPECIES.length()) {
      DoubleVector result = DoubleVector.zero(SPECIES);
      DoubleVector fine = result;
      DoubleVector coarse = result;
      for (int j = 0; j < Tableau.NODES.length; j++) {
        DoubleVector rate = fromArray(SPECIES, rates[Tableau.NODES[j]], from + i);
        result = result.add(rate.mul(broadcast(SPECIES, Tableau.RESULT[j])));
        fine = fine.add(rate.mul(broadcast(SPECIES, Tableau.FINE[j])));
        coarse = coarse.add(rate.mul(broadcast(SPECIES, Tableau.COARSE[j])));
      }
      DoubleVector h = fromArray(SPECIES, b.step, i % Lanes.WIDTH);
      fromArray(SPECIES, b.state, to + i).add(h.mul(result)).intoArray(b.next, to + i);
      h.mul(fine).intoArray(b.fine, to + i);
      h.mul(coarse).intoArray(b.coarse, to + i);
    }
  }
}
