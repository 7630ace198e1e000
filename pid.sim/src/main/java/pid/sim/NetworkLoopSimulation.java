package pid.sim;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import pid.core.loop.Outcome;
import pid.core.loop.Response;
import pid.core.network.NetworkRun;
import pid.core.network.NetworkSimulation;
import pid.core.sim.Workers;
import pid.sim.loop.LoopSolver;
import pid.sim.model.LoopModel;
import pid.sim.recheck.ReferenceIntegrator;

/** Simulates a network, in the same closed loop as a single one. */
final class NetworkLoopSimulation implements NetworkSimulation {
  private final LoopModel model;
  private final LoopSolver solver;
  private final Workers workers;

  NetworkLoopSimulation(LoopModel model, Workers workers) {
    this.model = model;
    this.workers = workers;
    solver = new LoopSolver(model);
  }

  @Override
  public List<Outcome> costs(List<NetworkRun> batch) {
    return Batches.each(
        batch, workers, run -> solver.solve(() -> model.setUp(run), false, 0).outcome());
  }

  @Override
  public List<Outcome> measure(List<NetworkRun> batch) {
    return Batches.each(batch, workers, run -> respond(run, 0).outcome());
  }

  @Override
  public Response respond(NetworkRun run, int samples) {
    return solver.solve(() -> model.setUp(run), true, samples);
  }

  @Override
  public Response respond(NetworkRun run, int samples, Map<Integer, DoubleBinaryOperator> laws) {
    if (!model.sampled) {
      throw new IllegalArgumentException("another law needs a sample time");
    }
    return solver.solve(() -> model.setUp(run).withLaws(laws), true, samples);
  }

  @Override
  public Outcome recheck(NetworkRun run) {
    return ReferenceIntegrator.cost(solver, () -> model.setUp(run));
  }
}
