package pid.fmu;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import pid.fmu.archive.InputClock;
import pid.fmu.archive.ModelDescription;
import pid.fmu.archive.ModelDescription.Interface;
import pid.fmu.child.ChildRequest;
import pid.fmu.child.ChildRequest.Setup;
import pid.fmu.child.Reply;
import pid.fmu.steps.UpdateInterval;

/**
 * Chooses between an FMU's own solver and model exchange, by trying them. Its own is taken unless
 * it does not start, or moves less often than the run needs while model exchange does better.
 */
final class SolverChoice {
  /**
   * A way to run the FMU.
   *
   * @param interval how often it updates, or 0 if it follows any step
   */
  record Solver(Interface way, double interval) {}

  private final ModelDescription model;
  private final List<Interface> runnable;
  private final Wiring wiring;
  private final Function<ChildRequest, Reply> children;
  private final Map<Double, Solver> byStep = new ConcurrentHashMap<>();
  private final Map<Interface, UpdateInterval> intervals = new ConcurrentHashMap<>();

  /** Takes the interfaces that have a binary, co-simulation first. */
  SolverChoice(
      ModelDescription model,
      List<Interface> runnable,
      Wiring wiring,
      Function<ChildRequest, Reply> children) {
    this.model = model;
    this.runnable = runnable;
    this.wiring = wiring;
    this.children = children;
  }

  Solver forStep(double step) {
    return byStep.computeIfAbsent(step, this::choose);
  }

  private Solver choose(double step) {
    List<Solver> tried = new ArrayList<>();
    for (Interface way : runnable) {
      if (starts(way, way.internalStep().orElse(step))) {
        // The answer is checked at half the step.
        Solver solver =
            new Solver(
                way,
                way.internalStep()
                    .orElseGet(
                        () -> intervals.computeIfAbsent(way, this::probe).longerThan(step / 2)));
        if (solver.interval() <= step) {
          return solver;
        }
        tried.add(solver);
      }
    }
    // If none starts, the runs themselves report why.
    return tried.stream()
        .min(Comparator.comparingDouble(Solver::interval))
        .orElse(new Solver(runnable.get(0), 0));
  }

  private boolean starts(Interface way, double step) {
    return run(way, step, wiring.startInput()).succeeded();
  }

  private UpdateInterval probe(Interface way) {
    List<Double> declared =
        DoubleStream.concat(
                model.step().stream(), model.clocks().stream().mapToDouble(InputClock::interval))
            .boxed()
            .toList();
    return new UpdateInterval(
        (h, inputs) -> run(way, h, inputs).values(), wiring.startInput(), declared);
  }

  private Reply run(Interface way, double step, double... inputs) {
    Setup setup = wiring.setup(way, wiring.centre(), OptionalDouble.empty());
    return children.apply(new ChildRequest.OpenLoop(setup, inputs, step, false));
  }
}
