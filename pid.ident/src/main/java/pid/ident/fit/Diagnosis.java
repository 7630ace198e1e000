package pid.ident.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.ident.ProcessModel;
import pid.core.ident.Role;
import pid.core.ident.Series;
import pid.core.text.Numbers;
import pid.ident.model.Coefficient;
import pid.ident.model.ModelSet;
import pid.ident.model.ParametricModel;

/** Puts into words the parts of the best explanation of a log that a user should act on. */
final class Diagnosis {
  /** A part is named if it accounts for this share of the test. */
  private static final double NOTABLE = 0.1;

  private static final double DIED_OUT = 0.015;

  /** With a larger standard error than this share of it, the final gain is not known. */
  private static final double LARGEST_GAIN_ERROR = 0.2;

  private final Explanation found;
  private final EvenLog cells;
  private final ParametricModel best;
  private final ProcessModel model;
  private final double[] simulated;

  Diagnosis(Explanation found, ProcessModel model) {
    this.found = found;
    this.model = model;
    cells = found.cells();
    best = found.best();
    simulated = found.simulated(best);
  }

  List<String> warnings(double gainError) {
    return Stream.of(
            switchedOn(),
            warmUp(),
            new GainVariation(found).warning(),
            deadBand(),
            upsets(),
            swing(),
            vagueGain(gainError),
            coarseRows())
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns why the model must decide nothing, if there is a reason. */
  Optional<String> objection() {
    double waiting = model.delay() + Math.max(0, -best.time(Coefficient.ZERO));
    if (found.leansOnAGuess()) {
      return Optional.of(
          "the input never moves, and the output does not start as if it had just been switched on; if it was, give its earlier value with --input-before");
    } else if (waiting > cells.samples.seen() / 2) {
      return Optional.of(
          "the best model has a dead time or an inverse response of %s s, and the log lasts only %s s from the input's first move"
              .formatted(Numbers.brief(waiting, 3), Numbers.brief(cells.samples.seen(), 3)));
    } else if (!(found.misfit() < ModelSet.GREATEST_MISFIT)) {
      return Optional.of(
          "the fit is poor, so the log holds no test that a model explains: the best misses the output by %s%% of its range, RMS, which is not noise%s"
              .formatted(
                  Numbers.brief(100 * found.misfit(), 2),
                  jump().map(seen -> "; " + seen).orElse("")));
    } else if (found.leavesMostToDrift()) {
      return Optional.of(
          "the fit is poor: the input, through the best model, explains under half of how the output moves");
    } else if (!best.atBound().isEmpty()) {
      return Optional.of(
          "the best model lies at the edge of those that can be fitted"
              + jump().or(new GainVariation(found)::warning).map(seen -> "; " + seen).orElse(""));
    }
    return Optional.of(
            "no test stands out, as more of the output's movement is a disturbance than the input's doing")
        .filter(any -> !heldAgainstLoads() && found.disturbedShare() > 0.5)
        .map(
            text ->
                text + jump().or(this::upsets).or(this::swing).map(seen -> ": " + seen).orElse(""));
  }

  /**
   * Describes the output's greatest change between two rows, if it is a leap and the input's is
   * none.
   */
  private Optional<String> jump() {
    Series output = cells.log.values(Role.OUTPUT);
    Series input = cells.log.values(Role.INPUT);
    double range = Samples.range(cells.samples.outputs);
    return IntStream.range(1, output.size())
        .boxed()
        .max(Comparator.comparingDouble(row -> Math.abs(output.get(row) - output.get(row - 1))))
        .filter(row -> Math.abs(output.get(row) - output.get(row - 1)) > range / 3)
        .filter(
            row ->
                Math.abs(input.get(row) - input.get(Math.max(0, row - 2)))
                    < NOTABLE * cells.samples.span())
        .map(
            row ->
                "the output jumps by %s at %s s, with no such move of the input"
                    .formatted(
                        Numbers.brief(output.get(row) - output.get(row - 1), 3),
                        Numbers.brief(cells.log.values(Role.TIME).get(row))));
  }

  /** Under control, a load would have driven a process that does not settle far, and did not. */
  private boolean heldAgainstLoads() {
    return !found.settles() && cells.reading.traits().controlled();
  }

  private Optional<String> switchedOn() {
    return Optional.of(
            "the input is %s from the first row to the last, and is taken as a step from 0 with the process at rest; if it was something else before, give --input-before"
                .formatted(Numbers.brief(cells.data.input()[cells.data.size() - 1])))
        .filter(any -> Samples.of(cells.log).levels.length == 0);
  }

  /** Returns how far the output moved of itself before the step, if that is notable, or else 0. */
  private double drift() {
    int onset = cells.data.first() - 1;
    double moved = simulated[onset] - simulated[0];
    boolean quiet = !cells.data.atRest() && cells.samples.restsFirst();
    // From exact rest, it is the other inputs that move the output before this one does.
    boolean driven = cells.reading.still() && !cells.log.otherInputs().isEmpty();
    return quiet && !driven && Math.abs(moved) > NOTABLE * response() ? moved : 0;
  }

  private double response() {
    return Samples.range(Arrays.copyOfRange(simulated, cells.data.first() - 1, simulated.length));
  }

  /** Returns when a warm-up has died out, if some rest is left between that and the step. */
  OptionalDouble endOfWarmUp() {
    int onset = cells.data.first() - 1;
    int late = (int) ((1 - NOTABLE) * onset);
    double rate = (simulated[onset] - simulated[late]) / ((onset - late) * cells.step);
    boolean over = drift() != 0 && Math.abs(rate) < NOTABLE / 2 * response() * best.pole();
    return IntStream.range(0, over ? late : 0)
        .filter(cell -> Math.abs(simulated[cell] - simulated[onset]) < DIED_OUT * response())
        .mapToDouble(cell -> Double.parseDouble(Numbers.brief(cells.time(cell), 3)))
        .findFirst();
  }

  private Optional<String> warmUp() {
    return Optional.of(
            "the output was still drifting before the step, by %s, as when a process is warming up; the fit allows for that, but a test from rest is surer"
                .formatted(Numbers.brief(drift(), 3)))
        .filter(any -> drift() != 0);
  }

  Optional<String> deadBand() {
    return Optional.of(
            "the input turns back by about %s before the output follows, as with a sticky valve or backlash, which no tuning cures"
                .formatted(Numbers.brief(best.deadBand(), 2)))
        .filter(any -> best.deadBand() > NOTABLE * cells.samples.span());
  }

  private Optional<String> upsets() {
    double[] shares = best.upsets(0);
    return Optional.of(
            DoubleStream.of(shares)
                .sorted()
                .mapToObj(share -> Numbers.brief(cells.time(share * cells.data.size()), 3) + " s")
                .collect(
                    Collectors.joining(
                        " and ", "the output jumps or turns with no move of the input, at ", "")))
        .filter(any -> shares.length > 0 && isDisturbed());
  }

  private Optional<String> swing() {
    return best.swingPeriod().stream()
        .filter(any -> isDisturbed())
        .mapToObj(
            period ->
                "the output swings every %s s with no cause in the input"
                    .formatted(Numbers.brief(period, 2)))
        .findFirst();
  }

  private boolean isDisturbed() {
    return found.disturbedShare() > NOTABLE * NOTABLE;
  }

  private Optional<String> vagueGain(double error) {
    double slowest = found.lag();
    double seen = cells.samples.seen() - model.delay();
    boolean unsettled = found.settles() && seen < 2 * slowest;
    return Optional.of(
            "the record is too short to tell the gain: it shows %s s of the response, against a lag of %s s; log until the output settles"
                .formatted(Numbers.brief(Math.max(0, seen), 3), Numbers.brief(slowest, 3)))
        .filter(any -> unsettled && error > 0)
        .or(
            () ->
                Optional.of(
                        "the gain has a standard error of %s%%"
                            .formatted(Numbers.brief(100 * error / Math.abs(model.gain()), 2)))
                    .filter(any -> error > LARGEST_GAIN_ERROR * Math.abs(model.gain())));
  }

  private Optional<String> coarseRows() {
    return Optional.of(
            "the output settles within a row of %s s, which is too long to tell the lag from the delay; log faster"
                .formatted(Numbers.brief(cells.samples.spacing, 3)))
        .filter(
            any ->
                found.settles()
                    && model.factors().isEmpty()
                    && Math.max(1, 2 * model.damping()) * model.lag() < cells.samples.spacing);
  }
}
