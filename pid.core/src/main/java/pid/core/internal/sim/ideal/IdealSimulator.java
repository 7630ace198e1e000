package pid.core.internal.sim.ideal;

import java.util.List;
import java.util.Optional;
import pid.core.internal.sim.Run;
import pid.core.internal.sim.Simulator;
import pid.core.internal.sim.Workers;
import pid.core.loop.Outcome;
import pid.core.loop.Response;

final class IdealSimulator implements Simulator {
  private final Setup setup;
  private final Workers workers;

  IdealSimulator(Setup setup, Workers workers) {
    this.setup = setup;
    this.workers = workers;
  }

  @Override
  public List<Outcome> costs(List<Run> batch) {
    Outcome[] outcomes = new Outcome[batch.size()];
    workers.forEach(batch.size(), i -> outcomes[i] = new Solver(setup).solve(batch.get(i)));
    return List.of(outcomes);
  }

  @Override
  public Response respond(Run run, int samples) {
    return new Solver(setup).respond(run, samples);
  }

  @Override
  public Optional<Outcome> recheck(Run run) {
    return Recheck.of(setup, run, new Solver(setup));
  }
}
