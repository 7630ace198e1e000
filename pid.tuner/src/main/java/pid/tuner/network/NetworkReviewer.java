package pid.tuner.network;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import pid.core.linear.Margins;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.Requirement;
import pid.core.loop.RequirementCheck;
import pid.core.network.ClosedNetwork;
import pid.core.network.ControlLoop;
import pid.core.network.Interaction;
import pid.core.network.LoopReview;
import pid.core.network.Network;
import pid.core.network.NetworkReview;
import pid.core.network.TunedController;
import pid.core.region.Guarantee;
import pid.tuner.requirements.Constraint;

/** Says all that there is to say of a network under given controllers. */
record NetworkReviewer(
    List<LoopSpecification> loops,
    NetworkLimits limits,
    NetworkRuns runs,
    List<TunedController> controllers) {
  /** Takes what is already known of the problem itself. */
  NetworkReview review(List<String> notes, List<String> known) {
    LinearModels models = limits.models();
    Network network = runs.network();
    Optional<List<ClosedNetwork>> whole = models.ifStable(models.allLoops(), controllers);
    NetworkRuns.Aggregate simulated = runs.run(controllers);
    List<LoopReview> reviews = eachLoop(whole, simulated);
    Optional<Interaction> interaction = LoopInteraction.of(models);
    Map<String, Double> worst = new LinkedHashMap<>();
    Iterator<Double> values = network.scenarios().get(simulated.worst()).iterator();
    network.plant().uncertain().keySet().forEach(name -> worst.put(name, values.next()));
    List<String> warnings = new ArrayList<>(known);
    warnings.addAll(
        new NetworkWarnings(limits, runs, reviews).of(interaction, simulated.outcome()));
    return new NetworkReview(
        network,
        reviews,
        simulated.outcome(),
        worst,
        whole.isPresent() ? ClosingOrder.of(models, controllers) : List.of(),
        interaction,
        whole.isPresent()
            ? guarantee()
            : new Guarantee(Guarantee.Level.NONE, "The loops are unstable together."),
        notes,
        warnings);
  }

  List<LoopReview> eachLoop() {
    return eachLoop(
        limits.models().ifStable(limits.models().allLoops(), controllers), runs.run(controllers));
  }

  private List<LoopReview> eachLoop(
      Optional<List<ClosedNetwork>> whole, NetworkRuns.Aggregate simulated) {
    return limits.models().allLoops().stream().map(loop -> review(loop, whole, simulated)).toList();
  }

  private LoopReview review(
      int loop, Optional<List<ClosedNetwork>> whole, NetworkRuns.Aggregate simulated) {
    Margins margins =
        whole.stream()
            .flatMap(List::stream)
            .map(model -> model.margins(loop))
            .reduce(Margins::worst)
            .orElse(Margins.UNSTABLE);
    Optional<Performance> figures =
        Optional.of(simulated.outcome())
            .filter(Outcome::succeeded)
            .map(each -> each.figures().get(loop));
    List<RequirementCheck> checks = new ArrayList<>();
    for (Constraint each : limits.constraints().get(loop)) {
      if (each.requirement() == Requirement.MS && margins.stable()) {
        double ms = limits.worstMs(loop, controllers);
        checks.add(
            new RequirementCheck(
                Requirement.MS, each.limit(), OptionalDouble.of(ms), ms <= each.limit()));
      } else {
        checks.add(each.check(figures, Optional.of(margins)));
      }
    }
    LoopSpecification own = loops.get(loop);
    return new LoopReview(
        own.loop().name(),
        controllers.get(loop),
        own.kept().isPresent(),
        runs.part(loop, controllers, simulated),
        margins,
        figures,
        checks,
        inManual(loop));
  }

  private Optional<LoopReview.InManual> inManual(int loop) {
    Set<Integer> running = limits.models().without(loop);
    if (running.isEmpty()) {
      return Optional.empty();
    }
    Optional<List<ClosedNetwork>> rest = limits.models().ifStable(running, controllers);
    Map<String, Double> ms = new LinkedHashMap<>();
    rest.ifPresent(
        closed ->
            running.forEach(
                other ->
                    ms.put(loops.get(other).loop().name(), LinearModels.worstMs(closed, other))));
    return Optional.of(
        new LoopReview.InManual(rest.isPresent(), loops.get(loop).mayBeManual(), ms));
  }

  private Guarantee guarantee() {
    Network network = runs.network();
    int scenarios = network.scenarios().size();
    boolean limited =
        network.loops().stream()
            .map(ControlLoop::controller)
            .anyMatch(each -> each.outputLimits().isPresent() || each.rateLimit().isPresent());
    String statement =
        "The loops are stable together %s%s%s."
            .formatted(
                network.plant().isLinear()
                    ? "on the linear model"
                    : "on the model linearised at each setpoint and load of the experiment",
                scenarios > 1 ? ", in each of " + scenarios + " scenarios" : "",
                limited ? ", while no output is at a limit" : "");
    return new Guarantee(
        Guarantee.Level.LINEAR,
        statement,
        Optional.of(
                new Guarantee(
                    Guarantee.Level.NONE,
                    "Stability at the output limits is not proved for a network."))
            .filter(any -> limited));
  }
}
