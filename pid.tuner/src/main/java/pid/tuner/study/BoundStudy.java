package pid.tuner.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.cost.CostFunction;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.Margins;
import pid.core.loop.Loop;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.RequirementCheck;
import pid.core.loop.Response;
import pid.core.loop.Tunable;
import pid.core.plant.ExternalModel;
import pid.core.region.GainSet;
import pid.core.region.Guarantee;
import pid.core.tuning.Problem;
import pid.core.tuning.Study;
import pid.tuner.requirements.Specification;
import pid.tuner.service.Binder;
import pid.tuner.service.Supervisor;

/** A problem whose tables have been checked, and whose costly parts are made at first use. */
public final class BoundStudy implements Study {
  private final Problem problem;
  private final Supervisor supervisor;
  private final BoundPlant plant;
  private final LoopReader tables;
  private final Loop loop;
  private final Specification specification;
  private final BoundCost cost;
  private final BoundRegion region;
  private final Simulations simulations;
  private final Perturbations perturbations;
  private final BeyondHorizon beyondHorizon;

  private final TunedVariants variants;
  private final boolean filterTuned;

  private @Nullable LoopAnalysis analysis;

  public BoundStudy(Problem problem, Binder binder, Engine engine) {
    if (problem.tables().isEmpty()) {
      throw new BadInputException(
          problem.origin().source()
              + ": it is empty; a problem needs [plant], [experiment] and [cost]");
    }
    this.problem = problem;
    supervisor = binder.supervisor();
    plant = BoundPlant.of(problem, binder);
    tables = new LoopReader(problem, plant.model(), engine.simulator());
    loop = tables.loop();
    specification = tables.specification(this::quickMargins);
    cost = new BoundCost(problem, binder, plant.model().channels(), specification);
    region = new BoundRegion(problem, binder, loop);
    simulations = new Simulations(problem, this, engine, supervisor);
    perturbations = new Perturbations(this);
    beyondHorizon = new BeyondHorizon(this);
    variants = new TunedVariants(this, tuned -> new BoundStudy(this, tuned));
    filterTuned = false;
  }

  private BoundStudy(BoundStudy origin, Map<String, Double> tuned) {
    variants = origin.variants;
    filterTuned = tuned.containsKey(Tunable.FILTER);
    problem = origin.problem;
    supervisor = origin.supervisor;
    plant = origin.plant;
    tables = origin.tables;
    loop = origin.loop.under(origin.loop.controller().with(tuned));
    analysis = origin.analysis().under(loop.controller());
    specification = origin.specification.withMargins(this::quickMargins);
    cost = origin.cost;
    region = origin.region.of(loop);
    simulations = origin.simulations.of(this);
    perturbations = new Perturbations(this);
    beyondHorizon = new BeyondHorizon(this);
  }

  /**
   * Returns the problem's study with numbers of its controller set by their {@link Tunable} names,
   * and with no others. It is quickly made.
   */
  public BoundStudy with(Map<String, Double> values) {
    return variants.with(values);
  }

  /** Returns what a set of the problem's own study comes to for this one's controller. */
  public GainSet own(GainSet set) {
    return filterTuned ? region.refiltered(set) : set;
  }

  @Override
  public Loop loop() {
    return loop;
  }

  @Override
  public CostFunction costFunction() {
    return cost.function();
  }

  @Override
  public GainSet gainSet() {
    return watch(region::set);
  }

  @Override
  public Guarantee guarantee() {
    GainSet set = gainSet();
    return watch(() -> askRegion(() -> Guarantees.of(set, loop, /* outside= */ false)));
  }

  @Override
  public Guarantee guarantee(Gains gains) {
    Guarantee general = guarantee();
    return watch(() -> guarantee(general, gains, /* outside= */ false));
  }

  /** Returns what a set's guarantee comes to for given gains. */
  public Guarantee guarantee(Guarantee general, Gains gains, boolean outside) {
    return region.guarantees(outside).of(general, gains);
  }

  @Override
  public List<Map<String, Double>> scenarios() {
    return tables.scenarios();
  }

  @Override
  public List<Outcome> costs(List<Gains> batch) {
    batch.forEach(this::requireApplicable);
    return watch(() -> simulation().costs(batch));
  }

  @Override
  public Outcome measure(Gains gains) {
    requireApplicable(gains);
    return watch(() -> simulation().measure(List.of(gains)).get(0));
  }

  @Override
  public Optional<Margins> margins(Gains gains) {
    return watch(() -> analysis().margins(gains));
  }

  @Override
  public List<RequirementCheck> requirements(Gains gains) {
    List<RequirementCheck> checks =
        specification.check(
            gains, specification.needsFigures() ? figures(gains) : Optional.empty());
    return watch(() -> withWholeResponse(gains, checks));
  }

  @Override
  public List<String> warnings() {
    return plant.warnings();
  }

  @Override
  public List<String> warnings(Gains gains) {
    return watch(() -> new GainWarnings(this, gains).of(figures(gains), /* simulated= */ true));
  }

  @Override
  public <T> T watch(Supplier<T> work) {
    return supervisor.watch(work);
  }

  @Override
  public int worstScenario(Gains gains) {
    requireApplicable(gains);
    return watch(() -> simulation().worstScenario(gains));
  }

  @Override
  public Response simulate(Gains gains, int scenario, int samples) {
    requireApplicable(gains);
    if (samples < 2) {
      throw new BadInputException("a response needs at least 2 samples, not " + samples);
    }
    return watch(() -> simulation().respond(gains, scenario, samples));
  }

  @Override
  public Response simulate(Gains gains, int scenario, int samples, long noiseSeed) {
    requireApplicable(gains);
    if (loop.sensor().variance() == 0) {
      throw problem
          .table("experiment")
          .invalid("the sensor has no noise to show; add noise or resolution");
    }
    return watch(
        () -> simulation().respondWithNoise(gains, scenario, Math.max(2, samples), noiseSeed));
  }

  /** Calls into the region's code. */
  public <T> T askRegion(Supplier<T> question) {
    return region.ask(question);
  }

  /** Returns the limit on Ms that a set of the region keeps to, if it has one. */
  public OptionalDouble msLimit(GainSet set) {
    return askRegion(set::msLimit);
  }

  /**
   * Tells whether the region allows a higher Ms, as it does for a plant that cannot keep to this.
   */
  boolean allowsMsAbove(double ms) {
    try {
      return msLimit(region.set()).orElse(0) > ms;
    } catch (BadInputException noGains) {
      return true;
    }
  }

  public boolean costWeighsEffort() {
    return supervisor.call("the cost", () -> cost.weighsEffort(loop.plant().channels()));
  }

  /** Marks the requirements that are met within a stated horizon, and not beyond it. */
  public List<RequirementCheck> withWholeResponse(Gains gains, List<RequirementCheck> checks) {
    return specification.needsFigures() && isSimulable()
        ? beyondHorizon.mark(gains, checks)
        : checks;
  }

  public Perturbations perturbations() {
    return perturbations;
  }

  BeyondHorizon beyondHorizon() {
    return beyondHorizon;
  }

  public LoopReader tables() {
    return tables;
  }

  public Specification specification() {
    return specification;
  }

  public synchronized LoopAnalysis analysis() {
    if (analysis == null) {
      analysis = LoopAnalysis.of(loop);
    }
    return analysis;
  }

  public ScenarioSimulation simulation() {
    return simulations.stated();
  }

  Simulations simulations() {
    return simulations;
  }

  /** No requirement reads the delay margin, whose exact value takes most of the time. */
  private Optional<Margins> quickMargins(Gains gains) {
    return watch(() -> analysis().margins(gains, 0));
  }

  private Optional<Performance> figures(Gains gains) {
    return isSimulable() ? Specification.worst(measure(gains)) : Optional.empty();
  }

  private boolean isSimulable() {
    return !(loop.plant() instanceof ExternalModel)
        && loop.experiment().isPresent()
        && cost.isKnown();
  }

  private void requireApplicable(Gains gains) {
    if (!gains.isFinite()) {
      throw new BadInputException("gains must be finite numbers, not " + gains);
    }
    loop.controller()
        .missingTerm(gains)
        .ifPresent(
            breach -> {
              throw problem.table("controller").invalid(breach);
            });
  }
}
