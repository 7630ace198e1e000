package pid.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import pid.core.tuning.Problem;
import pid.core.tuning.Tuner;
import pid.tuner.DefaultTuner;

/** A run over generated problems, as its command line asks for it. */
public record Survey(int count, long seed, boolean keepsHorizon) {
  private static final String NO_HORIZON = "--no-horizon";

  /**
   * Reads the arguments, or else prints the usage and exits. The option counts if that names it.
   */
  public static Survey of(String[] args, String usage, int usualCount) {
    List<String> numbers =
        Stream.of(args).filter(arg -> !(arg.equals(NO_HORIZON) && usage.contains(arg))).toList();
    if (numbers.size() > 2 || !numbers.stream().allMatch(arg -> arg.matches("[1-9]\\d{0,2}"))) {
      System.err.println("usage: " + usage + " [COUNT [SEED]], each from 1 to 999");
      System.exit(2);
    }
    return new Survey(
        numbers.isEmpty() ? usualCount : Integer.parseInt(numbers.get(0)),
        numbers.size() > 1 ? Long.parseLong(numbers.get(1)) : 1,
        numbers.size() == args.length);
  }

  /** Judges the problem of each index, and prints its line at once. */
  public <R> List<R> run(BiFunction<Tuner, Integer, R> judge, Function<R, String> line) {
    List<R> rows = new ArrayList<>();
    try (DefaultTuner tuner = Services.tuner()) {
      for (int index = 0; index < count; index++) {
        rows.add(judge.apply(tuner, index));
        System.out.println(index + " " + line.apply(rows.get(index)));
      }
    }
    return rows;
  }

  /** Leaves out the horizon that a generated problem states, if that was asked for. */
  public Problem asAsked(Problem problem) {
    Map<String, Object> experiment = new HashMap<>(problem.table("experiment").values());
    experiment.remove("horizon");
    return keepsHorizon ? problem : problem.with("experiment", experiment);
  }
}
