package pid.sim.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.Response;
import pid.sim.exact.Transitions;
import pid.sim.measure.FigureRecorder;
import pid.sim.measure.OperatingRangeMonitor;
import pid.sim.measure.ResponseSampler;
import pid.sim.measure.RunCost;
import pid.sim.measure.SwingCounter;
import pid.sim.model.LoopModel;
import pid.sim.model.RunFailure;
import pid.sim.model.RunSetup;
import pid.sim.step.StepObserver;

/** Finds the outcome of any run of one loop or network. Threads share it. */
public final class LoopSolver {
  /** A doubtful run is repeated at the next of these, until two agree. */
  private static final double[] TOLERANCES = {1e-7, 3e-9, 1e-10};

  private static final double AGREEMENT = 3e-7;

  public final LoopModel model;
  private final Transitions transitions;

  public LoopSolver(LoopModel model) {
    this.model = model;
    transitions = new Transitions(model.instant);
  }

  /** Prepares one pass of a run. */
  public ClosedLoop close(RunSetup run, double tolerance, StepObserver... observers) {
    return new ClosedLoop(model, transitions, run, tolerance, observers);
  }

  /**
   * Returns a run's outcome, with its figures if asked, and so many samples. Setting it up may fail
   * too.
   */
  public Response solve(Supplier<RunSetup> setUp, boolean withFigures, int samples) {
    double previous = Double.NaN;
    ResponseSampler sampler = new ResponseSampler(model, samples);
    try {
      RunSetup run = setUp.get();
      for (double tolerance : TOLERANCES) {
        sampler = new ResponseSampler(model, samples);
        RunCost cost = new RunCost(model, tolerance);
        SwingCounter swings = new SwingCounter(model);
        List<FigureRecorder> figures = withFigures ? recorders(run) : List.of();
        List<StepObserver> observers = monitors();
        observers.add(cost);
        observers.addAll(figures);
        if (mayMagnifyErrors(run)) {
          observers.add(swings);
        }
        if (samples > 0) {
          observers.add(sampler);
        }
        double total =
            cost.finish(close(run, tolerance, observers.toArray(new StepObserver[0])).run());
        // A continuous controller meets a kink at each point of its schedule, of which no guard
        // tells.
        boolean doubtful = swings.keepsSwinging() || (run.schedule().isPresent() && !model.sampled);
        if (!doubtful || Math.abs(total - previous) <= AGREEMENT * cost.magnitude()) {
          return new Response(sampler.samples(), Outcome.of(total).withFigures(figuresOf(figures)));
        }
        previous = total;
      }
      return new Response(sampler.samples(), Outcome.failed(RunFailure.CHAOTIC));
    } catch (RunFailure e) {
      return new Response(sampler.samples(), Outcome.failed(String.valueOf(e.getMessage())));
    }
  }

  /** A law from outside cannot be run twice, and a noisy run is only one of many that might be. */
  private boolean mayMagnifyErrors(RunSetup run) {
    return (!model.plant.isLinear() || run.schedule().isPresent())
        && run.laws().isEmpty()
        && run.noiseSeed().isEmpty();
  }

  private List<StepObserver> monitors() {
    List<StepObserver> monitors = new ArrayList<>();
    model
        .plant
        .operating()
        .forEach((name, range) -> monitors.add(new OperatingRangeMonitor(name, range)));
    return monitors;
  }

  private List<FigureRecorder> recorders(RunSetup run) {
    List<FigureRecorder> recorders = new ArrayList<>();
    for (int loop = 0; loop < model.channels; loop++) {
      recorders.add(new FigureRecorder(model, run.scenario(), loop));
    }
    return recorders;
  }

  /** A network's loops each have their figures, and a single loop those of its worst channel. */
  private List<Performance> figuresOf(List<FigureRecorder> recorders) {
    List<Performance> each = new ArrayList<>();
    for (FigureRecorder recorder : recorders) {
      each.add(recorder.figures());
    }
    return each.size() > 1 && model.network.isEmpty()
        ? List.of(Performance.ofChannels(each))
        : each;
  }
}
