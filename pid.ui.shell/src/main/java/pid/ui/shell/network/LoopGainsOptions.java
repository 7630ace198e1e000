package pid.ui.shell.network;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.Values;
import pid.core.text.Json;
import pid.core.text.Suggestions;
import pid.core.text.TextFiles;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Problem;
import pid.ui.shell.GainsOptions;
import pid.ui.shell.Invocation;
import pid.ui.shell.SingleLoop;
import pid.workbench.export.ScheduleDesign;

/** The options {@code --loop} and {@code --result}, which give more than three gains. */
public final class LoopGainsOptions {
  private static final int LONGEST_RESULT = 1 << 20;

  /** The keys of a controller that a search may have set. */
  private static final List<String> TUNABLE = List.of("filter", "setpoint_weight", "feedforward");

  @Option(
      names = "--loop",
      paramLabel = "NAME=KP,KI,KD",
      description = "With [loops]: one loop's gains, in place of the file's. Repeat it for others.")
  private final List<String> typed = new ArrayList<>();

  @Option(
      names = "--result",
      paramLabel = "F.json",
      description = "Take the gains, and what else was tuned, from what tune --json printed.")
  private @Nullable Path result;

  /**
   * Binds a problem, with the gains that were given, if it has {@code [loops]}.
   *
   * @param single the gains of a single loop, which it must not have then
   */
  public Optional<NetworkStudy> study(Invocation call, Problem problem, GainsOptions single) {
    if (!problem.hasLoops()) {
      if (!typed.isEmpty()) {
        throw new BadInputException(
            "--loop is for a problem with [loops]; use --kp, --ki and --kd");
      }
      return Optional.empty();
    } else if (single.find().isPresent()) {
      throw new BadInputException(
          "the problem has [loops], so name each one's gains: --loop NAME=KP,KI,KD");
    }
    Problem changed = result == null ? problem : withResult(problem, result);
    for (String each : typed) {
      changed = withTyped(changed, each);
    }
    return Optional.of(call.tuner().network(changed));
  }

  /**
   * Returns a problem that has a {@code [schedule]}, with the gains that were given.
   *
   * @param single gains for all its points alike
   */
  public Problem schedule(Problem problem, GainsOptions single) {
    Optional<Gains> oneSet = single.find();
    if (!typed.isEmpty()) {
      throw new BadInputException(
          "--loop is for [loops]; give a schedule's gains with --result, or in [schedule]");
    } else if (result == null) {
      return oneSet.map(gains -> problem.with("schedule", "gains", gains)).orElse(problem);
    } else if (oneSet.isPresent()) {
      throw new BadInputException(
          "--result has its own gains; leave it out, or else --kp, --ki and --kd");
    }
    ScheduleDesign saved = ScheduleDesign.read(result);
    return SingleLoop.inControllerOf(saved.shared(), problem)
        .with("schedule", "at", saved.schedule().points())
        .with("schedule", "gains", saved.schedule().gains());
  }

  /** Returns a single loop's problem and gains, with those of any saved result. */
  public SingleLoop single(Problem problem, GainsOptions gains) {
    return result == null
        ? new SingleLoop(problem, gains.find())
        : SingleLoop.of(problem, result, gains.find());
  }

  private static Problem withTyped(Problem problem, String option) {
    String[] parts = option.split("[=,]", -1);
    double[] gains = new double[Gains.NAMES.size()];
    try {
      if (option.indexOf('=') != parts[0].length() || parts.length > gains.length + 1) {
        throw new NumberFormatException();
      }
      for (int i = 1; i < parts.length; i++) {
        gains[i - 1] = new BigDecimal(parts[i].strip()).doubleValue();
      }
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "--loop " + option + ": give a name and up to three gains, as in --loop top=0.5,0.04");
    }
    return with(problem, "--loop", parts[0].strip(), Gains.of(gains), Map.of());
  }

  private static Problem withResult(Problem problem, Path file) {
    Problem changed = problem;
    try {
      Map<String, Object> loops = table(Json.read(TextFiles.read(file, LONGEST_RESULT)), "loops");
      for (String name : loops.keySet()) {
        Map<String, Object> loop = table(loops, name);
        Map<String, Object> controller =
            loop.containsKey("controller") ? table(loop, "controller") : Map.of();
        changed =
            with(changed, file.toString(), name, Values.gains(table(loop, "gains")), controller);
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          file + ": it is not what tune --json prints for [loops]: " + e.getMessage());
    }
    return changed;
  }

  private static Map<String, Object> table(Map<String, Object> json, String key) {
    Object value = json.get(key);
    if (value == null) {
      throw new IllegalArgumentException("it has no " + key);
    }
    return Values.table(value);
  }

  private static Problem with(
      Problem problem, String source, String name, Gains gains, Map<String, Object> controller) {
    Map<String, Object> loops = problem.table("loops").values();
    if (!(loops.get(name) instanceof Map<?, ?> stated)) {
      throw new BadInputException(
          source + ": " + Suggestions.unknown("loop", name, loops.keySet()));
    }
    Map<String, Object> keys = new LinkedHashMap<>(Values.table(stated));
    keys.put(keys.containsKey("gains") ? "gains" : "in_service", gains);
    for (String key : TUNABLE) {
      keys.computeIfPresent(key, (same, value) -> controller.getOrDefault(key, value));
    }
    Map<String, Object> changed = new LinkedHashMap<>(loops);
    changed.put(name, keys);
    return problem.with("loops", changed);
  }
}
