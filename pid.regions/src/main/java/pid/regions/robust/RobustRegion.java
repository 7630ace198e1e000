package pid.regions.robust;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import pid.core.BadInputException;
import pid.core.Description;
import pid.core.Gains;
import pid.core.Parameter;
import pid.core.Settings;
import pid.core.TypeName;
import pid.core.linear.LoopAnalysis;
import pid.core.linear.OpenLoop;
import pid.core.loop.Loop;
import pid.core.loop.Requirement;
import pid.core.region.GainSet;
import pid.core.region.Inequality;
import pid.core.region.Region;
import pid.core.text.Numbers;
import pid.regions.probed.Bandwidth;
import pid.regions.probed.GainScale;
import pid.regions.probed.ProbedSpec;
import pid.regions.probed.SetReport;
import pid.regions.robust.DeadTimeContinuation.Reached;

/** Gains under which every linear model of a loop is stable, with Ms below a limit. */
@Component
@TypeName("robust")
public final class RobustRegion implements Region {
  static final double USUAL_MS = 1.6;

  /** The usual limit needs this much room above the least Ms, or it leaves no useful gains. */
  private static final double ROOM = 1.1;

  /** A limit that cannot be had gives way to this much above the least Ms. */
  private static final double ABOVE_LEAST_MS = 1.25;

  /** A stated limit needs only this much. */
  private static final double LEAST_ROOM = 1.001;

  /** No limit on Ms needs more clearance than this. */
  private static final double MOST_CLEARANCE = 0.995;

  /** A loop with less clearance is on the edge of stability. */
  private static final double MARGINAL = 1e-6;

  /** With less clearance, an error of 1% in the model may make the loop unstable. */
  private static final double USABLE = 0.01;

  /** The set is laid out on so many of an uncertain plant's models, and the worst cases found. */
  private static final int FIRST_MODELS = 9;

  private static final int MOST_WORST_CASES = 8;

  static final Parameter<Double> MS =
      Parameter.number(
              "ms",
              "the greatest peak of the sensitivity; 1.6 if left out, or more if the plant needs it")
          .check(
              ms -> ms >= 1.01 && ms <= 1000,
              "must be from 1.01 to 1000 (1.4 is gentle, and 2 aggressive)")
          .optional();
  static final Parameter<Double> NOISE_GAIN =
      Parameter.positive(
              "noise_gain",
              "the greatest gain of the controller at high frequency, kp + kd / filter")
          .optional();

  @Override
  public Description description() {
    return Description.of(
        "A stable loop, by the Nyquist criterion, with a bounded sensitivity. A nonlinear plant is linearised at each setpoint.",
        MS,
        NOISE_GAIN,
        Bandwidth.KEY);
  }

  @Override
  public GainSet create(Settings settings, Loop loop) {
    return create(settings, loop, List.of(), List.of());
  }

  /** Creates the set with further sentences for its choices and for its advice. */
  public GainSet create(Settings settings, Loop loop, List<String> notes, List<String> warnings) {
    LoopAnalysis analysis = analysis(settings, loop);
    OtherLimits others = new OtherLimits(settings, loop, analysis);
    WorstCaseSearch worstCase = new WorstCaseSearch(analysis, loop);
    OptionalDouble required = loop.requirements().limit(Requirement.MS);
    double wanted = Math.min(settings.find(MS).orElse(USUAL_MS), required.orElse(USUAL_MS));
    double enough = Math.min(MOST_CLEARANCE, ABOVE_LEAST_MS / wanted);
    List<GainSpace> spaces = spaces(settings, loop, analysis, others.all());
    Design safest = safest(spaces, worstCase, enough);
    Optional<Reached> delayed =
        safest.clearance() > USABLE
            ? Optional.empty()
            : DeadTimeContinuation.follow(spaces.get(0), loop.controller(), USABLE);
    safest =
        delayed
            .map(reached -> Design.of(spaces.get(0), reached.gains()))
            .filter(safest::isWorseThan)
            .orElse(safest);
    if (!(safest.clearance() > MARGINAL)) {
      throw settings.table().invalid(Refusals.noStableGains(settings, loop, analysis, delayed));
    }
    double leastMs = 1 / safest.clearance();
    double ms = limit(settings, required, safest);
    List<String> allNotes = new ArrayList<>(notes);
    List<String> allWarnings = new ArrayList<>(warnings);
    if (!settings.has(MS) && required.isEmpty()) {
      allNotes.add("Chose the region robust with ms = " + Numbers.brief(ms) + ".");
      if (ms > USUAL_MS) {
        allWarnings.add(
            "This plant leaves no room for the usual Ms of %s: the least found is %s, so the limit is %s. Set ms in [region] to change it."
                .formatted(USUAL_MS, Numbers.brief(leastMs, 3), Numbers.brief(ms)));
      }
    }
    Optional<BadInputException> refusal =
        Optional.of(safest)
            .filter(design -> design.clearance() < USABLE && !settings.has(MS))
            .map(
                design ->
                    settings
                        .table()
                        .invalid(
                            Refusals.noUsableGains(design.gains(), leastMs, delayed.isPresent())));
    MsLimit limit = new MsLimit(ms, analysis, worstCase, others);
    GainSpace space = safest.space();
    SetReport report =
        new SetReport(
            limit.guarantee(loop),
            Stream.concat(loop.controller().departures().stream(), Stream.of("delay"))
                .collect(Collectors.toUnmodifiableSet()),
            facts(settings, ms),
            start -> List.copyOf(allNotes),
            (controller, best) ->
                Stream.concat(allWarnings.stream(), limit.advice(space, controller, best).stream())
                    .toList(),
            (controller, gains) -> Optional.empty(),
            refusal);
    GainScale scale =
        new LinearScale(
            loop, analysis, space, safest.gains(), limit.clearance(), settings.has(Bandwidth.KEY));
    return new ProbedSpec(
            loop, scale, limit.criterion(space), report, Optional.empty(), Optional.empty())
        .create()
        .orElseThrow();
  }

  private static Map<String, Object> facts(Settings settings, double ms) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("type", "robust");
    facts.put(MS.name(), ms);
    Stream.of(NOISE_GAIN, Bandwidth.KEY)
        .forEach(key -> settings.find(key).ifPresent(value -> facts.put(key.name(), value)));
    return Collections.unmodifiableMap(facts);
  }

  /** Some gains, their clearance, and the space in which they lie. */
  private record Design(GainSpace space, Gains gains, double clearance) {
    static Design safestOf(GainSpace space, boolean persist, double enough) {
      return of(space, space.safest(persist, enough));
    }

    static Design of(GainSpace space, Gains gains) {
      return new Design(space, gains, gains.isFinite() ? space.clearance(gains) : -1);
    }

    boolean isWorseThan(Design other) {
      return other.clearance > 0 && !(clearance >= other.clearance);
    }
  }

  private static LoopAnalysis analysis(Settings settings, Loop loop) {
    LoopAnalysis analysis = LoopAnalysis.of(loop);
    if (analysis.loops().isEmpty()) {
      throw settings
          .table()
          .invalid(
              analysis
                  .obstacle()
                  .orElse(
                      "\"robust\" needs a model of the plant; give its approximation, or set type = \"box\" with a range for each gain"));
    }
    return analysis;
  }

  /** Gains of the plant's own sign come first; a few plants need the other, or mixed signs. */
  private static List<GainSpace> spaces(
      Settings settings, Loop loop, LoopAnalysis analysis, List<Inequality> limits) {
    double speed =
        Math.min(
            Bandwidth.highestResolved(loop),
            settings.find(Bandwidth.KEY).orElseGet(() -> Bandwidth.sensible(analysis, loop)));
    OpenLoop nominal = analysis.loops().get(0);
    double action =
        nominal.action() != 0
            ? nominal.action()
            : Math.copySign(1, nominal.plant(1e-3 * nominal.corners().min()).im());
    List<OpenLoop> first =
        analysis.loops().stream()
            .limit(WorstCaseSearch.isUncertain(loop) ? FIRST_MODELS : Long.MAX_VALUE)
            .toList();
    double ki = loop.controller().hasIntegral() ? 1 : 0;
    double kd = loop.controller().hasDerivative() ? 1 : 0;
    return Stream.of(
            new Gains(1, ki, kd),
            new Gains(-1, -ki, -kd),
            new Gains(-1, ki, kd),
            new Gains(1, ki, -kd),
            new Gains(-1, ki, -kd))
        .distinct()
        .map(signs -> new GainSpace(first, signs.times(action), limits, speed))
        .toList();
  }

  /** Returns the most robust gains found, with their worst cases among the space's models. */
  private static Design safest(List<GainSpace> spaces, WorstCaseSearch worstCase, double enough) {
    Design best = Design.safestOf(spaces.get(0), /* persist= */ true, enough);
    for (GainSpace space : spaces.subList(1, spaces.size())) {
      if (best.clearance() * USUAL_MS < ROOM) {
        Design other =
            Design.safestOf(space, /* persist= */ !(best.clearance() > MARGINAL), enough);
        boolean muchBetter =
            other.clearance() > Math.max(MARGINAL, ABOVE_LEAST_MS * best.clearance());
        best = muchBetter ? other : best;
      }
    }
    for (int round = 0; round < MOST_WORST_CASES && best.clearance() > MARGINAL; round++) {
      Optional<List<OpenLoop>> worse =
          worstCase.below(Math.min(enough, best.clearance() / LEAST_ROOM), best.gains());
      if (worse.isEmpty()) {
        break;
      }
      best = Design.safestOf(best.space().with(worse.get()), /* persist= */ true, enough);
    }
    return best;
  }

  /** A requirement that cannot be had gives way, so that the tuner can say by how much. */
  private static double limit(Settings settings, OptionalDouble required, Design safest) {
    double least = 1 / safest.clearance();
    double loosened = Double.parseDouble(Numbers.brief(ABOVE_LEAST_MS * least, 2));
    double stated = settings.find(MS).orElse(Double.POSITIVE_INFINITY);
    if (stated <= LEAST_ROOM * least) {
      throw settings.invalid(
          MS,
          "the search set is empty: Ms < %s fails for all gains tried. The least found is %s, at %s; try ms = %s"
              .formatted(
                  Numbers.brief(stated),
                  Numbers.brief(least, 4),
                  safest.gains(),
                  Numbers.brief(loosened)));
    } else if (required.isPresent()) {
      double wanted = required.getAsDouble();
      return Math.min(stated, wanted > LEAST_ROOM * least ? wanted : loosened);
    }
    return settings.has(MS) ? stated : USUAL_MS > ROOM * least ? USUAL_MS : loosened;
  }
}
