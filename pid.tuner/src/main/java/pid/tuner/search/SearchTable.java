package pid.tuner.search;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import pid.core.BadInputException;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.Table;
import pid.core.Values;
import pid.core.loop.Controller;
import pid.core.region.Box;
import pid.core.region.GainSet;
import pid.core.search.Optimizer;
import pid.core.text.Numbers;
import pid.core.tuning.Halt;
import pid.core.tuning.Kind;
import pid.core.tuning.Problem;
import pid.tuner.service.Binder;
import pid.tuner.service.Entry;

/**
 * The {@code [search]} table, checked.
 *
 * @param ignored keys that belong to another optimizer, so that one file serves a comparison
 */
public record SearchTable(
    Entry entry, Optimizer optimizer, Settings settings, Set<String> ignored) {
  private static final String LEARNER = "learning";
  private static final int OUTSIDE_BUDGET = 100;
  private static final int PER_FREE_NUMBER = 600;
  private static final int LARGEST_BUDGET = 1_000_000;

  private static final Parameter<String> OPTIMIZER =
      Parameter.text(
              "optimizer", "the optimizer's name; " + LEARNER + " if trials bring their responses")
          .orElse("hrs-tr");
  private static final Parameter<Gains> START =
      Parameter.of(
              "start",
              "{ kp, ki, kd }",
              "the first gains to try; by default the region chooses",
              Values::gains)
          .optional();
  private static final Parameter<Gains> IN_SERVICE =
      Parameter.of(
              "in_service",
              "{ kp, ki, kd }",
              "the gains that the loop runs with now, to compare the answer with",
              Values::gains)
          .optional();
  private static final Parameter<Long> SEED =
      Parameter.integer("seed", "the same seed gives the same run", Long.MIN_VALUE, Long.MAX_VALUE)
          .orElse(1L);
  private static final Parameter<Long> BUDGET =
      Parameter.integer(
              "budget",
              "the most evaluations; by default the optimizer's choice, and at most "
                  + OUTSIDE_BUDGET
                  + " when costs come from outside",
              1,
              LARGEST_BUDGET)
          .optional();

  public static final Description DESCRIPTION =
      Description.of(
          "How to search. The optimizer's own keys go here too.",
          OPTIMIZER,
          START,
          IN_SERVICE,
          SEED,
          BUDGET);

  public static SearchTable of(Problem problem, Binder binder) {
    return of(problem, binder, /* responses= */ false);
  }

  /** Trials that bring responses are learned from, unless the user names an optimizer. */
  static SearchTable of(Problem problem, Binder binder, boolean responses) {
    Table table = problem.table("search");
    Settings shared = shared(problem);
    boolean learns = responses && binder.catalog().winners(Kind.OPTIMIZER).containsKey(LEARNER);
    String name = learns && !shared.has(OPTIMIZER) ? LEARNER : shared.get(OPTIMIZER);
    Entry entry = binder.use(Kind.OPTIMIZER, name, table, OPTIMIZER.name());
    Set<String> unknown = new TreeSet<>(table.values().keySet());
    unknown.removeAll(keys(DESCRIPTION));
    unknown.removeAll(keys(binder.description(entry)));
    if (!unknown.isEmpty()) {
      Set<String> others = new HashSet<>();
      binder
          .catalog()
          .winners(Kind.OPTIMIZER)
          .values()
          .forEach(other -> others.addAll(keysIfAny(binder, other)));
      unknown.retainAll(others);
    }
    Settings settings =
        binder.settings(entry, Binder.without(table, unknown), DESCRIPTION.parameters());
    return new SearchTable(entry, binder.provider(entry, Optimizer.class), settings, unknown);
  }

  static String optimizerOf(Problem problem) {
    return shared(problem).get(OPTIMIZER);
  }

  static long seedOf(Problem problem) {
    return shared(problem).get(SEED);
  }

  /** Takes how many numbers of the controller are free besides the gains. */
  int budget(boolean outside, int free) {
    int most = outside ? OUTSIDE_BUDGET : LARGEST_BUDGET;
    return settings
        .find(BUDGET)
        .map(Long::intValue)
        .orElseGet(() -> Math.min(optimizer.defaultBudget() + free * PER_FREE_NUMBER, most));
  }

  Optional<Gains> inService() {
    return settings.find(IN_SERVICE);
  }

  boolean hasOwnStart() {
    return settings.has(START);
  }

  /** Returns the user's start, which must be stable, or else the region's. */
  Optional<Gains> start(GainSet set, Controller controller) {
    Optional<Gains> given = settings.find(START);
    if (given.isEmpty()) {
      return set.start();
    }
    Gains start = applicable(START, controller);
    if (!set.isStable(start)) {
      throw settings.invalid(
          START,
          "%s is outside the region: %s. Nearby gains that pass: %s"
              .formatted(start, violations(set, start), asTable(set.nearby(start))));
    }
    return given;
  }

  /** Returns the gains that a learner begins with: the user's, or else some of the region. */
  Optional<Gains> workingGains(Optional<GainSet> region, Controller controller) {
    if (hasOwnStart()) {
      return region.isPresent()
          ? start(region.get(), controller)
          : Optional.of(applicable(START, controller));
    }
    return inService()
        .map(any -> applicable(IN_SERVICE, controller))
        .filter(gains -> region.filter(set -> !set.isStable(gains)).isEmpty())
        .or(() -> region.map(set -> set.start().orElseGet(() -> middleOf(set))));
  }

  BadInputException invalidOptimizer(String causeAndFix) {
    return settings.invalid(OPTIMIZER, causeAndFix);
  }

  private Gains applicable(Parameter<Gains> key, Controller controller) {
    Gains gains = settings.find(key).orElseThrow();
    controller
        .missingTerm(gains)
        .ifPresent(
            breach -> {
              throw settings.invalid(key, breach);
            });
    return gains;
  }

  private static Gains middleOf(GainSet set) {
    Box box = set.box();
    return set.nearby(new Gains(box.kp().at(0.5), box.ki().at(0.5), box.kd().at(0.5)));
  }

  private static String violations(GainSet set, Gains gains) {
    return set.brokenBy(gains).stream()
        .map(condition -> condition.text() + " fails")
        .collect(Collectors.joining("; "));
  }

  /** Gains on an edge need every digit that they have to still pass. */
  private static String asTable(Gains gains) {
    return "{ kp = %s, ki = %s, kd = %s }"
        .formatted(exactly(gains.kp()), exactly(gains.ki()), exactly(gains.kd()));
  }

  private static String exactly(double value) {
    return Numbers.brief(value, BigDecimal.valueOf(value).precision());
  }

  private static Settings shared(Problem problem) {
    Table table = problem.table("search");
    Set<String> own = new HashSet<>(table.values().keySet());
    own.removeAll(keys(DESCRIPTION));
    return Settings.of(Binder.without(table, own), DESCRIPTION.parameters());
  }

  /** A broken optimizer that this run does not use must not fail it. */
  private static List<String> keysIfAny(Binder binder, Entry other) {
    try {
      return keys(binder.description(other));
    } catch (Halt e) {
      return List.of();
    }
  }

  private static List<String> keys(Description description) {
    return description.parameters().stream().map(Parameter::name).toList();
  }
}
