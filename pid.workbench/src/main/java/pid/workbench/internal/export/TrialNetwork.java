package pid.workbench.internal.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import pid.core.cost.ErrorIntegral;
import pid.core.loop.Controller;
import pid.core.loop.Feedforward;
import pid.core.loop.Response;
import pid.core.network.ControlLoop;
import pid.core.network.Network;
import pid.core.network.NetworkRun;
import pid.core.network.NetworkSimulation;
import pid.core.network.TunedController;
import pid.core.sim.Simulator;
import pid.core.sim.Workers;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Tuner;
import pid.workbench.export.NetworkDesign;

/**
 * The experiment on a network's plant, at the centre of any uncertain parameters, to be run under
 * the tuned controllers or with devices in their place. It has no feedforward from loads, which is
 * on no device's sheet. Times are in the model's unit.
 */
record TrialNetwork(Simulator simulator, Network network, List<TunedController> controllers) {
  static TrialNetwork of(Tuner tuner, Simulator simulator, NetworkDesign design) {
    Map<String, Object> loops = new LinkedHashMap<>();
    for (NetworkDesign.Part loop : design.loops()) {
      Map<String, Object> keys =
          new LinkedHashMap<>(Tuned.table(loop.design()).orElseThrow().values());
      keys.putAll(
          Map.of(
              "measures",
              loop.measures(),
              "drives",
              loop.drives(),
              "gains",
              loop.design().gains()));
      loops.put(loop.name(), keys);
    }
    NetworkStudy study = tuner.network(design.problem().with("loops", loops));
    return new TrialNetwork(simulator, study.network(), study.stated());
  }

  double horizon() {
    return network.experiment().horizon();
  }

  TrialNetwork lasting(double horizon) {
    return new TrialNetwork(
        simulator, network.withExperiment(network.experiment().withHorizon(horizon)), controllers);
  }

  /** Returns what each loop does. */
  List<TrialResponse> asTuned() {
    return byLoop(prepare(network).respond(run(controllers), TrialLoop.SAMPLES));
  }

  /** Does the same with devices in some loops, by name. A continuous loop then samples too. */
  List<TrialResponse> under(Map<String, DeviceUnderTrial> devices) {
    Response.Sample start = start();
    List<ControlLoop> loops = new ArrayList<>();
    List<TunedController> sampled = new ArrayList<>();
    Map<Integer, DoubleBinaryOperator> laws = new HashMap<>();
    for (ControlLoop loop : network.loops()) {
      int i = loops.size();
      double cycle = loop.controller().sampleTime().orElse(horizon() / DeviceUnderTrial.CYCLES);
      DeviceUnderTrial device = devices.get(loop.name());
      if (device != null) {
        cycle = device.cycle();
        laws.put(i, device.start(network.experiment(), i, start.y().get(i), start.u().get(i)));
      }
      Controller controller =
          Tuned.read(loop.controller().settings().table().with("sample_time", cycle));
      sampled.add(new TunedController(controller, controllers.get(i).gains()));
      loops.add(
          new ControlLoop(
              loop.name(),
              loop.output(),
              loop.input(),
              loop.outer(),
              controller,
              loop.requirements(),
              loop.weight(),
              loop.sensor()));
    }
    Network resampled =
        new Network(network.plant(), loops, network.experiment(), network.scenarios());
    return byLoop(prepare(resampled).respond(run(sampled), TrialLoop.SAMPLES, laws));
  }

  /** Only the simulator knows the steady inputs, and in manual it holds those. */
  private Response.Sample start() {
    List<TunedController> manual =
        controllers.stream()
            .map(
                each ->
                    new TunedController(
                            each.controller().withFeedforward(Feedforward.NONE), each.gains())
                        .inManual())
            .toList();
    return prepare(network).respond(run(manual), 2).samples().get(0);
  }

  private NetworkSimulation prepare(Network loops) {
    return simulator.prepare(loops, ErrorIntegral.ISE, Workers.CALLER);
  }

  private NetworkRun run(List<TunedController> tuned) {
    return new NetworkRun(tuned, network.scenarios().get(0));
  }

  private List<TrialResponse> byLoop(Response response) {
    return IntStream.range(0, controllers.size())
        .mapToObj(loop -> new TrialResponse(response, network.experiment(), loop))
        .toList();
  }
}
