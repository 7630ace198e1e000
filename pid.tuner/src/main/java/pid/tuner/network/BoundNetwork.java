package pid.tuner.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import pid.core.BadInputException;
import pid.core.loop.Outcome;
import pid.core.loop.Response;
import pid.core.loop.Tunable;
import pid.core.network.Network;
import pid.core.network.NetworkReview;
import pid.core.network.NetworkTrial;
import pid.core.network.OpenNetwork;
import pid.core.network.TunedController;
import pid.core.text.Numbers;
import pid.core.tuning.Halt;
import pid.core.tuning.NetworkResult;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Problem;
import pid.core.tuning.Stop;
import pid.core.tuning.Tuner;
import pid.tuner.service.Binder;
import pid.tuner.service.Supervisor;
import pid.tuner.study.Engine;

/** A problem with {@code [loops]} whose tables have been checked. */
public final class BoundNetwork implements NetworkStudy {
  private static final double AGREEMENT = 1e-4;

  private final Problem problem;
  private final Supervisor supervisor;
  private final NetworkReader read;
  private final NetworkLimits limits;
  private final Optional<TwinStudy> twin;
  private final int budget;

  public BoundNetwork(Problem problem, Binder binder, Engine engine, Tuner tuner) {
    this.problem = problem;
    supervisor = binder.supervisor();
    read = new NetworkReader(problem, binder, engine);
    limits =
        NetworkLimits.of(
            read.models,
            read.loops,
            new UnstatedNoise(network(), read.models.central(), read.loops).limits());
    twin =
        PlainTwin.of(problem, read, binder, engine).map(plain -> new TwinStudy(plain, read, tuner));
    budget = twin.isPresent() ? 0 : NetworkSearchKeys.budget(problem);
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public List<OpenNetwork> linearModels() {
    return List.copyOf(read.models.models());
  }

  @Override
  public Network network() {
    return read.runs.network();
  }

  @Override
  public NetworkResult tune(Consumer<NetworkTrial> listener) {
    return twin.map(plain -> plain.tune(listener, this::reviewTogether))
        .orElseGet(() -> tuneTogether(listener));
  }

  private NetworkResult tuneTogether(Consumer<NetworkTrial> listener) {
    NetworkTrials trials = new NetworkTrials(budget, listener);
    NetworkSearch search =
        new NetworkSearch(read.loops, limits, read.runs, read.horizonStated, trials);
    Stop stop;
    try {
      stop = supervisor.watch(search::search);
    } catch (Halt halt) {
      stop = halt.stop();
    }
    boolean interrupted = Thread.interrupted();
    try {
      Stop ended = stop;
      return supervisor.watch(() -> result(search.answer(), trials, ended));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public List<TunedController> stated() {
    return read.loops.stream()
        .map(loop -> loop.stated().orElseThrow(() -> stillOpen(loop)))
        .toList();
  }

  @Override
  public NetworkReview review(List<TunedController> controllers) {
    NetworkReview together = reviewTogether(controllers);
    return twin.map(plain -> plain.review(together)).orElse(together);
  }

  private NetworkReview reviewTogether(List<TunedController> controllers) {
    requireApplicable(controllers);
    return supervisor.watch(
        () -> review(controllers, limitsFor(controllers), runsFor(controllers), List.of()));
  }

  @Override
  public Response simulate(List<TunedController> controllers, int samples) {
    return simulate(controllers, samples, OptionalLong.empty());
  }

  @Override
  public Response simulate(List<TunedController> controllers, int samples, long noiseSeed) {
    if (network().loops().stream().allMatch(loop -> loop.sensor().variance() == 0)) {
      throw problem
          .table("experiment")
          .invalid("no sensor has noise to show; add noise or resolution");
    }
    return simulate(controllers, samples, OptionalLong.of(noiseSeed));
  }

  private Response simulate(
      List<TunedController> controllers, int samples, OptionalLong noiseSeed) {
    requireApplicable(controllers);
    if (samples < 2) {
      throw new BadInputException("a response needs at least 2 samples, not " + samples);
    }
    return supervisor.watch(() -> runsFor(controllers).respond(controllers, samples, noiseSeed));
  }

  private NetworkResult result(
      Optional<NetworkSearch.Answer> answer, NetworkTrials trials, Stop stop) {
    boolean comparable =
        read.loops.stream().anyMatch(loop -> loop.inService().isPresent())
            && read.loops.stream().allMatch(loop -> loop.kept().or(loop::inService).isPresent());
    Optional<Outcome> recheck = answer.map(best -> best.runs().recheck(best.controllers()));
    return new NetworkResult(
        answer
            .map(best -> confirmed(best, recheck.orElseThrow()))
            .map(best -> review(best.controllers(), best.limits(), best.runs(), best.warnings())),
        answer
            .filter(any -> comparable)
            .map(
                best ->
                    review(
                        inService(best.controllers()),
                        limits,
                        runsFor(inService(best.controllers())),
                        List.of())),
        trials.all(),
        trials.refused(),
        stop,
        recheck);
  }

  private static NetworkSearch.Answer confirmed(NetworkSearch.Answer answer, Outcome recheck) {
    return Math.abs(answer.cost() - recheck.cost()) <= AGREEMENT * Math.abs(answer.cost())
        ? answer
        : answer.withWarning(
            "The cost was not confirmed by a second integrator: %s."
                .formatted(
                    recheck.succeeded()
                        ? "it gives " + Numbers.brief(recheck.cost())
                        : recheck.failure()));
  }

  /** A filter that is left open is taken from the answer; other open numbers have no effect. */
  private List<TunedController> inService(List<TunedController> answer) {
    List<TunedController> controllers = new ArrayList<>();
    for (LoopSpecification loop : read.loops) {
      TunedController tuned = answer.get(controllers.size());
      double filter = tuned.controller().filterTime(tuned.gains());
      boolean open = loop.controller().free().contains(Tunable.FILTER) && filter > 0;
      controllers.add(
          new TunedController(
              loop.controller().with(open ? Map.of(Tunable.FILTER, filter) : Map.of()),
              loop.inService().or(loop::kept).orElseThrow()));
    }
    return controllers;
  }

  private NetworkReview review(
      List<TunedController> controllers,
      NetworkLimits kept,
      NetworkRuns runs,
      List<String> ofSearch) {
    NetworkChoices choices = new NetworkChoices(read, limits, kept, runs);
    List<String> warnings = new ArrayList<>(choices.warnings(controllers));
    warnings.addAll(ofSearch);
    return new NetworkReviewer(read.loops, kept, runs, controllers)
        .review(choices.notes(), warnings);
  }

  /**
   * Gains are held to the limits that a search would keep, which are found only if that matters.
   */
  private NetworkLimits limitsFor(List<TunedController> controllers) {
    boolean aboveUsual =
        read.models.isStable(controllers)
            && read.models.allLoops().stream()
                .anyMatch(
                    loop ->
                        read.loops.get(loop).leavesMsOpen()
                            && limits.worstMs(loop, controllers) > NetworkLimits.USUAL_MS);
    return aboveUsual
        ? NetworkStart.of(limits, read.loops)
            .map(start -> limits.withConstraintsOf(start.limits()))
            .orElse(limits)
        : limits;
  }

  private NetworkRuns runsFor(List<TunedController> controllers) {
    return read.horizonStated || !read.models.isStable(controllers)
        ? read.runs
        : read.runs.untilEnded(controllers).orElse(read.runs);
  }

  private void requireApplicable(List<TunedController> controllers) {
    if (controllers.size() != read.loops.size()
        || !controllers.stream().allMatch(each -> each.gains().isFinite())) {
      throw new BadInputException("each of the " + read.loops.size() + " loops needs finite gains");
    }
  }

  private static BadInputException stillOpen(LoopSpecification loop) {
    return loop.controller().free().isEmpty()
        ? loop.table()
            .invalid(
                "it has no gains; add gains or in_service, or use --loop %s=KP,KI,KD, or --result with what tune --json printed"
                    .formatted(loop.loop().name()))
        : loop.table()
            .invalid(
                loop.controller().free().get(0),
                "it is still to be tuned; give a number, or use --result with what tune --json printed");
  }
}
