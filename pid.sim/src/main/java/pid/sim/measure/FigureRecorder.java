package pid.sim.measure;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import pid.core.loop.Experiment;
import pid.core.loop.Performance;
import pid.core.loop.ResponseMeter;
import pid.sim.model.LoopModel;
import pid.sim.model.Scenario;
import pid.sim.step.Step;
import pid.sim.step.StepObserver;
import pid.sim.step.StepPolynomial;

/** Finds a loop's figures from the turning points and crossings of each step's polynomials. */
public final class FigureRecorder implements StepObserver {
  private final int loop;
  private final ResponseMeter meter;
  private final double startOfStep;
  private final double endOfStep;
  private final boolean heldControl;

  /** The error over the piece that the meter is being given. */
  private final Piece piece = new Piece();

  /**
   * Judges the step at time 0. Loops side by side are stepped in turn, so of several, one that has
   * no step then is judged by its first. An inner loop has none.
   */
  public FigureRecorder(LoopModel model, Scenario scenario, int loop) {
    this.loop = loop;
    heldControl = model.sampled;
    List<Experiment.Change> changes = model.experiment.changes();
    double from = scenario.initialY(loop);
    double to = model.outer[loop] == LoopModel.NONE ? model.experiment.setpoint().get(loop) : from;
    int next = 0;
    if (model.network.isPresent()
        && model.costTerms.size() > 1
        && model.outer[loop] == LoopModel.NONE
        && !ResponseMeter.isStep(from, to)) {
      int moved = firstMove(changes, to);
      if (moved < changes.size() && changes.get(moved).over() == 0) {
        to = changes.get(moved).setpoint().get(loop);
        next = moved + 1;
      }
    }
    meter = new ResponseMeter(from, to, model.loops.get(loop).requirements());
    startOfStep = (next == 0 ? 0 : changes.get(next - 1).at()) - model.instant;
    endOfStep = next < changes.size() ? changes.get(next).at() - model.instant : model.horizon;
  }

  private int firstMove(List<Experiment.Change> changes, double setpoint) {
    int index = 0;
    while (index < changes.size() && changes.get(index).setpoint().get(loop) == setpoint) {
      index++;
    }
    return index;
  }

  public Performance figures() {
    return meter.figures();
  }

  @Override
  public void observe(Step step) {
    boolean stepping = step.time(0) >= startOfStep && step.time(0) < endOfStep;
    piece.error = step.error[loop];
    for (piece.from = 0; piece.from < 1; piece.from = piece.to) {
      piece.to = piece.error.nextTurn(piece.from);
      meter.addError(step.time(piece.from), step.time(piece.to), piece, stepping);
    }
    StepPolynomial control = step.control[loop];
    meter.addInput(control.first());
    for (double at = 0; at < 1 && !heldControl; ) {
      at = control.nextTurn(at);
      meter.addInput(control.at(at));
    }
  }

  private static final class Piece implements DoubleUnaryOperator {
    StepPolynomial error = new StepPolynomial();
    double from;
    double to;

    @Override
    public double applyAsDouble(double fraction) {
      return error.at(from + fraction * (to - from));
    }
  }
}
