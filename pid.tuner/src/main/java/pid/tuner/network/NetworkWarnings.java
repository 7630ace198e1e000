package pid.tuner.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.loop.Controller;
import pid.core.loop.Outcome;
import pid.core.loop.Requirement;
import pid.core.loop.RequirementCheck;
import pid.core.network.Interaction;
import pid.core.network.LoopReview;
import pid.core.network.Network;
import pid.core.network.TunedController;
import pid.core.text.Numbers;
import pid.tuner.requirements.Constraint;

/** What an engineer should hear before putting a network's gains on the plant. */
record NetworkWarnings(NetworkLimits limits, NetworkRuns runs, List<LoopReview> loops) {
  private static final double THIN_MS = 2.005;

  /** An integral time of so many horizons gives little of what kp does in a whole trial. */
  private static final double SLOW_INTEGRAL = 3;

  /** A loop counts for little in the cost if another's weighted error is so many times its own. */
  private static final double OUTWEIGHS = 3;

  /** A loop whose gain is within this share of a limit is held there by it. */
  private static final double HELD = 0.01;

  /** A settling time jumps if so much more or less gain makes it grow by this factor. */
  private static final double GAIN_CHANGE = 0.05;

  private static final double JUMP = 1.25;

  List<String> of(Optional<Interaction> interaction, Outcome outcome) {
    List<String> warnings = new ArrayList<>();
    interaction.flatMap(NetworkWarnings::pairing).ifPresent(warnings::add);
    if (loops.get(0).margins().stable()) {
      for (int loop = 0; loop < loops.size(); loop++) {
        Stream.of(
                manual(loop),
                ringsInManual(loop),
                thinMargins(loop),
                missed(loop),
                unbounded(loop),
                idealDerivative(loop),
                hasSlowIntegral(loop) ? Optional.of(slowIntegral(loop)) : idle(loop))
            .flatMap(Optional::stream)
            .forEach(warnings::add);
      }
      if (outcome.succeeded()) {
        Stream.of(1 + GAIN_CHANGE, 1 - GAIN_CHANGE)
            .flatMap(factor -> edge(factor).stream())
            .findFirst()
            .ifPresent(warnings::add);
        runs.twiceAsLong().ifPresent(longer -> warnings.addAll(pastHorizon(longer)));
      }
    }
    return warnings;
  }

  static Optional<String> pairing(Interaction interaction) {
    List<List<Double>> gains = interaction.relativeGains();
    if (gains.isEmpty()) {
      return Optional.of(
          "At steady state the inputs cannot set %s apart from each other, so their integrals would fight. Measure or drive something else."
              .formatted(String.join(" and ", interaction.outputs())));
    }
    double least =
        IntStream.range(0, gains.size()).mapToDouble(i -> gains.get(i).get(i)).min().orElseThrow();
    String fault =
        least > 0
            ? "The loops interact more than they need to."
            : "A relative gain of this pairing is %s: the other loops reverse that loop's effect, so with integral action no gains keep it stable with each loop in manual."
                .formatted(Numbers.brief(least, 3));
    if (interaction.betterPairing().isEmpty()) {
      return Optional.of(fault).filter(any -> least <= 0);
    }
    return Optional.of(
        IntStream.range(0, gains.size())
            .mapToObj(
                i -> interaction.outputs().get(i) + " with " + interaction.betterPairing().get(i))
            .collect(Collectors.joining(", ", fault + " A better pairing is ", ".")));
  }

  private Optional<String> manual(int loop) {
    String name = loops.get(loop).name();
    return loops
        .get(loop)
        .inManual()
        .filter(manual -> !manual.stable())
        .map(
            manual ->
                "With %s in manual, or at a limit, the loops that still run are unstable.%s"
                    .formatted(
                        name,
                        manual.required()
                            ? " If they are never run without it, add may_be_manual = false to [loops."
                                + name
                                + "]."
                            : ""));
  }

  private Optional<String> ringsInManual(int loop) {
    String name = loops.get(loop).name();
    return loops.get(loop).inManual().stream()
        .flatMap(manual -> manual.ms().entrySet().stream())
        .filter(other -> NetworkLimits.BARELY_DAMPED.excess(other.getValue()) > -HELD)
        .max(Map.Entry.comparingByValue())
        .map(
            other ->
                "With %s in manual, %s has an Ms of %s and will ring; tune allows no more than %s. If %s is never in manual, may_be_manual = false lifts that limit."
                    .formatted(
                        name,
                        other.getKey(),
                        Numbers.brief(other.getValue(), 3),
                        Numbers.brief(NetworkLimits.BARELY_DAMPED.limit()),
                        name));
  }

  private Optional<String> thinMargins(int loop) {
    LoopReview own = loops.get(loop);
    boolean stated =
        runs.network().loops().get(loop).requirements().limit(Requirement.MS).isPresent();
    return stated || own.margins().ms() <= THIN_MS
        ? Optional.empty()
        : Optional.of(
            "The Ms of %s is %s, so it will ring, and bear little change in the plant. Set its ms to say what you accept."
                .formatted(own.name(), Numbers.brief(own.margins().ms(), 3)));
  }

  private Optional<String> missed(int loop) {
    LoopReview own = loops.get(loop);
    boolean held =
        limits.ms(loop).filter(ms -> Math.abs(ms.excess(own.margins().ms())) < HELD).isPresent();
    return own.requirements().stream()
        .filter(check -> held && !check.met() && check.requirement() != Requirement.MS)
        .findFirst()
        .map(
            check ->
                "%s misses its %s with its Ms at the limit. Ask for less, or raise its ms."
                    .formatted(own.name(), check.requirement()));
  }

  private Optional<String> unbounded(int loop) {
    return limits.beyondModel(loop, controllers()).orElse(-1) > -HELD
        ? Optional.of(
            "Nothing in the model limits the gains of %s, which is ten times as fast as anything in it. Add its sample_time, or the lags and dead time of its sensor and actuator."
                .formatted(loops.get(loop).name()))
        : Optional.empty();
  }

  private Optional<String> idealDerivative(int loop) {
    return controller(loop).hasPureDerivative() && loops.get(loop).tuned().gains().kd() != 0
        ? Optional.of(
            "%s has an ideal derivative, which no device has. Add its filter or sample_time, or use terms = \"pi\"."
                .formatted(loops.get(loop).name()))
        : Optional.empty();
  }

  private String slowIntegral(int loop) {
    Gains gains = loops.get(loop).tuned().gains();
    return "The integral time of %s is %s, so its integral does next to nothing. %s"
        .formatted(
            loops.get(loop).name(),
            Numbers.brief(Math.abs(gains.kp() / gains.ki()), 3),
            cureOfSlowIntegral(loop));
  }

  private Optional<String> idle(int loop) {
    LoopReview own = loops.get(loop);
    double crossover = own.margins().crossover().orElse(0);
    return own.kept()
            || own.performance().filter(figures -> figures.settlingTime().isPresent()).isEmpty()
            || crossover == 0
            || crossover * runs.network().experiment().horizon() > 1
        ? Optional.empty()
        : Optional.of(
            "%s hardly acts within the horizon: it crosses over at %s, since the experiment leaves it little to correct. Add a step or a load that only it can answer, or require its crossover."
                .formatted(own.name(), Numbers.brief(crossover, 3)));
  }

  private boolean hasSlowIntegral(int loop) {
    Gains gains = loops.get(loop).tuned().gains();
    return !loops.get(loop).kept()
        && gains.ki() != 0
        && Math.abs(gains.kp() / gains.ki())
            >= SLOW_INTEGRAL * runs.network().experiment().horizon();
  }

  /** The search gives up an integral where the cost does not feel the offset. */
  private String cureOfSlowIntegral(int loop) {
    Network network = runs.network();
    double error = peakError(loop);
    double largest =
        IntStream.range(0, loops.size())
            .mapToDouble(each -> network.loops().get(each).weight() * peakError(each))
            .max()
            .orElseThrow();
    if (network.loops().get(loop).outer().isPresent()) {
      return "An inner loop can do without one: leave the i out of its terms.";
    } else if (error > 0 && largest > OUTWEIGHS * network.loops().get(loop).weight() * error) {
      return "Its errors are small numbers beside those of the other loops, so the cost gives it up for them. With weight = %s they would count alike in an IAE."
          .formatted(Numbers.brief(largest / error, 2));
    }
    return "If it must clear a lasting load, let one act for longer in [experiment], or require its final_error.";
  }

  private double peakError(int loop) {
    return loops.get(loop).performance().map(figures -> figures.peakError().orElse(0)).orElse(0.0);
  }

  /** An optimum often lies where a little more or less gain makes a required settling time jump. */
  private Optional<String> edge(double factor) {
    List<TunedController> changed =
        controllers().stream().map(each -> each.withGains(each.gains().times(factor))).toList();
    if (!limits.models().isStable(changed)) {
      return Optional.empty();
    }
    String near =
        "These gains are near an edge: with %s%% %s gain in every loop, "
            .formatted(Numbers.brief(100 * GAIN_CHANGE), factor > 1 ? "more" : "less");
    Outcome outcome = runs.run(changed).outcome();
    if (!outcome.succeeded()) {
      return Optional.of(near + "the simulation fails: " + outcome.failure() + ".");
    }
    for (int loop = 0; loop < loops.size(); loop++) {
      double settling = outcome.figures().get(loop).settlingTime().orElse(Double.POSITIVE_INFINITY);
      for (RequirementCheck check : loops.get(loop).requirements()) {
        if (check.requirement() == Requirement.SETTLING_TIME
            && check.met()
            && settling > JUMP * check.limit()) {
          return Optional.of(near + loops.get(loop).name() + " settles far later than required.");
        }
      }
    }
    return Optional.empty();
  }

  /** A stated horizon keeps its meaning, but what goes wrong soon after it is not left unsaid. */
  private List<String> pastHorizon(NetworkRuns longer) {
    Outcome later = longer.run(controllers()).outcome();
    if (!later.succeeded()) {
      return List.of(
          "After the horizon the simulation fails: " + later.failure() + ". Lengthen the horizon.");
    }
    List<String> warnings = new ArrayList<>();
    for (int loop = 0; loop < loops.size(); loop++) {
      for (RequirementCheck check : loops.get(loop).requirements()) {
        RequirementCheck beyond =
            new Constraint(check.requirement(), check.limit())
                .check(Optional.of(later.figures().get(loop)), Optional.empty());
        if (check.met() && !check.requirement().isMargin() && !beyond.met()) {
          warnings.add(
              "The %s of %s is met only within the horizon. Lengthen that, or leave it out."
                  .formatted(check.requirement(), loops.get(loop).name()));
        }
      }
      if (runs.network().loops().get(loop).outer().isEmpty()
          && later.figures().get(loop).settlingTime().isEmpty()) {
        warnings.add(
            "%s has not settled even in twice the horizon, where its error is %s. %s"
                .formatted(
                    loops.get(loop).name(),
                    Numbers.brief(later.figures().get(loop).finalError(), 3),
                    controller(loop).hasIntegral() && !hasSlowIntegral(loop)
                        ? "Lengthen the horizon, and check the output limits."
                        : "It needs integral action to clear that."));
      }
    }
    return warnings;
  }

  private Controller controller(int loop) {
    return loops.get(loop).tuned().controller();
  }

  private List<TunedController> controllers() {
    return loops.stream().map(LoopReview::tuned).toList();
  }
}
