package pid.sim.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.cost.CostFunction;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.Feedforward;
import pid.core.loop.Loop;
import pid.core.network.ControlLoop;
import pid.core.network.Network;
import pid.core.network.NetworkRun;
import pid.core.network.TunedController;
import pid.core.plant.PlantModel;
import pid.core.sim.Run;

/**
 * Everything about a simulation that stays the same from run to run. Threads share it. A single
 * loop is a network with a loop for each channel, all under the same controller.
 */
public final class LoopModel {
  /** In place of an index. */
  public static final int NONE = -1;

  /** Times that differ by less than this share of the horizon are one time. */
  private static final double TIME_RESOLUTION = 1e-14;

  /** The least tracking time, as a share of the horizon. The default, kp / ki, may be 0. */
  private static final double FASTEST_TRACKING = 1e-6;

  private static final int MOST_SCENARIOS_KEPT = 4096;

  public final PlantModel plant;
  public final Optional<Network> network;
  public final List<ControlLoop> loops;
  public final Experiment experiment;
  public final Stimulus[] stimuli;
  public final CostFunction cost;
  public final List<CostTerm> costTerms;

  /** The number of loops. */
  public final int channels;

  /** For each loop, the one that sets its setpoint, and the one whose setpoint it sets. */
  public final int[] outer;

  public final int[] inner;

  /** Whether the controllers are digital. Either all are, or none. */
  public final boolean sampled;

  /** For each loop, the time between its samples; 0 if it is continuous. */
  public final double[] periods;

  public final double horizon;

  /** Times closer than this are one time. */
  public final double instant;

  /** The largest magnitude of any setpoint or load. */
  public final double stimulus;

  private final Map<List<Double>, Scenario> scenarios = new ConcurrentHashMap<>();

  public LoopModel(Loop loop, CostFunction cost) {
    this(loop.plant(), Optional.empty(), loopsOf(loop), loop.experiment().orElseThrow(), cost);
  }

  public LoopModel(Network network, CostFunction cost) {
    this(network.plant(), Optional.of(network), network.loops(), network.experiment(), cost);
  }

  private LoopModel(
      PlantModel plant,
      Optional<Network> network,
      List<ControlLoop> loops,
      Experiment experiment,
      CostFunction cost) {
    this.plant = plant;
    this.network = network;
    this.loops = loops;
    this.experiment = experiment;
    this.cost = cost;
    channels = loops.size();
    outer = new int[channels];
    inner = new int[channels];
    periods = new double[channels];
    Arrays.fill(inner, NONE);
    for (int i = 0; i < channels; i++) {
      periods[i] = loops.get(i).controller().sampleTime().orElse(0);
      outer[i] = loops.get(i).outer().orElse(NONE);
      if (outer[i] != NONE) {
        inner[outer[i]] = i;
      }
    }
    sampled = periods[0] > 0;
    if (Arrays.stream(periods).anyMatch(period -> period > 0 != sampled)) {
      throw new IllegalArgumentException("either every loop has a sample time, or none has");
    }
    costTerms =
        network.isEmpty()
            ? List.of(new CostTerm(0, channels, 1))
            : IntStream.range(0, channels)
                .mapToObj(i -> new CostTerm(i, 1, loops.get(i).weight()))
                .filter(term -> term.weight() != 0)
                .toList();
    stimuli = Stimulus.of(experiment);
    horizon = experiment.horizon();
    instant = TIME_RESOLUTION * horizon;
    stimulus =
        Stream.concat(Stream.of(experiment.at(0)), experiment.changes().stream())
            .flatMap(step -> Stream.concat(step.setpoint().stream(), step.load().stream()))
            .mapToDouble(Math::abs)
            .max()
            .orElse(0);
  }

  private static List<ControlLoop> loopsOf(Loop loop) {
    return IntStream.range(0, loop.plant().channels())
        .mapToObj(
            i ->
                new ControlLoop(
                    "",
                    i,
                    OptionalInt.of(i),
                    OptionalInt.empty(),
                    loop.controller(),
                    loop.requirements(),
                    1,
                    loop.experiment().orElseThrow().sensor()))
        .toList();
  }

  /** Returns a single loop's controller for a run. */
  public Controller controller(Run run) {
    return run.controller().orElse(loops.get(0).controller());
  }

  /**
   * Sets up a run of a single loop.
   *
   * @throws RunFailure if the plant has no such start as the experiment asks for
   */
  public RunSetup setUp(Run run) {
    return new RunSetup(
        scenario(run.uncertain()),
        Collections.nCopies(channels, new TunedController(controller(run), run.gains())),
        run.schedule(),
        run.noiseSeed(),
        Map.of());
  }

  /** Does the same for a network. */
  public RunSetup setUp(NetworkRun run) {
    return new RunSetup(
        scenario(run.uncertain()), run.controllers(), Optional.empty(), run.noiseSeed(), Map.of());
  }

  private Scenario scenario(List<Double> uncertain) {
    Scenario scenario = scenarios.get(uncertain);
    if (scenario == null) {
      try {
        scenario = new Scenario(this, unboxed(uncertain));
      } catch (IllegalArgumentException e) {
        throw new RunFailure(String.valueOf(e.getMessage()));
      }
      if (scenarios.size() < MOST_SCENARIOS_KEPT) {
        scenarios.put(uncertain, scenario);
      }
    }
    return scenario;
  }

  /** Returns the name by which a loop's feedforward knows each of the experiment's loads. */
  public List<String> loadNames(int loop) {
    if (network.isPresent()) {
      return network.get().plant().inputs();
    }
    List<String> names = new ArrayList<>(Collections.nCopies(channels, ""));
    names.set(loop, Feedforward.LOAD);
    return names;
  }

  /** Returns the inverse of a continuous controller's tracking time; 0 without anti-windup. */
  public double trackingRate(Controller controller, Gains gains, int loop) {
    double time =
        (inner[loop] == NONE ? controller.trackingTime(gains) : controller.antiWindupTime(gains))
            .orElse(Double.POSITIVE_INFINITY);
    return 1 / Math.max(time, FASTEST_TRACKING * horizon);
  }

  public static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
