package pid.ident.fit;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import pid.core.Range;
import pid.core.ident.ModelType;
import pid.core.ident.ProcessModel;
import pid.core.ident.Role;
import pid.core.ident.Series;
import pid.core.linear.TransferFunction;
import pid.ident.model.Coefficient;
import pid.ident.model.ParametricModel;

/**
 * Where tuning should allow the process to lie. Parameters stand in for each other, so a range for
 * each would allow far more than the log does. Instead the gain and the dead time cover the size
 * and the phase of every model that the log allows, at the frequencies where the loop will act.
 */
final class ParameterRanges {
  /**
   * Where the gain at the loop's frequencies is unsure by this factor each way, nothing is tuned.
   */
  private static final double VAGUEST = 2;

  private static final double STANDARD_ERRORS = 2.5;

  /** Beyond this standard error, the logarithm of a gain is simply not known. */
  private static final double MOST_ERROR = 2;

  /** The sensitivity peaks between the crossover frequency and this multiple of it. */
  private static final double PEAK = 2.5;

  /** A loop tuned to a usual Ms bears this factor more dead time, with Ms still under 2. */
  private static final double BORNE = 1.25;

  /** A lag that is shorter than a row may be as short as this share of one. */
  private static final double SHORTEST_LAG = 0.1;

  /** An input that moves in this share of the rows moves between them too. */
  private static final double BUSY = 0.25;

  /** The time by which a move of the input may have been logged late. */
  final double row;

  private final Explanation found;
  private final ProcessModel model;
  private final ParametricModel best;
  private final double[] frequencies;

  /** Of the models that the log allows. */
  private final Spread allowed = new Spread();

  /** Of the best one, along the range of the test. */
  private final Spread along = new Spread();

  /** How models differ from the best: in size by a factor, and in phase as by more dead time. */
  private static final class Spread {
    final DoubleSummaryStatistics sizes = DoubleStream.of(1).summaryStatistics();
    final DoubleSummaryStatistics delays = DoubleStream.of(0).summaryStatistics();
  }

  private ParameterRanges(
      Explanation found, UnaryOperator<ParametricModel> view, double crossover) {
    this.found = found;
    best = view.apply(found.best());
    model = ProcessModels.of(best);
    row = row(found.cells());
    frequencies = new double[] {crossover, PEAK * crossover};
    found.models().members().stream().map(view).forEach(member -> cover(allowed, member));
  }

  /** Returns the ranges for one set of gains over the whole test. */
  static ParameterRanges overall(Explanation found, double crossover) {
    ParameterRanges ranges = new ParameterRanges(found, UnaryOperator.identity(), crossover);
    new GainVariation(found).everywhere().forEach(local -> ranges.cover(ranges.along, local));
    return ranges;
  }

  /**
   * Returns those near one point. Many terms of the curves act together there, so the extremes of
   * each alone do not cover it, and its own standard errors are taken too.
   *
   * @param view linearises a model at the point
   */
  static ParameterRanges near(
      Explanation found, UnaryOperator<ParametricModel> view, double crossover) {
    ParameterRanges ranges = new ParameterRanges(found, view, crossover);
    List<ToDoubleFunction<ParametricModel>> figures = new ArrayList<>();
    for (double omega : ranges.frequencies) {
      figures.add(each -> ranges.size(view.apply(each), omega));
      figures.add(each -> ranges.lateness(view.apply(each), omega));
    }
    double[] errors = found.models().robustErrors(figures);
    for (int i = 0; i < errors.length; i += 2) {
      for (double multiple : new double[] {-STANDARD_ERRORS, STANDARD_ERRORS}) {
        ranges.allowed.sizes.accept(Math.exp(multiple * Math.min(errors[i], MOST_ERROR)));
        ranges.allowed.delays.accept(multiple * errors[i + 1]);
      }
    }
    return ranges;
  }

  /** Tells whether a range of gains is narrow enough to tune for. */
  static boolean isSure(Range gain) {
    return Math.sqrt(Math.max(gain.max() / gain.min(), gain.min() / gain.max())) < VAGUEST;
  }

  private void cover(Spread spread, ParametricModel other) {
    for (double omega : frequencies) {
      spread.sizes.accept(size(other, omega));
      spread.delays.accept(lateness(other, omega));
    }
  }

  /** A model that moves the other way allows a gain of next to nothing. */
  private double size(ParametricModel other, double omega) {
    Complex ratio = ratio(other, omega);
    return ratio.getReal() > 0 ? ratio.norm() : Double.MIN_NORMAL;
  }

  private double lateness(ParametricModel other, double omega) {
    return other.time(Coefficient.DELAY)
        - model.delay()
        - ratio(other, omega).getArgument() / omega;
  }

  private Complex ratio(ParametricModel other, double omega) {
    return LoopShaping.response(undelayed(other), omega)
        .divide(LoopShaping.response(undelayed(best), omega));
  }

  private static TransferFunction undelayed(ParametricModel model) {
    TransferFunction whole = model.transferFunction(1);
    return new TransferFunction(whole.numerator(), whole.denominator(), 0);
  }

  /** Of all the input's moves, the one that was logged most promptly shows the dead time. */
  static double row(EvenLog cells) {
    Series time = cells.log.values(Role.TIME);
    Series input = cells.log.values(Role.INPUT);
    Series output = cells.log.values(Role.OUTPUT);
    double promptest = Double.POSITIVE_INFINITY;
    for (int i = 1; i < time.size(); i++) {
      if (input.get(i) != input.get(i - 1)) {
        promptest = Math.min(promptest, output.isMeasured(i) ? time.get(i) - time.get(i - 1) : 0);
      }
    }
    double usual = Math.max(cells.samples.spacing, cells.log.inputPeriod().orElse(0));
    return Double.isFinite(promptest) ? Math.max(usual, promptest) : usual;
  }

  Map<String, Range> all() {
    Map<String, Range> ranges = new LinkedHashMap<>();
    model.parameters().forEach((name, value) -> ranges.put(name, Range.exactly(value)));
    ranges.put("gain", gain(/* scatter= */ true, /* curve= */ true));
    ranges.put("delay", delay(/* scatter= */ true, /* curve= */ true, /* rows= */ true));
    double spacing = found.cells().samples.spacing;
    if (model.type() == ModelType.FIRST_ORDER && model.lag() < spacing) {
      ranges.put(
          "lag",
          new Range(
              Math.min(model.lag(), SHORTEST_LAG * spacing), Math.max(model.lag(), spacing / 2)));
    }
    return ranges;
  }

  Range gain(boolean scatter, boolean curve) {
    double least =
        model.gain() * (curve ? along.sizes.getMin() : 1) * (scatter ? allowed.sizes.getMin() : 1);
    double most =
        model.gain() * (curve ? along.sizes.getMax() : 1) * (scatter ? allowed.sizes.getMax() : 1);
    return new Range(Math.min(least, most), Math.max(least, most));
  }

  /**
   * An input that really moved just after a row is logged a row late, which hides that much dead
   * time. Where the dead time is many rows long, the loop's margin covers it. A busy input moves
   * between all rows, half a row early on average, and its controller may scan as slowly as they
   * come, which adds another half.
   */
  Range delay(boolean scatter, boolean curve, boolean rows) {
    Samples samples = found.cells().samples;
    double longest =
        model.delay()
            + (scatter ? allowed.delays.getMax() : 0)
            + (curve ? along.delays.getMax() : 0);
    boolean busy = samples.levels.length > BUSY * samples.end() / row;
    double hidden = busy ? longest + row : Math.max(row, (longest + row) / BORNE);
    return new Range(
        Math.max(
            0,
            model.delay()
                + (scatter ? allowed.delays.getMin() : 0)
                + (curve ? along.delays.getMin() : 0)),
        Math.max(longest, rows ? hidden : samples.spacing / 2));
  }
}
