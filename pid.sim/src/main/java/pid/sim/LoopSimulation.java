package pid.sim;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import pid.core.loop.Outcome;
import pid.core.loop.Response;
import pid.core.sim.Run;
import pid.core.sim.Simulation;
import pid.core.sim.Workers;
import pid.sim.batch.BatchSolver;
import pid.sim.loop.LoopSolver;
import pid.sim.model.LoopModel;
import pid.sim.recheck.ReferenceIntegrator;

/** Simulates a single loop around any plant that has equations. */
final class LoopSimulation implements Simulation {
  private final LoopModel model;
  private final LoopSolver solver;
  private final Workers workers;
  private final Optional<BatchSolver> batchSolver;

  LoopSimulation(LoopModel model, Workers workers) {
    this.model = model;
    this.workers = workers;
    solver = new LoopSolver(model);
    batchSolver = BatchSolver.of(model, workers, this::cost);
  }

  @Override
  public List<Outcome> costs(List<Run> batch) {
    return batchSolver.isPresent()
        ? batchSolver.get().costs(batch)
        : Batches.each(batch, workers, this::cost);
  }

  @Override
  public List<Outcome> measure(List<Run> batch) {
    return Batches.each(batch, workers, run -> respond(run, 0).outcome());
  }

  @Override
  public Response respond(Run run, int samples) {
    return solver.solve(() -> model.setUp(run), true, samples);
  }

  @Override
  public Response respond(Run run, int samples, DoubleBinaryOperator law) {
    if (model.channels > 1 || !model.sampled) {
      throw new IllegalArgumentException("another law needs one channel, and a sample time");
    }
    return solver.solve(() -> model.setUp(run).withLaws(Map.of(0, law)), true, samples);
  }

  @Override
  public Optional<Outcome> recheck(Run run) {
    return Optional.of(ReferenceIntegrator.cost(solver, () -> model.setUp(run)));
  }

  private Outcome cost(Run run) {
    return solver.solve(() -> model.setUp(run), false, 0).outcome();
  }
}
