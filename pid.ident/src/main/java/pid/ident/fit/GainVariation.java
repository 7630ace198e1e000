package pid.ident.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pid.core.Range;
import pid.core.plant.RestPoint;
import pid.core.text.Numbers;
import pid.ident.model.Equilibria;
import pid.ident.model.ParametricModel;

/** How the best model changes over the range of a test. */
final class GainVariation {
  /** A gain or a speed varies if the greatest is this many times the least. */
  static final double NOTABLE = 1.25;

  /** The range is looked at in so many equal pieces. */
  static final int PIECES = 32;

  /** The outputs that the test visited, and at which its inputs can hold the process. */
  final Range outputs;

  private final Explanation found;
  private final ParametricModel best;
  private final Equilibria equilibria;
  private final double[] levels;

  GainVariation(Explanation found) {
    this.found = found;
    best = found.best();
    equilibria = new Equilibria(best, found.cells().data, found.cells().step);
    levels = found.cells().samples.marks();
    Range visited = extent(Arrays.stream(found.simulated(best)));
    Range held = extent(Arrays.stream(levels).map(equilibria::outputUnder));
    outputs =
        found.settles() ? new Range(held.clamp(visited.min()), held.clamp(visited.max())) : visited;
  }

  private static Range extent(DoubleStream values) {
    var summary = values.filter(Double::isFinite).summaryStatistics();
    return summary.getCount() == 0
        ? Range.exactly(0)
        : new Range(summary.getMin(), summary.getMax());
  }

  RestPoint restAt(double output) {
    return new RestPoint(
        best.integrators() > 0 ? equilibria.balancingInput() : equilibria.inputFor(output), output);
  }

  /** Returns the best model, or a rival of it, as it acts near a point. */
  ParametricModel linearise(ParametricModel model, RestPoint point) {
    return equilibria.linearise(model, point.u(), point.y());
  }

  /** Returns the best model at rest at the ends of the pieces, by rising output. */
  List<ParametricModel> atRest() {
    return IntStream.rangeClosed(0, PIECES)
        .mapToObj(i -> linearise(best, restAt(outputs.at((double) i / PIECES))))
        .toList();
  }

  /** Returns it wherever the test went. A process that does not settle met any input anywhere. */
  List<ParametricModel> everywhere() {
    if (best.hasStructureOf(best.straightened())) {
      return List.of();
    } else if (found.settles()) {
      return atRest();
    }
    return Arrays.stream(levels)
        .boxed()
        .flatMap(
            input ->
                IntStream.rangeClosed(0, PIECES)
                    .mapToObj(i -> new RestPoint(input, outputs.at((double) i / PIECES))))
        .map(point -> linearise(best, point))
        .toList();
  }

  boolean isNotable() {
    return varies(everywhere()) || gains().isPresent();
  }

  /** Tells whether linear models differ by enough to matter to a controller. */
  static boolean varies(List<ParametricModel> models) {
    return varies(models, ParametricModel::gain)
        || varies(models, GainVariation::quickGain)
        || varies(models, ParametricModel::apparentDelay);
  }

  private static <T> boolean varies(List<T> items, ToDoubleFunction<T> figure) {
    Range sizes = extent(items.stream().mapToDouble(figure).map(Math::abs));
    return sizes.max() > NOTABLE * sizes.min();
  }

  /** Returns the gain over the main lag, which is what a tight loop feels. */
  static double quickGain(ParametricModel linear) {
    return linear.gain() * (linear.pole() == 0 ? 1 : linear.pole());
  }

  Optional<String> warning() {
    String text =
        List.of(gains(), quickGains()).stream()
            .flatMap(Optional::stream)
            .collect(Collectors.joining("; "));
    return Optional.of(text).filter(any -> !text.isEmpty());
  }

  /** Lists the gain between each two neighbouring levels of the input. */
  private Optional<String> gains() {
    List<Integer> steps = IntStream.range(1, levels.length).boxed().toList();
    if (!varies(steps, this::gainUpTo)) {
      return Optional.empty();
    }
    String values =
        steps.stream()
            .map(
                i ->
                    "%s for inputs from %s to %s"
                        .formatted(
                            Numbers.brief(gainUpTo(i), 2),
                            Numbers.brief(levels[i - 1], 3),
                            Numbers.brief(levels[i], 3)))
            .collect(Collectors.joining(", "));
    String moves =
        steps.stream()
            .map(i -> Numbers.brief(move(0, i), 2) + " at " + Numbers.brief(levels[i], 3))
            .collect(Collectors.joining(", ", "; in all the output moves by ", ""));
    return Optional.of(
        "the gain varies with the operating point: it is "
            + values
            + (found.settles() ? moves : ""));
  }

  private double gainUpTo(int level) {
    return found.settles()
        ? move(level - 1, level) / (levels[level] - levels[level - 1])
        : Math.copySign(1, best.pole()) * equilibria.valveGain(levels[level - 1], levels[level]);
  }

  private double move(int from, int to) {
    return equilibria.outputUnder(levels[to]) - equilibria.outputUnder(levels[from]);
  }

  /** Gives the main lag at the ends and in the middle; or of an integrator, the gain. */
  private Optional<String> quickGains() {
    List<ParametricModel> models = atRest();
    boolean lag = best.integrators() == 0;
    ToDoubleFunction<ParametricModel> figure =
        each -> lag ? each.gain() / quickGain(each) : each.gain();
    return Optional.of(
            IntStream.of(0, PIECES / 2, PIECES)
                .mapToObj(
                    i ->
                        "%s%s at an output of %s"
                            .formatted(
                                Numbers.brief(Math.abs(figure.applyAsDouble(models.get(i))), 2),
                                lag ? " s" : "",
                                Numbers.brief(outputs.at((double) i / PIECES), 3)))
                .collect(
                    Collectors.joining(
                        ", ",
                        "the %s varies with the operating point: it is "
                            .formatted(lag ? "lag" : "size of the gain"),
                        "")))
        .filter(any -> varies(models, figure));
  }
}
