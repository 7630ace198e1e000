package pid.ui.shell.tune;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import pid.core.BadInputException;
import pid.core.search.Estimate;
import pid.core.tuning.Problem;
import pid.core.tuning.Result;
import pid.ui.shell.Invocation;
import pid.ui.shell.LoopText;
import pid.workbench.export.Exporter;
import pid.workbench.export.Notation;

/** The option {@code --to} where it names a device, and not the last time of a response's log. */
final class DeviceOption {
  private static final Comparator<Result> BEST_FIRST =
      Comparator.<Result>comparingLong(
              result -> result.requirements().stream().filter(check -> !check.met()).count())
          .thenComparingDouble(
              result -> result.best().map(Estimate::cost).orElse(Double.POSITIVE_INFINITY));

  private DeviceOption() {}

  /** Returns the problem for the device, and says what that changes. */
  static Problem applyTo(Invocation call, Problem problem, CommandSpec tune) {
    OptionSpec option = tune.findOption("--to");
    String target = option.getValue();
    if (target == null || isLogTime(call, target, tune)) {
      return problem;
    } else if (problem.hasLoops()) {
      throw new BadInputException(
          "--to is not for [loops]; state the device's keys in each loop, which export lists");
    }
    option.setValue(null);
    List<Problem> choices = call.service(Exporter.class).restrict(problem, Notation.of(target));
    Problem chosen =
        choices.size() == 1
            ? choices.get(0)
            : choices.stream()
                .map(each -> Map.entry(each, call.tuner().tune(each.without("schedule")).await()))
                .min(Map.Entry.comparingByValue(BEST_FIRST))
                .orElseThrow()
                .getKey();
    Map<String, Object> stated = problem.table("controller").values();
    Map<String, Object> changes = new LinkedHashMap<>();
    stated.keySet().forEach(key -> changes.put(key, "none"));
    changes.putAll(chosen.table("controller").values());
    changes.entrySet().removeIf(key -> isSame(key.getValue(), stated.get(key.getKey())));
    if (!changes.isEmpty()) {
      call.note("for " + target + ": " + LoopText.pairs(changes));
    }
    return chosen;
  }

  private static boolean isLogTime(Invocation call, String word, CommandSpec tune) {
    return Character.isDigit(word.isEmpty() ? ' ' : word.charAt(0))
        || (tune.commandLine().getParseResult().hasMatchedOption("--responses")
            && !call.service(Exporter.class).targets().containsKey(word.toLowerCase(Locale.ROOT)));
  }

  private static boolean isSame(Object now, @Nullable Object before) {
    return (now instanceof Number a && before instanceof Number b)
        ? a.doubleValue() == b.doubleValue()
        : now.equals(before);
  }
}
