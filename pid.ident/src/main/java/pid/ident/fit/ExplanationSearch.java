package pid.ident.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import pid.core.Range;
import pid.core.ident.FitOptions;
import pid.core.ident.ModelType;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.text.Numbers;
import pid.ident.model.Coefficient;
import pid.ident.model.FirstGuess;
import pid.ident.model.NoiseModel;
import pid.ident.model.ParametricModel;

/**
 * Finds the best explanation of a log, on a grid that is fine enough for the loop that will be
 * tuned. Of a log too long for that grid, the stretch round the greatest move is fitted.
 */
final class ExplanationSearch {
  private static final int FEWEST_CELLS = 800;
  private static final int MOST_CELLS = 3200;

  private static final int MOST_CELLS_OF_LEVELS = 6400;

  /** The loop's own time is to span so many cells. */
  private static final double RESOLVED = 6;

  /** No loop that is tuned here is more than so many times as quick as its process. */
  private static final double SPEED_UP = 50;

  private static final int MOST_ZOOM = 8;

  /** So much of a stretch lies before its greatest move. */
  private static final double BEFORE = 0.1;

  /** A dead band also smooths a noisy input, which is worth up to this much in each cell. */
  private static final double DEAD_BAND_CHARGE = 0.06;

  /** A pole, times the length of the test, that the test may not tell from an integrator. */
  private static final Range NEARLY_INTEGRATING = new Range(-3, 0.2);

  /** Neighbouring residuals that correlate by less than this are noise. */
  private static final double WHITE = 0.15;

  private final FitOptions options;
  private final EvenLog.Traits traits;

  ExplanationSearch(FitOptions options, boolean controlled, boolean wraps) {
    this.options = options;
    // A stated shape is seldom the true one, and drift would excuse it from the whole response.
    boolean stated = options.type().filter(type -> !Restriction.hasMainPole(type)).isPresent();
    traits = new EvenLog.Traits(controlled, wraps, stated && !controlled);
  }

  /** Returns the best explanation in which the input acts after its row. */
  Explanation best(Recording log) {
    Samples samples = Samples.of(log);
    int stride = (int) Math.max(1, samples.end() / samples.spacing / FEWEST_CELLS);
    EvenLog cells = grid(log, stride);
    ParametricModel guess = guess(cells);
    while (stride > 1 && RESOLVED * cells.step > loopTime(guess)) {
      int wanted = (int) (loopTime(guess) / RESOLVED / samples.spacing);
      stride = Math.max(1, Math.min(stride - 1, Math.max(stride / MOST_ZOOM, wanted)));
      cells = grid(stretch(log, cells, MOST_CELLS * stride * samples.spacing), stride);
      guess = guess(cells);
    }
    boolean opensTheLog = cells.log.values(Role.OUTPUT).get(0) == log.values(Role.OUTPUT).get(0);
    Explanation resting = explain(cells, guess);
    Explanation plain = likeliestStart(resting, opensTheLog);
    Explanation chosen = orCurved(plain);
    // A start that is not at rest may have stood in for a curve.
    Explanation near =
        Optional.of(resting)
            .filter(any -> !plain.equals(resting) && !isComplete(plain))
            .map(this::orCurved)
            .filter(curved -> curved.best().isCurved())
            .map(curved -> better(curved, chosen))
            .orElse(chosen);
    return overAllLevels(log, near).orElse(near);
  }

  /** Steps that a stretch leaves out are worth a longer grid, if the process changes along them. */
  private Optional<Explanation> overAllLevels(Recording log, Explanation stretch) {
    Samples samples = Samples.of(log);
    int stride = (int) Math.ceil(samples.end() / samples.spacing / MOST_CELLS_OF_LEVELS);
    boolean blurs = stride > 1 && 2 * stride * samples.spacing > loopTime(stretch.guess());
    if (!samples.isStepped() || samples.span() <= stretch.cells().samples.span() || blurs) {
      return Optional.empty();
    }
    EvenLog cells = grid(log, stride);
    return Optional.of(orCurved(explain(cells, guess(cells))))
        .filter(whole -> whole.best().isCurved());
  }

  /** Tells whether a model without a bend leaves only noise. */
  private static boolean isComplete(Explanation plain) {
    return leavesWhiteNoise(plain) && plain.best().hasStructureOf(plain.best().straightened());
  }

  private static boolean leavesWhiteNoise(Explanation found) {
    NoiseModel left = found.models().noise(0);
    return left.wander() == 0 && left.memory() < WHITE;
  }

  /** Where the process changes notably along the test, curves describe it better than one bend. */
  private Explanation orCurved(Explanation plain) {
    if (!new Restriction(options, plain.cells()).showsCurves() || isComplete(plain)) {
      return plain;
    }
    boolean bent = new GainVariation(plain).isNotable();
    return plain
        .models()
        .withCurves(plain.guess())
        .map(models -> new Explanation(plain.cells(), plain.guess(), models))
        .filter(curved -> new GainVariation(curved).isNotable())
        .map(curved -> bent ? better(curved, plain) : better(plain, curved))
        .orElse(plain);
  }

  /** The process was at rest, or at rest with the input off until the first row, or on the move. */
  private Explanation likeliestStart(Explanation best, boolean opensTheLog) {
    EvenLog cells = best.cells();
    OptionalDouble before = cells.reading.before();
    // Either nothing is left for a start to explain, or it could explain the first step away.
    if ((leavesWhiteNoise(best) && best.settles() && cells.data.atRest())
        || cells.samples.onset() == 0) {
      return best;
    }
    Explanation moving = explain(new EvenLog(cells.log, cells.reading.onTheMove()), best.guess());
    if (opensTheLog && before.isEmpty() && !cells.data.atRest() && cells.startsWithInputOn()) {
      EvenLog off = new EvenLog(cells.log, cells.reading.switchedOn());
      Explanation switched = explain(off, guess(off));
      if (!switched.leansOnAGuess() && switched.criterion() < best.criterion()) {
        return moving.gathersSpeed() ? switched : better(switched, moving);
      }
    }
    return better(best, moving);
  }

  /**
   * The family is searched stepwise, so a part that is taken early may stand in for the true one: a
   * disturbance for an inverse response, or a dead band or a slow pole for an integrator. Those get
   * a search each.
   */
  private Explanation explain(EvenLog cells, ParametricModel guess) {
    Restriction allowed = new Restriction(options, cells);
    Explanation best = Explanation.of(cells, guess, allowed);
    List<UnaryOperator<ParametricModel>> narrower = new ArrayList<>();
    if (!best.best().hasStructureOf(Restriction.linear(best.best()))) {
      narrower.add(model -> Restriction.linear(allowed.apply(model)));
    }
    if (traits.controlled() && options.type().isEmpty() && best.best().integrators() < 2) {
      FitOptions twice =
          new FitOptions(Optional.of(ModelType.DOUBLE_INTEGRATING), options.pinned());
      Restriction integrating = new Restriction(twice, cells);
      narrower.add(model -> Restriction.linear(integrating.apply(model)));
    }
    if (options.type().isEmpty()
        && best.best().has(Coefficient.POLE)
        && best.best().integrators() == 0
        && NEARLY_INTEGRATING.contains(best.best().pole() * cells.samples.seen())) {
      narrower.add(model -> allowed.apply(model.without(Coefficient.POLE).withIntegrators(1)));
    }
    for (UnaryOperator<ParametricModel> each : narrower) {
      Explanation rival = Explanation.of(cells, guess, each);
      boolean stuck = best.best().has(Coefficient.BACKLASH) && !rival.leavesMostToDrift();
      double margin = stuck ? DEAD_BAND_CHARGE * cells.data.size() : 0;
      best = rival.criterion() - margin < best.criterion() + Explanation.DECISIVE ? rival : best;
    }
    return best;
  }

  private ParametricModel guess(EvenLog cells) {
    boolean deadBand = new Restriction(options, cells).showsDeadBand();
    return FirstGuess.of(cells.data, cells.step, cells.scales(), deadBand);
  }

  private static Explanation better(Explanation usual, Explanation other) {
    return other.criterion() + Explanation.DECISIVE < usual.criterion() ? other : usual;
  }

  /** Returns the better of an explanation and that in which the output answers within the row. */
  Explanation orWithinTheRow(Explanation later) {
    EvenLog cells = later.cells();
    if (cells.reading.stride() > 1 || later.best().apparentDelay() > cells.step / 2) {
      return later;
    }
    EvenLog sooner = new EvenLog(cells.log, cells.reading.withEarlyInput());
    return better(later, orCurved(explain(sooner, guess(sooner))));
  }

  private EvenLog grid(Recording log, int stride) {
    // An input that never moves can only have been switched on before the log.
    OptionalDouble before =
        log.inputBefore().isEmpty() && Samples.of(log).levels.length == 0
            ? OptionalDouble.of(0)
            : log.inputBefore();
    return new EvenLog(
        log, new EvenLog.Reading(traits, stride, before, /* early= */ false, /* still= */ true));
  }

  private static double loopTime(ParametricModel guess) {
    double slowest = Math.min(guess.scales().horizon(), 1 / Math.abs(guess.pole()));
    return guess.apparentDelay() + slowest / SPEED_UP;
  }

  private static Recording stretch(Recording log, EvenLog coarser, double length) {
    double[] times = log.values(Role.TIME).toArray();
    double end = times[times.length - 1];
    if (length >= end) {
      return log;
    }
    EvenLog whole = new EvenLog(log, coarser.reading);
    double[] input = whole.data.input();
    int greatest =
        IntStream.range(2, input.length)
            .boxed()
            .max(Comparator.comparingDouble(cell -> Math.abs(input[cell] - input[cell - 2])))
            .orElseThrow();
    double start = Math.max(0, Math.min(end - length, whole.time(greatest) - BEFORE * length));
    return RecordingEdits.cut(
        log,
        Samples.countBefore(times, start),
        Samples.countBefore(times, start + length),
        "the process is quick against the log, so only the %s s from %s s on are fitted, where the input moves most"
            .formatted(Numbers.brief(length, 3), Numbers.brief(start, 4)));
  }
}
