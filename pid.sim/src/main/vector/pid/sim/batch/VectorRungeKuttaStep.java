package pid.sim.batch;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sums of {@link RungeKuttaStep} across lanes, in the same order and with no fused
 * multiply-add. It is compiled apart, because javac always warns of an incubating module, and
 * {@link LaneSolver} loads it by name. Each method is kept small enough for C2 to hold every vector
 * in a register.
 */
final class VectorRungeKuttaStep extends RungeKuttaStep {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  VectorRungeKuttaStep(StateBlock block) {
    super(block);
  }

  @Override
  void prepare(int stage) {
    if (block.setup.sampled) {
      prepareHeld(stage);
    } else {
      prepareIdeal(stage);
    }
  }

  /** A held control needs neither the integral of x nor a law. */
  private void prepareHeld(int stage) {
    StateBlock b = block;
    double[] state = b.state;
    int span = b.span;
    StageTerm terms = stageTerms[stage];
    double time = tableau.times[stage];
    double[] before = latest[stage];
    double weight = latestWeights[stage];
    if (stage == 0) {
      System.arraycopy(b.bias, 0, b.u, 0, span);
      System.arraycopy(b.driveBias, 0, b.drive, 0, span);
    }
    for (int i = 0; i != span; i += SPECIES.length()) {
      int lane = i & (LaneSolver.WIDTH - 1);
      DoubleVector rate = DoubleVector.zero(SPECIES);
      DoubleVector x = rate;
      for (StageTerm term = terms; term != null; term = term.next) {
        DoubleVector f = fromArray(SPECIES, term.values, i);
        rate = rate.add(f.mul(term.first));
        x = x.add(f.mul(term.second));
      }
      DoubleVector h = fromArray(SPECIES, b.step, lane);
      DoubleVector rate0 = fromArray(SPECIES, state, 2 * span + i);
      x = rate0.mul(time).add(fromArray(SPECIES, lift, lane).mul(x));
      x = fromArray(SPECIES, state, span + i).add(h.mul(x));
      rate = rate0.add(h.mul(rate)).add(h.mul(weight).mul(fromArray(SPECIES, before, i)));
      if (stage == tableau.stages) {
        x.intoArray(b.next, span + i);
        rate.intoArray(b.next, 2 * span + i);
      } else {
        x.neg().intoArray(b.e, i);
        x.add(fromArray(SPECIES, b.setpoint, i)).intoArray(b.y, i);
        rate.intoArray(b.dy, i);
        fromArray(SPECIES, b.time, lane).add(h.mul(time)).intoArray(b.t, lane);
      }
    }
  }

  private void prepareIdeal(int stage) {
    // C2 reads a field again after each vector store, but not a local variable.
    StateBlock b = block;
    double[] state = b.state;
    int span = b.span;
    StageTerm terms = stageTerms[stage];
    double time = tableau.times[stage];
    double ramp = tableau.ramps[stage];
    double[] before = latest[stage];
    double weight = latestWeights[stage];
    for (int i = 0; i != span; i += SPECIES.length()) {
      int lane = i & (LaneSolver.WIDTH - 1);
      DoubleVector rate = DoubleVector.zero(SPECIES);
      DoubleVector x = rate;
      DoubleVector integral = rate;
      for (StageTerm term = terms; term != null; term = term.next) {
        DoubleVector f = fromArray(SPECIES, term.values, i);
        rate = rate.add(f.mul(term.first));
        x = x.add(f.mul(term.second));
        integral = integral.add(f.mul(term.third));
      }
      DoubleVector h = fromArray(SPECIES, b.step, lane);
      DoubleVector again = fromArray(SPECIES, lift, lane);
      DoubleVector x0 = fromArray(SPECIES, state, span + i);
      DoubleVector rate0 = fromArray(SPECIES, state, 2 * span + i);
      integral = h.mul(rate0.mul(ramp).add(again.mul(integral)));
      integral = fromArray(SPECIES, state, i).add(h.mul(x0.mul(time).add(integral)));
      x = x0.add(h.mul(rate0.mul(time).add(again.mul(x))));
      rate = rate0.add(h.mul(rate)).add(h.mul(weight).mul(fromArray(SPECIES, before, i)));
      if (stage == tableau.stages) {
        integral.intoArray(b.next, i);
        x.intoArray(b.next, span + i);
        rate.intoArray(b.next, 2 * span + i);
        continue;
      }
      DoubleVector feedback = fromArray(SPECIES, b.kp, lane).mul(x);
      feedback = feedback.add(fromArray(SPECIES, b.ki, lane).mul(integral));
      feedback = feedback.add(fromArray(SPECIES, b.kd, lane).mul(rate));
      x.add(fromArray(SPECIES, b.setpoint, i)).intoArray(b.y, i);
      rate.intoArray(b.dy, i);
      fromArray(SPECIES, b.driveBias, i).sub(feedback).intoArray(b.drive, i);
      // The cost's signals are finished apart: C2 stops inlining at a size that this is close to.
      x.intoArray(b.e, i);
      feedback.intoArray(b.u, i);
    }
  }

  @Override
  void evaluateCost(int stage) {
    StateBlock b = block;
    double time = tableau.times[stage];
    int unfinished = b.setup.sampled ? 0 : b.span;
    for (int i = 0; i != unfinished; i += SPECIES.length()) {
      int lane = i & (LaneSolver.WIDTH - 1);
      DoubleVector h = fromArray(SPECIES, b.step, lane);
      fromArray(SPECIES, b.e, i).neg().intoArray(b.e, i);
      fromArray(SPECIES, b.bias, i).sub(fromArray(SPECIES, b.u, i)).intoArray(b.u, i);
      fromArray(SPECIES, b.time, lane).add(h.mul(time)).intoArray(b.t, lane);
    }
    b.evaluateCost(stage);
  }

  @Override
  void estimateErrors() {
    StateBlock b = block;
    for (int i = 0; i < b.span; i += SPECIES.length()) {
      DoubleVector fineRate = DoubleVector.zero(SPECIES);
      DoubleVector coarseRate = fineRate;
      DoubleVector fineX = fineRate;
      DoubleVector coarseX = fineRate;
      for (StageTerm term = errorTerms; term != null; term = term.next) {
        DoubleVector f = fromArray(SPECIES, term.values, i);
        fineRate = fineRate.add(f.mul(term.first));
        coarseRate = coarseRate.add(f.mul(term.second));
        fineX = fineX.add(f.mul(term.third));
        coarseX = coarseX.add(f.mul(term.fourth));
      }
      int lane = i & (LaneSolver.WIDTH - 1);
      DoubleVector h = fromArray(SPECIES, b.step, lane);
      DoubleVector lifted = h.mul(fromArray(SPECIES, lift, lane));
      h.mul(fineRate).intoArray(b.fine, b.rateAt + i);
      h.mul(coarseRate).intoArray(b.coarse, b.rateAt + i);
      lifted.mul(fineX).intoArray(b.fine, b.xAt + i);
      lifted.mul(coarseX).intoArray(b.coarse, b.xAt + i);
    }
  }

  @Override
  void integrateCost() {
    StateBlock b = block;
    for (int lane = 0; lane < LaneSolver.WIDTH; lane += SPECIES.length()) {
      DoubleVector cost = DoubleVector.zero(SPECIES);
      DoubleVector fine = cost;
      DoubleVector coarse = cost;
      for (StageTerm term = costTerms; term != null; term = term.next) {
        DoubleVector running = fromArray(SPECIES, term.values, lane);
        cost = cost.add(running.mul(term.first));
        fine = fine.add(running.mul(term.second));
        coarse = coarse.add(running.mul(term.third));
      }
      int at = b.costAt + lane;
      DoubleVector h = fromArray(SPECIES, b.step, lane);
      fromArray(SPECIES, b.state, at).add(h.mul(cost)).intoArray(b.next, at);
      h.mul(fine).intoArray(b.fine, at);
      h.mul(coarse).intoArray(b.coarse, at);
    }
  }
}
