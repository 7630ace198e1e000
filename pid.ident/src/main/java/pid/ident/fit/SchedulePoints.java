package pid.ident.fit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pid.core.ident.Findings.LocalModel;
import pid.core.text.Numbers;

/** Those of a fit's local models that a schedule can be tuned for. */
final class SchedulePoints {
  /** From the first that is sure enough to the last. A log says least about its range's ends. */
  final List<LocalModel> kept;

  private final List<LocalModel> all;

  SchedulePoints(List<LocalModel> all) {
    this.all = all;
    var sure = IntStream.range(0, all.size()).filter(i -> isSure(all.get(i))).summaryStatistics();
    kept = sure.getCount() == 0 ? List.of() : all.subList(sure.getMin(), sure.getMax() + 1);
  }

  private static boolean isSure(LocalModel point) {
    return ParameterRanges.isSure(point.gain());
  }

  /** Returns why there can be no schedule, if there cannot. */
  Optional<String> objection() {
    if (all.isEmpty()) {
      return Optional.of(
          "the log does not show the process changing with its output by a quarter or more; hold the input or the setpoint at three levels or more, or leave out --schedule");
    } else if (all.get(0).model().factors().containsKey("growth")
        || all.get(0).model().integrators() > 1) {
      return Optional.of("an unstable process or a double integrator gets no schedule from a log");
    } else if (kept.size() < 2 || !kept.stream().allMatch(SchedulePoints::isSure)) {
      return Optional.of(unsure() + "; log steps up and down there, each until the output settles");
    }
    return Optional.empty();
  }

  /** Returns what the schedule does not cover. */
  String caveat() {
    return "%sthe schedule holds for outputs from %s to %s only, and the process may go on changing beyond them"
        .formatted(
            kept.size() < all.size() ? unsure() + ", so " : "",
            Numbers.brief(kept.get(0).output()),
            Numbers.brief(kept.get(kept.size() - 1).output()));
  }

  private String unsure() {
    return "the log allows over twice or half the gain at an output of "
        + outputs(all.stream().filter(each -> !isSure(each)).toList());
  }

  String levels() {
    return outputs(kept);
  }

  private static String outputs(List<LocalModel> points) {
    return points.stream()
        .map(each -> Numbers.brief(each.output()))
        .collect(Collectors.joining(", "));
  }
}
