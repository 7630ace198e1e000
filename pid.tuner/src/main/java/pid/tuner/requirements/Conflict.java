package pid.tuner.requirements;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pid.core.Gains;
import pid.core.loop.RequirementCheck;
import pid.core.search.Trial;

/**
 * Says which requirements the nearest gains miss, and how far each would have to give.
 *
 * @param allowed tells which of the trials' gains could be an answer
 */
public record Conflict(
    Specification specification,
    List<Trial> trials,
    Predicate<Gains> allowed,
    List<RequirementCheck> checks) {

  /**
   * Words it, unless every requirement is met.
   *
   * @param binding the limits of the search set on which the nearest gains lie
   * @param atMsLimit whether the limit on Ms is one of them
   */
  public Optional<String> describe(List<String> binding, boolean atMsLimit) {
    List<Integer> missed =
        IntStream.range(0, checks.size()).filter(i -> !checks.get(i).met()).boxed().toList();
    if (missed.isEmpty()) {
      return Optional.empty();
    }
    if (missed.stream()
        .allMatch(
            i ->
                trials.stream()
                    .allMatch(trial -> trial.excess().isEmpty() || trial.excess().get(i) == 0))) {
      return Optional.of(
          names(missed)
              + " could not be judged: limits on the response need trials that bring it, and margins need a model of the plant.");
    }
    Map<Integer, String> ways = new TreeMap<>();
    for (int i = 0; i < checks.size(); i++) {
      int index = i;
      concession(index).ifPresent(way -> ways.put(index, way));
    }
    List<Integer> involved =
        Stream.concat(missed.stream(), ways.keySet().stream()).distinct().sorted().toList();
    return Optional.of(
        "No gains were found that meet "
            + names(involved)
            + (involved.size() > 1 ? " together" : "")
            + (binding.isEmpty() ? "" : ", within the region's limit " + String.join("; ", binding))
            + (atMsLimit && !binding.isEmpty() ? " (ms in [requirements] changes it)" : "")
            + ". The nearest gains are shown. "
            + (ways.isEmpty()
                ? withoutValue(missed)
                : "The other requirements can be kept with "
                    + String.join(", or with ", ways.values())
                    + "."));
  }

  private String names(List<Integer> indices) {
    return indices.stream()
        .map(i -> specification.stated().get(i).toString())
        .collect(Collectors.joining(" and "));
  }

  private static String withoutValue(List<Integer> missed) {
    return missed.size() > 1
        ? "More than one requirement must give, as far as the values of these gains."
        : "They keep the others, but their response never gets far enough to have a value for it.";
  }

  /** The best value of one requirement among the trials that meet all the others. */
  private Optional<String> concession(int index) {
    Constraint constraint = specification.stated().get(index);
    return trials.stream()
        .filter(trial -> !trial.excess().isEmpty())
        .filter(
            trial ->
                IntStream.range(0, checks.size())
                    .allMatch(i -> i == index || trial.excess().get(i) <= 0))
        .flatMap(trial -> figure(trial, index).stream())
        .sorted(Comparator.comparingDouble(figure -> constraint.excess(figure.value())))
        .filter(figure -> allowed.test(figure.gains()))
        .findFirst()
        .map(Figure::value)
        .map(value -> constraint.requirement() + " = " + constraint.limitAllowing(value));
  }

  private Optional<Figure> figure(Trial trial, int index) {
    RequirementCheck check =
        specification.check(trial.gains(), Specification.worst(trial.outcome())).get(index);
    return check.value().stream().mapToObj(value -> new Figure(trial.gains(), value)).findAny();
  }

  private record Figure(Gains gains, double value) {}
}
