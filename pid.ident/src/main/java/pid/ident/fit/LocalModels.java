package pid.ident.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.Precision;
import pid.core.ident.Findings.LocalModel;
import pid.core.ident.ProcessModel;
import pid.core.plant.RestPoint;
import pid.ident.model.ParametricModel;

/** Linear models along the range of a test, so close that a schedule may interpolate them. */
final class LocalModels {
  /** No figure changes by more than this factor from one model to the next. */
  private static final double GREATEST_RATIO = 2;

  /** Nor does it stray by more than this share from equal percentages in between. */
  private static final double GREATEST_STRAY = 0.04;

  private static final int MOST_POINTS = 12;

  private static final List<ToDoubleFunction<ParametricModel>> FIGURES =
      List.of(ParametricModel::gain, GainVariation::quickGain, ParametricModel::apparentDelay);

  private LocalModels() {}

  /**
   * Returns them by rising output, or none if the process is much the same at each.
   *
   * @param crossover gives the frequency at which a loop would act on a model
   */
  static List<LocalModel> of(Explanation found, ToDoubleFunction<ProcessModel> crossover) {
    GainVariation variation = new GainVariation(found);
    List<ParametricModel> grid = variation.atRest();
    if (!found.best().isCurved()
        || !GainVariation.varies(grid)
        || !(variation.outputs.width() > 0)) {
      return List.of();
    }
    // Rounded to a hundredth of the range or finer.
    int decimals = 2 - (int) Math.floor(Math.log10(variation.outputs.width()));
    return shares(grid).stream()
        .map(share -> Precision.round(variation.outputs.at(share), decimals) + 0.0)
        .distinct()
        .map(output -> at(found, variation, variation.restAt(output), crossover))
        .toList();
  }

  private static LocalModel at(
      Explanation found,
      GainVariation variation,
      RestPoint rest,
      ToDoubleFunction<ProcessModel> crossover) {
    ProcessModel model = ProcessModels.of(variation.linearise(found.best(), rest));
    ParameterRanges ranges =
        ParameterRanges.near(
            found, each -> variation.linearise(each, rest), crossover.applyAsDouble(model));
    return new LocalModel(
        rest.u(),
        rest.y(),
        model,
        ranges.gain(/* scatter= */ true, /* curve= */ false),
        ranges.delay(/* scatter= */ true, /* curve= */ false, /* rows= */ true));
  }

  /** Spreads the fewest points so that each gap has an equal part of what calls for points. */
  private static List<Double> shares(List<ParametricModel> grid) {
    int pieces = grid.size() - 1;
    double[] needed = new double[pieces + 1];
    for (int piece = 0; piece < pieces; piece++) {
      needed[piece + 1] = needed[piece] + gapsNeeded(grid, piece);
    }
    int gaps = (int) Math.max(1, Math.min(MOST_POINTS - 1, Math.ceil(needed[pieces])));
    List<Double> shares = new ArrayList<>(List.of(0.0));
    IntStream.range(1, gaps)
        .mapToDouble(gap -> needed[pieces] * gap / gaps)
        .forEach(
            part -> {
              int end = Samples.countBefore(needed, part);
              shares.add((end - (needed[end] - part) / (needed[end] - needed[end - 1])) / pieces);
            });
    shares.add(1.0);
    return shares;
  }

  /** A chord strays from a curve by an eighth of its second difference. */
  private static double gapsNeeded(List<ParametricModel> grid, int piece) {
    int middle = Math.max(1, piece);
    double most = 0;
    for (ToDoubleFunction<ParametricModel> figure : FIGURES) {
      double[] logs =
          IntStream.of(piece, piece + 1, middle - 1, middle, middle + 1)
              .mapToDouble(i -> Math.log(Math.abs(figure.applyAsDouble(grid.get(i)))))
              .toArray();
      double rise = Math.abs(logs[1] - logs[0]) / Math.log(GREATEST_RATIO);
      double bend = Math.sqrt(Math.abs(logs[2] - 2 * logs[3] + logs[4]) / 8 / GREATEST_STRAY);
      most = Double.isFinite(rise + bend) ? Math.max(most, Math.max(rise, bend)) : most;
    }
    return most;
  }
}
