package pid.tuner.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Settings;
import pid.core.Table;
import pid.core.linear.LinearAssessment.Rival;
import pid.core.loop.Controller;
import pid.core.loop.Feedforward;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.RequirementCheck;
import pid.core.network.LoopReview;
import pid.core.network.NetworkReview;
import pid.core.network.NetworkTrial;
import pid.core.network.TunedController;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.search.Estimate;
import pid.core.search.Trial;
import pid.core.tuning.NetworkResult;
import pid.core.tuning.Options;
import pid.core.tuning.Result;
import pid.core.tuning.Study;
import pid.core.tuning.Tuner;

/**
 * Tunes and judges a network of one loop as its {@link PlainTwin}, with the proofs and the choices
 * of a single loop, and gives the answer under the loop's name.
 */
record TwinStudy(PlainTwin twin, NetworkReader read, Tuner tuner) {
  /** What the plain problem says of some gains. */
  private record Verdict(
      Outcome outcome,
      Optional<Performance> performance,
      List<RequirementCheck> requirements,
      Guarantee guarantee,
      List<String> notes,
      List<String> warnings) {}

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
              .map(Rival::gains)
              .map(gains -> review(reviewer.apply(tuned(twin.controller(Map.of(), gains), gains)))),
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

  /** Holds stable gains to the plain problem's requirements, and gives them its cost and proofs. */
  NetworkReview review(NetworkReview asNetwork) {
    if (!asNetwork.isStable()) {
      return asNetwork;
    }
    TunedController tuned = asNetwork.controllers().get(0);
    Map<String, Object> controller =
        PlainTwin.renameLoad(tuned.controller(), twin.load(), Feedforward.LOAD);
    Study study = tuner.study(twin.problem().with("controller", controller));
    Gains gains = tuned.gains();
    Outcome outcome = study.measure(gains);
    return withPlain(
        asNetwork,
        new Verdict(
            outcome,
            Optional.of(outcome)
                .filter(Outcome::succeeded)
                .map(run -> Performance.worst(run.figures())),
            study.requirements(gains),
            promise(study, gains).orElse(asNetwork.guarantee()),
            twin.tables().choices(),
            Stream.concat(study.warnings().stream(), study.warnings(gains).stream()).toList()));
  }

  /** Gains outside the region, or with none to be had, are left with their linear analysis. */
  private static Optional<Guarantee> promise(Study study, Gains gains) {
    try {
      GainSet set = study.gainSet();
      return Optional.of(gains)
          .filter(any -> study.watch(() -> set.isStable(gains)))
          .map(study::guarantee)
          .filter(found -> found.level() != Guarantee.Level.NONE);
    } catch (BadInputException noRegion) {
      return Optional.empty();
    }
  }

  private NetworkReview answer(Result result, Estimate best, NetworkReview asNetwork) {
    List<String> notes = new ArrayList<>(twin.tables().choices());
    notes.addAll(result.advice());
    if (!result.binding().isEmpty()) {
      notes.add("The active limits are: " + String.join("; ", result.binding()) + ".");
    }
    return withPlain(
        asNetwork,
        new Verdict(
            Outcome.of(best.cost()),
            result.performance(),
            result.requirements(),
            result.guarantee(),
            notes,
            result.warnings()));
  }

  private NetworkReview withPlain(NetworkReview asNetwork, Verdict plain) {
    LoopReview loop = asNetwork.loops().get(0);
    return new NetworkReview(
        asNetwork.network(),
        List.of(
            new LoopReview(
                loop.name(),
                loop.tuned(),
                false,
                DoubleStream.of(plain.outcome.cost()).filter(Double::isFinite).findAny(),
                loop.margins(),
                plain.performance,
                plain.requirements,
                Optional.empty())),
        plain.outcome.withFigures(plain.performance.stream().toList()),
        asNetwork.worstScenario(),
        asNetwork.closingOrder(),
        Optional.empty(),
        plain.guarantee,
        plain.notes.stream().map(this::reworded).toList(),
        plain.warnings.stream().map(this::reworded).toList());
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
