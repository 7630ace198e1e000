package pid.tuner.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.Table;
import pid.core.linear.LinearAssessment;
import pid.core.loop.Controller;
import pid.core.loop.Feedforward;
import pid.core.loop.Outcome;
import pid.core.network.LoopReview;
import pid.core.network.NetworkReview;
import pid.core.network.NetworkTrial;
import pid.core.network.TunedController;
import pid.core.search.Estimate;
import pid.core.search.Trial;
import pid.core.tuning.NetworkResult;
import pid.core.tuning.Options;
import pid.core.tuning.Result;
import pid.core.tuning.Tuner;

/**
 * Tunes a network of one loop as its {@link PlainTwin}, with the proofs and the choices of a single
 * loop, and gives the answer under the loop's name.
 */
record TwinSearch(PlainTwin twin, NetworkReader read, Tuner tuner) {
  /** The reviewer supplies what only a network's result has. */
  NetworkResult tune(
      Consumer<NetworkTrial> listener, Function<List<TunedController>, NetworkReview> reviewer) {
    Options options =
        Options.defaults().withListener(progress -> listener.accept(trial(progress.trial())));
    Result result;
    try {
      result = tuner.tune(twin.problem(), options).await();
    } catch (BadInputException e) {
      throw new BadInputException(reworded(String.valueOf(e.getMessage())), e);
    }
    boolean interrupted = Thread.interrupted();
    try {
      return new NetworkResult(
          result
              .best()
              .map(
                  best ->
                      answer(
                          result,
                          best,
                          reviewer.apply(tuned(result.controller().orElseThrow(), best.gains())))),
          result
              .inService()
              .map(
                  present ->
                      inService(
                          present,
                          reviewer.apply(
                              tuned(twin.controller(Map.of(), present.gains()), present.gains())))),
          result.trials().stream().map(this::trial).toList(),
          result.refused(),
          result.stop(),
          result.recheck());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private NetworkReview answer(Result result, Estimate best, NetworkReview asNetwork) {
    LoopReview loop = asNetwork.loops().get(0);
    List<String> notes = new ArrayList<>(twin.tables().choices());
    notes.addAll(result.advice());
    if (!result.binding().isEmpty()) {
      notes.add("The active limits are: " + String.join("; ", result.binding()) + ".");
    }
    return new NetworkReview(
        asNetwork.network(),
        List.of(
            new LoopReview(
                loop.name(),
                loop.tuned(),
                false,
                OptionalDouble.of(best.cost()),
                result.linear().map(LinearAssessment::margins).orElse(loop.margins()),
                result.performance(),
                result.requirements(),
                Optional.empty())),
        Outcome.of(best.cost()).withFigures(result.performance().stream().toList()),
        result.worstScenario(),
        asNetwork.closingOrder(),
        Optional.empty(),
        result.guarantee(),
        notes.stream().map(this::reworded).toList(),
        result.warnings().stream().map(this::reworded).toList());
  }

  /** Its cost is the twin's, which may be the size of the gains. */
  private static NetworkReview inService(LinearAssessment.Rival present, NetworkReview asNetwork) {
    return new NetworkReview(
        asNetwork.network(),
        asNetwork.loops(),
        present.outcome(),
        asNetwork.worstScenario(),
        asNetwork.closingOrder(),
        asNetwork.interaction(),
        asNetwork.guarantee(),
        asNetwork.notes(),
        asNetwork.warnings());
  }

  private NetworkTrial trial(Trial trial) {
    return new NetworkTrial(
        trial.number(),
        tuned(twin.controller(trial.tuned(), trial.gains()), trial.gains()),
        trial.outcome());
  }

  /** The terms are stated, since a plain plant of first order has other ones by default. */
  private List<TunedController> tuned(Controller plain, Gains gains) {
    Map<String, Object> keys = PlainTwin.renameLoad(plain, Feedforward.LOAD, twin.load());
    keys.putIfAbsent("terms", plain.hasDerivative() ? "pid" : "pi");
    Table table = read.loops.get(0).table();
    Settings settings =
        Settings.of(
            new Table(table.name(), keys, table.origin()), Controller.DESCRIPTION.parameters());
    return List.of(
        new TunedController(Controller.read(settings, read.runs.network().plant()), gains));
  }

  /** Advice must name the tables that the user's file has. */
  private String reworded(String text) {
    String table = read.loops.get(0).table().name();
    return text.replace("[controller]", "[" + table + "]")
        .replace("[requirements]", "[" + table + ".requirements]");
  }
}
